import { type EntityType, entityTypeOf, type NodeId } from "../../values/entity.js";
import { FAUCET } from "../../values/wellKnown.js";
import { type Alias, ALIASES } from "../aliases.js";
import type { InstructionNode, LeafNode, Manifest, ReadableNode, ValueNode } from "../ast.js";
import { ACCESS_CONTROLLER } from "./accessController.js";
import { ACCOUNT } from "./account.js";
import { CONSENSUS, VALIDATOR } from "./consensus.js";
import {
  AUTH_ZONE,
  FUNGIBLE_BUCKET,
  FUNGIBLE_PROOF,
  NON_FUNGIBLE_BUCKET,
  NON_FUNGIBLE_PROOF,
} from "./containers.js";
import { TEST_FAUCET } from "./faucet.js";
import { IDENTITY } from "./identity.js";
import { ACCOUNT_LOCKER } from "./locker.js";
import { METADATA, ROLE_ASSIGNMENT } from "./modules.js";
import { PACKAGE } from "./package.js";
import { likelyBlueprint, type MethodCall, roleOfCallee } from "./placeholders.js";
import { MULTI_RESOURCE_POOL, ONE_RESOURCE_POOL, TWO_RESOURCE_POOL } from "./pools.js";
import { FUNGIBLE_RESOURCE, FUNGIBLE_VAULT, NON_FUNGIBLE_RESOURCE, NON_FUNGIBLE_VAULT } from "./resource.js";
import { ROYALTY } from "./royalty.js";
import { type BlueprintId, type BlueprintInterface, type Callable, callNamed } from "./signature.js";

export const BY_ENTITY_TYPE: Readonly<Partial<Record<EntityType, BlueprintInterface>>> = {
  GlobalPackage: PACKAGE,
  GlobalFungibleResourceManager: FUNGIBLE_RESOURCE,
  GlobalNonFungibleResourceManager: NON_FUNGIBLE_RESOURCE,
  GlobalConsensusManager: CONSENSUS,
  GlobalValidator: VALIDATOR,
  GlobalAccount: ACCOUNT,
  GlobalPreallocatedSecp256k1Account: ACCOUNT,
  GlobalPreallocatedEd25519Account: ACCOUNT,
  GlobalIdentity: IDENTITY,
  GlobalPreallocatedSecp256k1Identity: IDENTITY,
  GlobalPreallocatedEd25519Identity: IDENTITY,
  GlobalAccessController: ACCESS_CONTROLLER,
  GlobalOneResourcePool: ONE_RESOURCE_POOL,
  GlobalTwoResourcePool: TWO_RESOURCE_POOL,
  GlobalMultiResourcePool: MULTI_RESOURCE_POOL,
  GlobalAccountLocker: ACCOUNT_LOCKER,
  InternalFungibleVault: FUNGIBLE_VAULT,
  InternalNonFungibleVault: NON_FUNGIBLE_VAULT,
};

export const MODULE_CALLS = {
  CALL_METADATA_METHOD: METADATA,
  CALL_ROLE_ASSIGNMENT_METHOD: ROLE_ASSIGNMENT,
  CALL_ROYALTY_METHOD: ROYALTY,
} as const;

export const INTERFACES: readonly BlueprintInterface[] = [
  ...new Set(Object.values(BY_ENTITY_TYPE)),
  ...Object.values(MODULE_CALLS),
  TEST_FAUCET,
  FUNGIBLE_BUCKET,
  NON_FUNGIBLE_BUCKET,
  FUNGIBLE_PROOF,
  NON_FUNGIBLE_PROOF,
  AUTH_ZONE,
];

export function interfaceNamed({ package: home, name }: BlueprintId): BlueprintInterface | undefined {
  return INTERFACES.find(({ id }) => id.name === name && id.package === home);
}

/** The built-in blueprint that an address shows its entity to have. */
export function interfaceAt(address: NodeId): BlueprintInterface | undefined {
  const type = entityTypeOf(address);
  return address === FAUCET ? TEST_FAUCET : type && BY_ENTITY_TYPE[type];
}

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
