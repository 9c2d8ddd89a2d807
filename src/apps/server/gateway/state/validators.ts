import { feeFactorIn, validator } from "../../../../simulator/builtins/consensus/state.js";
import { storedClock } from "../../../../simulator/engine/clock.js";
import { setting } from "../../../../simulator/store/history.js";
import { vaultAmount } from "../../../../simulator/store/inspect/holdings.js";
import { decimal, formatDecimal, ONE } from "../../../../values/decimal.js";
import type { NodeId } from "../../../../values/entity.js";
import { CONSENSUS_MANAGER } from "../../../../values/wellKnown.js";
import { epochNumber } from "../../core/header.js";
import { keyJson } from "../../sbor/keys.js";
import type { Routes } from "../endpoint.js";
import { pageMembers } from "../paging.js";
import { validatorJson } from "./componentState.js";
import { listPage } from "./listings.js";
import { metadataPage } from "./metadata.js";
import { readSpan, stateQuery } from "./requests.js";
import { vaultUpdated } from "./vaults.js";
import type { GatewayView } from "./view.js";

/** `setup/epochs.ts` keeps the active set in this setting. */
const ACTIVE_SET = "active validators";
const PAGE_SIZE = { usual: 1000, most: 1000 };

export const validatorRoutes: Routes = {
  "/state/validators/list": stateQuery({ cursor: pageMembers.cursor }, (view, { cursor }) => {
    view.requireHistory(CONSENSUS_MANAGER, "every validator");
    const { validators: log } = view.index;
    const active = activeSet(view);
    const show = (node: NodeId): object => ({ ...item(view, node), active_in_epoch: active.get(node) });
    return {
      validators: listPage(log.keys, readSpan({ cursor }, PAGE_SIZE), show, log.sizeAt(view.version)),
    };
  }),
};

function item(view: GatewayView, node: NodeId): object {
  const state = view.field(node, validator.state);
  const { epoch } = storedClock(view.state);
  const { fee_change: change } = state;
  const vault = (id: NodeId): object => ({
    balance: formatDecimal(vaultAmount(view.state, id)),
    last_changed_at_state_version: vaultUpdated(view, id),
    address: view.address(id),
  });
  return {
    address: view.address(node),
    stake_vault: vault(state.staked_xrd),
    pending_xrd_withdraw_vault: vault(state.unstaked_xrd),
    locked_owner_stake_unit_vault: vault(state.locked_owner_units),
    pending_owner_stake_unit_unlock_vault: vault(state.unlocking_owner_units),
    state: validatorJson(view, node),
    metadata: metadataPage(view, node),
    effective_fee_factor: {
      current: { fee_factor: formatDecimal(feeFactorIn(epoch, state)) },
      pending:
        change && change.epoch_effective > epoch
          ? {
              fee_factor: formatDecimal(change.fee_factor),
              effective_at_epoch: epochNumber(change.epoch_effective),
            }
          : undefined,
    },
  };
}

/** The stakes are those with which the epoch began. The key is the validator's present one. */
function activeSet(view: GatewayView): Map<NodeId, object> {
  const stored = JSON.parse(setting(view.state, ACTIVE_SET) ?? "[]") as [NodeId, string][];
  const total = stored.reduce((sum, [, stake]) => sum + decimal(stake), 0n);
  return new Map(
    stored.map(([node, stake]) => [
      node,
      {
        stake,
        stake_percentage: Number(formatDecimal((decimal(stake) * 100n * ONE) / total)),
        key: keyJson({ curve: "Secp256k1", bytes: view.field(node, validator.state).key }),
      },
    ]),
  );
}
