// Upstream defines these methods in `blueprints/locker/blueprint.rs`.

import { ACCOUNT } from "../../../native/account.js";
import { globalCallerBadge } from "../../../native/badges.js";
import { NON_FUNGIBLE_BUCKET } from "../../../native/containers.js";
import { ACCOUNT_LOCKER } from "../../../native/locker.js";
import { ROLE_ASSIGNMENT } from "../../../native/modules.js";
import { NON_FUNGIBLE_VAULT } from "../../../native/resource.js";
import type { EventType } from "../../../native/signature.js";
import type { Infer } from "../../../sbor/codec.js";
import type { NodeId } from "../../../values/entity.js";
import type { LocalId } from "../../../values/nonFungibleId.js";
import { call, emit, self } from "../../engine/calls.js";
import { amountOf, bucketContents, dropEmptyBucket } from "../../engine/containers.js";
import type { BlueprintDefinition } from "../../engine/definition.js";
import type { System } from "../../engine/system.js";
import { implement } from "../support/blueprint.js";
import { put, take } from "../support/vaults.js";
import { createLocker, createLockerWithBadge } from "./create.js";
import { type Claim, findVault, state, vaultFor } from "./vaults.js";

const { events } = ACCOUNT_LOCKER;
const BUCKET = NON_FUNGIBLE_BUCKET.calls;
const VAULT = NON_FUNGIBLE_VAULT.calls;

type Movement = Infer<typeof events.StoreEvent.payload>;
type Withdrawal = Claim & ({ readonly amount: bigint } | { readonly ids: ReadonlySet<LocalId> });

function movementOf(system: System, claimant: NodeId, bucket: NodeId): Movement {
  const { resource, amount, ids } = bucketContents(system, bucket);
  const resources: Movement["resources"] = ids ? { kind: "NonFungible", ids } : { kind: "Fungible", amount };
  return { claimant, resource_address: resource, resources };
}

/** An account that refuses the resource can still list this locker among its authorised depositors. */
function sendDirectly(system: System, claimant: NodeId, bucket: NodeId): boolean {
  const refund = call(system, claimant, ACCOUNT.calls.try_deposit_or_refund, {
    bucket,
    authorized_depositor_badge: { kind: "NonFungible", id: globalCallerBadge(self(system)) },
  });
  return refund === undefined;
}

function store(system: System, claimant: NodeId, bucket: NodeId, tryDirectSend: boolean): void {
  if (tryDirectSend && sendDirectly(system, claimant, bucket)) return;
  const movement = movementOf(system, claimant, bucket);
  put(system, vaultFor(system, movement), bucket);
  emit(system, events.StoreEvent, movement);
}

function withdraw(system: System, wanted: Withdrawal, event: EventType<Movement>): NodeId {
  const vault = vaultFor(system, wanted);
  const bucket =
    "ids" in wanted
      ? call(system, vault, VAULT.take_non_fungibles, { non_fungible_local_ids: wanted.ids })
      : take(system, vault, wanted.amount);
  emit(system, event, movementOf(system, wanted.claimant, bucket));
  return bucket;
}

function recover(system: System, wanted: Withdrawal): NodeId {
  return withdraw(system, wanted, events.RecoverEvent);
}

function claim(system: System, wanted: Withdrawal): NodeId {
  system.assertRule(call(system, wanted.claimant, ROLE_ASSIGNMENT.calls.get_owner_role, {}).rule, "self");
  return withdraw(system, wanted, events.ClaimEvent);
}

export const LOCKER_BLUEPRINT: BlueprintDefinition = implement(ACCOUNT_LOCKER, {
  entityType: "GlobalAccountLocker",
  state,
  calls: {
    instantiate: (system, settings) => createLocker(system, settings),
    instantiate_simple: (system, { allow_recover }) => createLockerWithBadge(system, allow_recover),

    store: (system, { claimant, bucket, try_direct_send }) =>
      store(system, claimant, bucket, try_direct_send),
    airdrop(system, { claimants, bucket, try_direct_send }) {
      for (const [claimant, share] of claimants) {
        const part =
          share.kind === "Fungible"
            ? call(system, bucket, BUCKET.take, { amount: share.amount })
            : call(system, bucket, BUCKET.take_non_fungibles, { ids: share.ids });
        store(system, claimant, part, try_direct_send);
      }
      if (amountOf(system, bucket) > 0n) return bucket;
      dropEmptyBucket(system, bucket);
      return undefined;
    },

    recover,
    recover_non_fungibles: recover,
    claim,
    claim_non_fungibles: claim,

    get_amount(system, wanted) {
      const vault = findVault(system, wanted);
      return vault ? amountOf(system, vault) : 0n;
    },
    get_non_fungible_local_ids(system, { limit, ...wanted }) {
      const vault = findVault(system, wanted);
      return vault ? call(system, vault, VAULT.get_non_fungible_local_ids, { limit }) : new Set<LocalId>();
    },
  },
});
