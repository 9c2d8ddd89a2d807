import type { InstructionName } from "../../../src/manifest/language/instructions.js";
import type { Value } from "../../../src/sbor/value.js";
import type { NodeId } from "../../../src/values/entity.js";
import { keyAt } from "../keys.js";
import { amountFrom, idsFrom, nothingOf, partOf, takeFrom } from "./amounts.js";
import { actAs, canActAs } from "./auth.js";
import { allowMoving, anyResource, sourceOf, withdraw } from "./buckets.js";
import { constraintsValue, constraintValue, lowerBound, requiredIds } from "./constraints.js";
import { address, decimal, type Draft, idList } from "./draft.js";
import type { Holding, Resource } from "./world.js";

interface Named {
  readonly name: Value;
  readonly held: Holding;
  /** For a proof, the bucket that it locks. */
  readonly locks?: Named;
}

/** Follows the worktop, the buckets and the proofs through a run of the instructions that move them. */
class Tracker {
  readonly worktop = new Map<NodeId, Holding>();
  buckets: Named[] = [];
  proofs: Named[] = [];
  zone: Omit<Named, "name">[] = [];

  constructor(readonly draft: Draft) {}

  onWorktop(resource: Resource): Holding {
    const held = this.worktop.get(resource.node) ?? nothingOf(resource);
    this.worktop.set(resource.node, held);
    return held;
  }

  put({ resource, amount, ids }: Holding): void {
    const held = this.onWorktop(resource);
    held.amount += amount;
    held.ids = [...held.ids, ...ids];
  }

  anyOnWorktop(needsIds: boolean = false): Holding | undefined {
    const { draft } = this;
    if (draft.risks(0.02)) return this.onWorktop(anyResource(draft, ({ hasChosenIds }) => !hasChosenIds));
    return draft.random.any(
      [...this.worktop.values()].filter(({ resource }) => !needsIds || resource.idType),
    );
  }

  anyBucket(needsIds: boolean = false): Named | undefined {
    const fitting = this.buckets.filter(
      ({ held }) => held.amount > 0n && (!needsIds || held.resource.idType),
    );
    return this.draft.random.any(this.draft.risks(0.1) ? this.buckets : fitting);
  }

  /** Removes a bucket that no proof locks. */
  freeBucket(fits: (held: Holding) => boolean = () => true): Named | undefined {
    const isLocked = (bucket: Named): boolean =>
      [...this.proofs, ...this.zone].some(({ locks }) => locks === bucket);
    const free = this.buckets.filter(
      (bucket) => (!isLocked(bucket) && fits(bucket.held)) || this.draft.risks(0.05),
    );
    const chosen = this.draft.random.any(free);
    this.buckets = this.buckets.filter((bucket) => bucket !== chosen);
    return chosen;
  }

  removeProof(): Named | undefined {
    const chosen = this.draft.random.any(this.proofs);
    this.proofs = this.proofs.filter((proof) => proof !== chosen);
    return chosen;
  }

  /** Proofs from several containers add up, so at times this is more than any one of them shows. */
  anyInZone(needsIds: boolean = false): Omit<Named, "name"> | undefined {
    const { random } = this.draft;
    const first = random.any(this.zone.filter(({ held }) => !needsIds || held.resource.idType));
    const second = first && random.any(this.zone.filter(({ held }) => held.resource === first.held.resource));
    if (!first || !second || second === first) return first;
    const ids = [...new Set([...first.held.ids, ...second.held.ids])];
    const amount = first.held.amount + (first.held.resource.idType ? 0n : second.held.amount);
    return { held: { resource: first.held.resource, amount, ids }, locks: first.locks ?? second.locks };
  }

  newBucket(held: Holding): Value {
    const name = this.draft.newName("Bucket");
    this.buckets.push({ name, held });
    return name;
  }

  newProof(held: Holding, locks?: Named): Value {
    const name = this.draft.newName("Proof");
    this.proofs.push({ name, held, locks });
    return name;
  }

  clearZone(): [] {
    this.zone = [];
    this.draft.proofs.clear();
    return [];
  }
}

/** Gives the instruction's operands, or nothing if it has nothing to work on. */
type Move = (tracker: Tracker, draft: Draft) => readonly Value[] | undefined;

const resourceOf = ({ resource }: Holding): Value => address(resource.node);

function proofOfPart(
  tracker: Tracker,
  source: Omit<Named, "name"> | undefined,
  byIds: boolean,
): [part: Value, proof: Value] | undefined {
  if (!source) return undefined;
  const part = (byIds ? idsFrom : amountFrom)(tracker.draft, source.held);
  const proof = tracker.newProof(takeFrom({ ...source.held }, part), source.locks);
  return [typeof part === "bigint" ? decimal(part) : idList(part), proof];
}

function fromBucket(byIds: boolean): Move {
  return (tracker) => {
    const bucket = tracker.anyBucket(byIds);
    const operands = proofOfPart(tracker, bucket && { held: bucket.held, locks: bucket }, byIds);
    return bucket && operands && [bucket.name, ...operands];
  };
}

function fromZone(byIds: boolean): Move {
  return (tracker) => {
    const source = tracker.anyInZone(byIds);
    const operands = proofOfPart(tracker, source, byIds);
    return source && operands && [resourceOf(source.held), ...operands];
  };
}

function onWorktop(
  needsIds: boolean,
  operands: (held: Holding, ...rest: Parameters<Move>) => readonly Value[],
): Move {
  return (tracker, draft) => {
    const held = tracker.anyOnWorktop(needsIds);
    return held && [resourceOf(held), ...operands(held, tracker, draft)];
  };
}

function dropSignatures(draft: Draft): void {
  draft.hasSignatures = false;
}

/** Losing the signatures ends most of what a manifest can do, so it is rare. */
function rarely(move: Move): Move {
  return (tracker, draft) => (draft.random.chance(0.3) ? move(tracker, draft) : undefined);
}

const MOVES: Readonly<Partial<Record<InstructionName, Move>>> = {
  TAKE_FROM_WORKTOP: onWorktop(false, (held, tracker, draft) => {
    const amount = amountFrom(draft, held);
    return [decimal(amount), tracker.newBucket(takeFrom(held, amount))];
  }),
  TAKE_NON_FUNGIBLES_FROM_WORKTOP: onWorktop(true, (held, tracker, draft) => {
    const ids = idsFrom(draft, held);
    return [idList(ids), tracker.newBucket(takeFrom(held, ids))];
  }),
  TAKE_ALL_FROM_WORKTOP: onWorktop(false, (held, tracker) => [
    tracker.newBucket(takeFrom(held, held.amount)),
  ]),
  RETURN_TO_WORKTOP(tracker) {
    const bucket = tracker.freeBucket();
    if (bucket) tracker.put(bucket.held);
    return bucket && [bucket.name];
  },
  BURN_RESOURCE(tracker, draft) {
    const bucket = tracker.freeBucket(({ resource }) => canActAs(draft, resource.node, "burner"));
    if (bucket) actAs(draft, bucket.held.resource.node, "burner");
    return bucket && [bucket.name];
  },
  ASSERT_WORKTOP_CONTAINS: onWorktop(false, (held, _, draft) => [decimal(lowerBound(draft, held))]),
  ASSERT_WORKTOP_CONTAINS_NON_FUNGIBLES: onWorktop(true, (held, _, draft) => [
    idList([...requiredIds(draft, held)]),
  ]),
  ASSERT_WORKTOP_CONTAINS_ANY(tracker, draft) {
    const held = tracker.anyOnWorktop();
    return held && (held.amount > 0n || draft.risks(0.5)) ? [resourceOf(held)] : undefined;
  },
  ASSERT_WORKTOP_RESOURCES_ONLY: ({ worktop }, draft) => [
    constraintsValue(draft, [...worktop.values()], true),
  ],
  ASSERT_WORKTOP_RESOURCES_INCLUDE: ({ worktop }, draft) => [
    constraintsValue(draft, [...worktop.values()], false),
  ],
  ASSERT_BUCKET_CONTENTS(tracker, draft) {
    const bucket = draft.random.any(tracker.buckets);
    return bucket && [bucket.name, constraintValue(draft, bucket.held)];
  },
  CREATE_PROOF_FROM_BUCKET_OF_AMOUNT: fromBucket(false),
  CREATE_PROOF_FROM_BUCKET_OF_NON_FUNGIBLES: fromBucket(true),
  CREATE_PROOF_FROM_BUCKET_OF_ALL(tracker) {
    const bucket = tracker.anyBucket();
    return bucket && [bucket.name, tracker.newProof(bucket.held, bucket)];
  },
  CREATE_PROOF_FROM_AUTH_ZONE_OF_AMOUNT: fromZone(false),
  CREATE_PROOF_FROM_AUTH_ZONE_OF_NON_FUNGIBLES: fromZone(true),
  CREATE_PROOF_FROM_AUTH_ZONE_OF_ALL(tracker, draft) {
    // A signature is no proof that could be copied.
    if (draft.risks(0.03)) return [address(keyAt(0).badge.resource), draft.newName("Proof")];
    const source = tracker.anyInZone();
    return source && [resourceOf(source.held), tracker.newProof(source.held, source.locks)];
  },
  CLONE_PROOF(tracker, draft) {
    const proof = draft.random.any(tracker.proofs);
    return proof && [proof.name, tracker.newProof(proof.held, proof.locks)];
  },
  DROP_PROOF(tracker) {
    const proof = tracker.removeProof();
    return proof && [proof.name];
  },
  POP_FROM_AUTH_ZONE(tracker, draft) {
    const top = tracker.zone.pop();
    draft.proofs.clear();
    if (top) return [tracker.newProof(top.held, top.locks)];
    return draft.risks(0.1) ? [draft.newName("Proof")] : undefined;
  },
  PUSH_TO_AUTH_ZONE(tracker) {
    const proof = tracker.removeProof();
    if (proof) tracker.zone.push(proof);
    return proof && [proof.name];
  },
  DROP_AUTH_ZONE_REGULAR_PROOFS: rarely((tracker) => tracker.clearZone()),
  DROP_NAMED_PROOFS: rarely((tracker) => (tracker.proofs = [])),
  DROP_AUTH_ZONE_SIGNATURE_PROOFS: rarely((_, draft) => {
    dropSignatures(draft);
    return [];
  }),
  DROP_AUTH_ZONE_PROOFS: rarely((tracker, draft) => {
    dropSignatures(draft);
    return tracker.clearZone();
  }),
  DROP_ALL_PROOFS: rarely((tracker, draft) => {
    dropSignatures(draft);
    tracker.proofs = [];
    return tracker.clearZone();
  }),
};

/** Half of the time it is a resource that is in play already, so that buckets and proofs merge. */
function anySource({ draft, worktop }: Tracker): ReturnType<typeof sourceOf> {
  const again = draft.random.chance(0.5) ? draft.random.any([...worktop.keys()]) : undefined;
  return sourceOf(draft, again ?? (({ hasChosenIds }) => !hasChosenIds));
}

function addWithdrawal(tracker: Tracker): void {
  const { draft } = tracker;
  const vault = anySource(tracker);
  if (!vault) return;
  allowMoving(draft, vault.resource);
  const held = withdraw(draft, vault);
  tracker.put(held);
  if (draft.random.chance(0.75)) return;
  const isOnly = draft.random.chance(0.5);
  const instruction = isOnly ? "ASSERT_NEXT_CALL_RETURNS_ONLY" : "ASSERT_NEXT_CALL_RETURNS_INCLUDE";
  draft.instructions.splice(-1, 0, draft.write(instruction, constraintsValue(draft, [held], isOnly)));
}

function addProof(tracker: Tracker): void {
  const { draft } = tracker;
  const vault = anySource(tracker);
  if (!vault) return;
  const left = { ...draft.transaction.leftIn(vault) };
  const part = partOf(draft, left);
  const resource = address(vault.resource.node);
  actAs(draft, vault.owner);
  if (typeof part === "bigint")
    draft.callMethod(vault.owner, "create_proof_of_amount", resource, decimal(part));
  else draft.callMethod(vault.owner, "create_proof_of_non_fungibles", resource, idList(part));
  // What a proof locks cannot be withdrawn. At some risk that is forgotten.
  tracker.zone.push({ held: takeFrom(draft.risks(0.3) ? left : draft.transaction.leftIn(vault), part) });
}

/** A run of worktop, proof, auth-zone and assertion instructions. It leaves everything on the worktop. */
export function addWorktopMoves(draft: Draft): void {
  const { random } = draft;
  const tracker = new Tracker(draft);
  const moves = Object.entries(MOVES) as [InstructionName, Move][];
  // Each of the many moves has risks of its own.
  draft.transaction.boldness /= 2;
  addWithdrawal(tracker);
  for (let left = random.between(4, 14); left > 0;) {
    if (draft.hasSignatures && random.chance(0.12)) random.pick([addWithdrawal, addProof])(tracker);
    const [instruction, move] = random.pick(moves);
    const operands = move(tracker, draft);
    if (!operands) continue;
    draft.add(instruction, ...operands);
    left--;
  }
  if (tracker.proofs.length > 0 && !draft.risks(0.2)) draft.add("DROP_NAMED_PROOFS");
  if (tracker.zone.length > 0 && !draft.risks(0.2)) draft.dropProofs();
  for (const { name } of tracker.buckets) if (!draft.risks(0.03)) draft.add("RETURN_TO_WORKTOP", name);
}
