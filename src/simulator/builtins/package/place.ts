import { PACKAGE } from "../../../native/package.js";
import type { PackageDefinition } from "../../../native/packageDefinition.js";
import type { OwnerRole } from "../../../sbor/wellKnownTypes.js";
import type { NodeId } from "../../../values/entity.js";
import { callFunction } from "../../engine/calls.js";
import type { System } from "../../engine/system.js";

export interface Placement {
  readonly definition: PackageDefinition;
  readonly code: Uint8Array;
  /** A package address that is still free. Without it, one is allocated. */
  readonly address?: NodeId;
  readonly owner?: OwnerRole;
}

/** Publishes WebAssembly inside `administer`, with every check and no fee. */
export function placePackage(system: System, { definition, code, address, owner }: Placement): NodeId {
  return callFunction(system, PACKAGE.calls.publish_wasm_advanced, {
    owner_role: owner ?? { kind: "None" },
    definition,
    code,
    metadata: new Map(),
    package_address: system.reserveAddress(PACKAGE.id, address).reservation,
  });
}
