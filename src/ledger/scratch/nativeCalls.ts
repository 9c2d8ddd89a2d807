import { ACCOUNT } from "../../language/native/account.js";

const { calls } = ACCOUNT;

/** The methods that lock a fee which is paid whatever the outcome. */
export const FEE_LOCKS: ReadonlySet<string> = new Set(
  [calls.lock_fee, calls.lock_fee_and_withdraw, calls.lock_fee_and_withdraw_non_fungibles].map(
    ({ name }) => name,
  ),
);
