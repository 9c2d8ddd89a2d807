import { AUTH_ZONE } from "../../../native/containers.js";
import type { BlueprintId } from "../../../native/signature.js";
import { didYouMean } from "../../../manifest/language/suggest.js";
import { encodedSize } from "../../../sbor/measure.js";
import type { Value } from "../../../sbor/value.js";
import type { ModuleId } from "../../../sbor/wellKnownTypes.js";
import { isGlobal, type NodeId } from "../../../values/entity.js";
import { quote } from "../../../values/text.js";
import { isProof } from "../containers.js";
import { builtInCallUnits, EXECUTION } from "../costs.js";
import type { BlueprintDefinition, CallDefinition } from "../definition.js";
import { fail, MissingCode } from "../failure.js";
import { PROOF_RESTRICTED } from "../builtInFields.js";
import { checkLimit } from "../limits.js";
import { MODULE_BLUEPRINTS } from "../modules.js";
import { type NodeInfo, sameBlueprint } from "../nodeInfo.js";
import { fieldKey, MODULE_PARTITIONS } from "../partitions.js";
import type { Actor } from "../system.js";
import { authorize } from "./auth.js";
import type { Frame, GlobalCaller } from "./frame.js";
import type { Kernel } from "./kernel.js";
import { closeFrame } from "./leftovers.js";
import { canSee, holds, passValue, visibleNode } from "./ownership.js";
import { chargeRoyalties } from "./royalties.js";
import { checkPayload, scopeType } from "./types.js";
import type { Node } from "./workspace.js";

interface MethodCall {
  readonly object: NodeId;
  readonly module: ModuleId;
  readonly name: string;
  readonly direct: boolean;
}

export function invokeFunction(caller: Frame, blueprint: BlueprintId, name: string, args: Value): Value {
  if (!canSee(caller, blueprint.package)) {
    fail(
      "NodeNotVisible",
      (namer) => `${caller.actor.blueprint.name} was never given a reference to ${namer(blueprint.package)}`,
    );
  }
  const definition = caller.kernel.definition(blueprint);
  return invoke(
    caller,
    { blueprint: definition.id, self: undefined, module: "Main", outer: undefined, global: undefined },
    definition,
    { name, direct: false },
    args,
  );
}

export function invokeMethod(caller: Frame, call: MethodCall, args: Value): Value {
  const { object, module, direct } = call;
  const { info } = visibleNode(caller, object);
  if (info.kind === "Opaque") throw new MissingCode(object);
  if (info.kind !== "Object")
    return fail("NotAnObject", (name) => `${name(object)} is not an object, so it has no methods`);
  if (module !== "Main" && !info.modules.includes(module))
    fail("ObjectModuleDoesNotExist", (name) => `${name(object)} has no ${module} module`);
  // A reference to somebody's vault allows only its direct methods.
  if (caller.known && !isGlobal(object)) {
    const who = caller.actor.blueprint.name;
    if (!direct && !holds(caller, object))
      fail("NodeNotVisible", (name) => `${who} does not hold ${name(object)}`);
    if (direct && !caller.known.has(object))
      fail("DirectRefNotFound", (name) => `${who} was never given the address of ${name(object)}`);
  }
  const definition = caller.kernel.definition(module === "Main" ? info.blueprint : MODULE_BLUEPRINTS[module]);
  const outer = module === "Main" ? info.outer : undefined;
  return invoke(
    caller,
    { blueprint: definition.id, self: object, module, outer, global: info.holder },
    definition,
    call,
    args,
  );
}

/** Whose auth zone the callee may draw on, beyond those of its own global entity. */
function globalCallerFor(caller: Frame, leavesEntity: boolean): GlobalCaller | undefined {
  const { self, global, blueprint } = caller.actor;
  const inherited = caller.origin.globalCaller;
  if (self && !global) return inherited && { identity: undefined, frame: caller };
  return leavesEntity ? { identity: global ?? blueprint, frame: caller } : inherited;
}

function invoke(
  caller: Frame,
  actor: Actor,
  definition: BlueprintDefinition,
  { name, direct }: Pick<MethodCall, "name" | "direct">,
  args: Value,
): Value {
  const { kernel } = caller;
  const isBarrier = !actor.self || isGlobal(actor.self);
  const leavesEntity = isBarrier || direct;
  const globalCaller = globalCallerFor(caller, leavesEntity);
  const frame = caller.child({
    actor,
    definition,
    caller,
    globalCaller,
    sibling: leavesEntity ? undefined : caller,
  });
  kernel.stack.push({ blueprint: definition.id, name, object: actor.self });
  kernel.tracer?.call();
  const call = findCall(frame, definition, name, direct);
  const object = actor.self ? kernel.workspace.peek(actor.self)?.info : undefined;
  const home = definition.id.package;
  const trusted = definition.trusted && caller.origin.definition?.trusted;

  // This one's auth depends on its arguments.
  if (call.access.kind === "roleUpdater") checkArguments(frame, name, call, args, object);
  authorize(frame, definition, name, call.access, args);
  charge(frame, definition, name, trusted ? 0 : encodedSize(args));
  chargeRoyalties(frame, name, call);
  if (!definition.trusted)
    frame.known = new Set(
      [home, actor.self, actor.outer, actor.global, ...(definition.dependencies ?? [])].filter(
        (id) => id !== undefined,
      ),
    );
  for (const node of passValue(caller, frame, args))
    if (isProof(node.info)) restrictProof(frame, node, isBarrier);
  if (!trusted) checkArguments(frame, name, call, args, object);

  if (call.isPure) frame.pureCall ??= `${name} of ${definition.id.name}`;
  const result = call.run(frame, args);
  // Dropping the proofs that it was shown unlocks their vaults.
  frame.pureCall = caller.pureCall;

  if (!definition.trusted) {
    checkPayload(
      frame,
      result,
      scopeType(kernel, call.output, home, object),
      `${name} returned a value that does not match its schema`,
    );
    for (const slot of frame.slots ?? []) slot.release();
  }
  passValue(frame, caller, result);
  closeFrame(frame);
  kernel.stack.pop();
  return result;
}

function checkArguments(
  frame: Frame,
  name: string,
  { input }: CallDefinition,
  args: Value,
  object: NodeInfo | undefined,
): void {
  const type = scopeType(frame.kernel, input, frame.actor.blueprint.package, object);
  checkPayload(frame, args, type, `the arguments of ${name} are wrong`);
}

/** Where the network looks a call up in a table of who may make it, that is the first place to miss it. */
function unlistedCode({ self, module }: Actor, { calls, roles }: BlueprintDefinition): string | undefined {
  if (!self) {
    const hasRules = [...calls.values()].some(
      ({ receiver, access }) => receiver === "none" && access.kind === "rule",
    );
    return hasRules ? "NoFunction" : undefined;
  }
  const hasRoles = module === "RoleAssignment" || roles === "outer" || (roles && isGlobal(self));
  return hasRoles ? "NoMethodMapping" : undefined;
}

function findCall(
  { actor }: Frame,
  definition: BlueprintDefinition,
  name: string,
  direct: boolean,
): CallDefinition {
  const { id, calls, fallback } = definition;
  const call = calls.get(name) ?? (actor.self ? fallback?.(name) : undefined);
  const kind = actor.self ? "method" : "function";
  if (!call) {
    const guess = didYouMean(name, calls.keys(), quote);
    const code = unlistedCode(actor, definition) ?? "BlueprintPayloadDoesNotExist";
    return fail(code, `${id.name} has no ${kind} ${quote(name)}${guess ? `. ${guess}` : ""}`);
  }
  if ((call.receiver === "none") === (kind === "method")) {
    fail(unlistedCode(actor, definition) ?? "ReceiverNotMatch", `${name} of ${id.name} is not a ${kind}`);
  }
  if ((call.receiver === "direct") !== direct) {
    fail(
      "ReceiverNotMatch",
      direct
        ? `${name} can be called only by the vault's owner`
        : `${name} can be called only directly, on a vault's own address`,
    );
  }
  return call;
}

function charge(
  { kernel, depth }: Frame,
  { id, trusted }: BlueprintDefinition,
  name: string,
  argumentBytes: number,
): void {
  checkLimit("MaxCallDepthLimitReached", depth);
  checkLimit("MaxInvokePayloadSizeExceeded", argumentBytes);
  // Compiled code charges for itself, as it loads and runs.
  const work = trusted ? builtInCallUnits(id.name, name, argumentBytes) : 0;
  kernel.meter.execute(loadingUnits(kernel, id) + EXECUTION.call + argumentBytes * EXECUTION.dataByte + work);
}

/** A transaction reads each package and each blueprint once. */
function loadingUnits({ loaded }: Kernel, blueprint: BlueprintId): number {
  const names = loaded.get(blueprint.package);
  if (names?.has(blueprint.name)) return 0;
  loaded.set(blueprint.package, (names ?? new Set<string>()).add(blueprint.name));
  return EXECUTION.blueprint + (names ? 0 : EXECUTION.package);
}

/** A proof may be shown to one component, which can neither pass it on nor use it as its own. */
function restrictProof({ kernel: { workspace }, actor }: Frame, proof: Node, isBarrier: boolean): void {
  if (proof.info.kind === "Object" && sameBlueprint(actor.blueprint, proof.info.blueprint)) return;
  if (!isBarrier && !sameBlueprint(actor.blueprint, AUTH_ZONE.id)) return;
  const place = [proof, MODULE_PARTITIONS.Main, fieldKey(PROOF_RESTRICTED.field)] as const;
  const restricted = workspace.read(...place)?.value;
  if (restricted && PROOF_RESTRICTED.codec.decode(restricted)) {
    fail(
      "PanicMessage",
      "a proof that was passed to a component cannot be passed on or put into an auth zone",
    );
  }
  if (isBarrier) workspace.write(...place, { value: PROOF_RESTRICTED.codec.encode(true), locked: false });
}
