import { ACCESS_CONTROLLER, proposal as proposalCodec } from "../../../../native/accessController.js";
import { forEachLeaf, tupleValue } from "../../../../sbor/value.js";
import { ONE } from "../../../../values/decimal.js";
import type { NodeId } from "../../../../values/entity.js";
import { call } from "../../../engine/calls.js";
import { ALLOW_ALL } from "../../../engine/rules.js";
import { createController, type Quantity } from "../../builtInComponents.js";
import { readClock, setClock } from "../../clock.js";
import { inventAddress } from "../invent.js";
import * as assumed from "./assumptions.js";
import { amountArgument, type BuiltInCall, expectedResources, named, sum } from "./calls.js";
import { MAX_SUPPLY, type Maker, type MakerContext } from "./maker.js";
import { CONTROLLER_ROLES, rolesOf } from "./recoveredRoles.js";
import { callsOfRole, ruleFor } from "./roles.js";
import { decodeWritten } from "./written.js";

const { calls: CALLS } = ACCESS_CONTROLLER;
const DELAY_MINUTES = 14 * 24 * 60;

/** What each role can begin, and the methods that need it to have begun. */
const ATTEMPTS = [
  {
    role: "primary",
    propose: CALLS.initiate_recovery_as_primary,
    needProposal: ["quick_confirm_primary_role_recovery_proposal", "cancel_primary_role_recovery_proposal"],
    askForBadge: CALLS.initiate_badge_withdraw_attempt_as_primary,
    needRequest: [
      "quick_confirm_primary_role_badge_withdraw_attempt",
      "cancel_primary_role_badge_withdraw_attempt",
    ],
  },
  {
    role: "recovery",
    propose: CALLS.initiate_recovery_as_recovery,
    needProposal: [
      "quick_confirm_recovery_role_recovery_proposal",
      "cancel_recovery_role_recovery_proposal",
      "timed_confirm_recovery",
      "stop_timed_recovery",
    ],
    askForBadge: CALLS.initiate_badge_withdraw_attempt_as_recovery,
    needRequest: [
      "quick_confirm_recovery_role_badge_withdraw_attempt",
      "cancel_recovery_role_badge_withdraw_attempt",
    ],
  },
] as const;

/** The terms of a proposal that is only cancelled, which the manifest never gives. */
const ANY_PROPOSAL = {
  rule_set: { primary_role: ALLOW_ALL, recovery_role: ALLOW_ALL, confirmation_role: ALLOW_ALL },
  timed_recovery_delay_in_minutes: undefined,
};

export const CONTROLLER_MAKER: Maker = {
  issued: (address, analysis) => [
    expectedResources(named(analysis.callsOn(address), "mint_recovery_badges")),
  ],

  make(address, [recoveryBadge], context) {
    const calls = context.analysis.callsOn(address);
    const { resource, quantity } = chooseAsset(address, calls, context);
    context.assume(assumed.controller(address, resource, quantity));
    if (recoveryBadge) context.assume(assumed.recoveryBadge(address, recoveryBadge));
    // If several roles may call a method, we choose one that the manifest needs anyway, or else the last
    // listed.
    const needed = CONTROLLER_ROLES.filter((role) =>
      callsOfRole(calls, role).some((each) => rolesOf(each).length === 1),
    );
    const roleOf = (each: BuiltInCall): string | undefined =>
      needed.find((role) => rolesOf(each).includes(role)) ?? rolesOf(each).at(-1);
    const [primary_role = ALLOW_ALL, recovery_role = ALLOW_ALL, confirmation_role = ALLOW_ALL] =
      CONTROLLER_ROLES.map((role) =>
        ruleFor(
          address,
          role,
          callsOfRole(calls, role).filter((each) => roleOf(each) === role),
          context,
        ),
      );
    const recoveryFee = feeNeeded(calls);
    context.setUp((system, obtain) =>
      createController(system, {
        address,
        controlled_asset: obtain(resource, quantity),
        rule_set: { primary_role, recovery_role, confirmation_role },
        timed_recovery_delay_in_minutes: DELAY_MINUTES,
        recoveryBadge,
        recoveryFee,
      }),
    );
    if (recoveryFee !== undefined) context.assume(assumed.recoveryFee(address, recoveryFee));
    if (named(calls, "timed_confirm_recovery", "stop_timed_recovery").length > 0)
      context.assume(assumed.recoveryDelay(address, DELAY_MINUTES));
    for (const attempt of ATTEMPTS) begin(address, attempt, calls, context);
  },
};

/**
 * Chooses what the controller holds: the badge of the entity that its proof is shown to, or else what the
 * manifest expects.
 */
function chooseAsset(
  address: NodeId,
  calls: readonly BuiltInCall[],
  context: MakerContext,
): { resource: NodeId; quantity: Quantity } {
  const badge = [...context.analysis.ownerBadges.values()].find(({ controller }) => controller === address);
  const candidates: (readonly [NodeId, Quantity])[] = [
    ...(badge?.id === undefined ? [] : [[badge.resource, new Set([badge.id])] as const]),
    ...calls
      .filter(({ callable }) => callable !== CALLS.mint_recovery_badges)
      .flatMap(({ expected }) =>
        Array.from(expected, ([resource, { amount }]) => [resource, amount || ONE] as const),
      ),
  ];
  for (const [resource, quantity] of candidates) {
    context.require(resource);
    if (context.canObtain(resource, quantity)) return { resource, quantity };
  }
  const resource = inventAddress("GlobalFungibleResourceManager", `the badge in ${address}`);
  context.require(resource);
  return { resource, quantity: ONE };
}

function feeNeeded(calls: readonly BuiltInCall[]): bigint | undefined {
  const uses = named(calls, "lock_recovery_fee", "withdraw_recovery_fee");
  const total = sum(uses.map((use) => amountArgument(use)));
  return uses.length > 0 && total <= MAX_SUPPLY ? total : undefined;
}

/**
 * Starts, before the transaction, each attempt that the manifest confirms or cancels without having started
 * it.
 */
function begin(
  address: NodeId,
  attempt: (typeof ATTEMPTS)[number],
  calls: readonly BuiltInCall[],
  context: MakerContext,
): void {
  const { role, propose, needProposal, askForBadge, needRequest } = attempt;
  const [request] = named(calls, askForBadge.name, ...needRequest);
  if (request && request.callable !== askForBadge) {
    context.setUp((system) => call(system, address, askForBadge, {}));
    context.assume(assumed.badgeRequested(address, role));
  }
  const [first] = named(calls, propose.name, ...needProposal);
  if (!first || first.callable === propose) return;
  const written = tupleValue(first.args);
  forEachLeaf(written, (leaf) => leaf.kind === "Address" && context.require(leaf.value));
  const proposal = decodeWritten(proposalCodec, written) ?? ANY_PROPOSAL;
  const isDue = first.callable === CALLS.timed_confirm_recovery;
  const isProposed = context.trySetUp((system) => {
    const { milliseconds } = readClock(system);
    if (isDue) setClock(system, { milliseconds: milliseconds - BigInt(DELAY_MINUTES) * 60_000n });
    call(system, address, propose, proposal);
    setClock(system, { milliseconds });
  });
  if (isProposed) context.assume(assumed.recoveryProposed(address, role, isDue));
}
