// Upstream declares these methods and their roles in `blueprints/pool/v1/package.rs`.

import * as t from "../sbor/codec.js";
import { accessRule, bucket, ownerRole, reservation, resourceAddress } from "../sbor/wellKnownTypes.js";
import { POOL_PACKAGE } from "../values/wellKnown.js";
import { withdrawStrategy } from "./containers.js";
import { addressOf, blueprintInterface, fn, method, PUBLIC, roles, structs, view } from "./signature.js";

const amount = t.decimal;
const amounts = t.map(resourceAddress, amount);
const resource = { resource_address: resourceAddress };
const head = { owner_role: ownerRole, pool_manager_rule: accessRule };
const tail = { address_reservation: t.option(reservation) };
const withdrawal = { amount, withdraw_strategy: withdrawStrategy };
const units = { amount_of_pool_units: amount };
const pair = t.tuple(bucket, bucket);
const buckets = t.array(bucket);

const ROLES = { pool_manager_role: [] };
const MANAGER = roles("pool_manager_role");
const protected_deposit = method(MANAGER, { bucket });

const one = { package: POOL_PACKAGE, name: "OneResourcePool" };
const two = { package: POOL_PACKAGE, name: "TwoResourcePool" };
const multi = { package: POOL_PACKAGE, name: "MultiResourcePool" };

export const ONE_RESOURCE_POOL = blueprintInterface({
  ...one,
  roles: ROLES,
  calls: {
    instantiate: fn(PUBLIC, { ...head, ...resource, ...tail }, addressOf(one)),
    contribute: method(MANAGER, { bucket }, bucket),
    redeem: method(PUBLIC, { bucket }, bucket),
    protected_deposit,
    protected_withdraw: method(MANAGER, withdrawal, bucket),
    get_redemption_value: view(PUBLIC, units, amount),
    get_vault_amount: view(PUBLIC, {}, amount),
  },
  events: structs({
    ContributionEvent: { amount_of_resources_contributed: amount, pool_units_minted: amount },
    RedemptionEvent: { pool_unit_tokens_redeemed: amount, redeemed_amount: amount },
    WithdrawEvent: { amount },
    DepositEvent: { amount },
  }),
});

const CALLS_OF_SEVERAL = {
  protected_deposit,
  protected_withdraw: method(MANAGER, { ...resource, ...withdrawal }, bucket),
  get_redemption_value: view(PUBLIC, units, amounts),
  get_vault_amounts: view(PUBLIC, {}, amounts),
};

const EVENTS_OF_SEVERAL = structs({
  ContributionEvent: { contributed_resources: amounts, pool_units_minted: amount },
  RedemptionEvent: { pool_unit_tokens_redeemed: amount, redeemed_resources: amounts },
  WithdrawEvent: { ...resource, amount },
  DepositEvent: { ...resource, amount },
});

export const TWO_RESOURCE_POOL = blueprintInterface({
  ...two,
  roles: ROLES,
  calls: {
    instantiate: fn(
      PUBLIC,
      { ...head, resource_addresses: t.tuple(resourceAddress, resourceAddress), ...tail },
      addressOf(two),
    ),
    contribute: method(MANAGER, { buckets: pair }, t.tuple(bucket, t.option(bucket))),
    redeem: method(PUBLIC, { bucket }, pair),
    ...CALLS_OF_SEVERAL,
  },
  events: EVENTS_OF_SEVERAL,
});

export const MULTI_RESOURCE_POOL = blueprintInterface({
  ...multi,
  roles: ROLES,
  calls: {
    instantiate: fn(
      PUBLIC,
      { ...head, resource_addresses: t.set(resourceAddress), ...tail },
      addressOf(multi),
    ),
    contribute: method(MANAGER, { buckets }, t.tuple(bucket, buckets)),
    redeem: method(PUBLIC, { bucket }, buckets),
    ...CALLS_OF_SEVERAL,
  },
  events: EVENTS_OF_SEVERAL,
});
