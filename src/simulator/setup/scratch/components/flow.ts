import type { Instruction } from "../../../../manifest/language/program.js";
import { interfaceAt, MODULE_CALLS } from "../../../../native/catalog.js";
import { limitsOf, NON_ZERO, resourceConstraint } from "../../../../native/constraints.js";
import { callNamed } from "../../../../native/signature.js";
import { forEachLeaf, type Value } from "../../../../sbor/value.js";
import { ONE } from "../../../../values/decimal.js";
import { entityFacts, isEntity, isFungibleResource, type NodeId } from "../../../../values/entity.js";
import { XRD } from "../../../../values/wellKnown.js";
import { ALWAYS_VISIBLE } from "../../../../values/wellKnownSet.js";
import { poolSize } from "../../builtInComponents.js";
import {
  addressArgument,
  amountArgument,
  argument,
  type BuiltInCall,
  type Contents,
  givenAmount,
  givenResources,
  idsIn,
  type Proof,
} from "./calls.js";
import { decodeWritten } from "./written.js";

/** Whether a call can return a resource that its arguments do not name. */
type MayReturn = (resource: NodeId, call: BuiltInCall) => boolean;

/** XRD and the network's badges have an issuer already. */
export function canBeIssued(resource: NodeId): boolean {
  return entityFacts(resource)?.class === "resource" && resource !== XRD && !ALWAYS_VISIBLE.has(resource);
}

const isOtherFungible: MayReturn = (resource, call) =>
  isFungibleResource(resource) && !givenResources([call]).includes(resource);
const isUnit: MayReturn = (resource, call) => canBeIssued(resource) && isOtherFungible(resource, call);
const isOwnNft: MayReturn = (resource) => canBeIssued(resource) && !isFungibleResource(resource);

const MAY_RETURN: ReadonlyMap<string, MayReturn> = new Map<string, MayReturn>([
  ["stake", isUnit],
  ["stake_as_owner", isUnit],
  ["finish_unlock_owner_stake_units", isUnit],
  ["unstake", isOwnNft],
  ["claim_xrd", (resource) => resource === XRD],
  ["contribute", isUnit],
  ["redeem", isOtherFungible],
  ["protected_withdraw", (resource, call) => isFungibleResource(resource) && poolSize(call.address) === 1],
  ["mint_recovery_badges", isOwnNft],
  ["quick_confirm_primary_role_badge_withdraw_attempt", () => true],
  ["quick_confirm_recovery_role_badge_withdraw_attempt", () => true],
]);

/** The methods that put on the worktop just what their arguments say. */
const WITHDRAWALS = /^(lock_fee_and_withdraw|withdraw|protected_withdraw|claim|recover)(_non_fungibles)?$/;

type Call = Extract<Instruction, { method: string }>;

/**
 * The calls of one intent on built-in entities. The manifest does not say which resource a validator or a
 * pool returns, so it is taken to be the one that is next looked for on the worktop, and is not known to be there.
 */
export function findBuiltInCalls(instructions: readonly Instruction[]): BuiltInCall[] {
  const flow = new Flow();
  for (const instruction of instructions) flow.read(instruction);
  return flow.calls;
}

class Flow {
  readonly calls: BuiltInCall[] = [];
  /** What is known to be on the worktop. */
  private readonly worktop = new Map<NodeId, Contents>();
  private readonly buckets = new Map<number, Contents>();
  private readonly proofs = new Map<number, Proof | undefined>();
  private zone: Proof[] = [];
  /** The calls whose returns may still be on the worktop. */
  private open: BuiltInCall[] = [];
  private nextReturns: readonly Contents[] = [];

  read(instruction: Instruction): void {
    if ("newBucket" in instruction) this.buckets.set(instruction.newBucket, this.take(instruction));
    else if ("newProof" in instruction) this.proofs.set(instruction.newProof, this.newProof(instruction));
    else if ("args" in instruction) this.readCall(instruction);
    else if ("resource" in instruction) this.require({ amount: NON_ZERO, ...contentsOf(instruction) });
    else if ("constraints" in instruction) {
      const least = leastAmounts(instruction.constraints);
      if (instruction.kind.includes("NEXT_CALL")) this.nextReturns = least;
      else for (const contents of least) this.require(contents);
    } else if (instruction.kind === "RETURN_TO_WORKTOP") this.put(this.buckets.get(instruction.bucket));
    else if (instruction.kind === "PUSH_TO_AUTH_ZONE") {
      const proof = this.proofs.get(instruction.proof);
      if (proof) this.zone.push(proof);
    } else if (/^DROP_(ALL|AUTH_ZONE|AUTH_ZONE_REGULAR)_PROOFS$/.test(instruction.kind)) this.zone = [];
  }

  private newProof(instruction: Extract<Instruction, { newProof: number }>): Proof | undefined {
    if ("bucket" in instruction) return this.buckets.get(instruction.bucket);
    if ("proof" in instruction) return this.proofs.get(instruction.proof);
    if (!("resource" in instruction)) return this.zone.pop();
    const wanted = contentsOf(instruction);
    const isThere = this.zone.some((proof) => "resource" in proof && proof.resource === wanted.resource);
    const source = this.calls.findLast(({ callable }) => callable.name === "create_proof");
    if (!isThere) source?.expected.set(wanted.resource, { amount: wanted.amount ?? 0n, isExact: false });
    return wanted;
  }

  private put(contents: Contents | undefined): void {
    if (!contents) return;
    const { resource, amount, ids = [] } = contents;
    const held = this.worktop.get(resource);
    const total = amount === undefined ? held?.amount : amount + (held?.amount ?? 0n);
    this.worktop.set(resource, { resource, amount: total, ids: [...(held?.ids ?? []), ...ids] });
  }

  private take(instruction: Extract<Instruction, { newBucket: number }>): Contents {
    const wanted = contentsOf(instruction);
    const { resource, amount } = wanted;
    if (amount === undefined) {
      if (!this.worktop.has(resource)) this.expect(resource, 0n);
      this.allowMore(resource);
      const all = this.worktop.get(resource) ?? wanted;
      this.worktop.delete(resource);
      return all;
    }
    this.require(wanted);
    const held = this.worktop.get(resource);
    const left = (held?.amount ?? 0n) - amount;
    if (left > 0n) this.worktop.set(resource, { resource, amount: left });
    else this.worktop.delete(resource);
    return { ids: left === 0n ? held?.ids : undefined, ...wanted };
  }

  private require({ resource, amount = 0n }: Contents): void {
    const shortfall = amount - (this.worktop.get(resource)?.amount ?? 0n);
    if (shortfall > 0n && this.expect(resource, shortfall)) this.put({ resource, amount: shortfall });
  }

  /** Attributes the resource to an earlier call, and returns whether any call can have returned it. */
  private expect(resource: NodeId, amount: bigint): boolean {
    const able = this.open.filter((call) => MAY_RETURN.get(call.callable.name)?.(resource, call));
    const alike = (call: BuiltInCall): NodeId[] =>
      this.open
        .filter(({ address, callable }) => address === call.address && callable === call.callable)
        .flatMap(({ expected }) => [...expected.keys()]);
    const free = able.filter((call) => new Set(alike(call)).size < resourceLimit(call));
    const source =
      able.findLast((call) => alike(call).includes(resource)) ??
      free.find((call) => givenAmount([call]) === amount) ??
      free.at(-1);
    const earlier = source?.expected.get(resource);
    source?.expected.set(resource, { amount: (earlier?.amount ?? 0n) + amount, isExact: true });
    return source !== undefined;
  }

  private allowMore(resource?: NodeId): void {
    for (const [each, expected] of this.open.flatMap((call) => [...call.expected]))
      if (!resource || each === resource) expected.isExact = false;
  }

  private readCall(instruction: Extract<Instruction, { args: unknown }>): void {
    const proofs = [...this.zone];
    const buckets = this.passed(instruction.args);
    const call = "method" in instruction && builtInCall(instruction, buckets, proofs);
    const returns = this.nextReturns;
    this.nextReturns = [];
    if (!call) {
      // From here on, anything on the worktop may have come from other code.
      this.allowMore();
      this.open = [];
      return;
    }
    this.calls.push(call);
    const { name } = call.callable;
    if (MAY_RETURN.has(name)) this.open.push(call);
    if (name === "create_proof" && isEntity(call.address, "GlobalAccessController"))
      this.zone.push({ controller: call.address });
    const named = namedContents(call);
    if (named && name.startsWith("create_proof_of")) this.zone.push(named);
    else if (WITHDRAWALS.test(name) || name === "mint") this.put(named);
    for (const contents of returns) this.require(contents);
  }

  private passed(args: Value): Contents[] {
    const buckets: Contents[] = [];
    forEachLeaf(args, (leaf) => {
      const bucket = leaf.kind === "Bucket" && this.buckets.get(leaf.value);
      if (bucket) buckets.push(bucket);
      if (leaf.kind !== "Expression") return;
      if (leaf.value === "ENTIRE_AUTH_ZONE") return void (this.zone = []);
      buckets.push(...this.worktop.values());
      this.worktop.clear();
      this.allowMore();
      this.open = [];
    });
    return buckets;
  }
}

function resourceLimit({ address, callable }: BuiltInCall): number {
  return callable.name === "redeem" ? (poolSize(address) ?? Infinity) : 1;
}

function builtInCall(
  { kind, address, method, args }: Call,
  buckets: readonly Contents[],
  proofs: readonly Proof[],
): BuiltInCall | undefined {
  if (typeof address === "number" || kind === "CALL_DIRECT_VAULT_METHOD") return undefined;
  const blueprint = kind === "CALL_METHOD" ? interfaceAt(address) : MODULE_CALLS[kind];
  const callable = blueprint && callNamed(blueprint, method);
  return callable && { address, callable, args: args.fields, buckets, proofs, expected: new Map() };
}

function contentsOf({ resource, amount, ids }: Contents): Contents {
  if (ids) return { resource, ids, amount: BigInt(ids.length) * ONE };
  // A negative amount ends the run where it is written, so it asks nothing of any component.
  return amount === undefined ? { resource } : { resource, amount: amount < 0n ? 0n : amount };
}

/** What a withdrawal, a mint or a proof asks for. */
export function namedContents(call: BuiltInCall): Contents | undefined {
  const resource = call.callable.name === "mint" ? call.address : addressArgument(call, "resource_address");
  const ids = argument(call, "ids") && idsIn(argument(call, "ids"));
  return resource === undefined ? undefined : contentsOf({ resource, amount: amountArgument(call), ids });
}

function leastAmounts(constraints: Value): Contents[] {
  if (constraints.kind !== "Map") return [];
  return constraints.entries.flatMap(([key, written]) => {
    const constraint = decodeWritten(resourceConstraint, written);
    return key.kind === "Address" && constraint
      ? { resource: key.value, amount: limitsOf(constraint).min }
      : [];
  });
}
