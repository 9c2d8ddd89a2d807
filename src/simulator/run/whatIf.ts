import { ONE } from "../../values/decimal.js";
import { entityFacts, isFungibleResource, type NodeId } from "../../values/entity.js";
import { ALWAYS_VISIBLE } from "../../values/wellKnownSet.js";
import type { Contents } from "../engine/containers.js";
import type { Transaction } from "../engine/transaction.js";
import type { Receipt, WhatIf } from "../receipt/receipt.js";
import { ResourceNeeds, type Analysis } from "../setup/scratch/analysis.js";
import { createResource } from "../setup/scratch/entities.js";
import { inventAddress } from "../setup/scratch/invent.js";
import { signAndPay } from "../setup/scratch/signAndPay.js";
import { suggestNames } from "../setup/substitutes/boundMocks.js";
import { executionOrder } from "../setup/substitutes/executionOrder.js";
import type { SubstituteCode } from "../setup/substitutes/substituteCode.js";
import { parentFor } from "../setup/whatIf/parent.js";
import { Budget, inferReturns } from "../setup/whatIf/returns.js";
import { Samples } from "../setup/whatIf/samples.js";
import { assemble } from "./assemble.js";
import { Bindings } from "./bindings.js";
import type { Request } from "./request.js";
import { run } from "./run.js";
import { Scratch } from "./scratch.js";
import { activeSwitches, withSwitches } from "./switches.js";
import { type Attempt, describeAttempt } from "./whatIfReceipt.js";

const GAP_CODES: ReadonlySet<string> = new Set(["unbound-placeholder", "lone-subintent"]);

/** A resource that no manifest names. */
const ANY_BADGE: NodeId = inventAddress("GlobalFungibleResourceManager", "whatever an unknown call returns");

/**
 * Reading this many characters, and making a ledger for them, costs about as much as running one instruction.
 */
const CHARACTERS_PER_INSTRUCTION = 8;
const ATTEMPT_COST = 300;
const MOST_BADGES = 8;

/** Whether a scratch run stopped for want of code, of a value or of a parent. */
export function hasGap({ error, diagnostics }: Receipt): boolean {
  return error?.code === "MissingCode" || diagnostics.some(({ code }) => GAP_CODES.has(code));
}

/**
 * Runs `request` again after the `earlier` ones, with its gaps filled. It gives nothing if they cannot all be
 * filled. Where sample values fail, it changes one at a time for as long as the run gets further.
 */
export function whatIf(earlier: readonly Request[], request: Request, stopped: Receipt): WhatIf | undefined {
  const budget = new Budget();
  const improve = (best: Attempt): Attempt | undefined => {
    const gaps = best.run?.trial.gaps ?? [];
    for (const samples of best.run?.execution.status === "success" ? [] : best.samples.variations(gaps)) {
      if (budget.isSpent) return undefined;
      const next = attempt(earlier, request, samples, budget);
      if (isBetter(next, best)) return next;
    }
    return undefined;
  };
  let best = attempt(earlier, request, new Samples(), budget);
  for (let next = improve(best); next; next = improve(best)) best = next;
  // A search that was cut short has not shown that nothing saves the transaction.
  if (budget.isSpent && best.run?.execution.status !== "success") return undefined;
  return describeAttempt(best, stopped);
}

/** Scores are compared from the left, and a higher one is better. */
function scoreOf({ assembly, run }: Attempt): (number | bigint)[] {
  if (!run) return [0, -assembly.sources.flatMap(({ refusals }) => refusals).length];
  const { execution, trial } = run;
  const gap = trial.gaps.reduce((sum, { amount }) => sum + amount, 0n);
  // A gap could shrink by tiny steps for ever, so only a change in its number of bits counts.
  return [
    1,
    Number(execution.status === "success"),
    trial.reached,
    gap > 0n ? -gap.toString(2).length : -Infinity,
  ];
}

function isBetter(next: Attempt, best: Attempt): boolean {
  const [ours, theirs] = [scoreOf(next), scoreOf(best)];
  const first = ours.findIndex((figure, index) => figure !== theirs[index]);
  return first >= 0 && (ours[first] ?? 0) > (theirs[first] ?? 0);
}

function attempt(earlier: readonly Request[], request: Request, samples: Samples, budget: Budget): Attempt {
  const [bindings, mocks] = [new Bindings(request.variables, true, undefined, samples), request.mocks ?? []];
  bindings.declare(request.declarations);
  suggestNames(mocks, bindings);
  const before = earlier.flatMap((done) => (done.signed ?? assemble(done, bindings, true)).transaction ?? []);
  const assembly = request.signed ?? assemble(request, bindings, true, parentFor);
  budget.spend(
    ATTEMPT_COST +
      [...earlier, request].reduce((sum, { text }) => sum + text.length, 0) / CHARACTERS_PER_INSTRUCTION,
  );
  if (!assembly.transaction) return { assembly, bindings, samples };
  const switches = activeSwitches(request.switches ?? {}, false);
  const written = withSwitches({ ...assembly.transaction, trace: request.trace }, switches);
  const scratch = new Scratch([...before, written] as Transaction[] as [Transaction], bindings, mocks, true);
  const [{ ledger }, code] = [scratch, scratch.code as SubstituteCode];
  for (const done of earlier) run(done, scratch.target());
  ledger.core.administer((system) => createResource(system, ANY_BADGE, new ResourceNeeds()));

  const { transaction: signed } = signAndPay(written, (node) => ledger.keyOf(node));
  const tools = { ledger, code, budget, badges: badgesIn(scratch.analysis), anyBadge: ANY_BADGE };
  const trial = inferReturns({ ...tools, transaction: signed, order: executionOrder(signed) });
  code.guesses = trial.guesses;
  const supplied = scratch.supply(written);
  const { transaction } = supplied;
  const [execution, log] = code.record(() => ledger.core.simulate(transaction));
  const search = { ...tools, transaction, order: executionOrder(transaction) };
  return { assembly, bindings, samples, run: { search, trial, supplied, execution, log } };
}

/** The resources that the transaction names, any of which a rule in it may ask for. */
function badgesIn(analysis: Analysis): Contents[] {
  const resources = [...analysis.addresses].filter(
    (node) => entityFacts(node)?.class === "resource" && !ALWAYS_VISIBLE.has(node),
  );
  return resources.slice(0, MOST_BADGES).map((resource) => {
    const ids = isFungibleResource(resource) ? new Set<string>() : analysis.needsOf(resource).ids.other;
    return { resource, amount: BigInt(Math.max(1, ids.size)) * ONE, ids };
  });
}
