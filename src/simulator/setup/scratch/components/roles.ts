import { requireBadge } from "../../../../native/badges.js";
import type { AccessRule } from "../../../../sbor/wellKnownTypes.js";
import type { NodeId } from "../../../../values/entity.js";
import { XRD } from "../../../../values/wellKnown.js";
import { ALLOW_ALL } from "../../../engine/rules.js";
import * as assumed from "./assumptions.js";
import { type BuiltInCall, isGuarded } from "./calls.js";
import type { MakerContext } from "./maker.js";

/** The calls that a role may make. Without a role, those on metadata and roles, which fall to the owner. */
export function callsOfRole(calls: readonly BuiltInCall[], role?: string): BuiltInCall[] {
  return calls.filter(({ callable }) => {
    const { module, access } = callable;
    if (role === undefined) return module !== "Main" && isGuarded(callable);
    return module === "Main" && access.kind === "roles" && access.roles.includes(role);
  });
}

/** The latest badge that is in the auth zone at every one of the calls. */
function badgeShown(calls: readonly BuiltInCall[]): NodeId | undefined {
  const [first = [], ...others] = calls.map(({ proofs }) =>
    proofs.flatMap((proof) => ("resource" in proof && proof.resource !== XRD ? proof.resource : [])),
  );
  return first.findLast((badge) => others.every((shown) => shown.includes(badge)));
}

/**
 * The rule of a role that the component's creator chose: the badge that the manifest shows for it. Without
 * one it may be open, or ask for a signature, and the manifest cannot tell which.
 */
export function ruleFor(
  address: NodeId,
  role: string,
  calls: readonly BuiltInCall[],
  context: MakerContext,
): AccessRule {
  if (calls.length === 0) return ALLOW_ALL;
  const shown = badgeShown(calls);
  if (shown) context.require(shown);
  const badge = shown && context.has(shown) ? shown : undefined;
  const methods = [...new Set(calls.map(({ callable }) => callable.name))];
  context.assume(assumed.role(address, role, methods, badge));
  return badge ? requireBadge(badge) : ALLOW_ALL;
}
