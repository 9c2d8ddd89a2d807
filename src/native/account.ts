// Upstream declares these methods and their roles in `blueprints/account/blueprint.rs`.

import * as t from "../sbor/codec.js";
import { badge, bucket, ownerRole, proof, reservation, resourceAddress } from "../sbor/wellKnownTypes.js";
import { ACCOUNT_PACKAGE } from "../values/wellKnown.js";
import { localIds } from "./containers.js";
import {
  addressOf,
  blueprintInterface,
  fn,
  method,
  OWNER,
  PUBLIC,
  roles,
  SELF_ROLE,
  view,
} from "./signature.js";

export const depositRule = t.choice("DefaultDepositRule", ["Accept", "Reject", "AllowExisting"]);
export const preference = t.choice("ResourcePreference", ["Allowed", "Disallowed"]);

const id = { package: ACCOUNT_PACKAGE, name: "Account" };
const account = addressOf(id);
const amount = t.decimal;
const buckets = t.array(bucket);
const resource = { resource_address: resourceAddress };
const anAmount = { ...resource, amount };
const someIds = { ...resource, ids: localIds };
const depositor = { authorized_depositor_badge: t.option(badge) };

const MOVEMENT = {
  Fungible: { resource: resourceAddress, amount },
  NonFungible: { resource: resourceAddress, ids: localIds },
};

export type Movement = t.InferVariants<typeof MOVEMENT>;

export const ACCOUNT = blueprintInterface({
  ...id,
  roles: { securify: [SELF_ROLE] },
  calls: {
    create_advanced: fn(
      PUBLIC,
      { owner_role: ownerRole, address_reservation: t.option(reservation) },
      account,
    ),
    create: fn(PUBLIC, {}, t.tuple(account, bucket)),
    securify: method(roles("securify"), {}, bucket),

    lock_fee: method(OWNER, { amount }),
    lock_contingent_fee: method(OWNER, { amount }),
    withdraw: method(OWNER, anAmount, bucket),
    withdraw_non_fungibles: method(OWNER, someIds, bucket),
    lock_fee_and_withdraw: method(OWNER, { amount_to_lock: amount, ...anAmount }, bucket),
    lock_fee_and_withdraw_non_fungibles: method(OWNER, { amount_to_lock: amount, ...someIds }, bucket),
    burn: method(OWNER, anAmount),
    burn_non_fungibles: method(OWNER, someIds),
    create_proof_of_amount: method(OWNER, anAmount, proof),
    create_proof_of_non_fungibles: method(OWNER, someIds, proof),

    deposit: method(OWNER, { bucket }),
    deposit_batch: method(OWNER, { buckets }),
    try_deposit_or_refund: method(PUBLIC, { bucket, ...depositor }, t.option(bucket)),
    try_deposit_batch_or_refund: method(PUBLIC, { buckets, ...depositor }, t.option(buckets)),
    try_deposit_or_abort: method(PUBLIC, { bucket, ...depositor }),
    try_deposit_batch_or_abort: method(PUBLIC, { buckets, ...depositor }),

    set_default_deposit_rule: method(OWNER, { default: depositRule }),
    set_resource_preference: method(OWNER, { ...resource, resource_preference: preference }),
    remove_resource_preference: method(OWNER, resource),
    add_authorized_depositor: method(OWNER, { badge }),
    remove_authorized_depositor: method(OWNER, { badge }),

    balance: view(PUBLIC, resource, amount),
    non_fungible_local_ids: view(PUBLIC, { ...resource, limit: t.u32 }, localIds),
    has_non_fungible: view(PUBLIC, { ...resource, local_id: t.localId }, t.bool),
  },
  events: {
    WithdrawEvent: t.union("WithdrawEvent", MOVEMENT),
    DepositEvent: t.union("DepositEvent", MOVEMENT),
    RejectedDepositEvent: t.union("RejectedDepositEvent", MOVEMENT),
    SetResourcePreferenceEvent: t.struct("SetResourcePreferenceEvent", { ...resource, preference }),
    RemoveResourcePreferenceEvent: t.struct("RemoveResourcePreferenceEvent", resource),
    SetDefaultDepositRuleEvent: t.struct("SetDefaultDepositRuleEvent", { default_deposit_rule: depositRule }),
    AddAuthorizedDepositorEvent: t.struct("AddAuthorizedDepositorEvent", {
      authorized_depositor_badge: badge,
    }),
    RemoveAuthorizedDepositorEvent: t.struct("RemoveAuthorizedDepositorEvent", {
      authorized_depositor_badge: badge,
    }),
  },
});
