import type { Manifest, ValueNode } from "../language/ast.js";
import { calleesOf } from "../language/callees.js";
import { isName } from "../language/walk.js";
import type { Span } from "../syntax/diagnostic.js";
import { Balances } from "./balances.js";
import { entityOf } from "./entities.js";
import type {
  Entity,
  Handover,
  Holding,
  Movement,
  Place,
  Problem,
  ProblemDetail,
  Quantity,
} from "./model.js";
import { lockedSince, type Locks, Proofs } from "./proofs.js";

export const WORKTOP: Place = { kind: "worktop" };

export interface Bucket extends Holding {
  readonly name: string;
  readonly locks: Locks;
  /** The instruction that filled it. */
  readonly cause: number;
}

/** One state of a bucket, from the instruction `from` up to, but not including, `until`. */
export interface BucketPeriod {
  readonly bucket: Bucket;
  readonly from: number;
  until: number;
}

export function numberOf(node: ValueNode): number | undefined {
  return isName(node) ? node.value : undefined;
}

/**
 * What is known between two instructions. A `strict` reading assumes nothing about placeholders, so what it
 * finds is certain. The other takes the manifest at its word.
 */
export class State {
  index: number = 0;
  worktop: Balances;
  movements: Movement[] = [];
  handovers: Handover[] = [];
  /** The last call with unknown returns, if no later instruction has touched them. */
  unclaimed: number | undefined;
  /** A bucket that went back to the worktop with a proof on it. */
  lockedOnWorktop: Bucket | undefined;
  /** The assertion on what the next call returns. */
  expectation: { readonly constraints: ValueNode; readonly only: boolean } | undefined;
  readonly proofs: Proofs;
  readonly callees: ReturnType<typeof calleesOf>;
  readonly problems: Problem[] = [];
  readonly periods: BucketPeriod[] = [];
  /** The address that each reservation is for. */
  readonly reserved = new Map<number | undefined, Entity>();
  readonly nothing: Balances;
  readonly anything: Balances;
  private readonly live = new Map<number | undefined, BucketPeriod>();

  constructor(
    readonly manifest: Manifest,
    readonly strict: boolean,
  ) {
    this.nothing = new Balances(strict);
    this.anything = new Balances(strict, true);
    // A subintent starts with what its parent yields.
    this.worktop = manifest.kind === "SubintentV2" ? this.anything : this.nothing;
    this.proofs = new Proofs(strict);
    this.callees = calleesOf(manifest);
  }

  entity(node: ValueNode): Entity {
    return entityOf(node, this.manifest);
  }

  balancesOf(resource: Entity, quantity: Quantity): Balances {
    return this.nothing.with(resource, quantity, this.index);
  }

  move(from: Place, to: Place, { contents }: Balances): void {
    if (contents.open || contents.holdings.length > 0) this.movements.push({ from, to, contents });
  }

  report(span: Span, detail: ProblemDetail, cause?: number): void {
    this.problems.push({ ...detail, instruction: this.index, span, certain: this.strict, cause });
  }

  reportLock(span: Span, bucket: Bucket | undefined): void {
    const cause = lockedSince(bucket?.locks);
    if (cause === undefined) return;
    this.report(span, { kind: "locked" }, cause);
    bucket?.locks.clear();
  }

  /** This is also called after a mistake, so that its consequences are not reported too. */
  resetWorktop(to: Balances = this.anything): void {
    this.worktop = to;
    this.unclaimed = undefined;
    this.lockedOnWorktop = undefined;
  }

  bucket(node: ValueNode): Bucket | undefined {
    return this.live.get(numberOf(node))?.bucket;
  }

  setBucket(node: ValueNode, bucket: Bucket): void {
    if (node.kind !== "Bucket") return;
    this.removeBucket(node);
    const period = { bucket, from: this.index, until: Infinity };
    this.periods.push(period);
    this.live.set(node.value, period);
  }

  /** Uses up a bucket, and returns what it held. */
  emptyBucket(node: ValueNode, to: Place): Balances {
    const bucket = this.removeBucket(node);
    const balances = bucket ? this.balancesOf(bucket.resource, bucket.quantity) : this.anything;
    this.move({ kind: "bucket", name: this.nameOf(node) }, to, balances);
    return balances;
  }

  /** Forgets the live buckets, since unknown instructions may have used up any of them. */
  forgetBuckets(): void {
    for (const period of this.live.values()) period.until = this.index;
    this.live.clear();
  }

  nameOf(node: ValueNode): string {
    if (node.kind === "Unknown") return node.template;
    const names = this.manifest.names[node.kind === "NamedIntent" ? "intent" : "bucket"];
    return names[numberOf(node) ?? -1] ?? "?";
  }

  private removeBucket(node: ValueNode): Bucket | undefined {
    const period = this.live.get(numberOf(node));
    if (period) period.until = this.index;
    this.live.delete(numberOf(node));
    return period?.bucket;
  }
}
