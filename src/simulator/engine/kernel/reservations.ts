import type { BlueprintId } from "../../../native/signature.js";
import type { NodeId } from "../../../values/entity.js";
import type { Frame } from "./frame.js";

/** Holds an address for one blueprint, and gives the frame the object that entitles it to the address. */
export function reserve(frame: Frame, blueprint: BlueprintId, address: NodeId): NodeId {
  const { kernel } = frame;
  const reservation = kernel.newTransientId();
  kernel.workspace.create(address, { kind: "Phantom", blueprint }, false);
  kernel.workspace.create(reservation, { kind: "Reservation", address }, true);
  kernel.allocated.push(address);
  frame.owned.add(reservation);
  frame.known?.add(address);
  return reservation;
}
