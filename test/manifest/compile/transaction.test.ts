import { PrivateKey, RadixEngineToolkit, TransactionBuilder } from "@radixdlt/radix-engine-toolkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compile, decompile } from "../../../src/index.js";
import { decodePayload } from "../../../src/manifest/compile/payload.js";
import { hasErrors } from "../../../src/manifest/syntax/diagnostic.js";
import * as t from "../../../src/sbor/codec.js";
import { decode } from "../../../src/sbor/decode.js";
import { encode } from "../../../src/sbor/encode.js";
import { MANIFEST } from "../../../src/sbor/flavour.js";
import { arrayValue, enumValue, tupleValue, UNIT, type Value } from "../../../src/sbor/value.js";
import { fromHex, toHex } from "../../../src/values/bytes.js";
import { ACCOUNT, TOKEN } from "./generated.js";

const alice = new PrivateKey.Secp256k1("11".repeat(32));
const bob = new PrivateKey.Ed25519("22".repeat(32));
const TEXT = `CALL_METHOD ${ACCOUNT} "withdraw" ${TOKEN} Decimal("1"); TAKE_ALL_FROM_WORKTOP ${TOKEN} Bucket("b"); BURN_RESOURCE Bucket("b");`;
const MESSAGE = "thanks\nDROP_ALL_PROOFS;\r\u2028\u202e\u001b[2J";

const built = await (
  await TransactionBuilder.new()
)
  .header({
    networkId: 242,
    startEpochInclusive: 10,
    endEpochExclusive: 20,
    nonce: 7,
    notaryPublicKey: alice.publicKey(),
    notaryIsSignatory: true,
    tipPercentage: 5,
  })
  .plainTextMessage(MESSAGE)
  .manifest({ instructions: { kind: "String", value: TEXT }, blobs: [Uint8Array.of(1, 2)] })
  .sign(alice)
  .sign(bob)
  .notarize(alice);
const v1 = await RadixEngineToolkit.NotarizedTransaction.compile(built);

describe("a V1 transaction from the toolkit", () => {
  it("has the toolkit's ids, and its signers", async () => {
    const { NotarizedTransaction } = RadixEngineToolkit;
    expect(decompile(toHex(v1))).toMatchObject({
      diagnostics: [],
      transaction: {
        type: "notarized-transaction",
        size: v1.length,
        id: (await NotarizedTransaction.intentHash(built)).id,
        signedIntentId: (await NotarizedTransaction.signedIntentHash(built)).id,
        notarizedId: (await NotarizedTransaction.notarizedTransactionHash(built)).id,
        tipBasisPoints: 500,
        notary: { publicKey: alice.publicKeyHex(), valid: true },
        signers: [{ publicKey: alice.publicKeyHex() }, { publicKey: bob.publicKeyHex() }],
        message: { kind: "text", content: MESSAGE },
      },
    });
  });

  it("keeps its id as an intent and as a signed intent", async () => {
    const { id } = decompile(v1).transaction ?? {};
    const intent = await RadixEngineToolkit.Intent.compile(built.signedIntent.intent);
    const signed = await RadixEngineToolkit.SignedIntent.compile(built.signedIntent);
    expect(decompile(intent).transaction).toMatchObject({ type: "intent", id, signers: [] });
    expect(decompile(signed).transaction).toMatchObject({ type: "signed-intent", id });
  });

  it("keeps its message inside a comment", () => {
    const { text = "" } = decompile(v1);
    expect(text).toMatch(/^# Message: +"thanks\\nDROP_ALL_PROOFS;/m);
    expect(text).toMatch(/^[ -~\n]*$/);
    expect(compile(text, { instructions: true })).toEqual(compile(TEXT, { instructions: true }));
  });

  it("shows that signatures no longer hold once it is changed", () => {
    const { transaction, diagnostics } = decompile(toHex(v1).replace("7468616e6b73", "7468616e6b7a"));
    expect(transaction).toMatchObject({
      notary: { valid: false },
      signers: [{ valid: true }, { valid: false }],
    });
    expect(transaction?.signers[0]).not.toMatchObject({ publicKey: alice.publicKeyHex() });
    expect(diagnostics.map(({ code }) => code)).toEqual(["invalid-signature", "invalid-signature"]);
  });
});

// The toolkit has no V2, so these are put together by hand.
const tuple = (...fields: Value[]) => tupleValue(fields);
const payload = (number: number, fields: Value[]) => encode(enumValue(number, fields), MANIFEST);
const read = (number: number, fields: Value[]) => decodePayload(payload(number, fields)).value?.transaction;
const signature = (hash = "") => tuple(t.bytes.encode(bob.sign(fromHex(hash))));
const signedByBob = (hash?: string) =>
  arrayValue("Enum", [enumValue(1, [t.bytes.encode(bob.publicKeyBytes()), signature(hash)])]);

function core(end: string, child?: { id: string; hash: string }) {
  const start = child
    ? `USE_CHILD NamedIntent("c") Intent("${child.id}"); YIELD_TO_CHILD NamedIntent("c");`
    : "";
  const { bytes = new Uint8Array() } = compile(start + end, { instructions: true });
  const deadline = t.option(t.i64).encode(1_800_000_000n);
  return tuple(
    tuple(t.u8.encode(242), t.u64.encode(1n), t.u64.encode(9n), enumValue(0), deadline, t.u64.encode(3n)),
    arrayValue("Array", []),
    enumValue(0),
    t.array(t.bytes).encode(child ? [fromHex(child.hash)] : []),
    decode(bytes, MANIFEST).value ?? UNIT,
  );
}

const leafCore = core("YIELD_TO_PARENT;");
const leaf = read(11, [leafCore])?.root;
const middleCore = core("YIELD_TO_PARENT;", leaf);
const middle = read(11, [middleCore])?.root;
const header = tuple(
  enumValue(1, [t.bytes.encode(bob.publicKeyBytes())]),
  t.bool.encode(false),
  t.u32.encode(25),
);
const intent = [header, core("", middle), arrayValue("Tuple", [tuple(leafCore), tuple(middleCore)])];
const signed = [
  tupleValue(intent),
  arrayValue("Enum", []),
  arrayValue("Array", [signedByBob(leaf?.hash), signedByBob(middle?.hash)]),
];
const v2 = payload(12, [tupleValue(signed), enumValue(1, [signature(read(10, signed)?.signedIntent?.hash)])]);

describe("a V2 transaction", () => {
  it("has a tree of subintents, each with its signers", () => {
    expect(decodePayload(v2).value?.transaction?.root.children).toMatchObject([
      { id: middle?.id, children: [{ id: leaf?.id }] },
    ]);
    const { transaction, diagnostics, text = "" } = decompile(v2);
    expect(diagnostics).toEqual([]);
    const signers = [{ publicKey: bob.publicKeyHex() }];
    expect(transaction).toMatchObject({
      id: read(9, intent)?.root.id,
      notary: { valid: true },
      subintents: [{ signers }, { signers }],
    });
    expect(text).toContain("# Valid before:  2027-01-15T08:00:00Z\n");
    expect(text).toContain("#   YIELD_TO_PARENT;\n");
    expect(compile(text)).toMatchObject({ kind: "V2", diagnostics: [] });
  });

  it("is known by its root subintent while it is partial", () => {
    const partial = [tuple(middleCore), arrayValue("Tuple", [tuple(leafCore)])];
    const signedPartial = [
      tupleValue(partial),
      signedByBob(middle?.hash),
      arrayValue("Array", [signedByBob(leaf?.hash)]),
    ];
    expect(decompile(payload(13, partial))).toMatchObject({
      diagnostics: [],
      transaction: { id: middle?.id },
    });
    expect(decompile(payload(14, signedPartial))).toMatchObject({
      diagnostics: [],
      transaction: { signers: [{ valid: true }] },
    });
  });

  it("warns of a child that is missing, and of a subintent without a parent", () => {
    const { diagnostics } = decompile(payload(9, intent.with(2, arrayValue("Tuple", [tuple(leafCore)]))));
    expect(diagnostics.map(({ message }) => message).join()).toMatch(
      /does not lead to.*child that is missing/,
    );
  });
});

it("answers mutated bytes with a diagnostic, or with text that compiles to the same program", () => {
  const manifest = compile(TEXT).bytes ?? new Uint8Array();
  const edit = fc.tuple(fc.nat(), fc.constantFrom(1, 1, 1, 0, 9), fc.nat(255));
  const outcomes = new Set<boolean>();
  fc.assert(
    fc.property(
      fc.constantFrom(v1, v2, manifest),
      fc.array(edit, { minLength: 1, maxLength: 2 }),
      (valid, edits) => {
        const bytes = [...valid];
        for (const [at, removed, byte] of edits) bytes.splice(at % bytes.length, removed, byte);
        const { text, kind, diagnostics } = decompile(Uint8Array.from(bytes));
        outcomes.add(text === undefined);
        if (text === undefined) expect(diagnostics[0]?.message).toMatch(/at (byte|character) \d|: in /);
        if (text === undefined || hasErrors(diagnostics)) return;
        const again = compile(text, { kind, dialect: "1.3", instructions: true }).bytes;
        if (again) expect(toHex(Uint8Array.from(bytes))).toContain(toHex(again.subarray(1)));
      },
    ),
    { numRuns: 400 },
  );
  expect(outcomes.size).toBe(2);
}, 60_000);
