// Sells random NFTs. A purchase gives only a ticket, so the buyer's manifest has no NFT to inspect before
// it commits. The draw is seeded and a dry run foretells it: that suits a test, not a real lottery.
//
//     rtm run examples/blind-boxes/{buy,reveal,collect}.rtm --state examples/blind-boxes/state.json
//     vitest run examples/blind-boxes

import { blueprint, fail, t } from "rtmkit/blueprint";

const PRICE = 10;
const ANIMALS = ["ant", "bat", "cat", "doe", "eel", "fox", "gnu", "hen", "ibis", "jay"];

const Toy = t.record({ animal: t.string });
const Ticket = t.record({});

export const BlindBoxes = blueprint("BlindBoxes", {
  state: {
    toys: t.collection(Toy),
    tickets: t.collection(Ticket),
    unsold: t.list(t.string),
    // The animal in each box that was sold, by its ticket's id. Its toy will have that id too.
    sold: t.map(t.localId, t.string),
  },
})
  .function("new", { returns: t.component }, ({ address, createCollection, instantiate }) =>
    instantiate({
      toys: createCollection(Toy, { symbol: "TOY", minter: address }),
      tickets: createCollection(Ticket, { symbol: "TICKET", minter: address, burner: address }),
      unsold: ANIMALS,
      sold: [],
    }),
  )

  // Returns a ticket for each box, and the change.
  .method(
    "buy",
    { params: { count: t.u8, payment: t.bucket }, returns: t.tuple(t.list(t.bucket), t.bucket) },
    ({ state, treasury, random, xrd }, { count, payment }) => {
      if (payment.resource !== xrd || payment.amount.lt(count * PRICE))
        fail("WrongPayment", `a box costs ${PRICE} XRD`);
      if (count > state.unsold.length) fail("SoldOut", `only ${state.unsold.length} are left`);
      treasury.put(payment.take(count * PRICE));
      const drawn = Array.from({ length: count }, () => state.unsold.splice(random(state.unsold.length), 1));
      const tickets = drawn.flat().map((animal) => {
        const id = `#${state.sold.size + 1}#`;
        state.sold.set(id, animal);
        return state.tickets.mint(id, {});
      });
      return [tickets, payment];
    },
  )

  .view("reveal", { params: { ids: t.list(t.localId) }, returns: t.list(t.string) }, ({ state }, { ids }) =>
    ids.map((id) => state.sold.get(id) ?? fail("NotSold", `there is no ticket ${id}`)),
  )

  .method(
    "collect",
    { params: { tickets: t.bucket }, returns: t.list(t.bucket) },
    ({ state, burn }, { tickets }) => {
      if (tickets.resource !== state.tickets.resource)
        fail("WrongTicket", "these are not this shop's tickets");
      const { ids } = tickets;
      burn(tickets);
      return ids.map((id) => state.toys.mint(id, { animal: state.sold.get(id) ?? fail("NotSold") }));
    },
  );
