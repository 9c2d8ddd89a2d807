import type { Variables } from "../../manifest/language/bind.js";
import type { AccessRule } from "../../sbor/wellKnownTypes.js";
import { OWNER_ENTRY } from "../../simulator/engine/builtInFields.js";
import { Bindings } from "../../simulator/run/bindings.js";
import type { Target } from "../../simulator/run/run.js";
import { parseAddress } from "../../values/address.js";
import type { NodeId } from "../../values/entity.js";
import { type KeyHash, keyHashOf, keyOfBadge, parsePublicKey } from "../../values/keys.js";

/** Lets a signer be an account whose owner on the ledger is one key, as with those of `rtm sim new-account`. */
export function withOwnerKeys(target: Target, signers: readonly string[], variables?: Variables): Target {
  if (target.bindings) return target;
  const lookUp = new Bindings(variables, false);
  const owners = new Map<NodeId, KeyHash>();
  for (const signer of signers.filter((text) => !parsePublicKey(text).value)) {
    const node = parseAddress(signer).value?.node ?? lookUp.nodeOf(signer);
    if (!node || keyHashOf(node)) continue;
    const owner = target.core.read((reader) => reader.field(node, "RoleAssignment", OWNER_ENTRY.field));
    const key = owner && soleKey(OWNER_ENTRY.codec.decode(owner).rule);
    if (key) owners.set(node, key);
  }
  if (owners.size === 0) return target;
  const network = target.core.store.read((state) => state.network);
  const known = { network, nodes: new Map(), byNode: new Map(), owners };
  return { ...target, bindings: new Bindings(variables, false, known) };
}

function soleKey(rule: AccessRule): KeyHash | undefined {
  if (rule.kind !== "Protected" || rule.requirement.kind !== "ProofRule") return undefined;
  const proof = rule.requirement.rule;
  if (proof.kind !== "Require" || proof.badge.kind !== "NonFungible") return undefined;
  return keyOfBadge(proof.badge.id);
}
