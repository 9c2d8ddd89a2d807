import { decodeBech32, encodeBech32 } from "../../../values/address.js";
import { fromHex, isHex, toHex } from "../../../values/bytes.js";
import { isSignatureResource } from "../../../values/keys.js";
import { bytesId, parseLocalId } from "../../../values/nonFungibleId.js";
import { excerpt, quote } from "../../../values/text.js";
import type { Span } from "../../syntax/diagnostic.js";
import type { ConstructorSyntax, ValueSyntax } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { type Rope, standingFor } from "../rope.js";
import { readsAsBefore } from "../sourceDialect.js";
import { migrateAddressText, networkOf, replaceDead } from "./addresses.js";
import { ask, bytesOf, refuse, renamed, stringOf } from "./shapes.js";
import { addressIn05, OLD_HEX_LENGTH, readOldAddress, wellKnownNode } from "./wellKnown.js";

/** An id of 0.3 to 0.6, decoded. */
type HexId = { readonly number: bigint; readonly size: number } | { readonly bytes: string };

const UUID = /^\{[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\}$/i;
const PLACEHOLDER = /\$|^(\{\w+\}|<+\w+>+|\[[A-Z_]*[G-Z_]\w*\]|_\w+_)$/;
/** The type bytes in the SBOR of 0.5. Little-endian numbers and lengths follow them. */
const SBOR = { u32: "09", u64: "0a", string: "0c", bytes: "3007" };
/** Matches a whole value of a kind that no id has today: a boolean, or another size of integer. */
const OTHER_SBOR = /^(0[127].{2}|0[38].{4}|04.{8}|05.{16}|0[6b].{32})$/;

/** Migrates `NonFungibleKey`, `NonFungibleId` and `NonFungibleLocalId`. */
export function migrateLocalId(context: Context, syntax: ConstructorSyntax): Rope {
  const [item] = syntax.values?.items ?? [];
  const name = context.target === "0.5" ? "NonFungibleId" : "NonFungibleLocalId";
  if (!item) return renamed(syntax, name);
  const written = stringOf(item);
  const isTyped = syntax.name.text === "NonFungibleLocalId";
  const text = isTyped ? written && modernId(context, written, item.span) : oldId(context, item);
  const same = text === undefined || text === written;
  return renamed(syntax, name, same ? [] : [{ span: item.span, rope: quote(text) }]);
}

/** Migrates `NonFungibleAddress` and `NonFungibleGlobalId`. */
export function migrateGlobalId(context: Context, syntax: ConstructorSyntax): Rope {
  const [first, second] = syntax.values?.items ?? [];
  const name = context.target === "0.5" ? "NonFungibleAddress" : "NonFungibleGlobalId";
  const written = stringOf(first);
  if (!first || written === undefined) return renamed(syntax, name);
  const { span } = first;
  if (second) {
    const text = joinId(context, written, span, () => oldId(context, second) ?? "");
    return standingFor(syntax.span, `${name}(${quote(text)})`);
  }
  const colon = written.indexOf(":");
  let text = written;
  if (colon >= 0) {
    text = joinId(context, written.slice(0, colon), span, () =>
      modernId(context, written.slice(colon + 1), span),
    );
  } else if (syntax.name.text === "NonFungibleAddress") text = hexGlobalId(context, written, span);
  return renamed(syntax, name, text === written ? [] : [{ span, rope: quote(text) }]);
}

function joinId(context: Context, resource: string, span: Span, localId: () => string): string {
  const old = readOldAddress(resource);
  const node = old && wellKnownNode(context, old);
  const id =
    node && isSignatureResource(node)
      ? ask(context, { span }, "signature_id", "A signature badge's id is now another hash of the key")
      : localId();
  return `${migrateAddressText(context, resource, span, "resource")}:${id}`;
}

/**
 * The hex is the resource's bytes and then the id's. The resource starts with 03 in 0.4, 0300 in 0.5.0 and 00
 * after that.
 */
function hexGlobalId(context: Context, written: string, span: Span): string {
  if (PLACEHOLDER.test(written)) return passThrough(context, written, span, "resource_…:#1#");
  const hex = readsAsBefore(context, "0.5") ? written : written.replace(/^03(?=00)/, "");
  const [address, id] = [hex.slice(0, OLD_HEX_LENGTH), hex.slice(OLD_HEX_LENGTH)];
  if (!isHex(hex) || id === "") {
    refuse(context, { span }, "This is not the hex of a resource address and an id");
    return written;
  }
  const isBech32 = address.startsWith("00");
  const resource = isBech32
    ? encodeBech32({ prefix: "resource", network: networkOf(context), hex: address })
    : address;
  if (context.target !== "0.5") return joinId(context, resource, span, () => hexId(context, id, span));
  if (isBech32) return written;
  const given = decodeBech32(context.addresses.lookUp(resource) ?? "").value?.hex;
  const node = wellKnownNode(context, { hex: resource.toLowerCase() });
  const bytes =
    given ??
    (node && addressIn05(node)?.hex) ??
    ask(context, { span }, "resource_hex", "This resource was on a ledger that is gone");
  return `03${bytes}${hexId(context, id, span)}`;
}

/** Migrates an id in the notation of 0.8 and later. */
function modernId(context: Context, text: string, span: Span): string {
  if (UUID.test(text)) return deadUuid(context, text, span);
  return text.replace(/^#0+(?=\d+#$)/, "#");
}

function deadUuid(context: Context, uuid: string, span: Span): string {
  return replaceDead(context, uuid, span, "ruid", "A UUID is no longer an id, and a new mint gives another");
}

/** Migrates what stands in `NonFungibleId(…)`. */
function oldId(context: Context, item: ValueSyntax): string | undefined {
  const { span } = item;
  if (item.kind === "integer") {
    return item.suffix === "u128" ? deadUuid(context, `${item.value}u128`, span) : `#${item.value}#`;
  }
  if (item.kind === "placeholder") {
    const placeholder = `\${${item.name}}`;
    const isNumber = item.suffix === "u32" || item.suffix === "u64";
    return isNumber ? `#${placeholder}#` : passThrough(context, placeholder, span, "#1#");
  }
  const bytes = bytesOf(item);
  if (bytes !== undefined) return bytesId(bytes);
  const text = stringOf(item);
  if (text === undefined) return noId(context, context.text.slice(span.start, span.end), span);
  if (parseLocalId(text).value !== undefined) return text;
  if (PLACEHOLDER.test(text)) return passThrough(context, text, span, "#1#");
  const isText =
    !readsAsBefore(context, "0.7") && (context.options.from !== undefined || !sborBytes(text, SBOR.bytes));
  if (isText) return checked(context, `<${text}>`, text, span);
  return isHex(text) ? hexId(context, text.toLowerCase(), span) : noId(context, text, span);
}

function passThrough(context: Context, text: string, span: Span, example: string): string {
  if (context.target === "0.5" && !readsAsBefore(context, "0.5")) return text;
  const form = context.target === "0.5" ? "the hex of an SBOR value" : `today's notation, such as ${example}`;
  context.report("changed-behaviour", span, `The id for ${excerpt(text)} must now be given in ${form}`);
  return text;
}

function hexId(context: Context, hex: string, span: Span): string {
  const isRaw =
    readsAsBefore(context, "0.5") && (context.options.from !== undefined || !sborBytes(hex, SBOR.bytes));
  if (!isRaw && (sborId(hex) ?? sborBytes(hex, SBOR.string) ?? OTHER_SBOR.test(hex))) {
    return context.target === "0.5" ? hex : fromSbor(context, hex, span);
  }
  const size = hex.length / 2;
  const id: HexId = size === 4 || size === 8 ? { number: BigInt(`0x${hex}`), size } : { bytes: hex };
  const reading = "number" in id ? `the number ${id.number}` : "plain bytes";
  const asBytes = hexIdText(context, { bytes: hex });
  const details = "number" in id ? { hint: `If it was made from bytes, write ${quote(asBytes)}.` } : {};
  if (!isRaw)
    context.report(
      "corrected-slip",
      span,
      `This id is raw, as before 0.5, and was read as ${reading}`,
      details,
    );
  else if ("number" in id) context.report("assumed-value", span, `This id was read as ${reading}`, details);
  return context.target === "0.5"
    ? hexIdText(context, id)
    : checked(context, hexIdText(context, id), hex, span);
}

function fromSbor(context: Context, hex: string, span: Span): string {
  const text = sborBytes(hex, SBOR.string);
  if (text !== undefined)
    return checked(context, `<${String.fromCharCode(...fromHex(text.slice(0, 130)))}>`, hex, span);
  const id = sborId(hex);
  if (!id) return noId(context, hex, span);
  if ("bytes" in id && id.bytes.length === 32) {
    context.report(
      "assumed-value",
      span,
      "This id keeps its 16 bytes; if it was a random one, a new mint gives a RUID instead",
    );
  }
  return checked(context, hexIdText(context, id), hex, span);
}

function sborId(hex: string): HexId | undefined {
  const bytes = sborBytes(hex, SBOR.bytes);
  if (bytes !== undefined) return { bytes };
  const size = hex.length / 2 - 1;
  const isNumber = (size === 4 && hex.startsWith(SBOR.u32)) || (size === 8 && hex.startsWith(SBOR.u64));
  return isNumber ? { number: BigInt(`0x${reversed(hex.slice(2))}`), size } : undefined;
}

/** Returns the bytes after the type and the length, if both of those are right. */
function sborBytes(hex: string, type: string): string | undefined {
  const bytes = hex.slice(type.length + 8);
  return isHex(hex) && hex === type + littleEndian(bytes.length / 2, 4) + bytes ? bytes : undefined;
}

function hexIdText({ target }: Context, id: HexId): string {
  if (target !== "0.5") return "bytes" in id ? bytesId(id.bytes) : `#${id.number}#`;
  if ("bytes" in id) return SBOR.bytes + littleEndian(id.bytes.length / 2, 4) + id.bytes;
  return (id.size === 4 ? SBOR.u32 : SBOR.u64) + littleEndian(id.number, id.size);
}

function littleEndian(number: number | bigint, size: number): string {
  return reversed(number.toString(16).padStart(size * 2, "0"));
}

function reversed(hex: string): string {
  return toHex(fromHex(hex).reverse());
}

function checked(context: Context, id: string, written: string, span: Span): string {
  const { problem } = parseLocalId(id);
  return problem === undefined ? id : noId(context, written, span, `Today, ${problem}.`);
}

function noId(context: Context, written: string, span: Span, hint?: string): string {
  refuse(context, { span }, `${excerpt(written)} cannot be read as an id that exists today`, hint);
  return written;
}
