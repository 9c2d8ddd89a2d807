import { PrivateKey, RadixEngineToolkit, TransactionBuilder } from "@radixdlt/radix-engine-toolkit";
import { describe, expect, it } from "vitest";
import { compile, decompile, dryRun, Ledger, OptionError } from "../../../src/index.js";
import * as t from "../../../src/sbor/codec.js";
import { enumValue, tupleValue } from "../../../src/sbor/value.js";
import { toHex } from "../../../src/values/bytes.js";
import { type Draft, notarize, VARIABLES } from "../../support/notarized.js";
import { depositAll, withdraw } from "../../support/run.js";

const FEE = 'CALL_METHOD Address("${faucet}") "lock_fee" Decimal("50");';
const YIELD = 'YIELD_TO_CHILD NamedIntent("c0");';
const BACK = "YIELD_TO_PARENT;";
const gift = {
  text: `${withdraw("alice", "5")} YIELD_TO_PARENT Expression("ENTIRE_WORKTOP");`,
  signers: ["alice"],
};
const parentOf = (child: Draft, text = FEE + YIELD): Draft => ({ text, children: [child] });
const nested = (levels: number): Draft =>
  levels === 1 ? { text: BACK } : parentOf(nested(levels - 1), YIELD + BACK);
const people = (count: number) => Array.from({ length: count }, (_, index) => `person ${index}`);

const plainMessage = (mimeType: string) =>
  enumValue(1, [tupleValue([t.string.encode(mimeType), enumValue(0, [t.string.encode("Hello")])])]);

/** `readers` is how many there are on each curve. Their keys are Ed25519, which is curve 0. */
function encryptedMessage({ length = 40, readers = [1], curve = 0 }) {
  const bytes = (count: number, fill = 0) => new Uint8Array(count).fill(fill);
  const wrappedKeys = (count: number) =>
    t
      .map(t.bytes, t.bytes)
      .encode(new Map(Array.from({ length: count }, (_, index) => [bytes(8, index), bytes(40)])));
  const entries = readers.map((count) => [
    enumValue(curve),
    enumValue(0, [t.bytes.encode(bytes(32)), wrappedKeys(count)]),
  ]);
  const byCurve = { kind: "Map", keyKind: "Enum", valueKind: "Enum", entries };
  return enumValue(2, [tupleValue([t.bytes.encode(bytes(length)), byCurve])]);
}

function funded() {
  const ledger = new Ledger();
  ledger.fund(VARIABLES.alice, 100);
  return ledger;
}

describe("a notarized transaction", () => {
  it("commits once, from binary or hex", () => {
    const ledger = funded();
    const bytes = notarize(parentOf(gift, FEE + YIELD + depositAll("bob")), { tip: 500 });
    const receipt = ledger.execute(bytes);
    expect(receipt).toMatchObject({ status: "success", transactionId: decompile(bytes).transaction?.id });
    expect(receipt.fee.tip).not.toBe("0");
    expect(ledger.execute(toHex(bytes)).error?.code).toBe("IntentHashPreviouslyCommitted");
    expect(ledger.balance(VARIABLES.bob).toString()).toBe("5");
    expect(ledger.simulate(bytes, { skipEpochCheck: true }).status).toBe("success");
  });

  it("spends its own hash on failure, and a subintent's only on success", () => {
    const ledger = funded();
    const attempt = (end: string) => ledger.execute(notarize(parentOf(gift, FEE + YIELD + end))).error?.code;
    expect(["", "", depositAll("bob"), depositAll("alice")].map(attempt)).toEqual([
      "DropNonEmptyBucket",
      "IntentHashPreviouslyCommitted",
      undefined,
      "IntentHashPreviouslyCommitted",
    ]);
  });

  it("runs as V1 from the toolkit, where the notary may sign too", async () => {
    const key = new PrivateKey.Secp256k1("11".repeat(32));
    const account = await RadixEngineToolkit.Derive.virtualAccountAddressFromPublicKey(key.publicKey(), 1);
    const built = await (
      await TransactionBuilder.new()
    )
      .header({
        networkId: 1,
        startEpochInclusive: 900,
        endEpochExclusive: 902,
        nonce: 7,
        notaryPublicKey: key.publicKey(),
        notaryIsSignatory: true,
        tipPercentage: 0,
      })
      .manifest({
        instructions: { kind: "String", value: `CALL_METHOD Address("${account}") "lock_fee" Decimal("5");` },
        blobs: [],
      })
      .sign(key)
      .notarize(key);
    const bytes = await RadixEngineToolkit.NotarizedTransaction.compile(built);
    expect(dryRun(bytes).status).toBe("success");
    expect(new Ledger().execute(bytes).error?.code).toBe("InvalidNetwork");
    expect(new Ledger().execute(bytes, { network: "mainnet" }).error?.code).toBe(
      "TransactionEpochNotYetValid",
    );
  });

  it.each<[string, Draft, Parameters<typeof notarize>[1]?]>([
    ["InvalidNotarySignature", { text: FEE }, { notary: "bob" }],
    ["DuplicateSigner", { text: FEE, signers: ["bob", "bob"] }],
    ["NotaryIsSignatorySoShouldNotAlsoBeASigner", { text: FEE, signers: ["carol"] }, { isSignatory: true }],
    ["TooManySignatures", { text: FEE, signers: people(17) }],
    ["InvalidTip", { text: FEE }, { tip: 1_000_001 }],
    ["InvalidEpochRange", { text: FEE, epochs: [0n, 8641n] }],
    ["InvalidTimestampRange", { text: FEE, times: [5n, 5n] }],
    ["NoValidEpochRangeAcrossAllIntents", parentOf({ text: BACK, epochs: [100n, 101n] })],
    [
      "NoValidTimestampRangeAcrossAllIntents",
      { ...parentOf({ text: BACK, times: [0n, 5n] }), times: [5n, 9n] },
    ],
    [
      "DuplicateSubintent",
      { text: FEE + YIELD + YIELD.replace("c0", "c1"), children: [{ text: BACK }, nested(2)] },
    ],
    ["MimeTypeTooLong", { text: FEE, message: plainMessage("x".repeat(129)) }],
    ["EncryptedMessageTooLong", { text: FEE, message: encryptedMessage({ length: 2077 }) }],
    ["TooManyDecryptors", { text: FEE, message: encryptedMessage({ readers: [21] }) }],
    ["NoDecryptors", { text: FEE, message: encryptedMessage({ readers: [] }) }],
    ["NoDecryptorsForCurveType", { text: FEE, message: encryptedMessage({ readers: [0] }) }],
    ["MismatchingDecryptorCurves", { text: FEE, message: encryptedMessage({ curve: 1 }) }],
    ["SubintentExceedsMaxDepth", parentOf(nested(4))],
    ["MismatchingYieldChildAndYieldParentCountsForSubintent", parentOf({ text: BACK + BACK })],
    ["TransactionEpochNotYetValid", { text: FEE, epochs: [5000n, 5001n] }],
    ["TransactionEpochNoLongerValid", parentOf({ text: BACK, epochs: [0n, 1n] })],
    ["TransactionProposerTimestampNotYetValid", { text: FEE, times: [4_000_000_000n, undefined] }],
    ["TransactionProposerTimestampNoLongerValid", parentOf({ text: BACK, times: [undefined, 0n] })],
  ])("is rejected with %s", (code, draft, options) => {
    expect(new Ledger().execute(notarize(draft, options))).toMatchObject({
      status: "rejected",
      committed: false,
      error: { code, stage: "validation" },
    });
  });

  it("is rejected once it is changed or cut short, and so is a compiled manifest", () => {
    const hex = toHex(notarize({ text: FEE, signers: ["bob"] }));
    expect(dryRun(hex.replace("6c6f636b", "6c6f636c")).error?.code).toBe("InvalidIntentSignature");
    expect(dryRun(hex.slice(0, -2)).error?.code).toBe("DecodeError");
    expect(dryRun(compile("DROP_ALL_PROOFS;").bytes ?? "").error?.code).toBe(
      "UnexpectedTransactionDiscriminator",
    );
    expect(() => dryRun(hex, { signers: [VARIABLES.alice] })).toThrow(OptionError);
  });

  it("gets its epoch and time from a scratch ledger, but no signature and no fee", () => {
    const text = FEE + withdraw("alice", "5") + depositAll("bob");
    const draft: Draft = { text, epochs: [7000n, 7001n], times: [4_000_000_000n, undefined] };
    const signed = dryRun(notarize({ ...draft, signers: ["alice"] }));
    expect(signed.status).toBe("success");
    expect(signed.assumptions.slice(0, 3).map(({ code }) => code)).toEqual([
      "own-network",
      "own-epoch",
      "own-time",
    ]);
    const bytes = notarize(draft);
    const { code, line = 0, endLine } = dryRun(bytes).error ?? {};
    expect(code).toBe("Unauthorized");
    expect(
      decompile(bytes)
        .text?.split("\n")
        .slice(line - 1, endLine)
        .join(),
    ).toContain('"withdraw"');
    expect(dryRun(notarize({ text: "DROP_ALL_PROOFS;" })).status).toBe("rejected");
    expect(dryRun(notarize({ text: FEE, times: [2n ** 62n, undefined] })).status).toBe("rejected");
  });
});
