import { forEachLeaf } from "../../../../sbor/value.js";
import type { NodeId } from "../../../../values/entity.js";
import { derivedAddress, signatureBadge } from "../../../../values/keys.js";
import { argument, type BuiltInCall } from "./calls.js";

/** The roles are in the order of a rule set's fields. */
export const CONTROLLER_ROLES = ["primary", "recovery", "confirmation"] as const;

const CONFIRMATIONS = /^(quick_confirm_\w+_recovery_proposal|timed_confirm_recovery)$/;

export function rolesOf({ callable: { access } }: BuiltInCall): readonly string[] {
  return access.kind === "roles" ? access.roles : [];
}

/**
 * A confirmed recovery gives an access controller the rules that the manifest gives. A later call needs
 * the keys that they name, which are given here as the accounts of those keys.
 */
export function signersAfterRecovery(calls: readonly BuiltInCall[]): NodeId[] {
  const signers: NodeId[] = [];
  const confirmations = new Map<NodeId, BuiltInCall>();
  for (const call of calls) {
    const confirmation = confirmations.get(call.address);
    if (CONFIRMATIONS.test(call.callable.name)) confirmations.set(call.address, call);
    const rules = confirmation && argument(confirmation, "rule_set");
    const role = CONTROLLER_ROLES.findIndex((each) => rolesOf(call).includes(each));
    const rule = rules?.kind === "Tuple" ? rules.fields[role] : undefined;
    if (!rule) continue;
    let resource: NodeId | undefined;
    forEachLeaf(rule, (leaf) => {
      if (leaf.kind === "Address") resource = leaf.value;
      if (leaf.kind !== "NonFungibleLocalId" || !/^\[\w{58}\]$/.test(leaf.value)) return;
      for (const curve of ["Secp256k1", "Ed25519"] as const) {
        const key = { curve, hex: leaf.value.slice(1, -1) };
        if (signatureBadge(key).resource === resource) signers.push(derivedAddress("account", key));
      }
    });
  }
  return signers;
}
