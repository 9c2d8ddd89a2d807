// Upstream defines these methods in `blueprints/resource/fungible/fungible_vault.rs` and
// `blueprints/resource/non_fungible/non_fungible_vault.rs`.

import {
  FREEZE_FLAGS,
  FUNGIBLE_RESOURCE,
  FUNGIBLE_VAULT,
  NON_FUNGIBLE_VAULT,
} from "../../../native/resource.js";
import * as t from "../../../sbor/codec.js";
import { fromHex } from "../../../values/bytes.js";
import { isFungibleResource, type NodeId } from "../../../values/entity.js";
import { XRD } from "../../../values/wellKnown.js";
import { call, emit } from "../../engine/calls.js";
import type { BlueprintDefinition } from "../../engine/definition.js";
import { fail } from "../../engine/failure.js";
import type { System } from "../../engine/system.js";
import { type Handlers, implement } from "../support/blueprint.js";
import { declareState, field, initialState } from "../support/state.js";
import { BALANCE, BALANCE_STATE } from "./balance.js";
import { BALANCE_CALLS, idCalls } from "./containerCalls.js";
import { hasFeature, requireAbility, thisResource } from "./features.js";
import { holderOf, type Holding } from "./holding.js";
import { ID_VAULT_STATE, type Ids, IDS_IN_VAULT } from "./ids.js";
import {
  type AmountRequest,
  emptyOut,
  FUNGIBLE,
  type Kind,
  newBucket,
  NON_FUNGIBLE,
  takeAmount,
  validAmount,
} from "./kinds.js";

/** Only the vaults of a resource that can be frozen have this field. */
const frozen = field(t.u32, { feature: "vault_freeze" });

export const VAULT_FROZEN = frozen;

export function newVault(system: System): NodeId {
  const [{ id }, { balance }] = isFungibleResource(thisResource(system))
    ? [FUNGIBLE_VAULT, BALANCE_STATE]
    : [NON_FUNGIBLE_VAULT, ID_VAULT_STATE];
  const flags = hasFeature(system, "vault_freeze") ? [frozen.initial(0)] : [];
  const vault = system.newObject({ blueprint: id.name, ...initialState([balance.initial(0n), ...flags]) });
  emit(system, FUNGIBLE_RESOURCE.events.VaultCreationEvent, { vault_id: fromHex(vault) });
  return vault;
}

function requireUnfrozen(system: System, action: keyof typeof FREEZE_FLAGS): void {
  if (!hasFeature(system, "vault_freeze") || !(frozen.get(system) & FREEZE_FLAGS[action])) return;
  const [holder, resource] = [holderOf(system), thisResource(system)];
  fail("VaultIsFrozen", (name) => `${name(resource)} is frozen for ${action} in ${holder(name)}`);
}

function changeFrozen(system: System, change: (bits: number) => number): void {
  requireAbility(system, "vault_freeze");
  frozen.set(system, change(frozen.get(system)) >>> 0);
}

type Announce<Q> = (system: System, event: keyof typeof NON_FUNGIBLE_VAULT.events, quantity: Q) => void;

/** The three ways out of a vault. */
interface Exits<Request> {
  withdraw(system: System, request: Request): NodeId;
  recall(system: System, request: Request): NodeId;
  burn(system: System, request: Request): void;
}

function exits<Q, Request>(
  kind: Kind<Q>,
  announce: Announce<Q>,
  take: (system: System, request: Request) => Q,
): Exits<Request> {
  const leave = (system: System, request: Request, event: "WithdrawEvent" | "RecallEvent"): NodeId => {
    const taken = take(system, request);
    announce(system, event, taken);
    return newBucket(system, kind, taken);
  };
  const withdraw = (system: System, request: Request): NodeId => {
    requireUnfrozen(system, "withdrawals");
    return leave(system, request, "WithdrawEvent");
  };
  return {
    withdraw,
    recall(system, request) {
      requireAbility(system, "vault_recall");
      return leave(system, request, "RecallEvent");
    },
    burn(system, request) {
      requireUnfrozen(system, "burning");
      const bucket = withdraw(system, request);
      call(system, thisResource(system), FUNGIBLE_RESOURCE.calls.package_burn, { bucket });
    },
  };
}

type VaultCalls = Pick<
  Handlers<typeof FUNGIBLE_VAULT.calls>,
  "put" | "take" | "take_advanced" | "recall" | "burn" | "freeze" | "unfreeze"
>;

function vaultCalls<Q>(kind: Kind<Q>, holding: Holding<Q>, announce: Announce<Q>): VaultCalls {
  const { withdraw, recall, burn } = exits(kind, announce, (system, request: AmountRequest) =>
    takeAmount(system, kind, holding, request),
  );
  return {
    put(system, { bucket }) {
      requireUnfrozen(system, "deposits");
      const quantity = emptyOut(system, kind, bucket);
      holding.put(system, quantity);
      announce(system, "DepositEvent", quantity);
    },
    take: withdraw,
    take_advanced: withdraw,
    recall,
    burn,
    freeze: (system, { to_freeze }) => changeFrozen(system, (bits) => bits | to_freeze.bits),
    unfreeze: (system, { to_unfreeze }) => changeFrozen(system, (bits) => bits & ~to_unfreeze.bits),
  };
}

const fungibleVault = implement(FUNGIBLE_VAULT, {
  outer: FUNGIBLE.manager.name,
  entityType: "InternalFungibleVault",
  state: declareState({ ...BALANCE_STATE, frozen }),
  calls: {
    ...vaultCalls(FUNGIBLE, BALANCE, (system, event, amount) =>
      emit(system, FUNGIBLE_VAULT.events[event], { amount }),
    ),
    ...BALANCE_CALLS,
    lock_fee(system, { amount, contingent }) {
      requireUnfrozen(system, "withdrawals");
      const resource = thisResource(system);
      if (resource !== XRD) {
        fail("LockFeeNotRadixToken", (name) => `fees are paid in XRD, not in ${name(resource)}`);
      }
      system.lockFee(validAmount(system, FUNGIBLE, amount), contingent);
      emit(system, FUNGIBLE_VAULT.events.LockFeeEvent, { amount });
    },
  },
});

const announceIds: Announce<Ids> = (system, event, ids) =>
  emit(system, NON_FUNGIBLE_VAULT.events[event], { ids });

const byIds = exits(NON_FUNGIBLE, announceIds, (system, request: { readonly non_fungible_local_ids: Ids }) =>
  IDS_IN_VAULT.take(system, request.non_fungible_local_ids),
);

const nonFungibleVault = implement(NON_FUNGIBLE_VAULT, {
  outer: NON_FUNGIBLE.manager.name,
  entityType: "InternalNonFungibleVault",
  state: declareState({ ...ID_VAULT_STATE, frozen }),
  calls: {
    ...vaultCalls(NON_FUNGIBLE, IDS_IN_VAULT, announceIds),
    ...idCalls(IDS_IN_VAULT),
    take_non_fungibles: byIds.withdraw,
    recall_non_fungibles: byIds.recall,
    burn_non_fungibles: byIds.burn,
    get_non_fungible_local_ids(system, { limit }) {
      const locked = IDS_IN_VAULT.locked(system).slice(0, limit);
      return new Set([...locked, ...IDS_IN_VAULT.free(system, limit - locked.length)]);
    },
  },
});

export const VAULTS: readonly BlueprintDefinition[] = [fungibleVault, nonFungibleVault];
