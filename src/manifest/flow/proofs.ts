import type { ProofFacts } from "./model.js";

/** The live proofs of one bucket. */
export type Locks = Set<Proof>;

interface Proof {
  readonly locks: Locks | undefined;
  facts?: ProofFacts;
  /** The instruction that last put it in the auth zone. */
  pushedAt?: number;
}

/**
 * Follows the auth zone and the named proofs. If a lock may have been released, it is assumed to have been.
 */
export class Proofs {
  /** The instruction that dropped the signatures. */
  signaturesDroppedAt: number | undefined;
  /** Whether the auth zone may hold proofs that are not followed. */
  private hasOthers: boolean = false;
  private zone: Proof[] = [];
  /** How many proofs of the zone were there when unknown code last returned. */
  private covered: number = 0;
  private readonly named = new Map<number, Proof>();

  /** Unless `strict`, unknown code is assumed to return no proofs. */
  constructor(private readonly strict: boolean) {}

  get zoneIsEmpty(): boolean {
    return this.zone.length === 0 && !this.hasOthers;
  }

  get factsInZone(): (ProofFacts | undefined)[] {
    return this.zone.map(({ facts }) => facts);
  }

  factsOf(name: number): ProofFacts | undefined {
    return this.named.get(name)?.facts;
  }

  make(name: number | undefined, locks: Locks | undefined, facts: ProofFacts | undefined): void {
    if (name === undefined) return;
    const proof = { locks, facts };
    locks?.add(proof);
    this.named.set(name, proof);
  }

  clone(original: number | undefined, name: number | undefined): void {
    const proof = original === undefined ? undefined : this.named.get(original);
    this.make(name, proof?.locks, proof?.facts);
  }

  drop(name: number | undefined): void {
    if (name === undefined) return this.dropNamed();
    release(this.named.get(name));
    this.named.delete(name);
  }

  push(name: number | undefined, instruction: number): void {
    const proof = name === undefined ? undefined : this.named.get(name);
    if (name === undefined) this.dropNamed();
    else this.named.delete(name);
    if (proof) proof.pushedAt = instruction;
    this.zone.push(proof ?? { locks: undefined });
  }

  /** Notes that a call has returned one proof. */
  receive(facts: ProofFacts): void {
    this.zone.push({ locks: undefined, facts });
  }

  receiveUnknown(): void {
    this.hasOthers ||= this.strict;
    this.covered = this.zone.length;
  }

  pop(name: number | undefined): void {
    if (this.hasOthers) return this.loseZone();
    const proof = this.zone.pop();
    if (this.covered > this.zone.length) {
      this.covered = this.zone.length;
      if (proof?.facts) proof.facts = { ...proof.facts, isDoubtful: true };
    }
    if (proof && name !== undefined) this.named.set(name, proof);
    else release(proof);
  }

  dropNamed(): void {
    this.named.forEach(release);
    this.named.clear();
  }

  dropZone(): void {
    this.zone.forEach(release);
    this.zone = [];
    this.covered = 0;
    this.hasOthers = false;
  }

  /** Notes that any proof may now have been dropped, or may be in the auth zone. */
  forget(): void {
    this.dropNamed();
    this.loseZone();
  }

  private loseZone(): void {
    this.dropZone();
    this.hasOthers = true;
  }
}

function release(proof: Proof | undefined): void {
  proof?.locks?.delete(proof);
}

/**
 * Returns the instruction that pushed a proof of the bucket to the auth zone. `followLifetimes` checks the
 * other proofs.
 */
export function lockedSince(locks: Locks | undefined): number | undefined {
  for (const { pushedAt } of locks ?? []) if (pushedAt !== undefined) return pushedAt;
  return undefined;
}
