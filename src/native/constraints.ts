// Upstream defines these types in `radix-common/data/manifest/model/manifest_resource_assertion.rs`.

import * as t from "../sbor/codec.js";
import { resourceAddress } from "../sbor/wellKnownTypes.js";
import { localIds } from "./containers.js";

const amount = t.decimal;

const generalConstraint = t.struct("GeneralResourceConstraint", {
  required_ids: localIds,
  lower_bound: t.union("LowerBound", { NonZero: {}, Inclusive: { amount } }),
  upper_bound: t.union("UpperBound", { Inclusive: { amount }, Unbounded: {} }),
  allowed_ids: t.union("AllowedIds", { Allowlist: { ids: localIds }, Any: {} }),
});

/** What an assertion says about one resource. */
export const resourceConstraint = t.union("ResourceConstraint", {
  NonZeroAmount: {},
  ExactAmount: { amount },
  AtLeastAmount: { amount },
  ExactNonFungibles: { ids: localIds },
  AtLeastNonFungibles: { ids: localIds },
  General: { constraint: generalConstraint },
});

export const resourceConstraints = t.map(resourceAddress, resourceConstraint);

export type ResourceConstraint = t.Infer<typeof resourceConstraint>;
export type ResourceConstraints = t.Infer<typeof resourceConstraints>;

/**
 * The common form of all constraints. The bounds are inclusive, and any id is allowed if `allowed` is absent.
 */
export interface Limits {
  readonly min: bigint;
  readonly max?: bigint;
  readonly required?: ReadonlySet<string>;
  readonly allowed?: ReadonlySet<string>;
}

/** The smallest amount that there is. */
export const NON_ZERO = 1n;

export function limitsOf(constraint: ResourceConstraint): Limits {
  switch (constraint.kind) {
    case "NonZeroAmount":
      return { min: NON_ZERO };
    case "ExactAmount":
      return { min: constraint.amount, max: constraint.amount };
    case "AtLeastAmount":
      return { min: constraint.amount };
    case "ExactNonFungibles":
      return { min: 0n, required: constraint.ids, allowed: constraint.ids };
    case "AtLeastNonFungibles":
      return { min: 0n, required: constraint.ids };
    case "General": {
      const { lower_bound, upper_bound, required_ids, allowed_ids } = constraint.constraint;
      return {
        min: lower_bound.kind === "NonZero" ? NON_ZERO : lower_bound.amount,
        max: upper_bound.kind === "Inclusive" ? upper_bound.amount : undefined,
        required: required_ids,
        allowed: allowed_ids.kind === "Allowlist" ? allowed_ids.ids : undefined,
      };
    }
  }
}
