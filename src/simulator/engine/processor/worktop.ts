import { NON_FUNGIBLE_BUCKET } from "../../../native/containers.js";
import { formatDecimal } from "../../../values/decimal.js";
import type { NodeId } from "../../../values/entity.js";
import type { LocalId } from "../../../values/nonFungibleId.js";
import { listed } from "../../../values/text.js";
import { RESOURCE_PACKAGE } from "../../../values/wellKnown.js";
import { call, objectInfo } from "../calls.js";
import {
  amountOf,
  bucketContents,
  type Contents,
  describeContents,
  dropEmptyBucket,
  emptyBucket,
  resourceOf,
} from "../containers.js";
import { OVERHEAD } from "../costs.js";
import { fail } from "../failure.js";
import type { Costing } from "../fees/costing.js";
import type { System } from "../system.js";

const BUCKET = NON_FUNGIBLE_BUCKET.calls;

const WORKTOP = { id: { package: RESOURCE_PACKAGE, name: "Worktop" } };

/**
 * Holds returned resources, in one non-empty bucket for each. Upstream defines this in
 * `blueprints/resource/worktop.rs`.
 */
export class Worktop {
  readonly buckets: NodeId[] = [];
  /** Where the bucket of each resource is. */
  private readonly positions = new Map<NodeId, number>();

  constructor(
    private readonly system: System,
    private readonly costing: Costing,
  ) {}

  /** On the network the worktop is an object, and each use of it is a call. */
  charge(method: string, ...resources: NodeId[]): void {
    this.costing.enter(WORKTOP, method);
    for (const resource of resources) this.costing.typeCheck(resource);
    this.system.fees.execute(OVERHEAD.worktop);
  }

  /** Returns whether the bucket held anything. */
  put(bucket: NodeId): boolean {
    const { system } = this;
    this.charge("put");
    const resource = resourceOf(system, bucket);
    const existing = this.find(resource);
    const isEmpty = amountOf(system, bucket) === 0n;
    if (isEmpty) dropEmptyBucket(system, bucket);
    else if (existing) call(system, existing, BUCKET.put, { bucket });
    else this.positions.set(resource, this.buckets.push(bucket) - 1);
    return !isEmpty;
  }

  take(resource: NodeId, amount: bigint): NodeId {
    this.charge("take", resource);
    if (amount === 0n) return emptyBucket(this.system, resource);
    const bucket = this.find(resource);
    const held = bucket ? amountOf(this.system, bucket) : 0n;
    if (!bucket || held < amount) return this.tooLittle({ resource, amount: held }, formatDecimal(amount));
    return held === amount ? this.remove(bucket) : call(this.system, bucket, BUCKET.take, { amount });
  }

  takeIds(resource: NodeId, ids: ReadonlySet<LocalId>): NodeId {
    this.charge("take_non_fungibles", resource);
    if (ids.size === 0) return emptyBucket(this.system, resource);
    const bucket = this.find(resource);
    const held = this.idsOf(resource);
    const missing = [...ids].filter((id) => !held.has(id));
    if (!bucket || missing.length > 0)
      return this.tooLittle({ resource, amount: 0n, ids: held }, listed(missing));
    return held.size === ids.size
      ? this.remove(bucket)
      : call(this.system, bucket, BUCKET.take_non_fungibles, { ids });
  }

  takeAll(resource: NodeId): NodeId {
    this.charge("take_all", resource);
    const bucket = this.find(resource);
    return bucket ? this.remove(bucket) : emptyBucket(this.system, resource);
  }

  drain(): NodeId[] {
    this.charge("drain");
    this.positions.clear();
    return this.buckets.splice(0);
  }

  contents(): Contents[] {
    return this.buckets.map((bucket) => bucketContents(this.system, bucket));
  }

  contentsOf(resource: NodeId): Contents {
    const bucket = this.find(resource);
    return bucket ? bucketContents(this.system, bucket) : { resource, amount: 0n };
  }

  /** Fails on a bucket of a fungible, which has no ids to ask for. */
  idsOf(resource: NodeId): ReadonlySet<LocalId> {
    const bucket = this.find(resource);
    return bucket ? call(this.system, bucket, BUCKET.get_non_fungible_local_ids, {}) : new Set();
  }

  close(): void {
    const {
      system,
      buckets: [first],
    } = this;
    this.charge("drop");
    if (!first) return;
    // The network notices leftovers when it asks the resource to drop the bucket.
    this.costing.enter({ id: objectInfo(system, resourceOf(system, first)).blueprint }, "drop_empty_bucket");
    const left = system.fees.unmetered(() => this.contents());
    fail(
      "DropNonEmptyBucket",
      (name) =>
        `${listed(left.map((contents) => describeContents(contents, name)))} would be left on the worktop; deposit it before the end`,
    );
  }

  private find(resource: NodeId): NodeId | undefined {
    const position = this.positions.get(resource);
    return position === undefined ? undefined : this.buckets[position];
  }

  /** The last bucket fills the gap, as on the network. The order is visible through `ENTIRE_WORKTOP`. */
  private remove(bucket: NodeId): NodeId {
    const { system, buckets, positions } = this;
    const resource = resourceOf(system, bucket);
    const position = positions.get(resource) ?? 0;
    positions.delete(resource);
    const last = buckets.pop();
    if (last && last !== bucket) {
      buckets[position] = last;
      positions.set(resourceOf(system, last), position);
    }
    return bucket;
  }

  private tooLittle(held: Contents, asked: string): never {
    return fail(
      "InsufficientBalance",
      (name) => `the worktop holds ${describeContents(held, name)}, and ${asked} was asked for`,
    );
  }
}
