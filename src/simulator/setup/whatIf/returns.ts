import { ONE } from "../../../values/decimal.js";
import type { NodeId } from "../../../values/entity.js";
import type { Contents } from "../../engine/containers.js";
import type { Transaction } from "../../engine/transaction.js";
import type { ScratchLedger } from "../scratch/scratchLedger.js";
import { type Answer, type Container, hasRoomFor } from "../substitutes/answer.js";
import { type Moment, positionsOf } from "../substitutes/executionOrder.js";
import { aliasesOf } from "../substitutes/reservations.js";
import type { SubstituteCode } from "../substitutes/substituteCode.js";
import { isVirtualBadge } from "./badges.js";
import { type Need, remediesFor, shortfallsOf } from "./needs.js";
import { canReturn } from "./parent.js";

/** What each unknown call returns, in their order. */
export type Guesses = readonly (readonly Container[])[];

/** Everything that the search for returns works with. */
export interface Search {
  readonly transaction: Transaction;
  readonly order: readonly Moment[];
  readonly ledger: ScratchLedger;
  readonly code: SubstituteCode;
  readonly badges: readonly Contents[];
  readonly anyBadge: NodeId;
  readonly budget: Budget;
}

/** Counts the instructions that one what-if has run, so that no manifest keeps it busy for long. */
export class Budget {
  private left: number = 150_000;

  get isSpent(): boolean {
    return this.left <= 0;
  }

  spend(instructions: number): void {
    this.left -= instructions;
  }
}

/** One trial run, with one set of guesses. */
export interface Trial {
  readonly guesses: Guesses;
  /** The position in the order of execution at which it failed, or `Infinity` if it did not. */
  readonly reached: number;
  /** What was lacking there, or left on the worktop. */
  readonly gaps: readonly Contents[];
  readonly remedies: readonly (readonly Need[])[];
  /** The unknown calls that it reached, each with its position. */
  readonly calls: readonly (Answer & { readonly position: number })[];
}

function rehearse(search: Search, guesses: Guesses): Trial {
  const { transaction, order, ledger, code, budget } = search;
  code.guesses = guesses;
  const [{ processor: root, failure }, { answers }] = code.record(() => ledger.rehearse(transaction));
  const positions = positionsOf(answers, order);
  const calls = answers
    .map((answer, index) => ({ ...answer, position: positions[index] ?? 0 }))
    .filter(({ isMocked }) => !isMocked);
  const processor = root.innermost();
  const reached = failure
    ? order.findLastIndex(({ intent, index }) => intent === processor.intent && index === processor.position)
    : Infinity;
  budget.spend(1 + Math.min(reached, order.length));
  if (!failure) return { guesses, reached, calls, gaps: [], remedies: [] };
  const created = new Map(
    Array.from(aliasesOf(answers.flatMap((answer) => answer.created)), ([alias, node]) => [node, alias]),
  );
  const remedies = remediesFor({ ...search, processor, failure, created })
    .map((needs) => needs.filter(({ resource }) => !isVirtualBadge(resource)))
    .filter((needs) => needs.length > 0);
  const gaps = failure.code === "DropNonEmptyBucket" ? processor.worktop.contents() : shortfallsOf(processor);
  return { guesses, reached, calls, gaps, remedies };
}

/**
 * Finds the least that unknown calls must return. After each failed trial run, it adds what was lacking to
 * the latest call with which the run gets further. Only the engine decides what helps.
 */
export function inferReturns(search: Search): Trial {
  let trial = rehearse(search, []);
  for (let next = improve(search, trial); next; next = improve(search, trial)) trial = next;
  return trial;
}

function improve(search: Search, trial: Trial): Trial | undefined {
  for (const guesses of candidates(search, trial)) {
    if (search.budget.isSpent) return undefined;
    const next = rehearse(search, guesses);
    const lacksLess = next.gaps.length > 0 && next.gaps.length < trial.gaps.length;
    if (next.reached > trial.reached || (next.reached === trial.reached && lacksLess)) return next;
  }
  return undefined;
}

function* candidates({ order }: Search, { guesses, calls, remedies, reached }: Trial): Iterable<Guesses> {
  const stop = order[reached];
  const lastCallFor = ({ before }: Need): number => {
    if (before === undefined) return Infinity;
    const limit = order.findIndex(({ intent, index }) => intent === stop?.intent && index === before);
    return calls.findLastIndex(
      (call) => call.position < limit && canReturn(call) && call.capacity?.bucket !== 0,
    );
  };
  const tried = new Set<string>();
  for (const needs of remedies) {
    const limits = needs.map(lastCallFor);
    for (let call = calls.length - 1; call >= 0 && !limits.includes(-1); call--) {
      if (!canReturn(calls[call] as Answer)) continue;
      const next = needs.reduce(
        (all, need, index) => adding(all, Math.min(call, limits[index] ?? call), need),
        guesses,
      );
      if (!calls.every((answer, index) => hasRoomFor(answer, next[index] ?? []))) continue;
      const key = JSON.stringify(next, (_, part: unknown) =>
        typeof part === "bigint" ? String(part) : part instanceof Set ? [...part] : part,
      );
      if (!tried.has(key)) yield next;
      tried.add(key);
    }
  }
}

/** A call returns one bucket of each resource, and any number of proofs. */
export function adding(guesses: Guesses, call: number, need: Container): Guesses {
  const items = guesses[call] ?? [];
  const old = items.find(
    ({ kind, resource }) => kind === "bucket" && need.kind === kind && resource === need.resource,
  );
  const ids = new Set([...(old?.ids ?? []), ...need.ids]);
  const [sum, count] = [(old?.amount ?? 0n) + need.amount, BigInt(ids.size) * ONE];
  const item = { kind: need.kind, resource: need.resource, amount: sum > count ? sum : count, ids };
  const changed = old ? items.map((other) => (other === old ? item : other)) : [...items, item];
  return Array.from({ length: Math.max(guesses.length, call + 1) }, (_, index) =>
    index === call ? changed : (guesses[index] ?? []),
  );
}
