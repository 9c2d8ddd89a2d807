import * as v from "valibot";
import { decodePayload } from "../../../manifest/compile/payload.js";
import type { Transaction } from "../../../manifest/compile/transaction/transaction.js";
import { decode } from "../../../sbor/decode.js";
import { encode } from "../../../sbor/encode.js";
import { MANIFEST } from "../../../sbor/flavour.js";
import { enumValue } from "../../../sbor/value.js";
import { encodeBech32 } from "../../../values/address.js";
import { fromHex, hash, toHex } from "../../../values/bytes.js";
import type { LocalNode } from "../node.js";
import { invalidField } from "../request.js";
import { type Refusal, refusalOf, validate } from "./admission.js";
import { hex } from "./fields.js";
import {
  formatOptions,
  identifiers,
  intentV1,
  ledgerTransaction,
  type Notarized,
  notarizedJson,
  readNotarized,
  signedV1,
} from "./notarized.js";

export const parseRequest = v.object({
  payload_hex: hex,
  parse_mode: v.nullish(v.picklist(["Any", "Notarized", "Signed", "Unsigned", "Ledger"]), "Any"),
  validation_mode: v.nullish(v.picklist(["None", "Static", "Full"]), "Static"),
  response_mode: v.nullish(v.picklist(["Basic", "Full"]), "Full"),
  transaction_format_options: v.nullish(formatOptions, {}),
});

type Request = v.InferOutput<typeof parseRequest>;
type Mode = Request["parse_mode"];
/** Returns undefined for a payload of another kind. */
type Parser = (payload: Uint8Array, request: Request, node: LocalNode) => object | undefined;

// These numbers are those of `radix-transactions/model/ledger_transaction.rs` and `any_transaction.rs`.
const LEDGER_PAYLOAD = 7;
const LEDGER_HASH_PREFIX = "540701";
/** For each kind of ledger transaction that holds a user's, the payload number of what it holds. */
const USER_PAYLOADS: Readonly<Record<number, number>> = { 1: 3, 4: 12 };

const PARSERS: Readonly<Record<Exclude<Mode, "Any">, Parser>> = {
  Notarized: parseNotarized,
  Signed: parseSigned,
  Unsigned: parseUnsigned,
  Ledger: parseLedger,
};

const EXPECTED: Readonly<Record<Mode, string>> = {
  Any: "a notarized transaction, a V1 intent, signed or not, or a user's ledger transaction",
  Notarized: "a notarized transaction",
  Signed: "a signed V1 intent",
  Unsigned: "an unsigned V1 intent",
  Ledger: "a user's ledger transaction",
};

export function parseTransaction(node: LocalNode, request: Request): object {
  const { parse_mode: mode } = request;
  const payload = fromHex(request.payload_hex);
  const { problem } = decode(payload, MANIFEST);
  const parsers = mode === "Any" ? Object.values(PARSERS) : [PARSERS[mode]];
  for (const parser of problem === undefined ? parsers : []) {
    const parsed = parser(payload, request, node);
    // The schema requires `is_valid` without defining it, and a node leaves it out.
    if (parsed) return { parsed, is_valid: !("validation_error" in parsed && parsed.validation_error) };
  }
  throw invalidField("payload_hex", `this is not ${EXPECTED[mode]}${problem ? `: ${problem}` : ""}`);
}

function ifFull({ response_mode }: Request, describe: () => object): object | undefined {
  return response_mode === "Full" ? describe() : undefined;
}

function parseNotarized(payload: Uint8Array, request: Request, node: LocalNode): object | undefined {
  const read = readNotarized(payload);
  if (!read) return undefined;
  const refusal = request.validation_mode === "None" ? undefined : findRefusal(payload, request, node);
  return {
    type: read.version === 1 ? "NotarizedTransaction" : "NotarizedTransactionV2",
    notarized_transaction: ifFull(request, () =>
      notarizedJson(read, payload, request.transaction_format_options),
    ),
    identifiers: withLedgerHash(read),
    validation_error: refusal && { reason: refusal.message, is_permanent: refusal.permanent !== undefined },
  };
}

function findRefusal(
  payload: Uint8Array,
  request: Request,
  { core, network }: LocalNode,
): Refusal | undefined {
  const checked = validate(payload, network);
  if ("refusal" in checked) return checked.refusal;
  return request.validation_mode === "Full"
    ? refusalOf(core.simulate(checked.transaction), network)
    : undefined;
}

/** The API has no form for a V2 intent that is not notarized. */
function readV1(
  payload: Uint8Array,
  type: Transaction["type"],
): (Pick<Notarized, "root" | "header"> & Transaction) | undefined {
  const read = decodePayload(payload).value?.transaction;
  return read?.version === 1 && read.type === type && read.header
    ? { ...read, header: read.header }
    : undefined;
}

function parseSigned(payload: Uint8Array, request: Request): object | undefined {
  const read = readV1(payload, "signed-intent");
  if (!read?.signedIntent) return undefined;
  const signed = { ...read, signedIntent: read.signedIntent };
  return {
    type: "SignedTransactionIntent",
    signed_intent: ifFull(request, () => signedV1(signed, request.transaction_format_options)),
    identifiers: identifiers(read),
  };
}

function parseUnsigned(payload: Uint8Array, request: Request): object | undefined {
  const read = readV1(payload, "intent");
  if (!read) return undefined;
  return {
    type: "TransactionIntent",
    intent: ifFull(request, () => intentV1(read, request.transaction_format_options)),
    identifiers: identifiers(read),
  };
}

function parseLedger(payload: Uint8Array, request: Request): object | undefined {
  const inner = notarizedWithin(payload);
  const read = readNotarized(inner);
  if (!inner || !read) return undefined;
  const options = request.transaction_format_options;
  return {
    type: "LedgerTransaction",
    ledger_transaction: ifFull(request, () => ({
      ...ledgerTransaction(read, inner, options),
      payload_hex: options.raw_ledger_transaction ? toHex(payload) : undefined,
    })),
    identifiers: withLedgerHash(read),
  };
}

function notarizedWithin(payload: Uint8Array): Uint8Array | undefined {
  const { value } = decode(payload, MANIFEST);
  if (value?.kind !== "Enum" || value.variant !== LEDGER_PAYLOAD || value.fields.length !== 1)
    return undefined;
  const [kind] = value.fields;
  if (kind?.kind !== "Enum" || kind.fields.length !== 1) return undefined;
  const [number, [notarized]] = [USER_PAYLOADS[kind.variant], kind.fields];
  return number && notarized?.kind === "Tuple"
    ? encode(enumValue(number, notarized.fields), MANIFEST)
    : undefined;
}

function withLedgerHash(read: Notarized): object {
  const ledgerHash = toHex(hash(fromHex(LEDGER_HASH_PREFIX + read.notarized.hash)));
  return {
    ...identifiers(read),
    ledger_hash: ledgerHash,
    ledger_hash_bech32m: encodeBech32({
      prefix: "ledgertransaction",
      network: read.network,
      hex: ledgerHash,
    }),
  };
}
