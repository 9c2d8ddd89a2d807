import { ENUMS } from "../../language/enums.js";
import type { Context } from "../context.js";
import { join, type Rope, rope } from "../rope.js";

export type OldEnumName =
  | "Option"
  | "Result"
  | "AccessRule"
  | "AccessRuleNode"
  | "ProofRule"
  | "SoftResourceOrNonFungible"
  | "SoftResourceOrNonFungibleList"
  | "Soft"
  | "NonFungibleIdType";

/**
 * The variants in the order of their numbers, each with the types of its fields that are enums or lists of
 * them.
 */
type Variants = Readonly<Record<string, readonly OldEnumName[]>>;

const LIST = "SoftResourceOrNonFungibleList";

/**
 * The built-in enums of 0.4 to 0.9 that still exist. `Soft` covers the wrappers of an amount, a count and a
 * resource.
 */
export const OLD_ENUMS: Readonly<Record<OldEnumName, Variants>> = {
  Option: { None: [], Some: [] },
  Result: { Ok: [], Err: [] },
  AccessRule: { AllowAll: [], DenyAll: [], Protected: ["AccessRuleNode"] },
  AccessRuleNode: { ProofRule: ["ProofRule"], AnyOf: ["AccessRuleNode"], AllOf: ["AccessRuleNode"] },
  ProofRule: {
    Require: ["SoftResourceOrNonFungible"],
    AmountOf: ["Soft", "Soft"],
    CountOf: ["Soft", LIST],
    AllOf: [LIST],
    AnyOf: [LIST],
  },
  SoftResourceOrNonFungible: { StaticNonFungible: [], StaticResource: [], Dynamic: [] },
  [LIST]: { Static: ["SoftResourceOrNonFungible"], Dynamic: [] },
  Soft: { Static: [], Dynamic: [] },
  NonFungibleIdType: { String: [], Integer: [], Bytes: [], UUID: [] },
};

export function isOldEnum(name: string): name is OldEnumName {
  return Object.hasOwn(OLD_ENUMS, name);
}

/** The names that today's compiler no longer knows. */
export const RENAMED_VARIANTS: ReadonlyMap<string, string> = new Map([
  ["SoftResourceOrNonFungible::StaticNonFungible", "ResourceOrNonFungible::NonFungible"],
  ["SoftResourceOrNonFungible::StaticResource", "ResourceOrNonFungible::Resource"],
  ["NonFungibleIdType::UUID", "NonFungibleIdType::RUID"],
  ["ModuleId::AccessRules", "ModuleId::RoleAssignment"],
  ...Object.keys(ENUMS.DefaultDepositRule).map(
    (name) => [`AccountDefaultDepositRule::${name}`, `DefaultDepositRule::${name}`] as const,
  ),
  ...Object.keys(ENUMS.ResourcePreference).map(
    (name) => [`ResourceDepositRule::${name}`, `ResourcePreference::${name}`] as const,
  ),
]);

/** A new value of a built-in enum, in the target's notation. `name` is `Type::Variant`. */
export function variant({ target }: Context, name: string, ...fields: readonly (Rope | string)[]): Rope {
  if (target === "0.5") return rope`Enum(${join([`"${name.replace(/.*::/, "")}"`, ...fields], ", ")})`;
  return rope`Enum<${RENAMED_VARIANTS.get(name) ?? name}>(${join(fields, ", ")})`;
}
