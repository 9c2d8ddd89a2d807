import type { FUNGIBLE_VAULT, NON_FUNGIBLE_VAULT } from "../../../native/resource.js";
import type { Handlers } from "../support/blueprint.js";
import { BALANCE } from "./balance.js";
import type { IdHolding } from "./ids.js";
import { FUNGIBLE, NON_FUNGIBLE, validAmount } from "./kinds.js";
import { proveHolding } from "./proof.js";

// The methods in which a bucket and a vault do not differ at all.

export const BALANCE_CALLS = {
  get_amount: BALANCE.amount,
  create_proof_of_amount: (system, { amount }) =>
    proveHolding(system, FUNGIBLE, BALANCE, validAmount(system, FUNGIBLE, amount)),
  lock_amount: (system, { amount }) => BALANCE.lock(system, amount),
  unlock_amount: (system, { amount }) => BALANCE.unlock(system, amount),
} satisfies Partial<Handlers<typeof FUNGIBLE_VAULT.calls>>;

type IdCalls = Pick<
  Handlers<typeof NON_FUNGIBLE_VAULT.calls>,
  | "get_amount"
  | "contains_non_fungible"
  | "create_proof_of_non_fungibles"
  | "lock_non_fungibles"
  | "unlock_non_fungibles"
>;

export function idCalls(holding: IdHolding): IdCalls {
  return {
    get_amount: (system) => holding.amount(system),
    contains_non_fungible: (system, { id }) => holding.has(system, id),
    create_proof_of_non_fungibles: (system, { ids }) => proveHolding(system, NON_FUNGIBLE, holding, ids),
    lock_non_fungibles: (system, { local_ids }) => holding.lock(system, local_ids),
    unlock_non_fungibles: (system, { local_ids }) => holding.unlock(system, local_ids),
  };
}
