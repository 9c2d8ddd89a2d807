import { EXPRESSIONS, INTEGERS, type IntegerKind } from "../../../sbor/value.js";
import { decodeBech32, parseAddress } from "../../../values/address.js";
import { fromHex, isHex } from "../../../values/bytes.js";
import { DECIMAL, parseDecimal, PRECISE_DECIMAL } from "../../../values/decimal.js";
import type { Network } from "../../../values/network.js";
import { parseGlobalId, parseLocalId } from "../../../values/nonFungibleId.js";
import type { Parsed } from "../../../values/parsed.js";
import { excerpt, listed, quote } from "../../../values/text.js";
import type { Details, Span } from "../../syntax/diagnostic.js";
import { replacement } from "../../syntax/edits.js";
import type { IntegerSyntax, StringSyntax } from "../../syntax/tree.js";
import type { ValueNode } from "../ast.js";
import type { LanguageCode } from "../codes.js";
import { didYouMean } from "../suggest.js";
import { type Context, invalid, unknown } from "./context.js";
import { type Advice, adviseDecimal, withoutSpaces } from "./typos.js";

interface TextForm {
  readonly code: LanguageCode;
  readonly noun: string;
  /** `sees` is called with the network of an address or id. */
  readonly read: (text: string, sees: (network: Network) => void) => Parsed<unknown>;
  /** Suggests a repair. The default is to take out white space. */
  readonly advise?: (text: string) => Advice;
}

const HASH_DIGITS = 64;

/** The values that are written as one string in a constructor. */
const TEXT_FORMS = {
  Address: { code: "invalid-address", noun: "address", read: readAddress },
  Decimal: {
    code: "invalid-decimal",
    noun: "Decimal",
    read: (text) => parseDecimal(text),
    advise: (text) => adviseDecimal(text, DECIMAL),
  },
  PreciseDecimal: {
    code: "invalid-decimal",
    noun: "PreciseDecimal",
    read: (text) => parseDecimal(text, PRECISE_DECIMAL),
    advise: (text) => adviseDecimal(text, PRECISE_DECIMAL),
  },
  NonFungibleLocalId: {
    code: "invalid-id",
    noun: "non-fungible id",
    read: parseLocalId,
    advise: (text) => ({ hint: bracketedId(text) }),
  },
  Bytes: {
    code: "invalid-bytes",
    noun: "byte string",
    read: (text) => (isHex(text) ? { value: fromHex(text) } : { problem: "each byte is two hex digits" }),
  },
  Blob: {
    code: "invalid-blob",
    noun: "blob hash",
    read: (text) =>
      text.length === HASH_DIGITS && isHex(text)
        ? { value: text.toLowerCase() }
        : { problem: `a hash is ${HASH_DIGITS} hex digits` },
  },
  Expression: {
    code: "invalid-expression",
    noun: "expression",
    read: (text) =>
      EXPRESSIONS.some((name) => name === text)
        ? { value: text }
        : { problem: `there are only ${listed(EXPRESSIONS)}` },
    advise: (text) => ({ hint: didYouMean(text, EXPRESSIONS) }),
  },
  Intent: { code: "invalid-intent", noun: "subintent id", read: readSubintentId },
} as const satisfies Record<string, TextForm>;

export function lowerText(
  context: Context,
  type: keyof typeof TEXT_FORMS,
  string: StringSyntax,
  span: Span,
): ValueNode {
  if (string.placeholders.length > 0) return unknown(string, type, "content", span);
  const { code, noun, read, advise }: TextForm = TEXT_FORMS[type];
  const { value, problem } = read(string.value, (network) =>
    context.networks.push({ network, span: string.span }),
  );
  if (problem === undefined) return { kind: type, value, span } as ValueNode;
  const advice =
    advise?.(string.value) ??
    withoutSpaces(string.value, (text) => read(text, () => {}).problem === undefined);
  const message = `${excerpt(string.value)} is not a valid ${noun}: ${advice.cause ?? problem}`;
  context.report(code, string.span, message, detailsOf(context, string, advice));
  return invalid({ span }, type);
}

function detailsOf({ text }: Context, { value, span }: StringSyntax, { certain, hint }: Advice): Details {
  if (certain === undefined) return { hint };
  const title = `Write ${excerpt(certain)}`;
  // What came from a variable, or is part of a longer string, cannot be mended here.
  const isAsWritten = text.slice(span.start, span.end) === `"${value}"`;
  return isAsWritten ? { fix: replacement(title, span, quote(certain)) } : { hint: `${title}.` };
}

export function lowerGlobalId(context: Context, string: StringSyntax, span: Span): ValueNode {
  if (string.placeholders.length > 0) return lowerGlobalIdTemplate(context, string, span);
  const { value, problem } = parseGlobalId(string.value);
  if (!value) {
    context.report(
      "invalid-id",
      string.span,
      `${excerpt(string.value)} is not a valid global id: ${problem}`,
    );
    return invalid({ span }, "NonFungibleGlobalId");
  }
  context.networks.push({ network: value.network, span: string.span });
  const fields: ValueNode[] = [
    { kind: "Address", value: value.resource, span: string.span },
    { kind: "NonFungibleLocalId", value: value.id, span: string.span },
  ];
  return { kind: "Tuple", fields, span };
}

/** Each side of the colon is lowered alone, so that `${badge}:#1#` has an unknown address and a known id. */
function lowerGlobalIdTemplate(context: Context, string: StringSyntax, span: Span): ValueNode {
  const isText = (at: number): boolean =>
    !string.placeholders.some(({ range }) => range.start <= at && at < range.end);
  const colon = [...string.value.matchAll(/:/g)].find(({ index }) => isText(index))?.index ?? -1;
  if (colon < 0) return unknown(string, "NonFungibleGlobalId", "content", span);
  const side = (type: "Address" | "NonFungibleLocalId", start: number, end: number): ValueNode => {
    const placeholders = string.placeholders.filter(({ range }) => range.start >= start && range.end <= end);
    return lowerText(
      context,
      type,
      { ...string, value: string.value.slice(start, end), placeholders },
      string.span,
    );
  };
  return {
    kind: "Tuple",
    fields: [side("Address", 0, colon), side("NonFungibleLocalId", colon + 1, Infinity)],
    span,
  };
}

export function lowerInteger(context: Context, { value, suffix, span }: IntegerSyntax): ValueNode {
  const kind = suffix.toUpperCase() as IntegerKind;
  const { min, max } = INTEGERS[kind];
  // `radix-transactions/manifest/lexer.rs` takes no sign on an unsigned integer, even on zero.
  const signedZero = min === 0n && value === 0n && context.text[span.start] === "-";
  if (value >= min && value <= max && !signedZero) return { kind, value, span };
  context.report(
    "integer-out-of-range",
    span,
    `This integer does not fit ${suffix}, which goes from ${min} to ${max}`,
  );
  return invalid({ span }, kind);
}

function readAddress(text: string, sees: (network: Network) => void): Parsed<string> {
  const { value, problem } = parseAddress(text);
  if (!value) return { problem };
  sees(value.network);
  return { value: value.node };
}

function readSubintentId(text: string, sees: (network: Network) => void): Parsed<string> {
  const { value, problem } = decodeBech32(text);
  if (!value) return { problem };
  if (value.prefix !== "subtxid") return { problem: 'it does not start with "subtxid_"' };
  if (value.hex.length !== HASH_DIGITS) return { problem: `it does not hold ${HASH_DIGITS / 2} bytes` };
  sees(value.network);
  return { value: value.hex };
}

function bracketedId(text: string): string | undefined {
  const id = [`#${text}#`, `<${text}>`].find((candidate) => parseLocalId(candidate).value);
  return id && `Did you mean "${id}"?`;
}
