import { FREEZE_FLAGS } from "../../native/resource.js";
import type { Type } from "../../sbor/type.js";
import { toHex } from "../../values/bytes.js";
import { formatDecimal, PRECISE_DECIMAL } from "../../values/decimal.js";
import { excerpt, listed } from "../../values/text.js";
import type { EnumNode, ValueNode } from "../language/ast.js";
import { describeName, isName } from "../language/walk.js";
import { HIDDEN, type Phrases } from "./phrases.js";
import { describeBadge, leafText, whoMeets } from "./rules.js";

export const MOST_ITEMS = 20;
const MOST_BYTES = 64;

type Wording = (node: ValueNode, type: Type, phrases: Phrases) => string | undefined;

/** Special wordings, by the name of a type. If one returns undefined, the value is described by its shape. */
const WORDINGS: Readonly<Record<string, Wording>> = {
  AccessRule: (node, _, phrases) => whoMeets(node, phrases),
  ResourceOrNonFungible: (node, _, phrases) => describeBadge(node, phrases),
  VaultFreezeFlags: frozenActions,
  FungibleResourceRoles: resourceRoles,
  NonFungibleResourceRoles: resourceRoles,
};

/** Wordings by the names of an enum and its variant. `%` stands for what the variant holds. */
const VARIANTS: Readonly<Record<string, string>> = {
  "Option.None": "none",
  "Option.Some": "%",
  "OwnerRole.None": "nobody",
  "OwnerRole.Fixed": "% (for good)",
  "OwnerRole.Updatable": "% (who may change that)",
  "DefaultDepositRule.Accept": "accept every resource (Accept)",
  "DefaultDepositRule.Reject": "reject every resource (Reject)",
  "DefaultDepositRule.AllowExisting": "accept only XRD and resources that it has held (AllowExisting)",
  "ResourcePreference.Allowed": "accept",
  "ResourcePreference.Disallowed": "reject",
  "RoyaltyAmount.Free": "nothing",
  "RoyaltyAmount.Xrd": "% XRD",
  "RoyaltyAmount.Usd": "% USD",
  "PublicKey.Secp256k1": "the Secp256k1 key %",
  "PublicKey.Ed25519": "the Ed25519 key %",
  "PublicKeyHash.Secp256k1": "the Secp256k1 key with hash %",
  "PublicKeyHash.Ed25519": "the Ed25519 key with hash %",
};

/** Puts an argument into words. The type only chooses the words, so the value need not fit it. */
export function describeValue(node: ValueNode | undefined, type: Type | undefined, phrases: Phrases): string {
  if (!node) return HIDDEN;
  const special = type?.name && WORDINGS[type.name]?.(node, type, phrases);
  if (special) return special;
  if (node.kind === "Address" || node.kind === "NamedAddress") return phrases.address(node);
  if (isName(node)) return describeName(phrases.manifest, node);
  const list = (items: readonly string[]): string => listed(items, "and", MOST_ITEMS) || "none";
  switch (node.kind) {
    case "Unknown":
    case "Invalid":
    case "Decimal":
      return leafText(node);
    case "PreciseDecimal":
      return formatDecimal(node.value, PRECISE_DECIMAL);
    case "String":
      return excerpt(node.value);
    case "Bytes":
      return node.value.length > MOST_BYTES ? `${node.value.length} bytes` : toHex(node.value);
    case "Expression":
      return node.value === "ENTIRE_WORKTOP" ? "all that is on the worktop" : "every proof in the auth zone";
    case "Enum":
      return describeVariant(node, type, phrases);
    case "Array": {
      const element = type?.kind === "Array" ? type.element : undefined;
      return list(node.elements.map((item) => describeValue(item, element, phrases)));
    }
    case "Map": {
      const map = type?.kind === "Map" ? type : undefined;
      return list(
        node.entries.map(
          ([key, value]) =>
            `${describeValue(key, map?.key, phrases)}: ${describeValue(value, map?.value, phrases)}`,
        ),
      );
    }
    case "Tuple": {
      const tuple = type?.kind === "Tuple" ? type : undefined;
      const fields = node.fields.map((field, index) => {
        const name = tuple?.fieldNames?.[index]?.replaceAll("_", " ");
        return `${name ? `${name}: ` : ""}${describeValue(field, tuple?.fields[index], phrases)}`;
      });
      return `(${fields.join("; ")})`;
    }
    default:
      return String(node.value);
  }
}

function describeVariant(node: EnumNode, type: Type | undefined, phrases: Phrases): string {
  const variant = type?.kind === "Enum" ? type.variants.get(node.variant) : undefined;
  const content = node.fields
    .map((field, index) => describeValue(field, variant?.fields[index], phrases))
    .join(", ");
  const wording = VARIANTS[`${type?.name}.${variant?.name}`];
  if (wording) return wording.replace("%", () => content);
  return variant ? content || (variant.name ?? "") : `Enum<${node.variant}>(${content})`;
}

function frozenActions(node: ValueNode): string | undefined {
  const bits = node.kind === "Tuple" ? node.fields[0] : undefined;
  if (bits?.kind !== "U32") return undefined;
  const actions = Object.entries(FREEZE_FLAGS).filter(([, flag]) => Number(bits.value) & flag);
  return listed(actions.map(([action]) => action)) || "nothing";
}

/** Lists the roles that are given. One that is given no rule falls to the owner. */
function resourceRoles(node: ValueNode, type: Type, phrases: Phrases): string | undefined {
  if (node.kind !== "Tuple" || type.kind !== "Tuple") return undefined;
  const given = node.fields.flatMap((option, index) => {
    const optionType = type.fields[index];
    const pairType = optionType?.kind === "Enum" ? optionType.variants.get(1)?.fields[0] : undefined;
    const pair = option.kind === "Enum" ? option.fields[0] : option;
    if (pair?.kind !== "Tuple" || pairType?.kind !== "Tuple") return pair ? leafText(pair) : [];
    return pair.fields.map((role, position) => {
      const rule = role.kind === "Enum" ? role.fields[0] : role;
      return `${pairType.fieldNames?.[position]}: ${rule ? whoMeets(rule, phrases) : "the owner"}`;
    });
  });
  return given.length > 0 ? `these roles: ${given.join("; ")}` : "the default roles";
}
