import { describe, expect, it } from "vitest";
import * as t from "../../../../src/sbor/codec.js";
import { decode } from "../../../../src/sbor/decode.js";
import { encode } from "../../../../src/sbor/encode.js";
import { MANIFEST } from "../../../../src/sbor/flavour.js";
import { enumValue, type EnumValue, type TupleValue } from "../../../../src/sbor/value.js";
import { publicKey } from "../../../../src/sbor/wellKnownTypes.js";
import { toHex } from "../../../../src/values/bytes.js";
import { alice, bob, coreServer } from "../../../support/coreApi.js";
import { type Draft, notarize } from "../../../support/notarized.js";
import { depositAll, LOCK_FEE, withdraw } from "../../../support/run.js";
import type { Json } from "../../../support/server.js";
import { type Person, signed, transferText } from "../../../support/signed.js";

const manifest = transferText(alice.account, bob.account, 5);
const key = { key_type: "EddsaEd25519", key_hex: toHex(alice.key) };
const byAlice = { manifest, signer_public_keys: [key] };
const strangers = Array.from({ length: 69 }, (_, index) => ({
  ...key,
  key_hex: index.toString(16).padStart(64, "0"),
}));
const later = { start_epoch_inclusive: 50, end_epoch_exclusive: 60 };
const unpaid = manifest.replace(/.*lock_fee.*/, "");
const encrypted = {
  type: "Encrypted",
  encrypted_hex: "abcd",
  curve_decryptor_sets: [
    {
      dh_ephemeral_public_key: key,
      decryptors: [{ public_key_fingerprint_hex: "11".repeat(8), aes_wrapped_key_hex: "22".repeat(24) }],
    },
  ],
};
const plain = (value: string) => ({
  type: "Plaintext",
  mime_type: "text/plain",
  content: { type: "String", value },
});

describe("/transaction/preview", () => {
  it.each([
    ["a signer", byAlice, "Succeeded"],
    ["one signer twice", { manifest, signer_public_keys: [key, key] }, "Succeeded"],
    ["70 signers", { manifest, signer_public_keys: [...strangers, key] }, "Succeeded"],
    ["no signer", { manifest }, "Rejected"],
    ["a notary who signs", { manifest, notary_public_key: key, notary_is_signatory: true }, "Succeeded"],
    ["a notary who does not", { manifest, notary_public_key: key }, "Rejected"],
    ["all signatures", { manifest, flags: { assume_all_signature_proofs: true } }, "Succeeded"],
    ["no auth", { manifest, flags: { disable_auth_checks: true } }, "Succeeded"],
    ["no fee", { ...byAlice, manifest: unpaid }, "Rejected"],
    ["free credit", { ...byAlice, manifest: unpaid, flags: { use_free_credit: true } }, "Succeeded"],
    ["later epochs", { ...byAlice, ...later }, "Rejected"],
    ["no epoch check", { ...byAlice, ...later, flags: { skip_epoch_check: true } }, "Succeeded"],
    ["too much", { ...byAlice, manifest: transferText(alice.account, bob.account, 20_000) }, "Failed"],
    ["an encrypted message", { ...byAlice, message: encrypted }, "Succeeded"],
    [
      "a state before the funds",
      { ...byAlice, at_ledger_state: { type: "ByStateVersion", state_version: 1 } },
      "Rejected",
    ],
  ])("with %s, and commits nothing", async (_, request, status) => {
    const { ok, core } = await coreServer();
    expect((await ok("/transaction/preview", request)).receipt.status).toBe(status);
    expect(core.store.read(({ version }) => version)).toBe(2);
  });

  it.each(["${name}", "${ name } costs $5", "$SHOP", "<NAME>", "{name}", "a\\${b} # ${c}"])(
    "takes %s in a string as text",
    async (text) => {
      const { ok } = await coreServer();
      const set = `SET_METADATA Address("${alice.account}") "name" Enum<Metadata::String>(${JSON.stringify(text)});`;
      const { receipt } = await ok("/transaction/preview", {
        ...byAlice,
        manifest: `# A lone " in a comment\n${manifest}${set}`,
      });
      const event = receipt.events.find(({ type }: Json) => type.name === "SetMetadataEvent");
      expect(event.data.programmatic_json.fields[1].fields[0].value).toBe(text);
    },
  );

  it("lists the events of a failure's fee", async () => {
    const { ok } = await coreServer();
    const tooMuch = transferText(alice.account, bob.account, 20_000);
    const { receipt } = await ok("/transaction/preview", { ...byAlice, manifest: tooMuch });
    expect(receipt.events.map(({ type }: Json) => type.name)).toEqual([
      "LockFeeEvent",
      "PayFeeEvent",
      "BurnFungibleResourceEvent",
    ]);
  });

  it("charges for the message", async () => {
    const { ok } = await coreServer();
    const storage = async (text: string) =>
      Number(
        (await ok("/transaction/preview", { ...byAlice, message: plain(text) })).receipt.fee_summary
          .xrd_total_storage_cost,
      );
    expect((await storage("x".repeat(100))) - (await storage(""))).toBeCloseTo(100 * 0.00009536743, 8);
  });

  it("knows the intent's true hash", async () => {
    const { ok } = await coreServer();
    await ok("/transaction/submit", {
      notarized_transaction_hex: signed(manifest, alice, { nonce: 77 }).hex,
    });
    const same = {
      manifest,
      nonce: 77,
      start_epoch_inclusive: 0,
      end_epoch_exclusive: 1000,
      notary_public_key: key,
      notary_is_signatory: true,
    };
    expect((await ok("/transaction/preview", same)).receipt.error_message).toContain(
      "IntentHashPreviouslyCommitted",
    );
  });

  it.each([
    [{ manifest: "\nDROP_EVERYTHING;" }, "line 2"],
    [{ manifest: manifest.replaceAll(bob.account, "${bob}") }, "bob"],
    [{ manifest, start_epoch_inclusive: 5, end_epoch_exclusive: 5 }, "InvalidEpochRange"],
    [{ manifest, message: plain("x".repeat(3000)) }, "PlaintextMessageTooLong"],
    [{ manifest, signer_public_keys: [{ ...key, key_type: "EcdsaSecp256k1" }] }, "signer_public_keys[0]"],
    [{ manifest, at_ledger_state: { type: "ByStateVersion", state_version: 9 } }, "latest version is 2"],
    [{ manifest, options: { radix_engine_toolkit_receipt: true } }, "does not make this receipt"],
  ])("refuses bad request %#", async (request, cause) => {
    const { post } = await coreServer();
    expect((await post("/transaction/preview", request)).body).toMatchObject({
      code: 400,
      message: expect.stringContaining(cause),
    });
  });
});

describe("/transaction/preview-v2", () => {
  const child = { text: `${withdraw("alice", "5")} YIELD_TO_PARENT Expression("ENTIRE_WORKTOP");` };
  const draft: Draft = {
    text: `${LOCK_FEE} YIELD_TO_CHILD NamedIntent("c0"); ${depositAll("bob")}`,
    children: [child],
  };
  const compiled = (hex: string) => ({
    preview_transaction: { type: "Compiled", preview_transaction_hex: hex },
  });

  function signedBy(root: Person[], ...children: Person[][]) {
    const [signedIntent] = (decode(notarize(draft), MANIFEST).value as EnumValue).fields;
    const keys = (people: Person[]) => people.map(({ key: bytes }) => ({ curve: "Ed25519" as const, bytes }));
    const lists = [
      t.array(publicKey).encode(keys(root)),
      t.array(t.array(publicKey)).encode(children.map(keys)),
    ];
    return compiled(
      toHex(encode(enumValue(15, [...(signedIntent as TupleValue).fields.slice(0, 1), ...lists]), MANIFEST)),
    );
  }

  it("gives each intent its own signers", async () => {
    const { ok, balance } = await coreServer();
    const preview = (request: object) =>
      ok("/transaction/preview-v2", { ...request, options: { core_api_receipt: true, logs: true } });
    expect(await preview(signedBy([alice], [alice]))).toMatchObject({
      receipt: { status: "Succeeded" },
      logs: [],
    });
    expect((await preview(signedBy([alice], [bob]))).receipt.error_message).toContain("Unauthorized");
    expect(await balance(bob)).toBe("0");
  });

  it.each([
    [undefined, ["at_ledger_state", "receipt"]],
    [{ logs: true }, ["at_ledger_state", "receipt", "logs"]],
    [{ core_api_receipt: false }, ["at_ledger_state"]],
  ])("gives the receipt unless told not to: %j", async (options, members) => {
    const { ok } = await coreServer();
    const answer = await ok("/transaction/preview-v2", { ...signedBy([alice], [alice]), options });
    expect(Object.keys(answer)).toEqual(members);
  });

  it("says why a payload is invalid", async () => {
    const { post } = await coreServer();
    const why = async (request: object) =>
      (await post("/transaction/preview-v2", request)).body.details.validation_error;
    expect(await why(signedBy([alice]))).toContain("one list of signers");
    expect(await why(compiled(toHex(notarize(draft))))).toContain("no V2 preview transaction");
  });
});
