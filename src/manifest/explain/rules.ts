import { formatDecimal } from "../../values/decimal.js";
import { derivedAddress, isSignatureResource } from "../../values/keys.js";
import { listed, printable } from "../../values/text.js";
import {
  ED25519_SIGNATURE_RESOURCE,
  GLOBAL_CALLER_RESOURCE,
  PACKAGE_OF_DIRECT_CALLER_RESOURCE,
} from "../../values/wellKnown.js";
import { mayBeSpread } from "../flow/operands.js";
import type { ValueNode } from "../language/ast.js";
import { ENUMS } from "../language/enums.js";
import { HIDDEN, type Phrases } from "./phrases.js";

// Access rules in words. They are read from the typed AST, since any part may be a placeholder.

export const NOBODY = "nobody";

/** What must be shown or, if no proof makes a difference, whether everybody passes. */
type Demand = boolean | { readonly text: string; readonly isCompound?: true };

const KEY_HASH_ID = /^\[([0-9a-f]{58})\]$/;

/** Returns "anybody", "nobody" or "whoever shows …". */
export function whoMeets(rule: ValueNode | undefined, phrases: Phrases): string {
  if (rule?.kind !== "Enum") return `whoever meets the rule ${leafText(rule)}`;
  const demand =
    rule.variant === ENUMS.AccessRule.Protected
      ? composite(rule.fields[0], phrases)
      : rule.variant === ENUMS.AccessRule.AllowAll;
  if (typeof demand === "boolean") return demand ? "anybody" : NOBODY;
  return `whoever shows ${demand.text}`;
}

export function describeBadge(badge: ValueNode | undefined, phrases: Phrases): string {
  const inner = badge?.kind === "Enum" ? badge.fields[0] : badge;
  if (inner?.kind !== "Tuple") return `a proof of ${addressText(inner, phrases)}`;
  const [resource, id] = inner.fields;
  const address = resource?.kind === "Address" ? resource.value : "";
  const hex = id?.kind === "NonFungibleLocalId" ? KEY_HASH_ID.exec(id.value)?.[1] : undefined;
  if (hex && isSignatureResource(address)) {
    const curve = address === ED25519_SIGNATURE_RESOURCE ? "Ed25519" : "Secp256k1";
    return `the signature of the key of ${phrases.address(derivedAddress("account", { curve, hex }))}`;
  }
  if (address === GLOBAL_CALLER_RESOURCE) return `the caller badge ${leafText(id)} of one component`;
  if (address === PACKAGE_OF_DIRECT_CALLER_RESOURCE) return `the caller badge ${leafText(id)} of one package`;
  return `a proof of ${leafText(id)} of ${addressText(resource, phrases)}`;
}

function composite(node: ValueNode | undefined, phrases: Phrases): Demand {
  if (node?.kind !== "Enum") return { text: leafText(node) };
  const [inner] = node.fields;
  const { BasicRequirement, AnyOf } = ENUMS.CompositeRequirement;
  if (node.variant === BasicRequirement) return basic(inner, phrases);
  return several(node.variant === AnyOf ? 1 : "all", inner, (part) => composite(part, phrases));
}

function basic(node: ValueNode | undefined, phrases: Phrases): Demand {
  if (node?.kind !== "Enum") return { text: leafText(node) };
  const [first, second] = node.fields;
  const badge = (part: ValueNode | undefined): Demand => ({ text: describeBadge(part, phrases) });
  const { Require, AmountOf, CountOf, AllOf } = ENUMS.BasicRequirement;
  switch (node.variant) {
    case Require:
      return badge(first);
    case AmountOf:
      return { text: `a proof of at least ${leafText(first)} ${addressText(second, phrases)}` };
    case CountOf:
      return several(first?.kind === "U8" ? Number(first.value) : { text: leafText(first) }, second, badge);
    default:
      return several(node.variant === AllOf ? "all" : 1, first, badge);
  }
}

/** A rule can look strict and ask for nothing, as "all of" an empty list does, so constant parts are worked out. */
function several(
  count: number | "all" | { readonly text: string },
  list: ValueNode | undefined,
  read: (part: ValueNode) => Demand,
): Demand {
  if (count === 0) return true;
  const elements = list?.kind === "Array" ? list.elements : undefined;
  const parts = elements?.map(read) ?? [{ text: leafText(list) }];
  const open = parts.filter((part) => typeof part !== "boolean");
  const texts = open.map(({ text, isCompound }) => (isCompound ? `(${text})` : text));
  const ofList = (number: string | number): Demand => ({ text: `${number} of (${texts.join("; ")})` });
  if (typeof count === "object") return ofList(count.text);
  const needed = (count === "all" ? parts.length : count) - parts.filter((part) => part === true).length;
  if (needed <= 0) return true;
  if (!elements || elements.some(mayBeSpread)) return ofList(count);
  if (needed > open.length) return false;
  if (open.length === 1) return open[0] ?? false;
  if (needed > 1 && needed < open.length) return ofList(needed);
  return { text: listed(texts, needed === 1 ? "or" : "and", Infinity), isCompound: true };
}

function addressText(node: ValueNode | undefined, phrases: Phrases): string {
  return node && node.kind !== "Unknown" ? phrases.address(node) : leafText(node);
}

/** Writes an amount, an id or a placeholder. */
export function leafText(node: ValueNode | undefined): string {
  if (node?.kind === "Unknown") return printable(node.template);
  if (node?.kind === "Decimal") return formatDecimal(node.value);
  return node?.kind === "NonFungibleLocalId" ? node.value : HIDDEN;
}
