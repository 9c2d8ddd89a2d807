import type { InstructionName } from "../../../src/manifest/language/instructions.js";
import type { Value } from "../../../src/sbor/value.js";
import type { ModuleId } from "../../../src/sbor/wellKnownTypes.js";
import { isVault, type NodeId } from "../../../src/values/entity.js";
import { actAs, canActAs } from "./auth.js";
import { address, type Draft, type Operand, string } from "./draft.js";
import type { Advice } from "./hints/hint.js";
import { hintFor } from "./hints/index.js";
import { withMistake } from "./mistakes.js";
import { type Operation, whyUncallable } from "./operations.js";
import { relayOf } from "./relays.js";
import { valueOf } from "./values.js";

const METHOD_INSTRUCTIONS: Readonly<Record<ModuleId, InstructionName>> = {
  Main: "CALL_METHOD",
  Metadata: "CALL_METADATA_METHOD",
  Royalty: "CALL_ROYALTY_METHOD",
  RoleAssignment: "CALL_ROLE_ASSIGNMENT_METHOD",
};

/** The entities that have the method, or the package of a function. */
function receiversOf(draft: Draft, { receiver, module, blueprint }: Operation): readonly NodeId[] {
  const { world } = draft;
  if (receiver === "none") return [blueprint.package];
  if (receiver === "direct") {
    const wantsIds = blueprint.name.startsWith("Non");
    const vaults = world.vaults.filter(
      ({ resource, amount }) => amount > 0n && Boolean(resource.idType) === wantsIds,
    );
    return vaults.map(({ node }) => node);
  }
  if (module === "Main") return world.instancesOf(blueprint.name);
  return module === "Royalty" && !draft.risks(0.1) ? world.withRoyalties : world.globals;
}

/** A role that opens the call and can be shown. It is null for a call that needs none. */
function roleFor(draft: Draft, guard: NodeId, { access, module }: Operation): string | null | undefined {
  if (access.kind !== "roles") return null;
  return draft.random.some(access.roles).find((role) => canActAs(draft, guard, role, module));
}

function authorize(draft: Draft, guard: NodeId, operation: Operation): void {
  const role = roleFor(draft, guard, operation);
  if (role && !draft.risks(0.05)) actAs(draft, guard, role, operation.module);
}

function argumentsOf(draft: Draft, operation: Operation, advice: Advice, reserved?: Value[]): Operand[] {
  const { fields, fieldNames = [] } = operation.parameters;
  const subject = {
    draft,
    blueprint: operation.blueprint,
    held: advice.held,
    buckets: advice.buckets,
    reserved,
  };
  const args = fields.map((type, index) => {
    const name = fieldNames[index] ?? "";
    return advice.args?.[name] ?? valueOf(type, name, subject);
  });
  return draft.risks(0.08) ? withMistake(draft.random, args) : args;
}

function addRelayed(
  draft: Draft,
  operation: Operation,
  prepare: NonNullable<ReturnType<typeof relayOf>>,
): boolean {
  const probe = draft.world.packages.get("probe");
  const relay = probe && prepare(draft, probe, operation);
  if (!relay) return false;
  const args = argumentsOf(draft, operation, relay.advice) as Value[];
  if (relay.guard) authorize(draft, relay.guard, operation);
  relay.send(operation.name, args);
  draft.transaction.calls.push(operation.label, ...(relay.alsoCalls ?? []));
  draft.hasLeftovers = true;
  return true;
}

/** A vault has the roles of its resource. */
function guardOf({ world }: Draft, target: NodeId): NodeId {
  return isVault(target) ? world.vault(target).resource.node : target;
}

export function addCallOn(draft: Draft, operation: Operation, target: NodeId, advice: Advice): void {
  const { random } = draft;
  const { receiver, blueprint, module } = operation;
  const reserved: Value[] = [];
  const args = argumentsOf(draft, operation, advice, reserved);
  authorize(draft, guardOf(draft, target), operation);
  const name = string(draft.risks(0.01) ? `${operation.name}_` : operation.name);
  if (receiver === "none") {
    const blueprintName = string(draft.risks(0.01) ? "Unknown" : blueprint.name);
    draft.add("CALL_FUNCTION", address(target), blueprintName, name, ...args);
  } else if (receiver === "direct") draft.add("CALL_DIRECT_VAULT_METHOD", address(target), name, ...args);
  else {
    const instruction = draft.risks(0.01)
      ? random.pick(Object.values(METHOD_INSTRUCTIONS))
      : METHOD_INSTRUCTIONS[module];
    draft.add(instruction, address(target), name, ...args);
  }
  for (const named of reserved) draft.add("CALL_ROLE_ASSIGNMENT_METHOD", named, string("get_owner_role"));
  draft.transaction.calls.push(operation.label);
  draft.hasLeftovers ||= operation.returnsObjects;
}

/** Adds a call with all that it needs. It gives false if the ledger has nothing to call it on for now. */
export function addCall(draft: Draft, operation: Operation, preferred?: NodeId): boolean {
  if (whyUncallable(operation) && !draft.risks(0.5)) return false;
  const prepare = relayOf(operation);
  if (prepare) return addRelayed(draft, operation, prepare);
  const receivers = receiversOf(draft, operation);
  // The newest comes first half of the time, so that some entities get a long history.
  const newest = draft.random.chance(0.5) ? receivers.slice(-1) : [];
  for (const target of preferred ? [preferred] : [...newest, ...draft.random.some(receivers, 5)]) {
    if (roleFor(draft, guardOf(draft, target), operation) === undefined && !draft.risks(0.03)) continue;
    const advice = hintFor(operation)(draft, target, operation);
    if (!advice) continue;
    addCallOn(draft, operation, target, advice);
    return true;
  }
  return false;
}
