import * as t from "../../../sbor/codec.js";
import { type IntegerKind, INTEGERS, type Value } from "../../../sbor/value.js";
import { parseDecimal } from "../../../values/decimal.js";
import { excerpt } from "../../../values/text.js";
import type { FieldType } from "./format.js";
import { type Path, refuse } from "./validate.js";

type Written = string | number | boolean;

/** The well-known types themselves, which a stored schema names by number. */
export const FIELD_CODECS: Readonly<Record<FieldType, t.Codec<unknown>>> = {
  String: t.string,
  Bool: t.bool,
  Decimal: t.decimal,
  I8: t.i8,
  I16: t.i16,
  I32: t.i32,
  I64: t.i64,
  I128: t.i128,
  U8: t.u8,
  U16: t.u16,
  U32: t.u32,
  U64: t.u64,
  U128: t.u128,
};

function digits(written: Written, path: Path): string {
  if (typeof written !== "number" || Number.isSafeInteger(written)) return String(written);
  return refuse(path, "this number may have lost digits", "Write it in quotes.");
}

export function readDecimal(written: Written, path: Path): bigint {
  const text = digits(written, path);
  const { value, problem } = parseDecimal(text);
  return value ?? refuse(path, `${excerpt(text)} is not an amount: ${problem}`);
}

export function readInteger(kind: IntegerKind, written: Written, path: Path): bigint {
  const text = digits(written, path);
  const { min, max } = INTEGERS[kind];
  if (/^-?\d{1,40}$/.test(text) && BigInt(text) >= min && BigInt(text) <= max) return BigInt(text);
  return refuse(path, `expected a whole number from ${min} to ${max}, and found ${excerpt(text)}`);
}

export function readField(kind: FieldType, written: Written, path: Path): Value {
  if (kind === "Decimal") return { kind, value: readDecimal(written, path) };
  if (kind === "String")
    return typeof written === "string" ? { kind, value: written } : refuse(path, "expected text in quotes");
  if (kind === "Bool")
    return typeof written === "boolean" ? { kind, value: written } : refuse(path, "expected true or false");
  return { kind, value: readInteger(kind, written, path) };
}

/** Returns milliseconds since 1970. A time needs a zone, or it would differ from machine to machine. */
export function readTime(text: string, path: Path): bigint {
  const day = /^(\d{4}-\d\d-\d\d)T\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?(?:Z|[+-]\d\d:\d\d)$/.exec(text)?.[1];
  const milliseconds = Date.parse(text);
  // The parser takes the 30th of February for a day in March.
  if (day && !Number.isNaN(milliseconds) && new Date(day).toISOString().startsWith(day))
    return BigInt(milliseconds);
  return refuse(
    path,
    `${excerpt(text)} is not a time`,
    'Write it with its zone, such as "2025-01-31T12:00:00Z".',
  );
}
