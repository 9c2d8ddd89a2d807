// Upstream declares these methods and their roles in `blueprints/locker/blueprint.rs`.

import * as t from "../sbor/codec.js";
import { accessRule, bucket, ownerRole, reservation, resourceAddress } from "../sbor/wellKnownTypes.js";
import { LOCKER_PACKAGE } from "../values/wellKnown.js";
import { ACCOUNT } from "./account.js";
import { localIds } from "./containers.js";
import {
  addressOf,
  blueprintInterface,
  fn,
  method,
  PUBLIC,
  roles,
  structs,
  view,
  withUpdaters,
} from "./signature.js";

const id = { package: LOCKER_PACKAGE, name: "AccountLocker" };
const locker = addressOf(id);
const claimant = addressOf(ACCOUNT.id);
const amount = t.decimal;
const resources = t.union("ResourceSpecifier", { Fungible: { amount }, NonFungible: { ids: localIds } });
const claim = { claimant, resource_address: resourceAddress };
const delivery = { bucket, try_direct_send: t.bool };
const movement = { ...claim, resources };

export const ACCOUNT_LOCKER = blueprintInterface({
  ...id,
  roles: withUpdaters("storer", "recoverer"),
  calls: {
    instantiate: fn(
      PUBLIC,
      {
        owner_role: ownerRole,
        storer_role: accessRule,
        storer_updater_role: accessRule,
        recoverer_role: accessRule,
        recoverer_updater_role: accessRule,
        address_reservation: t.option(reservation),
      },
      locker,
    ),
    instantiate_simple: fn(PUBLIC, { allow_recover: t.bool }, t.tuple(locker, bucket)),
    store: method(roles("storer"), { claimant, ...delivery }),
    airdrop: method(
      roles("storer"),
      { claimants: t.map(claimant, resources), ...delivery },
      t.option(bucket),
    ),
    recover: method(roles("recoverer"), { ...claim, amount }, bucket),
    recover_non_fungibles: method(roles("recoverer"), { ...claim, ids: localIds }, bucket),
    // These two are public, but their code requires the owner of the claimant's account.
    claim: method(PUBLIC, { ...claim, amount }, bucket),
    claim_non_fungibles: method(PUBLIC, { ...claim, ids: localIds }, bucket),
    get_amount: view(PUBLIC, claim, amount),
    get_non_fungible_local_ids: view(PUBLIC, { ...claim, limit: t.u32 }, localIds),
  },
  events: structs({ StoreEvent: movement, RecoverEvent: movement, ClaimEvent: movement }),
});
