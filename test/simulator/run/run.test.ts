import { describe, expect, it } from "vitest";
import { dryRun, OptionError } from "../../../src/index.js";
import { encodeBech32, formatAddress } from "../../../src/values/address.js";
import { hash, toHex } from "../../../src/values/bytes.js";
import { derivedAddress, hashKey } from "../../../src/values/keys.js";
import { SIMULATOR } from "../../../src/values/network.js";
import { addressOf } from "../../support/diagnostics.js";
import { balancesOf, depositAll, example, fundedLedger, LOCK_FEE, withdraw } from "../../support/run.js";

const lines = (...instructions: string[]) => instructions.join("\n");

function simulate(text: string, more = {}) {
  const { ledger, options } = fundedLedger();
  return ledger.simulate(text, { ...options, ...more });
}

describe("from text to receipt", () => {
  it("gives plain JSON on the manifest's network", () => {
    const receipt = dryRun(example("transfer"), { network: "mainnet" });
    expect(JSON.parse(JSON.stringify(receipt))).toStrictEqual(receipt);
    expect(receipt).not.toHaveProperty("error");
    expect(receipt.balanceChanges).toContainEqual({
      owner: expect.stringMatching(/^account_rdx1/),
      vault: expect.stringMatching(/^internal_vault_rdx1/),
      resource: "resource_rdx1tknxxxxxxxxxradxrdxxxxxxxxx009923554798xxxxxxxxxradxrd",
      amount: "-100",
    });
    expect(JSON.stringify(receipt)).not.toContain("_sim1");
  });

  it("rejects what does not compile, with every diagnostic", () => {
    const receipt = dryRun(lines("FLY;", withdraw("alice", "${amount}")));
    expect(JSON.parse(JSON.stringify(receipt))).toStrictEqual(receipt);
    expect(receipt).toMatchObject({
      status: "rejected",
      error: { code: "unknown-instruction", line: 1 },
      fee: { total: "0" },
      diagnostics: [{ line: 1 }, { line: 2, message: expect.stringContaining("--var amount=") }],
    });
  });

  it.each([
    ["DanglingBucket", 'TAKE_ALL_FROM_WORKTOP Address("${xrd}") Bucket("b");'],
    ["BlobNotRegistered", `CALL_METHOD Address("\${alice}") "f" Blob("${"00".repeat(32)}");`],
    ["InstructionNotSupportedInTransactionIntent", "YIELD_TO_PARENT;"],
    ["ManifestEndedWhilstExpectingNextCallAssertion", "ASSERT_NEXT_CALL_RETURNS_ONLY Map<Address, Enum>();"],
  ])("calls a refusal %s, as the network does", (code, text) => {
    expect(simulate(lines(LOCK_FEE, text))).toMatchObject({ status: "rejected", error: { code, line: 2 } });
  });

  it("leaves to the engine a failure that the checker foresees", () => {
    const receipt = simulate(lines(LOCK_FEE, withdraw("alice", "-1"), depositAll("bob")));
    expect(receipt).toMatchObject({
      status: "failure",
      error: { code: "InvalidAmount", line: 2 },
      diagnostics: [],
    });
    expect(receipt.error?.calls.map(({ name }) => name)).toEqual(["withdraw", "take"]);
  });

  it("points at the source of leftovers, and at the lock for too small a fee", () => {
    const leftovers = simulate(lines(LOCK_FEE, withdraw("alice", "1"), "DROP_ALL_PROOFS;"));
    expect(leftovers.error).toMatchObject({ code: "DropNonEmptyBucket", line: 2 });
    const poor = simulate(lines("DROP_NAMED_PROOFS;", LOCK_FEE.replace("10", "0.001"), "DROP_NAMED_PROOFS;"));
    expect(poor).toMatchObject({ status: "rejected", error: { line: 2 }, fee: { total: "0", payers: [] } });
  });

  it("assumes nothing on a given ledger", () => {
    expect(simulate(example("transfer"))).toMatchObject({ status: "rejected", assumptions: [] });
    expect(simulate(LOCK_FEE, { signers: [] }).error?.code).toBe("Unauthorized");
    expect(simulate(LOCK_FEE + depositAll("carol")).error?.code).toBe("unbound-placeholder");
  });

  it("hands blobs to the engine", () => {
    const blob = new Uint8Array([1, 2, 3]);
    const text = `${LOCK_FEE} CALL_METHOD Address("\${alice}") "deposit" Blob("${toHex(hash(blob))}");`;
    const receipt = simulate(text, { blobs: [blob] });
    expect(receipt.status).toBe("failure");
    expect(receipt.error?.code).not.toBe("BlobNotFound");
  });
});

describe("signers", () => {
  const bytes = new Uint8Array(33).fill(2);
  const alice = formatAddress(derivedAddress("account", hashKey({ curve: "Secp256k1", bytes })), SIMULATOR);

  it.each([toHex(bytes), alice, "alice", "key"])("takes %s", (signer) => {
    const { ledger } = fundedLedger();
    ledger.fund(alice, 20);
    const options = { variables: { alice, key: toHex(bytes) }, signers: [signer] };
    expect(ledger.simulate(LOCK_FEE, options).status).toBe("success");
  });

  it("takes a stand-in's name, and then does not assume its signature", () => {
    const assumed = (signers: string[]) => dryRun(example("transfer"), { signers }).assumptions.length;
    expect(assumed(["alice"])).toBe(assumed([]) - 1);
  });

  it.each(["nobody", "02ab", "xrd", addressOf("GlobalAccount")])("refuses %s", (signer) => {
    expect(() => simulate(LOCK_FEE, { signers: [signer] })).toThrow(OptionError);
  });
});

describe("children", () => {
  const idOf = (seed: number) =>
    encodeBech32({ prefix: "subtxid", network: SIMULATOR, hex: `0${seed}`.repeat(32) });
  const use = (name: string, seed: number) => `USE_CHILD NamedIntent("${name}") Intent("${idOf(seed)}");`;
  const call = (name: string) => `YIELD_TO_CHILD NamedIntent("${name}");`;
  const GIVE = 'YIELD_TO_PARENT Expression("ENTIRE_WORKTOP");';
  const ROOT = lines(use("gift", 1), LOCK_FEE, call("gift"), depositAll("alice"));
  const gift = { text: lines(withdraw("bob", "7"), GIVE), signers: ["bob"] };
  const relay = (name: string, seed: number) => ({ text: lines(use(name, seed), call(name), GIVE) });

  it.each([
    { gift },
    { [idOf(1)]: gift },
    { inner: gift, gift: relay("inner", 2) },
    { gift: relay("gift", 2), [idOf(2)]: gift },
  ])("run from one flat list (%#)", (children) => {
    expect(balancesOf(simulate(ROOT, { children }))).toEqual(["${alice} 7 XRD", "${bob} -7 XRD"]);
  });

  it("have their own signers, and their own lines", () => {
    const receipt = simulate(ROOT, { signers: ["alice", "bob"], children: { gift: { text: gift.text } } });
    expect(receipt.error).toMatchObject({ code: "Unauthorized", child: "gift", line: 1 });
  });

  it("share stand-ins with the root on a scratch ledger", () => {
    const receipt = dryRun(ROOT, { children: { gift } });
    expect(balancesOf(receipt)).toEqual(["${alice} 7 XRD", "${bob} -7 XRD"]);
    const greedy = dryRun(ROOT, { children: { gift: { text: lines("", withdraw("bob", "-7"), GIVE) } } });
    expect(greedy.error).toMatchObject({ code: "InvalidAmount", child: "gift", line: 2 });
  });

  it.each([
    ["ChildSubintentNotIncludedInTransaction", {}],
    ["SubintentIsNotReachableFromTheTransactionIntent", { gift, extra: gift }],
    ["SubintentHasMultipleParents", { gift: relay("again", 1), again: gift }],
    ["MismatchingYieldChildAndYieldParentCountsForSubintent", { gift: { text: GIVE + GIVE } }],
    ["SubintentDoesNotEndWithYieldToParent", { gift: { text: "DROP_ALL_PROOFS;" } }],
    ["SubintentExceedsMaxDepth", { gift: relay("b", 2), b: relay("c", 3), c: relay("d", 4), d: gift }],
  ])("are refused with %s", (code, children) => {
    expect(simulate(ROOT, { children })).toMatchObject({ status: "rejected", error: { code } });
  });
});
