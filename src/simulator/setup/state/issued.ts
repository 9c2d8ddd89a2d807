import type { ResourceEntry, StartingState } from "./format.js";
import { type Path, refuse } from "./validate.js";

/**
 * The stake units, claim NFTs and pool units that a state names. Their validator or pool creates them, so
 * an entry under "resources" is optional, and can only give an address.
 */
export function issuedResources({
  resources = {},
  validators = {},
  pools = {},
}: StartingState): Map<string, ResourceEntry> {
  const issued = new Map<string, ResourceEntry>();
  const add = (name: string | undefined, type: ResourceEntry["type"], path: Path): void => {
    if (name === undefined) return;
    if (issued.has(name) || name === "xrd")
      refuse(path, `${name} has an issuer already`, "Choose another name.");
    const entry = Object.hasOwn(resources, name) ? resources[name] : undefined;
    const stray = Object.entries(entry ?? {}).find(
      ([key, value]) => key !== "address" && !(key === "type" && value === type),
    );
    if (stray)
      refuse(
        ["resources", name, stray[0]],
        `${path[1]} creates this resource, and decides this`,
        "Remove it.",
      );
    issued.set(name, { ...entry, type });
  };
  for (const [name, { stakeUnit, claimNft }] of Object.entries(validators)) {
    add(stakeUnit, "fungible", ["validators", name, "stakeUnit"]);
    add(claimNft, "non-fungible", ["validators", name, "claimNft"]);
  }
  for (const [name, { unit }] of Object.entries(pools)) add(unit, "fungible", ["pools", name, "unit"]);
  return issued;
}
