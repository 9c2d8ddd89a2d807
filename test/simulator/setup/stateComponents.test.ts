import { describe, expect, it } from "vitest";
import { Ledger, type StartingState } from "../../../src/index.js";
import { run } from "../../../src/simulator/run/run.js";
import { startFrom } from "../../../src/simulator/setup/state/start.js";
import { stateTarget } from "../../../src/simulator/setup/state/target.js";
import { VALIDATOR_OWNER_BADGE } from "../../../src/values/wellKnown.js";
import { bucket, ids, keep, KEEP_ALL, literal, manifest } from "../../support/shorthand.js";

const STATE: StartingState = {
  resources: { usd: {}, badge: {}, pass: { type: "non-fungible" } },
  accounts: {
    alice_account: { balances: { xrd: "1000", usd: "50", lsu: "10", lp: "10", badge: "1" } },
    safe: { balances: { usd: "5" } },
  },
  identities: { persona: {} },
  validators: {
    node: {
      owner: "alice_account",
      stakeUnit: "lsu",
      claimNft: "claim",
      stake: "2000",
      unitSupply: "1000",
      claims: { alice_account: ["7"] },
    },
  },
  pools: { pool: { reserves: { usd: "100", lsu: "300" }, unit: "lp", unitSupply: "100", manager: "badge" } },
  lockers: { locker: { claims: { alice_account: { usd: "3", pass: ["#1#"] } } } },
  accessControllers: { shield: { controls: "safe", primary: "badge", recoveryFee: "5" } },
};

const started = startFrom(STATE);
function outcome(...steps: (string | string[])[]) {
  const { status, error } = run({ text: manifest(...steps.flat()) }, stateTarget(started, undefined));
  return `${status} ${error?.code ?? ""}`.trim();
}
const SHOW_BADGE = '@alice_account "create_proof_of_amount" @badge 1';

describe("built-in components in a starting state", () => {
  it("has a validator with its rate, claims and owner", () => {
    expect(outcome(bucket("b", 100, "@xrd"), '@node "stake" Bucket("b")', keep(50, "@lsu"))).toBe("success");
    expect(outcome(bucket("b", 10, "@lsu"), '@node "unstake" Bucket("b")', keep(1, "@claim"))).toBe(
      "success",
    );
    expect(outcome(bucket("b", 1, "@claim"), '@node "claim_xrd" Bucket("b")', keep(7, "@xrd"))).toBe(
      "success",
    );
    const badge = ids(`[${started.names.nodes.get("node")}]`);
    const proof = `@alice_account "create_proof_of_non_fungibles" ${literal(VALIDATOR_OWNER_BADGE)} ${badge}`;
    expect(outcome(proof, '@node "register"')).toBe("success");
    expect(outcome('@node "register"')).toBe("failure Unauthorized");
  });

  it("has a pool with its reserves and manager", () => {
    const redeem = [...bucket("b", 10, "@lp"), '@pool "redeem" Bucket("b")'];
    expect(outcome(redeem, keep(10, "@usd"), keep(30, "@lsu", "second"))).toBe("success");
    const withdrawal = '@pool "protected_withdraw" @usd 1 Enum<0u8>()';
    expect(outcome(SHOW_BADGE, withdrawal, KEEP_ALL)).toBe("success");
    expect(outcome(withdrawal, KEEP_ALL)).toBe("failure Unauthorized");
  });

  it("has a locker that holds no more than it says", () => {
    const claim = (amount: number) => `@locker "claim" @alice_account @usd ${amount}`;
    expect(outcome(claim(3), '@locker "claim" @alice_account @pass 1', KEEP_ALL)).toBe("success");
    expect(outcome(claim(4), KEEP_ALL)).toBe("failure InsufficientBalance");
  });

  it("has an account that only its access controller opens", () => {
    const withdrawal = '@safe "withdraw" @usd 5';
    expect(
      outcome(SHOW_BADGE, '@shield "lock_recovery_fee" 5', '@shield "create_proof"', withdrawal, KEEP_ALL),
    ).toBe("success");
    expect(outcome(withdrawal, KEEP_ALL)).toBe("failure Unauthorized");
  });

  it("has an identity whose owner signs", () => {
    expect(outcome('SET_METADATA @persona "name" Enum<Metadata::String>("me")')).toBe("success");
  });

  it("opens in a Ledger", () => {
    expect(new Ledger({ state: STATE }).balance("alice_account", "lsu").toString()).toBe("10");
  });

  it.each<[StartingState, string]>([
    [{ pools: { p: { reserves: {} } } }, "pools.p.reserves: this kind of pool has at least 1 resource"],
    [{ pools: { p: { type: "two-resource", reserves: { xrd: 1 } } } }, "has 2 resources"],
    [{ pools: { p: { reserves: { usd: 1 } } } }, "pools.p.reserves.usd: there is no such resource"],
    [
      { pools: { p: { unit: "u", reserves: { u: 1 } } } },
      "pools.p.reserves.u: a pool can hold only the units of",
    ],
    [{ validators: { v: { owner: "bob" } } }, "validators.v.owner: there is no such account"],
    [{ validators: { v: { stakeUnit: "u" }, w: { stakeUnit: "u" } } }, "u has an issuer already"],
    [
      { validators: { v: { stakeUnit: "u" } }, resources: { u: { symbol: "U" } } },
      "resources.u.symbol: v creates",
    ],
    [
      { validators: { v: { stakeUnit: "u", unitSupply: 1 } }, accounts: { a: { balances: { u: 2 } } } },
      "add up to more",
    ],
    [
      { validators: { v: { claimNft: "c" } }, accounts: { a: { balances: { c: ["#1#"] } } } },
      "only its validator",
    ],
    [{ lockers: { l: { claims: { bob: { xrd: 1 } } } } }, "lockers.l.claims.bob: there is no such account"],
    [{ accessControllers: { c: {} } }, 'expected either "controls", or "holds"'],
    [
      { identities: { i: {} }, accessControllers: { c: { controls: "i" }, d: { controls: "i" } } },
      "i has an owner already",
    ],
  ])("names the mistake in %j", (state, message) => {
    expect(() => new Ledger({ state })).toThrow(message);
  });

  it("passes its mocks on", () => {
    expect(startFrom({ mocks: ["pool.swap=3 usd"] }).mocks).toEqual(["pool.swap=3 usd"]);
  });
});
