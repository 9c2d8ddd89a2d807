import { requireBadge } from "../../../native/badges.js";
import {
  FUNGIBLE_RESOURCE,
  NON_FUNGIBLE_RESOURCE,
  PERMISSIONS,
  updaterOf,
} from "../../../native/resource.js";
import { structSchema } from "../../../sbor/schema.js";
import type { AccessRule } from "../../../sbor/wellKnownTypes.js";
import { DECIMAL, fits } from "../../../values/decimal.js";
import { entityFacts, isFungibleResource, type NodeId } from "../../../values/entity.js";
import { signatureBadge } from "../../../values/keys.js";
import { idTypeOf } from "../../../values/nonFungibleId.js";
import { callFunction } from "../../engine/calls.js";
import type { Administration } from "../../engine/execute.js";
import { ALLOW_ALL, DENY_ALL } from "../../engine/rules.js";
import type { ResourceEntry } from "./format.js";
import type { Holding } from "./holdings.js";
import { EVERYONE, type Names } from "./names.js";
import { choices, type Path, refuse } from "./validate.js";
import { FIELD_CODECS } from "./values.js";

const ROLES = {
  mint_roles: "minter",
  burn_roles: "burner",
  freeze_roles: "freezer",
  recall_roles: "recaller",
  non_fungible_data_update_roles: "dataUpdater",
} as const;
export const ROLE_KEYS = ["owner", ...Object.values(ROLES)] as const;
const ONLY_NON_FUNGIBLE = ["idType", "fields", "mutableFields", "data", "dataUpdater"] as const;

export interface ResourceDraft {
  readonly name: string;
  readonly entry: ResourceEntry;
  readonly node: NodeId;
  readonly reservation: NodeId;
  readonly holdings: readonly Holding[];
}

export function checkResource(name: string, entry: ResourceEntry, node: NodeId): void {
  const path = ["resources", name];
  if (isFungibleResource(node)) {
    const stray = ONLY_NON_FUNGIBLE.find((key) => entry[key] !== undefined);
    if (stray) refuse([...path, stray], "a fungible has no such setting", 'Set "type" to "non-fungible".');
  } else if (entry.divisibility !== undefined)
    refuse([...path, "divisibility"], "a non-fungible has no such setting", "Remove it.");
  const fields = Object.keys(entry.fields ?? {});
  const stray = entry.mutableFields?.find((field) => !fields.includes(field));
  if (stray !== undefined)
    refuse([...path, "mutableFields"], `there is no field ${stray}`, choices(stray, fields));
}

export function ruleFor(who: string, names: Names, path: Path): AccessRule {
  if (who === "anybody") return ALLOW_ALL;
  if (who === "nobody") return DENY_ALL;
  const node = names.nodes.get(who) ?? "";
  const key = names.owners.get(node);
  if (key) return requireBadge(signatureBadge(key));
  if (entityFacts(node)?.class !== "resource")
    refuse(
      path,
      "there is no such account or resource",
      choices(who, [...names.byNode.values(), ...EVERYONE]),
    );
  return requireBadge(node);
}

/** Returns a bucket of all that the accounts are to hold, if any has a balance. */
export function createResource(
  system: Administration,
  draft: ResourceDraft,
  names: Names,
): NodeId | undefined {
  const { name, entry, node, reservation, holdings } = draft;
  const rule = (key: string, who: string): AccessRule => ruleFor(who, names, ["resources", name, key]);
  const roles = Object.entries(ROLES).flatMap(([permission, key]) => {
    const [who, role = ""] = [entry[key], PERMISSIONS[permission]?.role];
    return who === undefined
      ? []
      : [[permission, { [role]: rule(key, who), [updaterOf(role)]: undefined }] as const];
  });
  const metadata = (["symbol", "name"] as const).flatMap((key) => {
    const value = entry[key];
    return value === undefined ? [] : [[key, { value: { kind: "String", value }, lock: false }] as const];
  });
  const settings = {
    owner_role:
      entry.owner === undefined
        ? { kind: "None" as const }
        : { kind: "Updatable" as const, rule: rule("owner", entry.owner) },
    track_total_supply: true,
    resource_roles: Object.fromEntries(roles),
    metadata: { init: new Map(metadata), roles: new Map() },
    address_reservation: reservation,
  };
  if (isFungibleResource(node)) {
    const { divisibility = DECIMAL.places } = entry;
    const { create, create_with_initial_supply } = FUNGIBLE_RESOURCE.calls;
    if (holdings.length === 0) return void callFunction(system, create, { ...settings, divisibility });
    const initial_supply = holdings.reduce(
      (sum, { content }) => sum + (typeof content === "bigint" ? content : 0n),
      0n,
    );
    if (!fits(initial_supply))
      refuse(["resources", name], "its balances add up to more than an amount can be");
    return callFunction(system, create_with_initial_supply, { ...settings, divisibility, initial_supply })[1];
  }
  const fields = Object.entries(entry.fields ?? {}).map(
    ([field, type]) => [field, FIELD_CODECS[type]] as const,
  );
  const held = holdings.flatMap(({ content }) => (typeof content === "bigint" ? [] : [...content]));
  const args = {
    ...settings,
    id_type: entry.idType ?? (held[0] ? idTypeOf(held[0][0]) : "Integer"),
    non_fungible_schema: {
      kind: "Local",
      schema: structSchema("Data", Object.fromEntries(fields)),
      type_id: { kind: "SchemaLocalIndex", index: 0n },
      mutable_fields: new Set(entry.mutableFields),
    } as const,
  };
  const { create, create_with_initial_supply } = NON_FUNGIBLE_RESOURCE.calls;
  if (holdings.length === 0) return void callFunction(system, create, args);
  const entries = new Map(held.map(([id, data]) => [id, [data] as const]));
  return callFunction(system, create_with_initial_supply, { ...args, entries })[1];
}
