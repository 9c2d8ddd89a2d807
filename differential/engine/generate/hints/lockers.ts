import { ACCOUNT_LOCKER } from "../../../../src/native/locker.js";
import { enumValue } from "../../../../src/sbor/value.js";
import { partOf, takeFrom } from "../amounts.js";
import { actAs } from "../auth.js";
import { allowMoving, anyResource, bucketOf } from "../buckets.js";
import { address, decimal, idList } from "../draft.js";
import { type Hint, type Hints, takesIds, when } from "./hint.js";

const { get_amount, get_non_fungible_local_ids } = ACCOUNT_LOCKER.calls;

const onClaim: Hint = (draft, locker, operation) => {
  const { world, random } = draft;
  const fits = (resource: string): boolean =>
    !takesIds(operation) || world.resource(resource).idType !== undefined;
  const claim = random.any(world.claims.filter((known) => known.locker === locker && fits(known.resource)));
  if (!claim) return when(draft, false);
  const resource = world.resource(claim.resource);
  const about = { claimant: claim.claimant, resource_address: claim.resource };
  const amount = world.ask(locker, get_amount, about);
  const ids = resource.idType ? world.ask(locker, get_non_fungible_local_ids, { ...about, limit: 1000 }) : [];
  if (operation.name.startsWith("claim") && !draft.risks(0.15)) actAs(draft, claim.claimant);
  if (operation.returnsObjects) allowMoving(draft, resource);
  return { held: { resource, amount, ids: [...ids] }, args: { claimant: address(claim.claimant) } };
};

export const LOCKER_HINTS: Hints = {
  AccountLocker: onClaim,
  "AccountLocker.store": () => ({}),
  "AccountLocker.airdrop": (draft) => {
    const { world, random } = draft;
    const { name, held } = bucketOf(draft, anyResource(draft).node);
    const entries = random.some(world.instancesOf("Account"), random.between(0, 3)).map((claimant) => {
      const byAmount = !held.resource.hasChosenIds && random.chance(0.2);
      const part = partOf(draft, held);
      const { amount } = takeFrom(held, part);
      const specifier =
        typeof part === "bigint" || byAmount ? enumValue(0, [decimal(amount)]) : enumValue(1, [idList(part)]);
      return [address(claimant), specifier] as const;
    });
    return {
      args: { bucket: name, claimants: { kind: "Map", keyKind: "Address", valueKind: "Enum", entries } },
    };
  },
};
