import type { Value } from "../../../src/sbor/value.js";
import { isAccount, type NodeId } from "../../../src/values/entity.js";
import { XRD } from "../../../src/values/wellKnown.js";
import { nothingOf, partOf, takeFrom } from "./amounts.js";
import { actAs, canActAs } from "./auth.js";
import { address, decimal, type Draft, ENTIRE_WORKTOP, idList } from "./draft.js";
import { type Holding, HOMES, PAYERS, type Resource, type Vault } from "./world.js";

// How resources get from accounts into buckets, and back.

export interface Bucket {
  readonly name: Value;
  readonly held: Holding;
}

export type Filter = (resource: Resource) => boolean;

export const isFungible: Filter = ({ idType }) => idType === undefined;
export const isNonFungible: Filter = ({ idType }) => idType !== undefined;

/** An account's vault that has some of a fitting resource, and that its owner can be made to open. */
export function sourceOf(draft: Draft, wanted: NodeId | Filter = () => true): Vault | undefined {
  const { world, random, transaction } = draft;
  const fits: Filter = typeof wanted === "string" ? ({ node }) => node === wanted : wanted;
  const vaults = world.vaults.filter(
    (vault) => vault.amount > 0n && fits(vault.resource) && isAccount(vault.owner),
  );
  return random
    .some(vaults, 4)
    .find(
      (vault) =>
        transaction.leftIn(vault).amount > 0n &&
        canActAs(draft, vault.owner) &&
        canActAs(draft, vault.resource.node, "withdrawer"),
    );
}

/** A resource that is at hand, or else any. */
export function anyResource(draft: Draft, fits: Filter = () => true): Resource {
  const { world, random } = draft;
  return sourceOf(draft, fits)?.resource ?? random.any(world.resources.filter(fits)) ?? world.resource(XRD);
}

/** Shows what the resource asks of a withdrawal, and notes that it will need a deposit. */
export function allowMoving(draft: Draft, { node }: Resource): void {
  actAs(draft, node, "withdrawer");
  draft.transaction.moved.add(node);
  draft.hasLeftovers = true;
}

/** Puts a part of a vault on the worktop. */
export function withdraw(draft: Draft, vault: Vault, amount?: bigint): Holding {
  const left = draft.transaction.leftIn(vault);
  const part = amount ?? partOf(draft, left);
  const resource = address(vault.resource.node);
  actAs(draft, vault.owner);
  allowMoving(draft, vault.resource);
  if (typeof part === "bigint") draft.callMethod(vault.owner, "withdraw", resource, decimal(part));
  else draft.callMethod(vault.owner, "withdraw_non_fungibles", resource, idList(part));
  return takeFrom(left, part);
}

/** Takes from the worktop what was just put there. */
export function intoBucket(draft: Draft, held: Holding): Bucket {
  const [name, resource] = [draft.newName("Bucket"), address(held.resource.node)];
  if (held.resource.idType) draft.add("TAKE_NON_FUNGIBLES_FROM_WORKTOP", resource, idList(held.ids), name);
  else draft.add("TAKE_FROM_WORKTOP", resource, decimal(held.amount), name);
  actAs(draft, held.resource.node, "depositor");
  return { name, held };
}

/** It is empty if no account has the resource. `amount` is only for a fungible. */
export function bucketOf(draft: Draft, resource: NodeId, amount?: bigint): Bucket {
  const vault = sourceOf(draft, resource);
  return intoBucket(
    draft,
    vault ? withdraw(draft, vault, amount) : nothingOf(draft.world.resource(resource)),
  );
}

export function depositLeftovers(draft: Draft): void {
  if (!draft.hasLeftovers || draft.risks(0.02)) return;
  const { world, random } = draft;
  for (const resource of draft.transaction.moved) actAs(draft, resource, "depositor");
  draft.hasLeftovers = false;
  if (!draft.hasSignatures || random.chance(0.25))
    return draft.callMethod(HOMES[0] as NodeId, "try_deposit_batch_or_abort", ENTIRE_WORKTOP, "None");
  const other = random.pick(random.chance(0.4) ? PAYERS : world.instancesOf("Account"));
  const account = random.chance(0.2) && canActAs(draft, other) ? other : random.pick(HOMES);
  actAs(draft, account);
  draft.callMethod(account, "deposit_batch", ENTIRE_WORKTOP);
}
