import type { ResourceRoles } from "../../../native/resource.js";
import type { NodeId } from "../../../values/entity.js";
import { objectInfo, self } from "../../engine/calls.js";
import { fail } from "../../engine/failure.js";
import type { System } from "../../engine/system.js";

/** The actions that a resource allows only if its creator gave roles for them. */
const ABILITIES = {
  vault_freeze: { roles: "freeze_roles", code: "NotFreezable", participle: "frozen" },
  vault_recall: { roles: "recall_roles", code: "NotRecallable", participle: "recalled" },
  mint: { roles: "mint_roles", code: "NotMintable", participle: "minted" },
  burn: { roles: "burn_roles", code: "NotBurnable", participle: "burnt" },
} as const;

type Ability = keyof typeof ABILITIES;
type Feature = Ability | "track_total_supply";

export const RESOURCE_FEATURES: readonly string[] = ["track_total_supply", ...Object.keys(ABILITIES)];

export function featuresOf(tracksSupply: boolean, roles: ResourceRoles): Feature[] {
  const abilities = (Object.keys(ABILITIES) as Ability[]).filter((name) => roles[ABILITIES[name].roles]);
  return tracksSupply ? ["track_total_supply", ...abilities] : abilities;
}

/** The resource of the running manager, vault, bucket or proof. */
export function thisResource(system: System): NodeId {
  return system.actor.outer ?? self(system);
}

export function hasFeature(system: System, feature: Feature): boolean {
  return objectInfo(system, thisResource(system)).features.includes(feature);
}

export function requireAbility(system: System, ability: Ability): void {
  if (hasFeature(system, ability)) return;
  const resource = thisResource(system);
  const { roles, code, participle } = ABILITIES[ability];
  fail(code, (name) => `${name(resource)} was created without ${roles}, so it can never be ${participle}`);
}
