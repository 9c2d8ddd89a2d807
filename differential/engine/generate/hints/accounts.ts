import { enumValue, type Value } from "../../../../src/sbor/value.js";
import { badge } from "../../../../src/sbor/wellKnownTypes.js";
import { ONE } from "../../../../src/values/decimal.js";
import type { NodeId } from "../../../../src/values/entity.js";
import { XRD } from "../../../../src/values/wellKnown.js";
import { keyAt } from "../../keys.js";
import { nothingOf } from "../amounts.js";
import { actAs, canActAs } from "../auth.js";
import { allowMoving, anyResource, type Filter, isNonFungible } from "../buckets.js";
import { decimal, type Draft } from "../draft.js";
import { HOMES, PAYERS } from "../world.js";
import { heldBy, type Hint, type Hints, takesIds } from "./hint.js";

/** A few, so that a deposit often names one that the account has authorized. */
const DEPOSITORS = [6, 7];

function depositorBadge(signer: number): Value {
  return badge.encode({ kind: "NonFungible", id: keyAt(signer).badge });
}

const withdrawal: Hint = (draft, account, operation) => {
  const held = heldBy(draft, account, takesIds(operation) ? isNonFungible : undefined);
  if (held) allowMoving(draft, held.resource);
  return held && { held };
};

const burn: Hint = (draft, account, operation) => {
  const fits: Filter = (resource) =>
    (!takesIds(operation) || isNonFungible(resource)) && canActAs(draft, resource.node, "burner");
  const held = heldBy(draft, account, fits);
  if (held) actAs(draft, held.resource.node, "burner");
  return held && { held };
};

/** The homes pay no fees, which keeps their XRD exact. */
function xrdToLock(draft: Draft, account: NodeId): ReturnType<typeof heldBy> {
  const held = HOMES.includes(account) ? undefined : heldBy(draft, account, ({ node }) => node === XRD);
  return held && draft.enlistsPayer(account) ? held : undefined;
}

const lock: Hint = (draft, account) => {
  const held = xrdToLock(draft, account);
  return held && { held };
};

const lockAndWithdraw: Hint = (draft, account, operation) => {
  const advice = xrdToLock(draft, account) && withdrawal(draft, account, operation);
  return advice && { ...advice, args: { amount_to_lock: decimal(draft.random.upTo(ONE)) } };
};

const guardedDeposit: Hint = (draft) => {
  const signer = draft.random.pick(DEPOSITORS);
  if (draft.random.chance(0.4)) return { args: { authorized_depositor_badge: enumValue(0) } };
  if (!draft.risks(0.4)) draft.signers.add(signer);
  return { args: { authorized_depositor_badge: enumValue(1, [depositorBadge(signer)]) } };
};

/** The first home must go on accepting every deposit. Preferences gather on the first few resources. */
const setting: Hint = (draft, account) =>
  account === HOMES[0]
    ? undefined
    : { held: nothingOf(anyResource(draft, (resource) => draft.world.resources.indexOf(resource) < 4)) };

const depositor: Hint = ({ random }) =>
  random.chance(0.2) ? {} : { args: { badge: depositorBadge(random.pick(DEPOSITORS)) } };

export const ACCOUNT_HINTS: Hints = {
  Account: (draft, account, operation) => {
    const held = heldBy(draft, account, takesIds(operation) ? isNonFungible : undefined);
    return held && { held };
  },
  "Account.balance": (draft, account) => {
    // What it has left after a fee differs, and the fee may be locked earlier in this transaction.
    const isExact: Filter = ({ node }) => node !== XRD || HOMES.includes(account);
    const held = heldBy(draft, account, isExact);
    return held && isExact(held.resource) ? { held } : undefined;
  },
  "Account.create_proof_of_amount": (draft, account) => {
    const held = heldBy(draft, account, ({ hasChosenIds }) => !hasChosenIds);
    return held && { held };
  },
  "Account.securify": (_, account) => (HOMES.includes(account) || PAYERS.includes(account) ? undefined : {}),
  "Account.withdraw": withdrawal,
  "Account.withdraw_non_fungibles": withdrawal,
  "Account.burn": burn,
  "Account.burn_non_fungibles": burn,
  "Account.lock_fee": lock,
  "Account.lock_contingent_fee": lock,
  "Account.lock_fee_and_withdraw": lockAndWithdraw,
  "Account.lock_fee_and_withdraw_non_fungibles": lockAndWithdraw,
  "Account.deposit": () => ({}),
  "Account.deposit_batch": () => ({}),
  "Account.try_deposit_or_refund": guardedDeposit,
  "Account.try_deposit_batch_or_refund": guardedDeposit,
  "Account.try_deposit_or_abort": guardedDeposit,
  "Account.try_deposit_batch_or_abort": guardedDeposit,
  "Account.set_default_deposit_rule": setting,
  "Account.set_resource_preference": setting,
  "Account.remove_resource_preference": setting,
  "Account.add_authorized_depositor": depositor,
  "Account.remove_authorized_depositor": depositor,
  "Faucet.new": () => ({ buckets: [XRD] }),
  "Faucet.lock_fee": ({ random }) => ({ args: { amount: decimal(random.upTo(ONE)) } }),
};
