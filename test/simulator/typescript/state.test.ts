import { describe, expect, it } from "vitest";
import { blueprint, dec, type Fields, t, type Type, type ViewContext } from "../../../src/blueprint.js";
import { bucket, call, construct, ledgerWith, logsOf } from "./support.js";

const Shape = t.enum({ Dot: {}, Circle: { radius: t.decimal } }, "Shape");

describe("types", () => {
  const samples: [string, Type, unknown, unknown?][] = [
    ["a wide integer", t.u64, 5, 5n],
    ["a quotient", t.decimal, dec(-2).div(3), dec("-0.666666666666666666")],
    ["a precise decimal", t.preciseDecimal, `0.${"1".repeat(36)}`, dec(`0.${"1".repeat(36)}`)],
    ["bytes", t.bytes, Uint8Array.of(1, 2)],
    ["a list of bytes", t.list(t.u8), [1, 2]],
    ["a set", t.set(t.localId), [1, "<a>"], new Set(["#1#", "<a>"])],
    [
      "nested collections",
      t.map(t.string, t.list(t.tuple(t.bool, t.optional(t.i8)))),
      new Map([
        [
          "a",
          [
            [true, -1],
            [false, undefined],
          ],
        ],
      ]),
    ],
    ["a choice", t.choice(["Red", "Green"]), "Green"],
    ["enums", t.list(Shape), [{ kind: "Dot" }, { kind: "Circle", radius: dec(2) }]],
    ["a record", t.record({ a: t.record({}), b: t.string }), { a: {}, b: "x" }],
  ];

  it.each(samples)("stores %s", (_, type, given, read = given) => {
    let seen: unknown;
    const Box = blueprint("Box", { state: { value: type } })
      .function("new", { returns: t.component }, (c) => c.instantiate({ value: given }))
      .view("look", {}, ({ state }) => void (seen = state.value));
    const ledger = ledgerWith(Box);
    ledger.succeeds(construct("Box"), { names: ["it"] });
    ledger.succeeds(call("look"));
    expect(seen).toEqual(read);
  });

  it.each<[Type, unknown, string]>([
    [t.u8, 256, "state.value is 256: it must be at most 255"],
    [t.decimal, 0.1, "state.value is 0.1. Give a string"],
    [t.decimal, dec(1).div(0), "state.value is Infinity"],
    [t.resource, "btc", 'is "btc": it is not Bech32m'],
    [
      t.list(t.record({ count: t.u8 })),
      [{ cuont: 1 }],
      'state.value[0] has no "cuont": expected the fields count',
    ],
    [t.set(t.localId), [1, "#1#"], "the same item twice"],
    [Shape, { kind: "Square" }, 'kind is "Square": expected Dot or Circle'],
    [t.vault, {}, "expected a vault of this call"],
  ])("refuses a wrong value (%#)", (type, value, message) => {
    const Box = blueprint("Box", { state: { value: type } }).function(
      "new",
      {},
      (c) => void c.instantiate({ value }),
    );
    expect(ledgerWith(Box).fails("BlueprintPayloadValidationError", construct("Box")).message).toContain(
      message,
    );
  });

  it("refuses a bad declaration at once", () => {
    const base = blueprint("A", { roles: ["admin"] });
    const nothing = () => undefined;
    // @ts-expect-error: a misspelt setting
    expect(() => base.method("m", { role: ["admin"] }, nothing)).toThrow('no setting "role"');
    // @ts-expect-error: an undeclared role
    expect(() => base.method("m", { roles: ["root"] }, nothing)).toThrow('no role "root"');
    // @ts-expect-error: a decimal is no key
    expect(() => t.set(t.decimal)).toThrow("needs keys");
    expect(() => base.view("m", {}, nothing).method("m", {}, nothing)).toThrow("declared twice");
    expect(() => blueprint("A", { state: { a: "u8" } as unknown as Fields })).toThrow('"a" is not a type');
  });
});

describe("state and views", () => {
  const base = blueprint("Bank", {
    state: {
      count: t.u32,
      tags: t.set(t.string),
      fees: t.vault,
      books: t.store(t.string, t.record({ vault: t.vault, notes: t.store(t.u8, t.string) })),
    },
    events: { Paid: { amount: t.decimal } },
  });
  const summary = ({ state }: ViewContext<typeof base>, who: string) =>
    `${state.count} ${state.books.get(who)?.vault.amount} ${state.books.get(who)?.notes.get(state.count)}`;
  const Bank = base
    .function("new", { returns: t.component }, (c) =>
      c.instantiate({ count: 0, tags: [], fees: c.xrd, books: [] }),
    )
    .method("pay", { params: { who: t.string, payment: t.bucket } }, (c, { who, payment }) => {
      const { state } = c;
      c.emit("Paid", { amount: payment.amount });
      state.fees.put(payment.take(1));
      if (!state.books.has(who)) state.books.set(who, { vault: payment.resource, notes: [] });
      state.books.get(who)?.vault.put(payment);
      state.books.get(who)?.notes.set(++state.count, "paid");
      c.log(summary(c, who));
    })
    .view("show", { params: { who: t.string } }, (c, { who }) => c.log(summary(c, who)))
    .view("held", { params: { holder: t.component } }, (c, { holder }) =>
      c.log(`${c.balanceOf(holder, c.xrd)}`),
    )
    .view("glance", { params: { proof: t.proof } }, (c, { proof }) => c.log(`${proof.amount}`))
    .method("idle", {}, () => undefined)
    .method("bump", {}, ({ state }) => void state.count++)
    .method("stray", {}, ({ state }) => {
      // @ts-expect-error: an undeclared field
      state.total = 1;
    })
    .view(
      "relay",
      { params: { to: t.component, method: t.string } },
      (c, { to, method }) => void c.call(to, method),
    )
    .view("cheat", { params: { how: t.u8 } }, (c, { how }) => {
      [
        // @ts-expect-error: a view cannot write
        () => c.state.count++,
        // @ts-expect-error: a view cannot write
        () => c.state.tags.add("x"),
        // @ts-expect-error: a view cannot write
        () => c.state.fees.take(1),
        // @ts-expect-error: a view cannot write
        () => c.state.books.get("ann")?.notes.delete(1),
        // @ts-expect-error: a view cannot write
        () => c.emit("Paid", { amount: 1 }),
        // @ts-expect-error: a view cannot write
        () => c.createToken({}),
      ][how]?.();
    });

  const pay = `${bucket("xrd", 10)} ${call("pay", '"ann" Bucket("b")')}`;
  const start = () => {
    const ledger = ledgerWith(Bank);
    ledger.succeeds(construct("Bank") + construct("Bank"), { names: ["it", "other"] });
    ledger.succeeds(pay);
    return ledger;
  };

  it("keeps vaults and stores inside a store", () => {
    const ledger = start();
    const paid = ledger.succeeds(pay);
    expect(paid.eventNames).toContain("Paid");
    expect(logsOf(paid)).toEqual(["2 18 paid"]);
    expect(logsOf(ledger.succeeds(call("show", '"ann"')))).toEqual(["2 18 paid"]);
  });

  it("reads any balance in a view, even of an account that was never used", () => {
    const ledger = start();
    const held = (who: string) => logsOf(ledger.succeeds(call("held", `Address("\${${who}}")`, "other")));
    expect(["it", "other", "alice", "bob"].flatMap(held)).toEqual(["10", "0", "9990", "0"]);
  });

  it("refuses an undeclared field and a wrong argument", () => {
    const ledger = start();
    expect(ledger.fails("BlueprintPayloadValidationError", call("stray")).message).toContain(
      'state has no "total"',
    );
    expect(ledger.fails("BlueprintPayloadValidationError", call("show", "1u8")).message).toContain(
      "at who, expected a String",
    );
  });

  it.each([0, 1, 2, 3, 4, 5])("lets no view write (%i)", (how) => {
    expect(start().fails("ViewCannotWrite", call("cheat", `${how}u8`)).message).toContain(
      "cheat of Bank is a view",
    );
  });

  it("lets a view call only what changes nothing", () => {
    const ledger = start();
    ledger.succeeds(call("relay", 'Address("${other}") "idle"') + call("bump"));
    ledger.fails("ViewCannotWrite", call("relay", 'Address("${other}") "bump"'));
    ledger.fails("ViewCannotWrite", call("relay", 'Address("${faucet}") "free"'));
  });

  it("lets a view be shown a proof", () => {
    const proof =
      'CALL_METHOD Address("${alice}") "create_proof_of_amount" Address("${xrd}") Decimal("3"); POP_FROM_AUTH_ZONE Proof("p");';
    expect(logsOf(start().succeeds(proof + call("glance", 'Proof("p")')))).toEqual(["3"]);
  });
});
