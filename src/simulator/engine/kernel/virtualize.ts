import type { BlueprintId } from "../../../native/signature.js";
import { isAccount, type NodeId } from "../../../values/entity.js";
import { keyHashOf } from "../../../values/keys.js";
import { ACCOUNT_PACKAGE, IDENTITY_PACKAGE } from "../../../values/wellKnown.js";
import { MissingCode } from "../failure.js";
import type { Frame } from "./frame.js";
import { reserve } from "./reservations.js";
import type { Node } from "./workspace.js";

const ACCOUNT: BlueprintId = { package: ACCOUNT_PACKAGE, name: "Account" };
const IDENTITY: BlueprintId = { package: IDENTITY_PACKAGE, name: "Identity" };

/** Returns the account or identity blueprint if the address is derived from a key. */
export function blueprintForKey(id: NodeId): BlueprintId | undefined {
  return keyHashOf(id) && (isAccount(id) ? ACCOUNT : IDENTITY);
}

/**
 * An account or identity that is derived from a key is created on first use (`on_substate_lock_fault` in
 * `system/system_callback.rs`).
 */
export function findOrVirtualize(frame: Frame, id: NodeId): Node {
  const { kernel } = frame;
  const found = kernel.workspace.find(id);
  if (found) return found;
  const blueprint = blueprintForKey(id);
  if (blueprint) {
    const definition = kernel.definition(blueprint);
    const maker = frame.child({
      actor: { blueprint: definition.id, module: "Main" },
      definition,
      caller: frame,
    });
    // To its users such an entity has always existed, so even a pure call may cause its creation.
    maker.pureCall = undefined;
    kernel.costing.hook(definition, "on_virtualize");
    definition.virtualize?.(maker, id, reserve(maker, definition.id, id));
  }
  const made = kernel.workspace.peek(id);
  if (!made) throw new MissingCode(id);
  return made;
}
