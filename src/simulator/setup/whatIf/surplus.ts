import { ONE } from "../../../values/decimal.js";
import { isFungibleResource, type NodeId } from "../../../values/entity.js";
import type { Execution, VaultChange } from "../../engine/transaction.js";
import { type Container, hasRoomFor } from "../substitutes/answer.js";
import { canReturn } from "./parent.js";
import { adding, type Search, type Trial } from "./returns.js";

/** What the unknown calls may return beyond the least, with the transaction still a success. */
export interface Surplus {
  /** For each call, the resources of which it may return more. `anyBadge` stands for any other resource. */
  readonly allowed: readonly ReadonlySet<NodeId>[];
  /** The vaults that gain if more is returned. */
  readonly growing: ReadonlySet<NodeId>;
  /** The owners who end up with any other resources that are returned. */
  readonly receivers: ReadonlySet<NodeId>;
}

interface Extra {
  readonly call: number;
  readonly item: Container;
}

/** This is far more than is needed, so that any upper bound is hit. */
const FACTOR = 1000n;

/** Runs the funded transaction again with more returned: first all at once, and failing that one by one. */
export function findSurplus(search: Search, trial: Trial, least: Execution): Surplus {
  const { ledger, code, transaction, order, budget, anyBadge } = search;
  const simulate = (extras: readonly Extra[]): Execution | undefined => {
    if (budget.isSpent) return undefined;
    budget.spend(order.length);
    code.guesses = extras.reduce((guesses, { call, item }) => adding(guesses, call, item), trial.guesses);
    // Moving more costs more, so free credit keeps the fee from deciding the result.
    const execution = ledger.core.simulate({ ...transaction, trace: false, freeCredit: FACTOR * ONE });
    return execution.status === "success" ? execution : undefined;
  };
  let extras = possibleExtras(search, trial);
  let execution = extras.length > 0 ? simulate(extras) : undefined;
  if (!execution) {
    const possible = extras;
    extras = [];
    for (const extra of possible) {
      const next = simulate([...extras, extra]);
      if (next) [extras, execution] = [[...extras, extra], next];
    }
  }
  code.guesses = trial.guesses;
  const changes = execution?.vaultChanges ?? [];
  const netOf = (all: readonly VaultChange[], { owner, resource }: VaultChange): bigint =>
    all
      .filter((change) => change.owner === owner && change.resource === resource)
      .reduce((sum, change) => sum + amountOf(change), 0n);
  const grows = (change: VaultChange): boolean =>
    execution !== undefined && netOf(changes, change) > netOf(least.vaultChanges, change);
  return {
    allowed: trial.calls.map(
      (_, call) => new Set(extras.flatMap((extra) => (extra.call === call ? extra.item.resource : []))),
    ),
    growing: new Set(least.vaultChanges.filter(grows).map(({ vault }) => vault)),
    receivers: new Set(changes.filter(({ resource }) => resource === anyBadge).map(({ owner }) => owner)),
  };
}

function amountOf(change: VaultChange): bigint {
  return "amount" in change ? change.amount : BigInt(change.added.length - change.removed.length) * ONE;
}

/**
 * Lists what to try: more of each bucket, some of what the manifest takes all of before the next call, and a
 * resource that it never names.
 */
function possibleExtras({ order, anyBadge }: Search, { calls, guesses }: Trial): Extra[] {
  return calls.flatMap((answer, call) => {
    if (!canReturn(answer)) return [];
    const taken = order
      .slice(answer.position, calls[call + 1]?.position)
      .flatMap(({ instruction }) =>
        instruction?.kind === "TAKE_ALL_FROM_WORKTOP" ? [instruction.resource] : [],
      );
    const amounts = new Map([...taken, anyBadge].map((resource) => [resource, 0n]));
    for (const { kind, resource, amount } of guesses[call] ?? [])
      if (kind === "bucket") amounts.set(resource, amount);
    const extras = Array.from(amounts, ([resource, least]): Extra => {
      const amount = isFungibleResource(resource) ? FACTOR * (least + ONE) : ONE;
      return { call, item: { kind: "bucket", resource, amount, ids: new Set() } };
    });
    return extras.filter(({ item }) => hasRoomFor(answer, adding(guesses, call, item)[call] ?? []));
  });
}
