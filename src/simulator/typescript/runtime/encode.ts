import { Decimal } from "decimal.js";
import { ANY, isA, optionOf, refuseData } from "../../../sbor/data/plain.js";
import { toValue } from "../../../sbor/data/toValue.js";
import { describeType, type Type } from "../../../sbor/type.js";
import type { Value } from "../../../sbor/value.js";
import { parseAddress } from "../../../values/address.js";
import { withArticle } from "../../../values/text.js";
import type { DeclaredType } from "../declared.js";
import type { Session } from "./session.js";

type OwnType = DeclaredType & { readonly kind: "Own" | "Reference" };

/** The `kind` of the handle that user code has for each rule of an owned type. */
const HANDLE_KINDS: Readonly<Record<string, string>> = {
  Bucket: "Bucket",
  Proof: "Proof",
  Vault: "Vault",
  KeyValueStore: "Store",
};

/** User code's data as a ledger value. A wrong part throws an `OptionError`. */
export function encode(session: Session, data: unknown, type: Type, path: string): Value {
  return toValue(data, type, path, {
    flavour: "ledger",
    // Extra decimal places are cut off, as in Scrypto's arithmetic.
    rounds: true,
    accepts(node) {
      session.system.refer(node);
      return true;
    },
    special: (...part) => special(session, ...part),
  });
}

/** Encodes the handles that the engine gave to user code, and data whose type is not known. */
function special(session: Session, data: unknown, type: DeclaredType, path: string): Value | undefined {
  const original = session.originals.get(data);
  if (type.kind === "Any") return original ?? encode(session, data, guessType(data, path), path);
  if (type.kind === "Own") return encodeOwn(session, data, type, path);
  if (!original || original.kind === type.kind) return original;
  return optionOf(type) ? undefined : refuseData(path, data, `expected ${withArticle(describeType(type))}`);
}

/** Guesses the type of an argument when the callee does not declare one. */
function guessType(data: unknown, path: string): Type {
  if (typeof data === "boolean") return { kind: "Bool" };
  if (typeof data === "string") return { kind: parseAddress(data).value ? "Reference" : "String" };
  if (typeof data === "number" || typeof data === "bigint") return { kind: "I64" };
  if (Decimal.isDecimal(data)) return { kind: "Decimal" };
  if (isA("Uint8Array", data)) return { kind: "Array", element: { kind: "U8" } };
  if (Array.isArray(data)) return { kind: "Tuple", fields: data.map(() => ANY) };
  if (!isA("Object", data)) refuseData(path, data, "expected a value whose type is plain without a schema");
  return { kind: "Tuple", fields: Object.keys(data).map(() => ANY), fieldNames: Object.keys(data) };
}

function encodeOwn(session: Session, data: unknown, type: OwnType, path: string): Value {
  const original = session.originals.get(data);
  const wanted = type.rule && HANDLE_KINDS[type.rule.is];
  const given = original && isA("Object", data) ? data.kind : undefined;
  if (original?.kind === "Own" && (!wanted || given === wanted)) return original;
  const canCreate = type.entries
    ? Array.isArray(data)
    : wanted === "Vault" && (given === "Bucket" || typeof data === "string");
  if (canCreate) return { kind: "Own", value: session.create(data, type) };
  const found = typeof given === "string" ? `, and this is ${withArticle(given.toLowerCase())}` : "";
  return refuseData(path, data, `expected ${withArticle(describeType(type))} of this call${found}`);
}
