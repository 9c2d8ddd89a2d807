import { type Callable, parametersOf } from "../../../../native/signature.js";
import { forEachLeaf, type Value } from "../../../../sbor/value.js";
import type { NodeId } from "../../../../values/entity.js";
import type { LocalId } from "../../../../values/nonFungibleId.js";

/** What the text tells of a bucket or a proof. */
export interface Contents {
  readonly resource: NodeId;
  readonly amount?: bigint;
  readonly ids?: readonly LocalId[];
}

/** A proof in the auth zone: of a known resource, or of whatever an access controller holds. */
export type Proof = Contents | { readonly controller: NodeId };

/** What later instructions look for, of one resource that a call may return. */
export interface Expected {
  amount: bigint;
  /** Whether any more than `amount` would be left on the worktop. */
  isExact: boolean;
}

/** A call on an entity whose code is built in, with what the manifest does around it. */
export interface BuiltInCall {
  readonly address: NodeId;
  readonly callable: Callable;
  readonly args: readonly Value[];
  readonly buckets: readonly Contents[];
  readonly proofs: readonly Proof[];
  readonly expected: Map<NodeId, Expected>;
}

export function argument(call: BuiltInCall, name: string): Value | undefined {
  return call.args[parametersOf(call.callable).fieldNames?.indexOf(name) ?? -1];
}

export function addressArgument(call: BuiltInCall, name: string): NodeId | undefined {
  const value = argument(call, name);
  return value?.kind === "Address" ? value.value : undefined;
}

/** A negative amount counts as none: the call itself refuses it. */
export function amountArgument(call: BuiltInCall, name: string = "amount"): bigint | undefined {
  const value = argument(call, name);
  return value?.kind === "Decimal" && value.value >= 0n ? value.value : undefined;
}

export function idsIn(value: Value | undefined): LocalId[] {
  const ids: LocalId[] = [];
  if (value) forEachLeaf(value, (leaf) => leaf.kind === "NonFungibleLocalId" && ids.push(leaf.value));
  return ids;
}

export function named(calls: readonly BuiltInCall[], ...names: string[]): BuiltInCall[] {
  return calls.filter(({ callable }) => names.includes(callable.name));
}

export function byAddress(calls: readonly BuiltInCall[]): Map<NodeId, BuiltInCall[]> {
  const groups = new Map<NodeId, BuiltInCall[]>();
  for (const call of calls) {
    const group = groups.get(call.address) ?? [];
    groups.set(call.address, group);
    group.push(call);
  }
  return groups;
}

export function isGuarded(callable: Callable | undefined): boolean {
  return callable !== undefined && callable.access.kind !== "public";
}

export function givenResources(calls: readonly BuiltInCall[]): NodeId[] {
  return calls.flatMap(({ buckets }) => buckets.map(({ resource }) => resource));
}

export function expectedResources(calls: readonly BuiltInCall[]): NodeId[] {
  return calls.flatMap(({ expected }) => [...expected.keys()]);
}

export function sum(amounts: readonly (bigint | undefined)[]): bigint {
  return amounts.reduce<bigint>((total, amount) => total + (amount ?? 0n), 0n);
}

export function givenAmount(calls: readonly BuiltInCall[], resource?: NodeId): bigint {
  const buckets = calls.flatMap((call) => call.buckets);
  return sum(buckets.map((bucket) => (resource && bucket.resource !== resource ? 0n : bucket.amount)));
}

export function expectedOf(calls: readonly BuiltInCall[], resource: NodeId): Expected {
  const all = calls.map(({ expected }) => expected.get(resource));
  return { amount: sum(all.map((each) => each?.amount)), isExact: all.every((each) => each?.isExact) };
}
