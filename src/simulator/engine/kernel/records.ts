// Upstream emits events and logs in `system/system.rs`.

import { encodedSize } from "../../../sbor/measure.js";
import type { Value } from "../../../sbor/value.js";
import { utf8 } from "../../../values/bytes.js";
import type { NodeId } from "../../../values/entity.js";
import { quote } from "../../../values/text.js";
import { objectInfo } from "../calls.js";
import { EXECUTION } from "../costs.js";
import { fail } from "../failure.js";
import { checkLimit } from "../limits.js";
import type { Log } from "../transaction.js";
import type { Frame } from "./frame.js";
import type { Kernel } from "./kernel.js";
import { countHandledValues } from "./memory.js";
import { forbidInPureCall } from "./purity.js";
import { checkPayload, forbiddenContent, scopeType } from "./types.js";

export function emitEvent(frame: Frame, name: string, payload: Value, emitter: NodeId | undefined): void {
  const { kernel, actor } = frame;
  const definition = kernel.definition(emitter ? objectInfo(frame, emitter).blueprint : actor.blueprint);
  const declared =
    definition.events.get(name) ??
    fail("BlueprintPayloadDoesNotExist", `${definition.id.name} declares no event ${quote(name)}`);
  forbidInPureCall(frame, () => `emit ${name}`);
  const scoped = scopeType(
    kernel,
    declared,
    definition.id.package,
    actor.self ? frame.info(actor.self) : undefined,
  );
  const size = encodedSize(payload);
  kernel.meter.execute(EXECUTION.event + size * EXECUTION.dataByte);
  if (definition.trusted) kernel.costing.typeChecks(payload);
  else {
    countHandledValues(frame, payload);
    checkPayload(frame, payload, scoped, `the event ${name} does not match its schema`);
    const forbidden = forbiddenContent(payload, false);
    if (forbidden) fail("BlueprintPayloadValidationError", `the event ${name} is not allowed: ${forbidden}`);
  }
  checkLimit("TooManyEvents", kernel.events.length + 1);
  checkLimit("EventSizeTooLarge", size);
  const object = emitter ?? actor.self;
  const event = {
    name,
    emitter: object ?? actor.blueprint.package,
    module: actor.module,
    payload,
    type: scoped.type,
  };
  kernel.events.push(object ? event : { ...event, blueprint: actor.blueprint.name });
}

export function writeLog(kernel: Kernel, log: Log): void {
  const size = utf8(log.message).length;
  kernel.meter.execute(EXECUTION.event + size * EXECUTION.dataByte);
  checkLimit("TooManyLogs", kernel.logs.length + 1);
  checkLimit("LogSizeTooLarge", size);
  kernel.logs.push(log);
}
