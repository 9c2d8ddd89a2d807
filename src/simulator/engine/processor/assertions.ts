// Upstream defines these checks and their order in
// `radix-common/data/manifest/model/manifest_resource_assertion.rs`.

import { limitsOf, type ResourceConstraint, type ResourceConstraints } from "../../../native/constraints.js";
import type { ErrorCode } from "../../../native/errors/codes.js";
import { formatDecimal } from "../../../values/decimal.js";
import type { NodeId } from "../../../values/entity.js";
import { listed } from "../../../values/text.js";
import { type Contents, describeContents } from "../containers.js";
import { fail } from "../failure.js";

interface Violation {
  readonly code: ErrorCode;
  /** Completes the sentence "the assertion wants …". */
  readonly wanted: string;
}

function findViolation({ amount, ids }: Contents, constraint: ResourceConstraint): Violation | undefined {
  const { min, max, required = [], allowed } = limitsOf(constraint);
  if (amount < min || amount > (max ?? amount)) {
    if (constraint.kind === "ExactAmount")
      return { code: "ExpectedExactAmount", wanted: `exactly ${formatDecimal(min)}` };
    if (max !== undefined && amount > max)
      return { code: "ExpectedAtMostAmount", wanted: `at most ${formatDecimal(max)}` };
    const bound = constraint.kind === "General" ? constraint.constraint.lower_bound : constraint;
    return bound.kind === "NonZero" || bound.kind === "NonZeroAmount"
      ? { code: "ExpectedNonZeroAmount", wanted: "some" }
      : { code: "ExpectedAtLeastAmount", wanted: `at least ${formatDecimal(min)}` };
  }
  const missing = [...required].filter((id) => !ids?.has(id));
  if (missing.length > 0) return { code: "NonFungibleMissing", wanted: listed(missing) };
  const extra = allowed ? [...(ids ?? [])].filter((id) => !allowed.has(id)) : [];
  return extra.length > 0
    ? { code: "NonFungibleNotAllowed", wanted: `it without ${listed(extra)}` }
    : undefined;
}

/** `place` starts the error message, as in "the worktop holds". */
export function assertContents(
  contents: Contents,
  constraint: ResourceConstraint,
  place: string,
  code?: ErrorCode,
): void {
  const found = findViolation(contents, constraint);
  if (found)
    fail(
      code ?? found.code,
      (name) => `${place} ${describeContents(contents, name)}, and the assertion wants ${found.wanted}`,
    );
}

export function assertResources(
  held: readonly Contents[],
  constraints: ResourceConstraints,
  only: boolean,
  place: string,
): void {
  const totals = new Map<NodeId, Contents>();
  for (const { resource, amount, ids } of held) {
    const before = totals.get(resource);
    totals.set(resource, {
      resource,
      amount: amount + (before?.amount ?? 0n),
      ids: ids && new Set([...(before?.ids ?? []), ...ids]),
    });
  }
  for (const contents of only ? totals.values() : []) {
    if (contents.amount === 0n || constraints.has(contents.resource)) continue;
    fail(
      "UnexpectedNonZeroBalanceOfUnspecifiedResource",
      (name) => `${place} ${describeContents(contents, name)}, which the assertion does not list`,
    );
  }
  for (const [resource, constraint] of constraints) {
    assertContents(
      totals.get(resource) ?? { resource, amount: 0n },
      constraint,
      place,
      "ResourceConstraintFailed",
    );
  }
}
