import type { Value } from "../../../sbor/value.js";
import type { RoyaltyAmount } from "../../../sbor/wellKnownTypes.js";
import type { NodeId } from "../../../values/entity.js";
import { COMPONENT_ROYALTIES, COMPONENT_ROYALTY_VAULT, PACKAGE_ROYALTY_VAULT } from "../builtInFields.js";
import { royaltyInXrd } from "../costs.js";
import type { CallDefinition } from "../definition.js";
import { collectionPartition, entryKey, fieldKey, MODULE_PARTITIONS } from "../partitions.js";
import type { Frame } from "./frame.js";
import type { Kernel } from "./kernel.js";

/**
 * Charges the package's royalty, then the component's. A module's methods are always free
 * (`system/system_modules/costing/costing_module.rs`).
 */
export function chargeRoyalties({ kernel, actor }: Frame, name: string, { royalty }: CallDefinition): void {
  if (actor.module !== "Main") return;
  if (royalty) chargeForPackage(kernel, actor.blueprint.package, royalty);
  const info = actor.self ? kernel.workspace.peek(actor.self)?.info : undefined;
  if (actor.self && info?.kind === "Object" && info.modules.includes("Royalty"))
    chargeForComponent(kernel, actor.self, name);
}

function chargeForPackage(kernel: Kernel, address: NodeId, royalty: RoyaltyAmount): void {
  const amount = royaltyInXrd(royalty);
  if (amount === 0n) return;
  const stored = read(kernel, address, MODULE_PARTITIONS.Main, fieldKey(PACKAGE_ROYALTY_VAULT.field));
  if (!stored) throw new TypeError("a package that asks for royalties has no vault for them");
  kernel.meter.payRoyalty(PACKAGE_ROYALTY_VAULT.codec.decode(stored), amount);
}

function chargeForComponent(kernel: Kernel, component: NodeId, method: string): void {
  const { collection, key, value } = COMPONENT_ROYALTIES;
  const vault = read(kernel, component, MODULE_PARTITIONS.Royalty, fieldKey(COMPONENT_ROYALTY_VAULT.field));
  const partition = collectionPartition("Royalty", collection);
  const royalty = read(kernel, component, partition, entryKey(key.encode(method)));
  if (vault && royalty)
    kernel.meter.payRoyalty(COMPONENT_ROYALTY_VAULT.codec.decode(vault), royaltyInXrd(value.decode(royalty)));
}

function read({ workspace }: Kernel, id: NodeId, partition: number, key: string): Value | undefined {
  const node = workspace.find(id);
  return node && workspace.read(node, partition, key)?.value;
}
