import { describe, expect, it } from "vitest";
import { blueprint, fail, type FunctionContext, t, type Vault } from "../../../src/blueprint.js";
import { Draft } from "../../../src/manifest/builder/draft.js";
import { check } from "../../../src/manifest/check/check.js";
import { applying } from "../../../src/manifest/check/native/applying.js";
import { LedgerCore } from "../../../src/simulator/run/ledger.js";
import { addCall } from "../../../src/simulator/setup/calls/arguments.js";
import { findMethod } from "../../../src/simulator/setup/calls/callee.js";
import { handOver, hostedPackage, publishHosted } from "../../../src/simulator/typescript/publish.js";
import { SIMULATOR } from "../../../src/values/network.js";
import { TestLedger } from "../../support/ledger.js";
import { bucket, call, construct, ledgerWith, logsOf, withdraw } from "./support.js";

const Empty = blueprint("Script");

/** Runs one function, which is given alice's address. */
function script(
  run: (c: FunctionContext<typeof Empty>, alice: string) => unknown,
  ...more: { name: string }[]
) {
  const Script = Empty.function(
    "new",
    { params: { alice: t.component } },
    (c, { alice }) => void run(c, alice),
  );
  return ledgerWith(Script, ...more).run(construct("Script", 'Address("${alice}")'));
}

const Echo = blueprint("Echo")
  .function("new", { returns: t.component }, (c) => c.instantiate({}))
  .view("double", { params: { n: t.u16 }, returns: t.u16 }, (_, { n }) => n * 2)
  .method("refuse", {}, () => fail("NotToday", "come back tomorrow"))
  .fallback({ returns: t.string }, (_, { method, args }) => `${method}(${args.join()})`);

const newEcho = (c: FunctionContext<typeof Empty>) =>
  c.callFunction(c.package, "Echo", "new", [], t.component);

describe("failures", () => {
  it("puts a failure's name in the receipt", () => {
    expect(script(() => fail("TooLate", "it closed"))).toMatchObject({
      status: "failure",
      code: "TooLate",
      message: "it closed",
    });
  });

  it("gives any other exception's message and place", () => {
    const { code, message } = script(() => BigInt("x"));
    expect(code).toBe("PanicMessage");
    expect(message).toMatch(/^new of Script threw SyntaxError: .* \(at .*calls\.test\.ts:\d+:\d+\)$/);
  });

  it("stands when user code catches it", () => {
    const outcome = script((c) => {
      try {
        c.call(newEcho(c), "refuse");
      } catch {
        // Tries to carry on.
      }
    }, Echo);
    expect(outcome).toMatchObject({ status: "failure", code: "NotToday" });
  });

  it("refuses a lost bucket, a spent one and a wrong result", () => {
    expect(script((c) => c.createToken({ supply: 1 })).code).toBe("OrphanedNodes");
    const spent = script((c) => {
      const tokens = c.createToken({ supply: 1 });
      c.treasury.put(tokens);
      tokens.take(1);
    });
    expect(spent.message).toContain("already given up");
    const Wrong = blueprint("Wrong")
      // @ts-expect-error: a string is no u8
      .function("text", { returns: t.u8 }, () => "one")
      // @ts-expect-error: nothing is declared to be returned
      .function("undeclared", {}, () => 1)
      // @ts-expect-error: code cannot be async
      .function("later", {}, async () => fail("Late"));
    const ledger = ledgerWith(Wrong);
    const message = (name: string) =>
      ledger.fails("BlueprintPayloadValidationError", construct("Wrong", "", name)).message;
    expect(message("text")).toContain('its result is "one": expected a U8');
    expect(message("undeclared")).toContain('has no "returns"');
    expect(message("later")).toContain("cannot be async");
  });

  it("refuses an object that was kept from another call", () => {
    let kept: Vault | undefined;
    const Leaky = blueprint("Leaky", { state: { vault: t.vault } })
      .function("new", {}, (c) => void c.instantiate({ vault: (kept = c.createVault(c.xrd)) }))
      .method("use", {}, () => kept?.takeAll().drop());
    const ledger = ledgerWith(Leaky);
    ledger.succeeds(construct("Leaky"), { names: ["it"] });
    expect(ledger.fails("PanicMessage", call("use")).message).toContain("outside that call");
  });
});

describe("calls", () => {
  it("calls blueprints and built-ins with plain values", () => {
    const outcome = script((c, alice) => {
      const echo = newEcho(c);
      c.log(`${c.call(echo, "double", [21], t.u16) + 1} ${c.call(echo, "missing", ["a", true])}`);
      const tokens = c.createToken({ supply: "2.5" });
      c.call(alice, "try_deposit_or_abort", [tokens, undefined]);
      c.log(`${c.call(alice, "balance", [tokens.resource])}`);
    }, Echo);
    expect(logsOf(outcome), outcome.message).toEqual(["43 missing(a,true)", "2.5"]);
    expect(outcome.status).toBe("success");
  });

  it("checks both the arguments and the expected result", () => {
    expect(script((c) => c.call(newEcho(c), "double", []), Echo).message).toContain("expected the fields n");
    expect(script((c) => c.call(newEcho(c), "double", [1], t.string), Echo).message).toContain(
      "expected a String",
    );
  });

  it("gives the clock, and the same random series on the same ledger", () => {
    const draw = () =>
      logsOf(
        script((c) =>
          [c.epoch(), c.now(), c.random(1e9), c.random(1e9), c.random(1)].forEach((n) => c.log(`${n}`)),
        ),
      );
    const [epoch, now, first, second, only] = draw();
    expect(draw()).toEqual([epoch, now, first, second, "0"]);
    expect([Number(epoch) > 0, Number(now) >= 0, first !== second, only]).toEqual([true, true, true, "0"]);
  });

  it("guards methods by role", () => {
    const Door = blueprint("Door", { roles: ["guest"] })
      .function("new", { params: { owner: t.component, guest: t.component } }, (c, { owner, guest }) => {
        c.instantiate({}, { owner, roles: { guest: { anyOf: [guest, false] } } });
      })
      .method("enter", { roles: ["guest", "owner"] }, () => undefined)
      .method("lock", { roles: ["owner"] }, () => undefined)
      .method("knock", { params: { who: t.component } }, (c, { who }) => c.require(who));
    const ledger = ledgerWith(Door);
    ledger.succeeds(construct("Door", 'Address("${alice}") Address("${bob}")'), { names: ["it"] });
    const allowed = (text: string) =>
      ["alice", "bob", "carol"].filter(
        (who) =>
          ledger.run(`CALL_METHOD Address("\${it}") ${text};`, { signers: [who] }).status === "success",
      );
    expect(['"enter"', '"lock"', '"knock" Address("${carol}")'].map(allowed)).toEqual([
      ["alice", "bob"],
      ["alice"],
      ["carol"],
    ]);
  });
});

describe("resources", () => {
  const Card = t.record({ level: t.u8, title: t.string }, "Card");
  const Mint = blueprint("Mint", {
    state: { token: t.resource, cards: t.collection(Card), authority: t.resource },
  })
    .function("new", {}, (c) => {
      const badge = c.createAuthority({ name: "Minter" });
      const rule = badge.resource;
      c.treasury.put(badge);
      const token = c.createToken({ symbol: "GOLD", minter: rule, burner: rule });
      const cards = c.createCollection(Card, { minter: rule, updater: rule, mutable: ["level"] });
      c.instantiate({ token, cards, authority: rule });
    })
    .method("gold", { returns: t.bucket }, (c) => {
      const gold = c.mint(c.state.token, 5);
      c.burn(gold.take(2));
      return gold;
    })
    .method("card", { returns: t.bucket }, ({ state: { cards }, log }) => {
      const card = cards.mint(7, { level: 1, title: "Ace" });
      cards.update(7, { level: 2 });
      log(`${card.ids} ${cards.data(7).level}`);
      return card;
    })
    .method("share", { returns: t.bucket }, (c) => c.mint(c.state.authority, 1))
    .method("resign", { returns: t.bucket }, (c) => c.treasury.vault(c.state.authority).takeAll())
    .method("grant", { allow: ["deposit"] }, () => undefined);

  it("mints and burns with an authority that can be acquired and granted", () => {
    const ledger = ledgerWith(Mint);
    ledger.succeeds(construct("Mint"), { names: ["authority", "gold", "cards", "it"] });
    expect(ledger.succeeds(call("gold")).balances).toEqual({ alice: { gold: "3" } });
    expect(logsOf(ledger.succeeds(call("card")))).toEqual(["#7# 2"]);
    expect(ledger.succeeds(call("share") + call("resign")).balances.alice).toEqual({ authority: "2" });
    ledger.fails("Unauthorized", call("gold"));
    ledger.succeeds(
      withdraw("authority", 1) + call("grant", 'Expression("ENTIRE_WORKTOP") Map<Address, Decimal>()'),
    );
    ledger.succeeds(call("gold"));
  });
});

describe("batches", () => {
  const Till = blueprint("Till")
    .function("new", { allow: ["deposit"] }, (c) => void c.instantiate({}))
    .method("trade", { allow: ["deposit", "withdraw"] }, (c) => {
      for (const { kind, resource, amount } of c.actions)
        c.log(`${kind} ${amount} of ${c.treasury.balance(resource)}`);
    })
    .method("give", { allow: ["deposit"] }, () => undefined);
  const batch = (method: string, amount: number) =>
    bucket("xrd", 5) +
    call(
      method,
      `Array<Bucket>(Bucket("b")) Map<Address, Decimal>(Address("\${xrd}") => Decimal("${amount}"))`,
    );

  it("applies all of a batch or none", () => {
    const ledger = ledgerWith(Till);
    ledger.succeeds(
      withdraw("xrd", 100) + construct("Till", 'Expression("ENTIRE_WORKTOP") Map<Address, Decimal>()'),
      { names: ["it"] },
    );
    ledger.fails("ActionNotAllowed", batch("give", 1));
    ledger.fails("InvalidAmount", batch("trade", -1));
    ledger.fails("InsufficientBalance", batch("trade", 106));
    const outcome = ledger.succeeds(batch("trade", 20));
    expect(logsOf(outcome)).toEqual(["deposit 5 of 100", "withdraw 20 of 100"]);
    expect(outcome.balances).toEqual({ alice: { xrd: "15" }, it: { xrd: "-15" } });
  });
});

describe("publishing", () => {
  it("runs only code that this process was handed", () => {
    const first = ledgerWith(Echo);
    const address = first.nodes.get("package") ?? "";
    const later = new TestLedger(new LedgerCore(first.core.store));
    later.nodes.set("package", address);
    expect(later.run(construct("Echo")).status).toBe("incomplete");
    handOver(later.core.hosted, address, hostedPackage([Echo], "other code"));
    expect(later.run(construct("Echo")).status).toBe("incomplete");
    handOver(later.core.hosted, address, hostedPackage([Echo]));
    later.succeeds(construct("Echo"));
  });

  it("lets the checker judge calls by the schema, and know of a fallback", () => {
    const ledger = ledgerWith(Echo);
    ledger.succeeds(construct("Echo"), { names: ["it"] });
    const home = ledger.nodes.get("package") ?? "";
    const blueprints = ledger.core.read((reader) => reader.blueprints(home));
    const code = applying({
      unplaced: [],
      packageAt: () => blueprints,
      blueprintAt: () => ({ package: home, name: "Echo" }),
    });
    const errors = (text: string) =>
      check(text, { code, variables: ledger.variable }).diagnostics.filter(
        ({ severity }) => severity === "error",
      );
    expect(errors(call("double", "1u16") + call("anything", "1u8"))).toEqual([]);
    expect(errors(call("double", "1u8"))).toHaveLength(1);
  });

  it("calls a fallback with words, as `sim call-method` does", () => {
    const ledger = ledgerWith(Echo);
    ledger.succeeds(construct("Echo"), { names: ["it"] });
    const [draft, it] = [new Draft(SIMULATOR), ledger.nodes.get("it")];
    const callee = ledger.core.read((reader) => findMethod(reader, it, "greet", SIMULATOR, 2));
    addCall(draft, callee, ['"you"', "2u8"], ledger.nodes.get("alice"));
    expect(ledger.succeeds(draft.text).outputs).toEqual([{ kind: "String", value: "greet(you,2)" }]);
  });

  it("publishes at a chosen address, once", () => {
    const core = new LedgerCore();
    const address = `0d${"ab".repeat(29)}`;
    const publish = () =>
      core.administer((system) => publishHosted(system, core.hosted, hostedPackage([Echo]), { address }));
    expect(publish()).toBe(address);
    expect(publish).toThrow("AddressTaken");
  });
});
