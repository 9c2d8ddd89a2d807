import {
  type ResourceConstraint,
  resourceConstraint,
  resourceConstraints,
} from "../../../src/native/constraints.js";
import type { Value } from "../../../src/sbor/value.js";
import { ONE } from "../../../src/values/decimal.js";
import { knownId } from "./amounts.js";
import type { Draft } from "./draft.js";
import type { Holding } from "./world.js";

// Assertions that hold with nothing to spare, or at some risk miss by one unit or one id.

export function lowerBound(draft: Draft, { amount, resource }: Holding): bigint {
  const step = resource.idType ? ONE : 1n;
  if (draft.risks(0.25)) return draft.random.chance(0.9) ? amount + step : -step;
  return amount > 0n && draft.random.chance(0.3) ? amount - step : amount;
}

function upperBound(draft: Draft, { amount, resource }: Holding): bigint {
  const step = resource.idType ? ONE : 1n;
  if (draft.risks(0.25)) return amount - step;
  return draft.random.chance(0.3) ? amount + step : amount;
}

export function requiredIds(draft: Draft, { ids, resource }: Holding): Set<string> {
  const some = draft.random.some(ids, draft.random.between(ids.length - 2, ids.length));
  return new Set(draft.risks(0.2) ? [...some, knownId(draft, resource)] : some);
}

function allowedIds(draft: Draft, { ids, resource }: Holding): Set<string> {
  const more = draft.random.several(0, 2, () => knownId(draft, resource));
  return new Set([...ids.slice(draft.risks(0.25) ? 1 : 0), ...more]);
}

function generalConstraint(draft: Draft, held: Holding): ResourceConstraint {
  const { random } = draft;
  const hasIds = held.resource.idType !== undefined || draft.risks(0.05);
  const isNonZero = (held.amount > 0n || draft.risks(0.5)) && random.chance(0.25);
  return {
    kind: "General",
    constraint: {
      required_ids: hasIds && random.chance(0.6) ? requiredIds(draft, held) : new Set(),
      lower_bound: isNonZero ? { kind: "NonZero" } : { kind: "Inclusive", amount: lowerBound(draft, held) },
      upper_bound: random.chance(0.25)
        ? { kind: "Unbounded" }
        : { kind: "Inclusive", amount: upperBound(draft, held) },
      allowed_ids:
        hasIds && random.chance(0.6) ? { kind: "Allowlist", ids: allowedIds(draft, held) } : { kind: "Any" },
    },
  };
}

function constraintOn(draft: Draft, held: Holding): ResourceConstraint {
  const { random } = draft;
  const idWeight = held.resource.idType || draft.risks(0.05) ? 2 : 0;
  const exactAmount = (): bigint =>
    draft.risks(0.5) ? random.pick([lowerBound, upperBound])(draft, held) : held.amount;
  const exactIds = (): Set<string> =>
    draft.risks(0.4) ? random.pick([requiredIds, allowedIds])(draft, held) : new Set(random.some(held.ids));
  return random.weighted<ResourceConstraint>(
    [held.amount > 0n || draft.risks(1) ? 1 : 0, () => ({ kind: "NonZeroAmount" })],
    [2, () => ({ kind: "ExactAmount", amount: exactAmount() })],
    [2, () => ({ kind: "AtLeastAmount", amount: lowerBound(draft, held) })],
    [idWeight, () => ({ kind: "ExactNonFungibles", ids: exactIds() })],
    [idWeight, () => ({ kind: "AtLeastNonFungibles", ids: requiredIds(draft, held) })],
    [5, () => generalConstraint(draft, held)],
  );
}

export function constraintValue(draft: Draft, held: Holding): Value {
  draft.transaction.needsV2 = true;
  return resourceConstraint.encode(constraintOn(draft, held));
}

/** On all of the holdings if the assertion allows nothing else, and otherwise on some. */
export function constraintsValue(draft: Draft, holdings: readonly Holding[], isOnly: boolean): Value {
  draft.transaction.needsV2 = true;
  const omitted = Number(isOnly ? draft.risks(0.2) : draft.random.chance(0.5));
  const chosen = draft.random.some(holdings, holdings.length - omitted);
  return resourceConstraints.encode(
    new Map(chosen.map((held) => [held.resource.node, constraintOn(draft, held)])),
  );
}
