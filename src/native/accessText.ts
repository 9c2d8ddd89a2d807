import type { AccessRule, RoyaltyAmount } from "../sbor/wellKnownTypes.js";
import { formatDecimal } from "../values/decimal.js";
import { listed, quote } from "../values/text.js";
import { type Access, OWNER_ROLE, SELF_ROLE } from "./signature.js";

const RESERVED_ROLES: ReadonlyMap<string, string> = new Map([
  [OWNER_ROLE, "its owner"],
  [SELF_ROLE, "the component itself"],
]);

const BY_KIND = {
  public: "anybody",
  ownPackage: "its own package",
  outerObject: "its outer object",
  roleUpdater: "whoever may update that role",
  ownerUpdater: "whoever may update the owner role",
} as const;

/** Whoever has one of these roles, as a noun. */
export function rolesText(roles: readonly string[]): string {
  const names = roles.map((role) => RESERVED_ROLES.get(role) ?? `the role ${quote(role)}`);
  return listed(names, "or", Infinity) || "nobody";
}

/** Who may make a call, as a noun. `needs` words what a rule asks for. */
export function accessText(access: Access, needs?: (rule: AccessRule) => string): string {
  if (access.kind === "roles") return rolesText(access.roles);
  if (access.kind !== "rule") return BY_KIND[access.kind];
  if (access.rule.kind !== "Protected") return access.rule.kind === "AllowAll" ? "anybody" : "nobody";
  return needs ? `whoever shows ${needs(access.rule)}` : "whoever meets its access rule";
}

/** Nothing if the call is free. */
export function royaltyText(royalty: RoyaltyAmount | undefined): string | undefined {
  if (!royalty || royalty.kind === "Free") return undefined;
  return `${formatDecimal(royalty.amount)} ${royalty.kind.toUpperCase()}`;
}

/** Sentences on who may make a package's call and what it costs, unless it is open to all and free. */
export function termsOf({ access, royalty }: { access: Access; royalty?: RoyaltyAmount }): string[] {
  const [who, price] = [accessText(access), royaltyText(royalty)];
  return [
    ...(who === "anybody" ? [] : [`${who === "nobody" ? "Nobody" : `Only ${who}`} may call it.`]),
    ...(price ? [`Its package takes a royalty of ${price}.`] : []),
  ];
}
