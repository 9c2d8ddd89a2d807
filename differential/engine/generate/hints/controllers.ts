import { proposal } from "../../../../src/native/accessController.js";
import * as t from "../../../../src/sbor/codec.js";
import type { TupleValue, Value } from "../../../../src/sbor/value.js";
import {
  type Controller,
  type Proposal,
  type Proposer,
  state,
} from "../../../../src/simulator/builtins/accessController/state.js";
import { ONE } from "../../../../src/values/decimal.js";
import type { NodeId } from "../../../../src/values/entity.js";
import { XRD } from "../../../../src/values/wellKnown.js";
import { bucketOf } from "../buckets.js";
import { type Draft, idList } from "../draft.js";
import type { World } from "../world.js";
import { type Advice, type Hint, type Hints, when } from "./hint.js";
import { newIds } from "./resources.js";

export function controllerState(world: World, node: NodeId): Controller {
  return world.state(node, state.controller);
}

function delay({ random }: Draft): Advice {
  const minutes = random.chance(0.15) ? undefined : random.pick([0, 1, 1, 2, 60, 10_080, 2 ** 32 - 1]);
  return { args: { timed_recovery_delay_in_minutes: t.option(t.u32).encode(minutes) } };
}

function termsOf(draft: Draft, proposed: Proposal): Advice {
  const minutes = proposed.timed_recovery_delay_in_minutes;
  const given = draft.risks(0.15)
    ? { ...proposed, timed_recovery_delay_in_minutes: minutes === 1 ? 2 : 1 }
    : proposed;
  const [rule_set, timed_recovery_delay_in_minutes] = (proposal.encode(given) as TupleValue).fields as [
    Value,
    Value,
  ];
  return { args: { rule_set, timed_recovery_delay_in_minutes } };
}

function onProposal(proposer: Proposer): Hint {
  return (draft, node) => {
    const proposed = controllerState(draft.world, node)[proposer].proposal;
    return proposed ? termsOf(draft, proposed) : when(draft, false);
  };
}

const onTimedProposal: Hint = (draft, node, operation) =>
  when(draft, controllerState(draft.world, node).Recovery.allowed_after !== undefined) &&
  onProposal("Recovery")(draft, node, operation);

function onWithdrawal(proposer: Proposer): Hint {
  return (draft, node) => when(draft, controllerState(draft.world, node)[proposer].withdraws_badge);
}

function initiate(proposer: Proposer): Hint {
  return (draft, node) => when(draft, !controllerState(draft.world, node)[proposer].proposal, delay(draft));
}

const feeVault: Hint = (draft, node) => {
  const { xrd_fee_vault: vault } = controllerState(draft.world, node);
  return vault ? { held: draft.transaction.leftIn(draft.world.vault(vault)) } : when(draft, false);
};

const HINTS: Hints = {
  create: delay,
  initiate_recovery_as_primary: initiate("Primary"),
  initiate_recovery_as_recovery: initiate("Recovery"),
  quick_confirm_primary_role_recovery_proposal: onProposal("Primary"),
  quick_confirm_recovery_role_recovery_proposal: onProposal("Recovery"),
  timed_confirm_recovery: onTimedProposal,
  stop_timed_recovery: onTimedProposal,
  cancel_primary_role_recovery_proposal: onProposal("Primary"),
  cancel_recovery_role_recovery_proposal: onProposal("Recovery"),
  quick_confirm_primary_role_badge_withdraw_attempt: onWithdrawal("Primary"),
  quick_confirm_recovery_role_badge_withdraw_attempt: onWithdrawal("Recovery"),
  cancel_primary_role_badge_withdraw_attempt: onWithdrawal("Primary"),
  cancel_recovery_role_badge_withdraw_attempt: onWithdrawal("Recovery"),
  mint_recovery_badges: (draft) => ({
    args: { non_fungible_local_ids: idList(newIds(draft, "Integer", 3)) },
  }),
  lock_recovery_fee: feeVault,
  withdraw_recovery_fee: feeVault,
  contribute_recovery_fee: (draft) =>
    draft.random.chance(0.5)
      ? { buckets: [XRD] }
      : { args: { bucket: bucketOf(draft, XRD, 300n * ONE).name } },
};

export const CONTROLLER_HINTS: Hints = Object.fromEntries(
  Object.entries(HINTS).map(([name, hint]) => [`AccessController.${name}`, hint]),
);
