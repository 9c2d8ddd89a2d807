import { chooseActiveSet } from "../../../../simulator/builtins/consensus/emissions.js";
import { feeFactorIn, manager, validator } from "../../../../simulator/builtins/consensus/state.js";
import { storedClock } from "../../../../simulator/engine/clock.js";
import { firstVersion } from "../../../../simulator/store/inspect/bisect.js";
import { vaultAmount } from "../../../../simulator/store/inspect/holdings.js";
import { formatDecimal, ONE } from "../../../../values/decimal.js";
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
import { GatewayView } from "./view.js";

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

/** The ledger stores no active set, so it is chosen from the validators as they were when the epoch began. */
function activeSet({ state, latest, index }: GatewayView): Map<NodeId, object> {
  const { epoch } = storedClock(state);
  const first = firstVersion(state, (version) => storedClock(state.at(version)).epoch === epoch);
  const start = new GatewayView(state.at(first), latest, index);
  const pools = index.validators.keys.slice(0, index.validators.sizeAt(first)).map((node) => {
    const stored = start.field(node, validator.state);
    return [
      node,
      { state: stored, staked: vaultAmount(start.state, stored.staked_xrd), supply: 0n },
    ] as const;
  });
  const chosen = [...chooseActiveSet(new Map(pools), start.field(CONSENSUS_MANAGER, manager.config))];
  const total = chosen.reduce((sum, [, stake]) => sum + stake, 0n);
  return new Map(
    chosen.map(([node, stake]) => [
      node,
      {
        stake: formatDecimal(stake),
        stake_percentage: Number(formatDecimal((stake * 100n * ONE) / total)),
        key: keyJson({ curve: "Secp256k1", bytes: start.field(node, validator.state).key }),
      },
    ]),
  );
}
