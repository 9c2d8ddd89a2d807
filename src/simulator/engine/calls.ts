import type { Callable, EventType } from "../../native/signature.js";
import type { NodeId } from "../../values/entity.js";
import { fail, MissingCode } from "./failure.js";
import type { ObjectInfo } from "./nodeInfo.js";
import type { System } from "./system.js";

// Typed use of the system interface, from the signature tables.

/** The receiver need not be of the signature's own blueprint, so one signature serves both kinds of bucket. */
export function call<Args, Result>(
  system: System,
  object: NodeId,
  method: Callable<Args, Result>,
  args: NoInfer<Args>,
): Result {
  return method.output.decode(
    system.callMethod(object, method.module, method.name, method.input.encode(args)),
  );
}

export function callFunction<Args, Result>(
  system: System,
  callee: Callable<Args, Result>,
  args: NoInfer<Args>,
): Result {
  return callee.output.decode(system.callFunction(callee.blueprint, callee.name, callee.input.encode(args)));
}

export function emit<Payload>(
  system: System,
  event: EventType<Payload>,
  payload: NoInfer<Payload>,
  emitter?: NodeId,
): void {
  system.emit(event.name, event.payload.encode(payload), emitter);
}

export function objectInfo(system: Pick<System, "info">, node: NodeId): ObjectInfo {
  const info = system.info(node);
  if (info.kind === "Opaque") throw new MissingCode(node);
  return info.kind === "Object"
    ? info
    : fail("NotAnObject", (name) => `${name(node)} is not an object, or has not been created yet`);
}

/** The address of the running object. */
export function self(system: System): NodeId {
  return (
    system.actor.self ??
    fail("ActorNodeIdDoesNotExist", "this needs a component, and a function is not called on one")
  );
}
