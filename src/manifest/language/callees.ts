import type { NodeId } from "../../values/entity.js";
import { type Alias, ALIASES } from "./aliases.js";
import type { InstructionNode, LeafNode, Manifest, ReadableNode, ValueNode } from "./ast.js";
import { BY_ENTITY_TYPE, interfaceAt, interfaceNamed, MODULE_CALLS } from "../../native/catalog.js";
import { FUNGIBLE_VAULT, NON_FUNGIBLE_VAULT } from "../../native/resource.js";
import { likelyBlueprint, type MethodCall, roleOfCallee } from "./placeholders.js";
import {
  type BlueprintId,
  type BlueprintInterface,
  type Callable,
  callNamed,
} from "../../native/signature.js";

export type CallNode = Extract<ReadableNode, { readonly kind: `CALL_${string}` }>;

/** The built-in that a call instruction is aimed at. */
export interface Callee {
  readonly instruction: CallNode;
  readonly blueprint: BlueprintInterface;
  /** The name of the method or function. */
  readonly name: LeafNode<"String", string>;
  /** Absent if the blueprint has nothing of that name that this instruction can call. */
  readonly callable: Callable | undefined;
  /** False where the receiver is a placeholder that only looks like this blueprint. */
  readonly certain: boolean;
}

/** The blueprints that named addresses were allocated for, by their numbers. */
export type Allocations = ReadonlyMap<number, BlueprintId>;

export function allocationsOf({ instructions }: Manifest): Allocations {
  const allocations = new Map<number, BlueprintId>();
  for (const instruction of instructions) {
    if (instruction.kind !== "ALLOCATE_GLOBAL_ADDRESS") continue;
    const { package: home, blueprint, newAddress } = instruction;
    if (home.kind === "Address" && blueprint.kind === "String" && newAddress.kind === "NamedAddress")
      allocations.set(newAddress.value, { package: home.value, name: blueprint.value });
  }
  return allocations;
}

export function canCall(
  { kind }: Pick<ReadableNode, "kind">,
  { receiver }: Pick<Callable, "receiver">,
): boolean {
  if (kind === "CALL_FUNCTION") return receiver === "none";
  return receiver !== "none" && (receiver === "direct") === (kind === "CALL_DIRECT_VAULT_METHOD");
}

const known = new WeakMap<Manifest, ReadonlyMap<InstructionNode, Callee>>();

/** Every call in a manifest that is, or is likely to be, aimed at a built-in. It is worked out once. */
export function calleesOf(manifest: Manifest): ReadonlyMap<InstructionNode, Callee> {
  const callees = known.get(manifest) ?? findCallees(manifest);
  known.set(manifest, callees);
  return callees;
}

function findCallees(manifest: Manifest): Map<InstructionNode, Callee> {
  const clues = { allocations: allocationsOf(manifest), roles: placeholderRoles(manifest) };
  const callees = new Map<InstructionNode, Callee>();
  for (const instruction of manifest.instructions) {
    if (!("method" in instruction || "function" in instruction)) continue;
    const name = "method" in instruction ? instruction.method : instruction.function;
    if (name.kind !== "String") continue;
    const sure = certainBlueprint(instruction, name.value, clues.allocations);
    const blueprint = sure ?? guessBlueprint(instruction, name.value, clues.roles);
    if (!blueprint) continue;
    const found = callNamed(blueprint, name.value);
    const callable = found && canCall(instruction, found) ? found : undefined;
    callees.set(instruction, { instruction, blueprint, name, callable, certain: sure !== undefined });
  }
  return callees;
}

function certainBlueprint(
  call: CallNode,
  name: string,
  allocations: Allocations,
): BlueprintInterface | undefined {
  if (call.kind === "CALL_FUNCTION") {
    return call.package.kind === "Address" && call.blueprint.kind === "String"
      ? interfaceNamed({ package: call.package.value, name: call.blueprint.value })
      : undefined;
  }
  if (call.kind === "CALL_METHOD") return interfaceOfNode(call.address, allocations);
  if (call.kind !== "CALL_DIRECT_VAULT_METHOD") return MODULE_CALLS[call.kind];
  if (call.address.kind === "Address") return interfaceAt(call.address.value);
  // Only vaults have direct methods, and those that both kinds have are alike.
  return callNamed(FUNGIBLE_VAULT, name) ? FUNGIBLE_VAULT : NON_FUNGIBLE_VAULT;
}

function interfaceOfNode(address: ValueNode, allocations: Allocations): BlueprintInterface | undefined {
  if (address.kind === "Address") return interfaceAt(address.value);
  const id = address.kind === "NamedAddress" ? allocations.get(address.value) : undefined;
  return id && interfaceNamed(id);
}

type Roles = ReadonlyMap<string, ReturnType<typeof roleOfCallee>>;

function guessBlueprint(call: CallNode, method: string, roles: Roles): BlueprintInterface | undefined {
  if (call.kind !== "CALL_METHOD" || call.address.kind !== "Unknown") return undefined;
  const alias: Alias | undefined = call.alias && ALIASES[call.alias];
  if (alias?.target) return BY_ENTITY_TYPE[alias.target];
  return likelyBlueprint(roles.get(call.address.template), { method, args: call.args });
}

function placeholderRoles({ instructions }: Manifest): Roles {
  const receivers = new Map<string, MethodCall[]>();
  for (const instruction of instructions) {
    if (instruction.kind !== "CALL_METHOD") continue;
    const { address, method, args } = instruction;
    if (address.kind !== "Unknown" || method.kind !== "String") continue;
    const calls = receivers.get(address.template) ?? [];
    receivers.set(address.template, calls);
    calls.push({ method: method.value, args });
  }
  return new Map(Array.from(receivers, ([template, calls]) => [template, roleOfCallee(template, calls)]));
}
