// Upstream defines the deposit rules in `blueprints/account/blueprint.rs`.

import { ACCOUNT } from "../../../native/account.js";
import { requireBadge } from "../../../native/badges.js";
import type { ErrorCode } from "../../../native/errors/codes.js";
import { FUNGIBLE_VAULT } from "../../../native/resource.js";
import type { AccessRule, Badge } from "../../../sbor/wellKnownTypes.js";
import type { NodeId } from "../../../values/entity.js";
import { listed } from "../../../values/text.js";
import { XRD } from "../../../values/wellKnown.js";
import { call, emit, self } from "../../engine/calls.js";
import { emptyVault, resourceOf } from "../../engine/containers.js";
import { fail, type Namer } from "../../engine/failure.js";
import { describeRule } from "../../engine/rules.js";
import type { System } from "../../engine/system.js";
import { movementOf, state } from "./state.js";

interface Refusal {
  readonly bucket: NodeId;
  readonly resource: NodeId;
  readonly reason: string;
}

function vaultFor(system: System, resource: NodeId): NodeId {
  const existing = state.resource_vaults.get(system, resource);
  if (existing) return existing;
  const vault = emptyVault(system, resource);
  state.resource_vaults.set(system, resource, vault);
  return vault;
}

export function deposit(system: System, buckets: readonly NodeId[]): void {
  for (const bucket of buckets) {
    const movement = movementOf(system, bucket);
    call(system, vaultFor(system, movement.resource), FUNGIBLE_VAULT.calls.put, { bucket });
    emit(system, ACCOUNT.events.DepositEvent, movement);
  }
}

function reasonToRefuse(system: System, resource: NodeId): string | undefined {
  const preference = state.resource_preferences.get(system, resource);
  if (preference) return preference === "Disallowed" ? "it has set this resource to Disallowed" : undefined;
  const rule = state.deposit_rule.get(system);
  if (rule === "Reject") return "its deposit rule is Reject";
  if (rule === "Accept" || resource === XRD || state.resource_vaults.has(system, resource)) return undefined;
  return "its deposit rule is AllowExisting, and it has never held any";
}

function ruleFor(badge: Badge): AccessRule {
  return requireBadge(badge.kind === "Resource" ? badge.resource : badge.id);
}

/**
 * Deposits all of the buckets or none. If the rules refuse one, a listed depositor's badge must be proved.
 */
function tryDeposit(system: System, buckets: readonly NodeId[], badge: Badge | undefined): Refusal[] {
  const refusals: Refusal[] = [];
  for (const bucket of buckets) {
    const resource = resourceOf(system, bucket);
    const reason = reasonToRefuse(system, resource);
    if (reason) refusals.push({ bucket, resource, reason });
  }
  if (refusals.length) {
    if (!badge || !state.authorized_depositors.has(system, badge)) return refusals;
    system.assertRule(ruleFor(badge), "self");
  }
  deposit(system, buckets);
  return [];
}

/** Returns whether the buckets were deposited. */
export function depositOrRefund(
  system: System,
  buckets: readonly NodeId[],
  badge: Badge | undefined,
): boolean {
  const refusals = tryDeposit(system, buckets, badge);
  for (const { bucket } of refusals)
    emit(system, ACCOUNT.events.RejectedDepositEvent, movementOf(system, bucket));
  return refusals.length === 0;
}

export function depositOrAbort(
  system: System,
  buckets: readonly NodeId[],
  badge: Badge | undefined,
  code: ErrorCode,
): void {
  const refusals = tryDeposit(system, buckets, badge);
  if (!refusals.length) return;
  const account = self(system);
  const refuses = (name: Namer): string =>
    `${name(account)} refuses ${listed(refusals.map(({ resource, reason }) => `${name(resource)} (${reason})`))}`;
  if (!badge) fail(code, refuses);
  fail(
    "NotAnAuthorizedDepositor",
    (name) =>
      `${refuses(name)}, and its authorised depositors do not include ${describeRule(ruleFor(badge), name)}`,
  );
}
