import { BY_ENTITY_TYPE, interfaceAt, interfaceNamed, MODULE_CALLS } from "../../native/catalog.js";
import { FUNGIBLE_VAULT, NON_FUNGIBLE_VAULT } from "../../native/resource.js";
import {
  type BlueprintId,
  type BlueprintInterface,
  type Callable,
  callNamed,
} from "../../native/signature.js";
import { type Alias, ALIASES } from "./aliases.js";
import type { InstructionNode, LeafNode, Manifest, ReadableNode, ValueNode } from "./ast.js";
import { blueprintNamedBy, placeholdersOf } from "./placeholders.js";
import { declaredTargetsOf } from "./project.js";
import { likelyBlueprint } from "./receiverRoles.js";

export type CallNode = Extract<ReadableNode, { readonly kind: `CALL_${string}` }>;

/** The built-in that a call instruction is aimed at. */
export interface Callee {
  readonly instruction: CallNode;
  readonly blueprint: BlueprintInterface;
  /** The name of the method or function. */
  readonly name: LeafNode<"String", string>;
  /** It is undefined if the blueprint has nothing of that name that this instruction can call. */
  readonly callable: Callable | undefined;
  /** It is false if the receiver is a placeholder that only looks like this blueprint. */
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

/** Finds the calls that are, or are likely to be, aimed at a built-in. The result is cached. */
export function calleesOf(manifest: Manifest): ReadonlyMap<InstructionNode, Callee> {
  const callees = known.get(manifest) ?? findCallees(manifest);
  known.set(manifest, callees);
  return callees;
}

function findCallees(manifest: Manifest): Map<InstructionNode, Callee> {
  const allocations = allocationsOf(manifest);
  const declared = declaredTargetsOf(manifest);
  const callees = new Map<InstructionNode, Callee>();
  for (const instruction of manifest.instructions) {
    if (!("method" in instruction || "function" in instruction) || declared.has(instruction)) continue;
    const name = "method" in instruction ? instruction.method : instruction.function;
    if (name.kind !== "String") continue;
    const sure = certainBlueprint(instruction, name.value, allocations);
    const blueprint = sure ?? guessBlueprint(instruction, name.value, manifest);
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
  // Only vaults have direct methods, and a method that both kinds of vault have is the same in each.
  return callNamed(FUNGIBLE_VAULT, name) ? FUNGIBLE_VAULT : NON_FUNGIBLE_VAULT;
}

function interfaceOfNode(address: ValueNode, allocations: Allocations): BlueprintInterface | undefined {
  if (address.kind === "Address") return interfaceAt(address.value);
  const id = address.kind === "NamedAddress" ? allocations.get(address.value) : undefined;
  return id && interfaceNamed(id);
}

function guessBlueprint(call: CallNode, method: string, manifest: Manifest): BlueprintInterface | undefined {
  const receiver = call.kind === "CALL_FUNCTION" ? call.package : call.address;
  const placeholder = receiver.kind === "Unknown" && placeholdersOf(manifest).get(receiver.template);
  if (!placeholder) return undefined;
  if (call.kind === "CALL_FUNCTION") return placeholder.builtInPackage ? blueprintNamedBy(call) : undefined;
  const alias: Alias | undefined = call.alias && ALIASES[call.alias];
  if (alias?.target) return BY_ENTITY_TYPE[alias.target];
  return likelyBlueprint(placeholder.role, { method, args: call.args });
}
