import { ACCOUNT } from "../../language/native/account.js";
import { METADATA, ROLE_ASSIGNMENT } from "../../language/native/modules.js";
import type { BlueprintInterface, Callable } from "../../language/native/signature.js";

export const MODULE_CALLS = {
  CALL_METADATA_METHOD: METADATA,
  CALL_ROLE_ASSIGNMENT_METHOD: ROLE_ASSIGNMENT,
} as const;

export function callNamed({ calls }: BlueprintInterface, name: string): Callable | undefined {
  return Object.hasOwn(calls, name) ? calls[name] : undefined;
}

const { calls } = ACCOUNT;

/** The methods that lock a fee which is paid whatever the outcome. */
export const FEE_LOCKS: ReadonlySet<string> = new Set(
  [calls.lock_fee, calls.lock_fee_and_withdraw, calls.lock_fee_and_withdraw_non_fungibles].map(
    ({ name }) => name,
  ),
);
