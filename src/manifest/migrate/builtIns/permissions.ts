import type { ValueSyntax } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { join, type Rope, rope } from "../rope.js";
import { variant } from "../values/oldEnums.js";
import { entriesOf, fieldsOf, nameAmong, type Operand, variantOf } from "../values/shapes.js";
import { migrateValue } from "../values/value.js";
import { badgeRule, requiring, type Site, unexpected } from "./write.js";

// Reads who may do what with a resource, from each of the forms in which that was written.

/** The actions in the order of their numbers, first up to 0.6 and then after it. */
const EARLY_ACTIONS = [
  "Mint",
  "Burn",
  "Withdraw",
  "Deposit",
  "UpdateMetadata",
  "UpdateNonFungibleData",
] as const;
const ACTIONS = [
  "Mint",
  "Burn",
  "UpdateNonFungibleData",
  "UpdateMetadata",
  "Withdraw",
  "Deposit",
  "Recall",
] as const;

export type Action = (typeof ACTIONS)[number];

export interface Permission {
  readonly rule: Rope;
  /** Who may change the rule. If it is absent, nobody may. */
  readonly updater?: Rope;
}

/** In every dialect, the default is that anybody may withdraw and deposit, and nobody may do the rest. */
export type Permissions = ReadonlyMap<Action, Permission>;

/**
 * Reads the map from an action to its rule and its mutability. `isEarly` selects the numbering of 0.6 and
 * before.
 */
export function readRuleMap(site: Site, syntax: Operand, isEarly: boolean): Permissions {
  const { context } = site;
  const permissions = new Map<Action, Permission>();
  const entries = entriesOf(syntax);
  if (!entries) unexpected(site, syntax, "a map of access rules");
  for (const [key, value] of entries ?? []) {
    const action = nameAmong<Action>(variantOf(context, key), isEarly ? EARLY_ACTIONS : ACTIONS);
    const [rule, mutability] = fieldsOf(value) ?? [];
    if (!action) unexpected(site, key, "an action such as Mint or Withdraw");
    else if (!rule || !mutability) unexpected(site, value, "a rule and who may change it");
    else {
      const updater = updaterOf(context, mutability, isEarly);
      permissions.set(action, { rule: migrateValue(context, rule, "AccessRule"), updater });
    }
  }
  return permissions;
}

function updaterOf(context: Context, syntax: ValueSyntax, isEarly: boolean): Rope | undefined {
  const read = variantOf(context, syntax);
  const wrapper =
    isEarly || typeof read?.tag === "string" ? nameAmong(read, ["LOCKED", "MUTABLE"]) : undefined;
  if (wrapper === "LOCKED") return undefined;
  return migrateValue(context, (wrapper && read?.fields[0]) ?? syntax, "AccessRule");
}

/** What the `_WITH_OWNER` forms set up. */
export function ownerPermissions(context: Context, badge: Rope): Permissions {
  const owner = badgeRule(context, badge);
  const ruleFor = (action: Action): Rope => {
    if (action.startsWith("Update")) return owner;
    return variant(
      context,
      action === "Withdraw" || action === "Deposit" ? "AccessRule::AllowAll" : "AccessRule::DenyAll",
    );
  };
  return new Map(ACTIONS.map((action) => [action, { rule: ruleFor(action), updater: owner }]));
}

/**
 * For each action of 0.3, the bit of the flag that turns it on, and that of the permission which a badge then
 * needs.
 */
const BITS: readonly (readonly [Action, flag: number, permission: number])[] = [
  ["Withdraw", 0, 0],
  ["Burn", 1, 2],
  ["Mint", 3, 4],
  ["Recall", 4, 5],
  ["UpdateMetadata", 5, 6],
  ["UpdateNonFungibleData", 6, 7],
];
const FREELY_BURNABLE = 2;
const MAY_MANAGE_FLAGS = 8;
const PERMISSION_SHIFT = 32;

function hasBit(syntax: Operand, bit: number): boolean {
  return syntax?.kind === "integer" && ((syntax.value >> BigInt(bit)) & 1n) === 1n;
}

/** Reads the flags, the mutable flags and the badges' permissions of 0.3. */
export function readFlags(site: Site, [flags, mutable, authorities]: readonly Operand[]): Permissions {
  const { context } = site;
  const badges = entriesOf(authorities);
  if (!badges) unexpected(site, authorities, "a map from badges to permissions");
  for (const number of [flags, mutable, ...(badges ?? []).map(([, bits]) => bits)]) {
    if (number?.kind !== "integer") unexpected(site, number, "a number");
  }
  const holders = (bit: number): Rope | undefined => {
    const able = (badges ?? []).filter(([, bits]) => hasBit(bits, PERMISSION_SHIFT + bit));
    return anyBadge(
      context,
      able.map(([badge]) => migrateValue(context, badge)),
    );
  };
  const isOn = (bit: number, among: Operand = flags): boolean => hasBit(among, bit);
  const [anybody, nobody] = [
    variant(context, "AccessRule::AllowAll"),
    variant(context, "AccessRule::DenyAll"),
  ];
  const permissions = new Map<Action, Permission>();
  for (const [action, flag, permission] of BITS) {
    const isMutable = isOn(flag, mutable) || (action === "Burn" && isOn(FREELY_BURNABLE, mutable));
    const updater = isMutable ? holders(MAY_MANAGE_FLAGS) : undefined;
    const isFree = action === "Burn" && isOn(FREELY_BURNABLE);
    if (isOn(flag))
      permissions.set(action, { rule: isFree ? anybody : (holders(permission) ?? nobody), updater });
    else if (updater) permissions.set(action, { rule: action === "Withdraw" ? anybody : nobody, updater });
  }
  if (flags && permissions.has("Recall") && context.target === "latest") {
    const message = "The flag RECALLABLE did nothing in 0.3, and its role can now take tokens from any vault";
    context.report("changed-behaviour", flags.span, message, {
      hint: "If nobody is to recall, write None for the fourth of the resource's roles.",
    });
  }
  if (mutable && [...permissions.values()].some(({ updater }) => updater)) {
    context.report(
      "changed-behaviour",
      mutable.span,
      "A badge that could turn a flag on and off can now set any rule for that action",
    );
  }
  return permissions;
}

function anyBadge(context: Context, resources: readonly Rope[]): Rope | undefined {
  if (resources.length === 0) return undefined;
  const badges = join(
    resources.map((badge) => variant(context, "SoftResourceOrNonFungible::StaticResource", badge)),
    ", ",
  );
  if (resources.length === 1) return requiring(context, variant(context, "ProofRule::Require", badges));
  const list =
    context.target === "0.5" ? rope`Enum("Static", List<Enum>(${badges}))` : rope`Array<Enum>(${badges})`;
  return requiring(context, variant(context, "ProofRule::AnyOf", list));
}
