import { describe, expect, it } from "vitest";
import { requireBadge } from "../../../src/native/badges.js";
import { blueprintInterface, fn, method, PUBLIC } from "../../../src/native/signature.js";
import * as t from "../../../src/sbor/codec.js";
import { builtInPackages } from "../../../src/simulator/builtins/builtIns.js";
import { implement } from "../../../src/simulator/builtins/support/blueprint.js";
import { globalize } from "../../../src/simulator/builtins/support/globalize.js";
import { declareState, field, initialState } from "../../../src/simulator/builtins/support/state.js";
import { PACKAGE_ROYALTY_VAULT } from "../../../src/simulator/engine/builtInFields.js";
import { callFunction } from "../../../src/simulator/engine/calls.js";
import { amountOf, emptyVault } from "../../../src/simulator/engine/containers.js";
import { administer, execute } from "../../../src/simulator/engine/execute.js";
import type { Transaction } from "../../../src/simulator/engine/transaction.js";
import { LedgerCore } from "../../../src/simulator/run/ledger.js";
import { MemoryStore } from "../../../src/simulator/store/memoryStore.js";
import type { LedgerState } from "../../../src/simulator/store/store.js";
import { decimal, formatDecimal } from "../../../src/values/decimal.js";
import { nodeIdFromHash } from "../../../src/values/entity.js";
import { signatureBadge } from "../../../src/values/keys.js";
import { XRD } from "../../../src/values/wellKnown.js";
import { keyOf, TestLedger } from "../../support/ledger.js";

// No built-in has royalties, so a shop stands in for compiled code. One shop sits at the package's address.

const PACKAGE = nodeIdFromHash("GlobalPackage", "ab".repeat(32));
const SHOP = blueprintInterface({
  package: PACKAGE,
  name: "Shop",
  calls: {
    open: fn(PUBLIC, { is_package: t.bool }, t.reference()),
    buy: method(PUBLIC, {}),
    browse: method(PUBLIC, {}),
    licensed: method(PUBLIC, {}),
    earnings: method(PUBLIC, {}, t.decimal),
    work: method(PUBLIC, { units: t.u32 }, t.decimal),
  },
});
const state = declareState({ vault: field(PACKAGE_ROYALTY_VAULT.codec) });
const xrd = (amount: string) => ({ kind: "Xrd", amount: decimal(amount) }) as const;

const shop = implement(SHOP, {
  state,
  calls: {
    open(system, { is_package }) {
      const initial = initialState([state.vault.initial(emptyVault(system, XRD))]);
      return globalize(system, system.newObject({ blueprint: "Shop", ...initial }), {
        owner: { kind: "Fixed", rule: requireBadge(signatureBadge(keyOf("alice"))) },
        royalties: {
          init: new Map([
            ["buy", [xrd("2"), false]],
            ["licensed", [xrd("1"), true]],
          ]),
        },
        reservation: is_package ? system.reserveAddress(SHOP.id, PACKAGE).reservation : undefined,
      });
    },
    buy: () => undefined,
    browse: () => undefined,
    licensed: () => undefined,
    earnings: (system) => amountOf(system, state.vault.get(system)),
    work({ fees }, { units }) {
      const before = fees.balance();
      fees.execute(units);
      return before - fees.balance();
    },
  },
});
const calls = new Map(
  Array.from(shop.calls, ([name, call]) => [
    name,
    name === "licensed" ? { ...call, royalty: xrd("5") } : call,
  ]),
);
const blueprints = new Map([["Shop", { ...shop, calls }]]);
const environment = (ledger: LedgerState) => ({
  state: ledger,
  packages: (address: string) => (address === PACKAGE ? blueprints : builtInPackages(address)),
  seed: `shop ${ledger.version}`,
});

function world() {
  const store = new MemoryStore();
  const core = new LedgerCore(store);
  core.commit = (transaction: Transaction) =>
    store.update((ledger) => {
      const execution = execute(environment(ledger), transaction);
      return { execution, commit: execution.changes };
    }).execution;
  store.update((ledger) => ({
    commit: administer(environment(ledger), (system) =>
      callFunction(system, SHOP.calls.open, { is_package: true }),
    ).changes,
  }));
  const ledger = new TestLedger(core).fund("bob");
  ledger.nodes.set("package", PACKAGE);
  ledger.succeeds('CALL_FUNCTION Address("${package}") "Shop" "open" false;', { names: ["shop"] });
  return ledger;
}

const use = (name: string) => `CALL_METHOD Address("\${shop}") "${name}";`;
const set = (name: string, amount: string) =>
  `SET_COMPONENT_ROYALTY Address("\${shop}") "${name}" ${amount};`;
const lock = (name: string) => `LOCK_COMPONENT_ROYALTY Address("\${shop}") "${name}";`;
const lockFee = (amount: string) => `CALL_METHOD Address("\${bob}") "lock_fee" Decimal("${amount}");`;
const CLAIM = `
  CLAIM_COMPONENT_ROYALTIES Address("\${shop}");
  CALL_METHOD Address("\${alice}") "deposit_batch" Expression("ENTIRE_WORKTOP");`;
const asBob = { paysFee: true, signers: ["bob"] };
const claimed = (ledger: TestLedger) => ledger.succeeds(CLAIM).balances.alice?.xrd;
const royalties = (ledger: TestLedger, text: string) => formatDecimal(ledger.succeeds(text).fee.royalties);

describe("a royalty", () => {
  it("is paid from the lock for each call, is no balance change, and can be claimed once", () => {
    const ledger = world();
    const { fee, balances } = ledger.succeeds(lockFee("10") + use("buy") + use("browse") + use("buy"), asBob);
    expect(fee.royalties).toBe(decimal("4"));
    expect(fee.recipients).toMatchObject([{ owner: ledger.nodes.get("shop"), amount: decimal("4") }]);
    expect(fee.payments[0]?.amount).toBe(fee.execution + fee.finalization + fee.storage + decimal("4"));
    expect(balances).toEqual({});
    expect([claimed(ledger), claimed(ledger)]).toEqual(["4", undefined]);
  });

  it("arrives only after its transaction", () => {
    const ledger = world();
    expect(ledger.succeeds(use("buy") + CLAIM).balances).toEqual({});
    expect(claimed(ledger)).toBe("2");
  });

  it("goes to the package as well as to the component", () => {
    const ledger = world();
    expect(royalties(ledger, use("licensed"))).toBe("6");
    expect(claimed(ledger)).toBe("1");
    const { outputs } = ledger.succeeds('CALL_METHOD Address("${package}") "earnings";');
    expect(outputs).toEqual([t.decimal.encode(decimal("5"))]);
  });

  it("in USD is converted at the network's rate, and rounded down", () => {
    const text = set("buy", 'Enum<2u8>(Decimal("0.1"))') + use("buy");
    expect(royalties(world(), text)).toBe("1.666666666666666666");
  });

  it("is not paid by a failure", () => {
    const ledger = world();
    const { fee } = ledger.fails("Unauthorized", lockFee("10") + use("buy") + CLAIM, asBob);
    expect(fee.royalties).toBe(0n);
    expect(fee.total).toBeLessThan(decimal("1"));
    expect(claimed(ledger)).toBeUndefined();
  });

  it("must be covered by the lock, and cannot come from the loan", () => {
    world().fails("InsufficientBalance", lockFee("1") + use("buy"), asBob);
    expect(world().run(use("buy") + lockFee("10"), asBob).status).toBe("rejected");
  });

  it("is not asked for a module's method of the same name", () => {
    expect(royalties(world(), set("lock_royalty", 'Enum<1u8>(Decimal("1"))') + lock("buy"))).toBe("0");
  });
});

describe("the royalty module", () => {
  it("can make a method free", () => {
    expect(royalties(world(), set("buy", "Enum<0u8>()") + use("buy"))).toBe("0");
  });

  it.each(['Enum<1u8>(Decimal("166.666666666666666666"))', 'Enum<2u8>(Decimal("10"))'])(
    "allows %s",
    (most) => {
      expect(royalties(world(), set("buy", most) + use("buy"))).toMatch(/^166\.6{17}/);
    },
  );

  it.each([
    ["RoyaltyAmountIsNegative", set("buy", 'Enum<1u8>(Decimal("-1"))')],
    ["RoyaltyAmountIsGreaterThanAllowed", set("buy", 'Enum<1u8>(Decimal("166.666666666666666667"))')],
    ["RoyaltyAmountIsGreaterThanAllowed", set("buy", 'Enum<2u8>(Decimal("10.000000000000000001"))')],
    ["KeyValueEntryLocked", set("licensed", "Enum<0u8>()")],
    ["KeyValueEntryLocked", lock("browse") + set("browse", "Enum<0u8>()")],
    ["ObjectModuleDoesNotExist", 'CLAIM_COMPONENT_ROYALTIES Address("${bob}");'],
  ])("refuses with %s: %s", (code, text) => {
    world().fails(code, text);
  });

  it.each([set("buy", "Enum<0u8>()"), lock("buy"), CLAIM])("needs the owner for %s", (text) => {
    world().fails("Unauthorized", text, { signers: ["bob"] });
  });
});

it("lets code pay for its own work, and see the balance fall", () => {
  const { outputs } = world().succeeds('CALL_METHOD Address("${shop}") "work" 1000u32;');
  expect(outputs).toEqual([t.decimal.encode(decimal("0.00005"))]);
});
