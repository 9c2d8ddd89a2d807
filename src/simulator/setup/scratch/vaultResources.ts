import { addressesIn } from "../../../manifest/language/addresses.js";
import type { Instruction } from "../../../manifest/language/program.js";
import { isEntity, isFungibleResource, isVault, type NodeId } from "../../../values/entity.js";
import { ALWAYS_VISIBLE } from "../../../values/wellKnownSet.js";
import { inventAddress } from "./invent.js";

interface Waiting {
  readonly vaults: NodeId[];
  /** The resources looked for on the worktop since the last recall, the latest last. */
  readonly sought: Set<NodeId>;
}

/**
 * A vault's address does not tell its resource. It is taken to be the one that the manifest next looks for
 * on the worktop, preferably one that no earlier call names; failing that, one of its own.
 */
export function guessVaultResources(instructions: readonly Instruction[]): Map<NodeId, NodeId> {
  const guesses = new Map<NodeId, NodeId>();
  const named = new Set<NodeId>();
  const fungible: Waiting = { vaults: [], sought: new Set() };
  const nonFungible: Waiting = { vaults: [], sought: new Set() };
  for (const instruction of instructions) {
    if ("resource" in instruction && instruction.kind.includes("WORKTOP")) {
      const { resource } = instruction;
      const { vaults, sought } = isFungibleResource(resource) ? fungible : nonFungible;
      if (ALWAYS_VISIBLE.has(resource) || sought.has(resource)) continue;
      sought.add(resource);
      const vault = named.has(resource) ? undefined : vaults.shift();
      if (vault) guesses.set(vault, resource);
    } else if ("args" in instruction) {
      for (const node of addressesIn(instruction)) {
        if (isVault(node) && !named.has(node)) {
          const { vaults, sought } = isEntity(node, "InternalFungibleVault") ? fungible : nonFungible;
          vaults.push(node);
          sought.clear();
        }
        named.add(node);
      }
    }
  }
  for (const waiting of [fungible, nonFungible]) {
    const type = waiting === fungible ? "GlobalFungibleResourceManager" : "GlobalNonFungibleResourceManager";
    const latest = [...waiting.sought].at(-1);
    for (const vault of waiting.vaults)
      guesses.set(vault, latest ?? inventAddress(type, `the resource in ${vault}`));
  }
  return guesses;
}
