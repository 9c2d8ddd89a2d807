import type { Instruction } from "../../../manifest/language/program.js";
import {
  type Limits,
  limitsOf,
  NON_ZERO,
  resourceConstraint,
  resourceConstraints,
} from "../../../native/constraints.js";
import { withAddressesAs } from "../../../sbor/convertAddresses.js";
import { forEachLeaf, type Value } from "../../../sbor/value.js";
import { accessRule } from "../../../sbor/wellKnownTypes.js";
import { ONE } from "../../../values/decimal.js";
import { entityFacts, isFungibleResource, type NodeId } from "../../../values/entity.js";
import type { LocalId } from "../../../values/nonFungibleId.js";
import { bucketContents, type Contents, isBucket } from "../../engine/containers.js";
import type { Failure } from "../../engine/failure.js";
import { ownedNodes } from "../../engine/kernel/workspace.js";
import type { Processor } from "../../engine/processor/processor.js";
import type { Container } from "../substitutes/answer.js";
import { badgesFor } from "./badges.js";

/** Something more that an unknown call could return. With an amount of 0, its ids replace made-up ones. */
export interface Need extends Container {
  /**
   * The index of the instruction before which it must be on the worktop. The default is the one that failed.
   */
  readonly before?: number;
}

/** Where a trial run failed. */
export interface Stop {
  readonly processor: Processor;
  readonly failure: Failure;
  /** The badges that a call might return a proof of, to authorise a later call. */
  readonly badges: readonly Contents[];
  /** A resource that stands for any badge at all. */
  readonly anyBadge: NodeId;
  /** The entities that unknown calls have created, each with its alias. */
  readonly created: ReadonlyMap<NodeId, NodeId>;
}

/** If a built-in refuses the bucket of a TAKE_ALL_FROM_WORKTOP, these amounts are tried in it. */
const TRIAL_AMOUNTS: readonly bigint[] = [ONE, 100n * ONE, 10_000n * ONE];

const NO_IDS: ReadonlySet<LocalId> = new Set();

/** Each list of needs might get the run past its failure. The smallest comes first. */
export function remediesFor(stop: Stop): Need[][] {
  const { processor, failure } = stop;
  const instruction = processor.intent.program.instructions[processor.position];
  if (!instruction) return [];
  const lacking = shortfallsOf(processor);
  if (lacking.length > 0)
    return [lacking.map(withinCount), lacking, ...(lacking.length > 1 ? lacking.map((need) => [need]) : [])];
  if (failure.code === "AuthZoneIsEmpty") return [[proofOf({ resource: stop.anyBadge, amount: ONE })]];
  if (failure.code === "Unauthorized") return stop.badges.map((badge) => [proofOf(badge)]);
  if (instruction.kind === "VERIFY_PARENT")
    return [badgesFor(accessRule.decode(withAddressesAs("Reference", instruction.rule))).map(proofOf)];
  if (instruction.kind.startsWith("CREATE_PROOF_FROM_AUTH_ZONE") && "resource" in instruction)
    return [[proofOf(least(instruction.resource, wantedBy(instruction)))]];
  return "args" in instruction
    ? [...fullerBuckets(processor, instruction.args), ...fullerVault(stop, instruction.args)]
    : [];
}

function proofOf({ resource, amount, ids = NO_IDS }: Contents): Need {
  return { kind: "proof", resource, amount, ids };
}

/**
 * Asks for the ids without raising the amount, since an earlier instruction may have asked for them by count.
 */
function withinCount(need: Need): Need {
  return { ...need, amount: need.amount - BigInt(need.ids.size) * ONE };
}

/** The least that must be added to `held`. */
function least(resource: NodeId, { min, required = NO_IDS, allowed }: Limits, held?: Contents): Need {
  const ids = new Set([...required].filter((id) => !held?.ids?.has(id)));
  let amount = min - (held?.amount ?? 0n);
  if (!isFungibleResource(resource)) {
    const count = Math.max(ids.size, Number((amount + ONE - 1n) / ONE));
    for (const id of allowed ?? []) if (ids.size < count && !held?.ids?.has(id)) ids.add(id);
    amount = BigInt(count) * ONE;
  }
  return { kind: "bucket", resource, amount, ids };
}

function wantedBy(instruction: Instruction): Limits {
  if ("amount" in instruction) return { min: instruction.amount };
  if ("ids" in instruction) return { min: 0n, required: new Set(instruction.ids) };
  if ("constraint" in instruction) return limitsOf(resourceConstraint.decode(instruction.constraint));
  return { min: NON_ZERO };
}

/** What the instruction at which a run stopped lacks on the worktop, in its bucket, or in what its call returned. */
export function shortfallsOf({ intent, position, worktop, buckets, frame, outputs }: Processor): Need[] {
  const [instruction, previous] = [
    intent.program.instructions[position],
    intent.program.instructions[position - 1],
  ];
  let needs: Need[] = [];
  if (!instruction) return needs;
  if (previous && "constraints" in previous && previous.kind.includes("NEXT_CALL")) {
    const returned = ownedNodes(outputs[position]).filter(
      (node) => frame.owned.has(node) && isBucket(frame.info(node)),
    );
    needs = unmet(
      previous.constraints,
      returned.map((bucket) => bucketContents(frame, bucket)),
    );
  } else if ("constraints" in instruction) needs = unmet(instruction.constraints, worktop.contents());
  else if ("resource" in instruction && instruction.kind.includes("WORKTOP"))
    needs = [least(instruction.resource, wantedBy(instruction), worktop.contentsOf(instruction.resource))];
  else if ("bucket" in instruction && buckets.live.has(instruction.bucket)) {
    const held = bucketContents(frame, buckets.get(instruction.bucket));
    needs = [least(held.resource, wantedBy(instruction), held)];
  }
  return needs.filter(({ amount }) => amount > 0n);
}

function unmet(constraints: Value, held: readonly Contents[]): Need[] {
  let hasNames = false;
  forEachLeaf(constraints, ({ kind }) => (hasNames ||= kind === "NamedAddress"));
  if (hasNames) return [];
  return Array.from(
    resourceConstraints.decode(withAddressesAs("Reference", constraints)),
    ([resource, constraint]) =>
      least(
        resource,
        limitsOf(constraint),
        held.find((contents) => contents.resource === resource),
      ),
  );
}

function fullerBuckets({ intent }: Processor, args: Value): Need[][] {
  const passed = new Set<number>();
  forEachLeaf(args, (leaf) => leaf.kind === "Bucket" && passed.add(leaf.value));
  const takes = intent.program.instructions.flatMap((step, before) =>
    step.kind === "TAKE_ALL_FROM_WORKTOP" && passed.has(step.newBucket)
      ? [{ resource: step.resource, before }]
      : [],
  );
  const groups = takes.length > 1 ? [...takes.map((take) => [take]), takes] : takes.map((take) => [take]);
  return TRIAL_AMOUNTS.flatMap((amount) =>
    groups.map((group) => group.map((take): Need => ({ ...take, kind: "bucket", amount, ids: NO_IDS }))),
  );
}

/** A scratch ledger does not fund what the transaction itself creates, so a withdrawal may need an earlier deposit. */
function fullerVault({ processor, created }: Stop, args: Value): Need[][] {
  const [first, second] = "fields" in args ? args.fields : [];
  const named = first?.kind === "NamedAddress" ? processor.addresses.get(first.value) : undefined;
  const resource = first?.kind === "Address" ? first.value : named && created.get(named);
  if (!resource || !second || entityFacts(resource)?.class !== "resource") return [];
  const required = new Set<LocalId>();
  forEachLeaf(second, (leaf) => leaf.kind === "NonFungibleLocalId" && required.add(leaf.value));
  const need = least(resource, { min: second.kind === "Decimal" ? second.value : 0n, required });
  return need.amount > 0n ? [[need]] : [];
}
