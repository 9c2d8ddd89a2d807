import { ACCESS_CONTROLLER } from "../../native/accessController.js";
import { requireBadge } from "../../native/badges.js";
import type { AccessRule, Badge, Requirement } from "../../sbor/wellKnownTypes.js";
import { isEntity, type NodeId } from "../../values/entity.js";
import { isSignatureResource, keyHashOf, keyOfBadge, signatureBadge } from "../../values/keys.js";
import type { GlobalId } from "../../values/nonFungibleId.js";
import { listed } from "../../values/text.js";
import {
  GLOBAL_CALLER_RESOURCE,
  PACKAGE_OF_DIRECT_CALLER_RESOURCE,
  SYSTEM_EXECUTION_RESOURCE,
} from "../../values/wellKnown.js";
import { allIntents } from "../engine/admission.js";
import { amountBadge } from "../engine/assumedProofs.js";
import { OWNER_ENTRY, ROLE_RULES } from "../engine/builtInFields.js";
import type { Intent } from "../engine/intent.js";
import { collectionPartition, entryKey, fieldKey, MODULE_PARTITIONS } from "../engine/partitions.js";
import { asCount, describeBadge } from "../engine/rules.js";
import type { StateReader } from "../engine/store.js";
import type { Transaction } from "../engine/transaction.js";
import { Analysis } from "../setup/scratch/analysis.js";
import { type Assumption, ownerSignature } from "../setup/scratch/assumptions.js";

/** Only the engine shows these, for a component, a package or the network itself, so nobody can sign for them. */
const UNSIGNABLE: ReadonlySet<NodeId> = new Set([
  GLOBAL_CALLER_RESOURCE,
  PACKAGE_OF_DIRECT_CALLER_RESOURCE,
  SYSTEM_EXECUTION_RESOURCE,
]);

type Badges = readonly GlobalId[] | undefined;

/** Returns the badges of the first `count` choices that can be met, or undefined if there are too few. */
function firstOf(choices: readonly Badges[], count: number): Badges {
  const possible = choices.filter((badges) => badges !== undefined);
  return possible.length >= count ? possible.slice(0, count).flat() : undefined;
}

function ofAmount(resource: NodeId, amount: bigint): Badges {
  // A signature is no proof of its resource.
  return UNSIGNABLE.has(resource) || isSignatureResource(resource)
    ? undefined
    : [amountBadge(resource, amount > 0n ? amount : 1n)];
}

function ofBadge(badge: Badge): Badges {
  if (badge.kind === "Resource") return ofAmount(badge.resource, 0n);
  const { resource } = badge.id;
  const isImpossible = UNSIGNABLE.has(resource) || (isSignatureResource(resource) && !keyOfBadge(badge.id));
  return isImpossible ? undefined : [badge.id];
}

function badgesFor(requirement: Requirement): Badges {
  if (requirement.kind !== "ProofRule") {
    const parts = requirement.requirements.map(badgesFor);
    return firstOf(parts, requirement.kind === "AnyOf" ? 1 : parts.length);
  }
  const { rule } = requirement;
  if (rule.kind === "AmountOf") return ofAmount(rule.resource, rule.amount);
  const { badges, count } = asCount(rule);
  return firstOf(badges.map(ofBadge), count);
}

/** The rule that whoever controls an entity meets: that of its owner, or of an access controller's primary role. */
function controllingRule(state: StateReader, node: NodeId): AccessRule | undefined {
  if (isEntity(node, "GlobalAccessController")) {
    const key = entryKey(ROLE_RULES.key.encode({ module: "Main", key: "primary" }));
    const rule = state.get(node, collectionPartition("RoleAssignment", ROLE_RULES.collection), key)?.value;
    return rule && ROLE_RULES.value.decode(rule);
  }
  const owner = state.get(node, MODULE_PARTITIONS.RoleAssignment, fieldKey(OWNER_ENTRY.field))?.value;
  if (owner) return OWNER_ENTRY.codec.decode(owner).rule;
  const key = keyHashOf(node);
  return key && requireBadge(signatureBadge(key));
}

/** A wallet uses a securified account by asking its access controller for a proof of the owner's badge. */
function controllersUsed({ program }: Intent): NodeId[] {
  return program.instructions.flatMap((step) =>
    step.kind === "CALL_METHOD" &&
    step.method === ACCESS_CONTROLLER.calls.create_proof.name &&
    typeof step.address === "string" &&
    isEntity(step.address, "GlobalAccessController")
      ? [step.address]
      : [],
  );
}

function signing(node: NodeId, badges: readonly GlobalId[], inChild: boolean): Assumption {
  const shown = badges.filter(({ resource }) => !isSignatureResource(resource));
  const who = isEntity(node, "GlobalAccessController") ? "primary role" : "owner";
  return {
    ...ownerSignature(node, inChild),
    explain: (name) =>
      `the ${who} of ${name(node)} signs${inChild ? " the subintent that uses it" : ""}` +
      (shown.length > 0 ? `, and shows ${listed(shown.map((badge) => describeBadge(badge, name)))}` : ""),
  };
}

/**
 * Lets the owners of the `named` entities sign the root intent, whatever their rules are. If nobody at all is
 * named as a signer, the owner of each account that an intent uses signs it.
 */
export function signAsOwners(
  transaction: Transaction,
  named: readonly NodeId[],
  state: StateReader,
): { transaction: Transaction; assumptions: Assumption[] } {
  const assumptions: Assumption[] = [];
  const { hash, preview } = transaction;
  // Nobody can add a signature to what is signed.
  if (hash !== undefined || preview?.disableAuth) return { transaction, assumptions };
  const { ownerCalls } = new Analysis(transaction);
  const isAutomatic =
    named.length === 0 && allIntents(transaction).every(({ signers }) => signers.length === 0);
  const sign = (intent: Intent): Intent => {
    const inChild = intent !== transaction;
    const chosen = isAutomatic
      ? [...controllersUsed(intent), ...(ownerCalls.get(intent) ?? [])]
      : inChild
        ? []
        : named;
    const shown = [...new Set(chosen)].flatMap((node) => {
      const rule = controllingRule(state, node);
      const badges = (rule?.kind === "Protected" && badgesFor(rule.requirement)) || [];
      if (badges.length > 0) assumptions.push(signing(node, badges, inChild));
      return badges;
    });
    // A signature goes among the signers, where it counts towards the fee.
    const keys = [...intent.signers, ...shown.flatMap((badge) => keyOfBadge(badge) ?? [])];
    const signers = [...new Map(keys.map((key) => [key.curve + key.hex, key])).values()];
    const assumedBadges = shown.filter(({ resource }) => !isSignatureResource(resource));
    return { ...intent, signers, assumedBadges, children: intent.children?.map(sign) };
  };
  return { transaction: { ...transaction, ...sign(transaction) }, assumptions };
}
