import { formatAddress, parseAddress } from "./address.js";
import { entityFacts, type NodeId } from "./entity.js";
import type { Network } from "./network.js";
import type { Parsed } from "./parsed.js";

/** A non-fungible's id within its resource, in canonical text: `<name>`, `#1#`, `[ab]` or `{…}`. */
export type LocalId = string;

export interface GlobalId {
  readonly resource: NodeId;
  readonly id: LocalId;
}

/** The types are in the order of their SBOR discriminators. */
export const ID_TYPES = ["String", "Integer", "Bytes", "RUID"] as const;

export type IdType = (typeof ID_TYPES)[number];

const ID_FORMS: Record<IdType, { readonly pattern: RegExp; readonly rule: string }> = {
  String: { pattern: /^<\w{1,64}>$/, rule: "a string id is 1 to 64 letters, digits or _ between < and >" },
  Integer: {
    pattern: /^#(0|[1-9]\d{0,19})#$/,
    rule: "an integer id is a number below 2^64, with no leading zero, between two #",
  },
  Bytes: {
    pattern: /^\[([0-9a-f]{2}){1,64}\]$/i,
    rule: "a bytes id is 1 to 64 bytes in hex between [ and ]",
  },
  RUID: {
    pattern: /^\{[0-9a-f]{16}(-[0-9a-f]{16}){3}\}$/i,
    rule: "a RUID is four groups of 16 hex digits, joined by -, between { and }",
  },
};

const OPENERS = "<#[{";

export function idTypeOf(id: LocalId): IdType {
  return ID_TYPES[OPENERS.indexOf(id.charAt(0))] ?? "String";
}

export function parseLocalId(text: string): Parsed<LocalId> {
  if (!text || !OPENERS.includes(text.charAt(0))) {
    return { problem: "an id is written #1#, <name>, [hex] or {ruid}" };
  }
  const type = idTypeOf(text);
  const { pattern, rule } = ID_FORMS[type];
  if (!pattern.test(text) || (type === "Integer" && BigInt(text.slice(1, -1)) >> 64n))
    return { problem: rule };
  return { value: type === "String" ? text : text.toLowerCase() };
}

export function bytesId(hex: string): LocalId {
  return `[${hex}]`;
}

export function ruidId(hex: string): LocalId {
  return `{${hex.replace(/.{16}(?!$)/g, "$&-")}}`;
}

export function parseGlobalId(text: string): Parsed<GlobalId & { readonly network: Network }> {
  const [addressText = "", idText, extra] = text.split(":");
  if (idText === undefined || extra !== undefined) {
    return { problem: "a global id is a resource address, a colon and a local id" };
  }
  const address = parseAddress(addressText);
  if (!address.value) return { problem: `its address is wrong: ${address.problem}` };
  const { node, network } = address.value;
  if (entityFacts(node)?.class !== "resource") return { problem: "its address is not that of a resource" };
  const id = parseLocalId(idText);
  return id.value === undefined
    ? { problem: id.problem ?? "" }
    : { value: { resource: node, id: id.value, network } };
}

export function formatGlobalId({ resource, id }: GlobalId, network: Network): string {
  return `${formatAddress(resource, network)}:${id}`;
}
