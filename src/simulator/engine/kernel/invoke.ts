// The steps of a call are in the network's order, which decides the error and the fee of a failure. Upstream
// defines it in `system/system.rs` and in `invoke_upstream` of `system/system_callback.rs`.

import { didYouMean } from "../../../manifest/language/suggest.js";
import { AUTH_ZONE } from "../../../native/containers.js";
import type { ErrorCode } from "../../../native/errors/codes.js";
import type { BlueprintId } from "../../../native/signature.js";
import { encodedSize } from "../../../sbor/measure.js";
import type { Value } from "../../../sbor/value.js";
import type { ModuleId } from "../../../sbor/wellKnownTypes.js";
import { utf8Length } from "../../../values/bytes.js";
import { isGlobal, NODE_ID_LENGTH, type NodeId } from "../../../values/entity.js";
import { quote } from "../../../values/text.js";
import { PROOF_RESTRICTED } from "../builtInFields.js";
import { isProof } from "../containers.js";
import { EXECUTION } from "../costs.js";
import type { BlueprintDefinition, CallDefinition } from "../definition.js";
import { fail, MissingCode } from "../failure.js";
import { checkLimit } from "../limits.js";
import { MODULE_BLUEPRINTS } from "../modules.js";
import { type NodeInfo, sameBlueprint } from "../nodeInfo.js";
import { fieldKey, MODULE_PARTITIONS } from "../partitions.js";
import type { Actor } from "../system.js";
import { authorize } from "./auth.js";
import type { Frame, GlobalCaller } from "./frame.js";
import type { Kernel } from "./kernel.js";
import { closeFrame } from "./leftovers.js";
import { canSee, hasDirectAccess, holds, passValue, visibleNode } from "./ownership.js";
import { chargeRoyalties } from "./royalties.js";
import { checkPayload, scopeType } from "./types.js";
import type { Node } from "./workspace.js";

/** What a `BlueprintVersionKey` takes beyond its name: two tuples and three numbers. */
const VERSION_KEY_BYTES = 19;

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
  const { kernel } = caller;
  // The network first looks up the blueprint's auth template, under a key that holds the blueprint's name.
  checkLimit(
    "MaxSubstateKeySizeExceeded",
    encodedSize({ kind: "String", value: blueprint.name }) + VERSION_KEY_BYTES,
  );
  const missing = kernel.settings.preview?.disableAuth ? undefined : "AuthTemplateDoesNotExist";
  if (!kernel.findDefinition(blueprint)) kernel.meter.execute(EXECUTION.readMissing);
  const definition = kernel.definition(blueprint, missing);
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
  if (isCuttlefish(caller.kernel) && !isGlobal(object))
    checkReceiverAccess(caller, object, direct, direct ? "DirectRefNotFound" : "NodeNotVisible");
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

function isCuttlefish({ settings: { protocol } }: Kernel): boolean {
  return protocol === "cuttlefish" || protocol === "cuttlefish-part1";
}

/**
 * A vault's direct methods need its address, and its other methods need the vault itself
 * (`system/system_callback.rs`).
 */
function checkReceiverAccess(caller: Frame, object: NodeId, direct: boolean, code: ErrorCode): void {
  if (!caller.known || (direct ? hasDirectAccess(caller, object) : isGlobal(object) || holds(caller, object)))
    return;
  const who = caller.actor.blueprint.name;
  fail(code, (name) =>
    direct
      ? `${who} was never given ${name(object)} as the address of a vault, so it cannot call it directly`
      : `${who} does not hold ${name(object)}`,
  );
}

function checkInvokeAccess({ actor, kernel, origin: { caller } }: Frame, direct: boolean): void {
  if (caller && actor.self && !isCuttlefish(kernel))
    checkReceiverAccess(caller, actor.self, direct, "InvalidInvokeAccess");
}

/** Returns the caller outside the callee's global entity whose auth zone counts for the callee. */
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
  const { costing } = kernel;
  costing.authorize(definition, actor.self ? actor.module : undefined);
  const call = findCall(frame, definition, name, direct);
  const object = actor.self ? kernel.workspace.peek(actor.self)?.info : undefined;
  const home = definition.id.package;
  const trusted = definition.trusted && caller.origin.definition?.trusted;

  // The auth check of this method decodes its arguments (`authorization` in
  // `object_modules/role_assignment/package.rs`).
  if (call.access.kind === "roleUpdater") checkDecodable(frame, name, call, args, object);
  // A method's rule does not apply when it is wrongly called as a function, nor a function's when called as a
  // method.
  if (isRightKind(actor, call)) authorize(frame, definition, name, call.access, args);
  checkInvokeAccess(frame, direct);
  if (!definition.trusted)
    frame.known = new Set(
      [home, actor.self, actor.outer, actor.global, ...(definition.dependencies ?? [])].filter(
        (id) => id !== undefined,
      ),
    );
  for (const node of passValue(caller, frame, args)) {
    chargeMove(kernel, node);
    if (isProof(node.info)) restrictProof(frame, node, isBarrier);
  }
  const argumentBytes = encodedSize(args);
  checkLimits(frame, name, argumentBytes);
  costing.invoke(definition, argumentBytes, actor.module !== "Main");
  chargeRoyalties(frame, name, call);
  costing.dispatch(definition, name);
  if (trusted) costing.typeChecks(args);
  else checkArguments(frame, name, call, args, object);
  checkReceiver(actor, name, call, direct);

  if (call.isPure) frame.pureCall ??= `${name} of ${definition.id.name}`;
  costing.run(definition, name, argumentBytes);
  const result = call.run(frame, args);
  // Closing the frame drops its proofs, which unlocks their vaults. A pure call must be allowed to do that.
  frame.pureCall = caller.pureCall;

  if (!definition.trusted) {
    checkPayload(
      frame,
      result,
      scopeType(kernel, call.output, home, object),
      `${name} returned a value that does not match its schema`,
    );
    for (const slot of frame.slots ?? []) slot.release();
  } else if (typeof call.output === "object" && call.output.kind !== "Any") costing.typeChecks(result);
  for (const node of passValue(frame, caller, result)) chargeMove(kernel, node);
  closeFrame(frame);
  costing.return(encodedSize(result));
  kernel.stack.pop();
  return result;
}

function checkArguments(
  frame: Frame,
  name: string,
  { input }: CallDefinition,
  args: Value,
  object: NodeInfo | undefined,
  code?: ErrorCode,
): void {
  const type = scopeType(frame.kernel, input, frame.actor.blueprint.package, object);
  checkPayload(frame, args, type, `the arguments of ${name} are wrong`, code);
}

function checkDecodable(
  frame: Frame,
  name: string,
  call: CallDefinition,
  args: Value,
  object: NodeInfo | undefined,
): void {
  frame.fees.unmetered(() => checkArguments(frame, name, call, args, object, "InputDecodeError"));
}

/** Returns the error of an unknown call if the network would first miss it in a table of permissions. */
function unlistedCode({ self, module }: Actor, { calls, roles }: BlueprintDefinition): ErrorCode | undefined {
  if (!self) {
    const hasRules = [...calls.values()].some(
      ({ receiver, access }) => receiver === "none" && access.kind === "rule",
    );
    return hasRules ? "NoFunction" : undefined;
  }
  const hasRoles = module === "RoleAssignment" || roles === "outer" || (roles && isGlobal(self));
  return hasRoles ? "NoMethodMapping" : undefined;
}

/**
 * If no table of permissions refuses an unknown call, the receiver is checked before the call is reported missing.
 */
function findCall(
  frame: Frame,
  definition: BlueprintDefinition,
  name: string,
  direct: boolean,
): CallDefinition {
  const { actor, kernel } = frame;
  const { id, calls, fallback } = definition;
  const call = calls.get(name) ?? (actor.self ? fallback?.(name) : undefined);
  const kind = actor.self ? "method" : "function";
  if (!call) {
    const guess = didYouMean(name, calls.keys(), quote);
    const unlisted = unlistedCode(actor, definition);
    if (!unlisted) {
      checkInvokeAccess(frame, direct);
      kernel.costing.missingCall(definition, actor.module !== "Main");
    }
    return fail(
      unlisted ?? "BlueprintPayloadDoesNotExist",
      `${id.name} has no ${kind} ${quote(name)}${guess ? `. ${guess}` : ""}`,
    );
  }
  const unlisted = !isRightKind(actor, call) && unlistedCode(actor, definition);
  return unlisted ? fail(unlisted, `${name} of ${id.name} is not a ${kind}`) : call;
}

function isRightKind({ self }: Actor, { receiver }: CallDefinition): boolean {
  return (receiver === "none") === (self === undefined);
}

/** The network checks this last, after auth and the arguments (`invoke_upstream` in `system_callback.rs`). */
function checkReceiver(actor: Actor, name: string, call: CallDefinition, direct: boolean): void {
  if (!isRightKind(actor, call))
    fail(
      "ReceiverNotMatch",
      `${name} of ${actor.blueprint.name} is not a ${actor.self ? "method" : "function"}`,
    );
  if ((call.receiver === "direct") === direct) return;
  fail(
    "ReceiverNotMatch",
    direct
      ? `${name} can be called only by the vault's owner`
      : `${name} can be called only directly, on a vault's own address`,
  );
}

/** The network counts the callee's address and names as part of a call (`Actor::len` in `actor.rs`). */
function actorBytes({ self, blueprint }: Actor, name: string): number {
  return NODE_ID_LENGTH + utf8Length(name) + (self ? 0 : utf8Length(blueprint.name));
}

function checkLimits({ depth, actor }: Frame, name: string, argumentBytes: number): void {
  checkLimit("MaxCallDepthLimitReached", depth);
  checkLimit("MaxInvokePayloadSizeExceeded", argumentBytes + actorBytes(actor, name));
}

/** The network looks for a hook in the blueprint of each object that a call is given or returns. */
function chargeMove(kernel: Kernel, { info }: Node): void {
  if (info.kind !== "Object") return;
  const definition = kernel.definition(info.blueprint);
  if (isProof(info)) kernel.costing.hook(definition, "on_move");
  else kernel.costing.definition(definition);
}

/**
 * A proof may be shown to one component, which can neither pass it on nor use it as its own (`on_move` in
 * `blueprints/resource/fungible/fungible_proof.rs`).
 */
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
