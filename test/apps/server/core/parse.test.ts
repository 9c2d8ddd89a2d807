import { expect, it } from "vitest";
import { decode } from "../../../../src/sbor/decode.js";
import { encode } from "../../../../src/sbor/encode.js";
import { MANIFEST } from "../../../../src/sbor/flavour.js";
import {
  enumValue,
  type EnumValue,
  tupleValue,
  type TupleValue,
  type Value,
} from "../../../../src/sbor/value.js";
import { fromHex, hash, toHex, utf8 } from "../../../../src/values/bytes.js";
import { alice, bob, coreServer } from "../../../support/coreApi.js";
import { notarize } from "../../../support/notarized.js";
import { LOCK_FEE } from "../../../support/run.js";
import { signed, transferText } from "../../../support/signed.js";

const transfer = transferText(alice.account, bob.account, 5);
const v1 = signed(transfer, alice);
const v2 = toHex(notarize({ text: LOCK_FEE, signers: ["alice"] }));

const fieldsOf = (hex: string) => (decode(fromHex(hex), MANIFEST).value as EnumValue).fields;
const payload = (number: number, fields: readonly Value[]) =>
  toHex(encode(enumValue(number, fields), MANIFEST));
/** The payload of the stage of signing before this one. */
const within = (number: number, hex: string) => payload(number, (fieldsOf(hex)[0] as TupleValue).fields);
const onLedger = (kind: number, hex: string) => payload(7, [enumValue(kind, [tupleValue(fieldsOf(hex))])]);

async function start() {
  const server = await coreServer();
  const parse = async (payload_hex: string, request = {}) =>
    (await server.ok("/transaction/parse", { payload_hex, ...request })).parsed;
  return { ...server, parse };
}

it.each([
  ["NotarizedTransaction", "Notarized", "notarized_transaction", v1.hex],
  ["NotarizedTransactionV2", "Notarized", "notarized_transaction", v2],
  ["SignedTransactionIntent", "Signed", "signed_intent", within(2, v1.hex)],
  ["TransactionIntent", "Unsigned", "intent", within(1, within(2, v1.hex))],
  ["LedgerTransaction", "Ledger", "ledger_transaction", onLedger(1, v1.hex)],
  ["LedgerTransaction", "Ledger", "ledger_transaction", onLedger(4, v2)],
])("reads a %s in the mode %s, and in no other", async (type, parse_mode, member, payload_hex) => {
  const { parse, post } = await start();
  const parsed = await parse(payload_hex);
  expect(parsed.type).toBe(type);
  expect(parsed.validation_error).toBeUndefined();
  expect(JSON.stringify(parsed[member])).toContain("lock_fee");
  expect(await parse(payload_hex, { parse_mode, response_mode: "Basic" })).toEqual({
    type,
    identifiers: parsed.identifiers,
  });
  const other = parse_mode === "Signed" ? "Unsigned" : "Signed";
  expect((await post("/transaction/parse", { payload_hex, parse_mode: other })).status).toBe(400);
});

it("gives a transaction the same hashes inside a ledger transaction", async () => {
  const { parse } = await start();
  const { identifiers } = await parse(v1.hex);
  expect(identifiers).toMatchObject({
    intent_hash_bech32m: v1.id,
    ledger_hash: toHex(hash(Uint8Array.of(...utf8("T"), 7, 1, ...fromHex(identifiers.payload_hash)))),
    ledger_hash_bech32m: expect.stringMatching(/^ledgertransaction_sim1/),
  });
  expect((await parse(onLedger(1, v1.hex))).identifiers).toEqual(identifiers);
});

it("validates as far as it is asked to, and leaves no trace", async () => {
  const { parse, ok, core } = await start();
  const errors = (hex: string) =>
    Promise.all(
      ["None", "Static", "Full"].map(
        async (validation_mode) => (await parse(hex, { validation_mode })).validation_error,
      ),
    );
  const forged = { reason: expect.stringContaining("InvalidNotarySignature"), is_permanent: true };
  expect(await errors(signed(transfer, { key: alice.key, secret: bob.secret }).hex)).toEqual([
    undefined,
    forged,
    forged,
  ]);
  const unfunded = signed(transferText(bob.account, alice.account, 1), bob);
  expect(await errors(unfunded.hex)).toMatchObject([undefined, undefined, { is_permanent: false }]);
  expect(await errors(v1.hex)).toEqual([undefined, undefined, undefined]);
  expect((await ok("/transaction/status", { intent_hash: unfunded.id })).intent_status).toBe("NotSeen");
  expect(core.store.read(({ version }) => version)).toBe(2);
});

it.each(["", "4d22", toHex(utf8(v1.hex)), within(10, v2), payload(7, [enumValue(2, [tupleValue([])])])])(
  "refuses other payload %#",
  async (payload_hex) => {
    const { post } = await start();
    expect((await post("/transaction/parse", { payload_hex })).body).toMatchObject({
      code: 400,
      message: expect.stringContaining("payload_hex: this is not a notarized transaction"),
    });
  },
);
