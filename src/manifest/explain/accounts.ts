import { isNameless } from "../flow/entities.js";
import type { Contents, Entity, Flow, Holding, Movement, Quantity, Step } from "../flow/model.js";
import { add, atLeast, atMost } from "../flow/quantity.js";
import type { AccountSummary } from "./explanation.js";
import { withoutUnknownAmounts, type Writer } from "./writer.js";

type Sides = Record<"from" | "to", Contents[]>;

/** What leaves and what reaches each account, in the order in which they first come up. */
export function summariseAccounts({ steps }: Flow, writer: Writer): AccountSummary[] {
  const accounts = new Map<string, Sides & { readonly account: Entity }>();
  for (const movement of steps.flatMap(netMovements)) {
    for (const side of ["from", "to"] as const) {
      const place = movement[side];
      if (place.kind !== "account") continue;
      const sides = accounts.get(place.entity.key) ?? { account: place.entity, from: [], to: [] };
      sides[side].push(withoutUnknownAmounts(movement.contents));
      accounts.set(place.entity.key, sides);
    }
  }
  return Array.from(accounts.values(), ({ account, from, to }) => ({
    account: writer.entity(account),
    leaves: writer.portions(total(from)),
    reaches: writer.portions(total(to)),
  })).filter(({ leaves, reaches }) => leaves.length + reaches.length > 0);
}

/** Shows a deposit that may be handed back as one that may never arrive, not as two movements. */
export function netMovements({ movements, unknown }: Step): readonly Movement[] {
  if (unknown !== "refund") return movements;
  return movements
    .filter(({ to }) => to.kind === "account")
    .map(({ from, to, contents: { holdings, open } }) => ({
      from,
      to,
      contents: { open, holdings: holdings.map((held) => ({ ...held, quantity: atMost(held.quantity) })) },
    }));
}

function total(all: readonly Contents[]): Contents {
  const sums = new Map<string, Holding & { readonly mentions: number }>();
  const open = all.filter((contents) => contents.open).length;
  for (const { holdings, open: isOpen } of all) {
    for (const { resource, quantity } of holdings) {
      const sum = sums.get(resource.key);
      const mentions = (sum?.mentions ?? 0) + Number(isOpen);
      sums.set(resource.key, { resource, quantity: sum ? add(sum.quantity, quantity) : quantity, mentions });
    }
  }
  const recalls = all.filter(({ holdings }) => holdings.some(({ resource }) => isNameless(resource)));
  // Open contents that do not list a resource may hold any amount of it.
  const holdings = Array.from(sums.values(), ({ resource, quantity, mentions }) => ({
    resource,
    quantity: mentions < open ? atLeast(quantity) : withNameless({ resource, quantity }, recalls),
  }));
  return { holdings, open: open > 0 };
}

/** What came out of a vault has no name, so it may be more of a resource that is not listed beside it. */
function withNameless({ resource, quantity }: Holding, all: readonly Contents[]): Quantity {
  if (isNameless(resource)) return quantity;
  return all
    .filter(({ holdings }) => holdings.every((held) => held.resource.key !== resource.key))
    .flatMap(({ holdings }) => holdings.filter((held) => isNameless(held.resource)))
    .reduce((sum, held) => add(sum, atMost(held.quantity)), quantity);
}
