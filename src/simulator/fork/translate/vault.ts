import { FUNGIBLE_VAULT, NON_FUNGIBLE_VAULT } from "../../../native/resource.js";
import { UNIT } from "../../../sbor/value.js";
import { formatDecimal, ONE } from "../../../values/decimal.js";
import { isEntity, isFungibleResource, isGlobal, type NodeId } from "../../../values/entity.js";
import { idTypeOf, type LocalId } from "../../../values/nonFungibleId.js";
import { plural } from "../../../values/text.js";
import { amountOfIds } from "../../builtins/resource/ids.js";
import { VAULT_FROZEN } from "../../builtins/resource/vault.js";
import { VAULT_BALANCE, VAULT_IDS } from "../../engine/builtInFields.js";
import { collectionPartition, decodeIndexKey, fieldKey, indexKey } from "../../engine/partitions.js";
import type { Answer, Entity } from "../gateway/answers.js";
import {
  type Context,
  fields,
  keyAs,
  listing,
  MAIN,
  malformed,
  objectNode,
  type Partition,
  type RemoteNode,
  stored,
  withField,
} from "./node.js";

export interface VaultFacts {
  readonly vault: NodeId;
  readonly holder: NodeId;
  readonly resource: NodeId;
  readonly amount: bigint;
}

/** Up to this many ids are listed. In a larger vault, each id that a run names is looked up by itself. */
const SMALL_VAULT = 200n * ONE;

export type Holding = Answer<"fungibles">[number];

export function holdingsOf({ fungible_resources, non_fungible_resources }: Entity): Holding[] {
  return [fungible_resources, non_fungible_resources].flatMap((first) => first?.items ?? []);
}

/** An entity's details list its vaults with their balances, which saves asking about each. */
export function listedVault({ knowledge }: Context, vault: NodeId): VaultFacts | undefined {
  for (const entity of knowledge.entities()) {
    for (const { resource_address: resource, vaults } of isGlobal(entity.address) ? holdingsOf(entity) : []) {
      const found = vaults.items.find(({ vault_address }) => vault_address === vault);
      if (found) return { vault, holder: entity.address, resource, amount: found.amount };
    }
  }
  return undefined;
}

export function vaultNode(context: Context, facts: VaultFacts): RemoteNode {
  const { holder, resource, amount } = facts;
  const isFungible = isFungibleResource(resource);
  if (isFungible !== isEntity(facts.vault, "InternalFungibleVault") || amount < 0n)
    malformed(context, facts.vault, "has a balance that such a vault cannot hold");
  const blueprint = (isFungible ? FUNGIBLE_VAULT : NON_FUNGIBLE_VAULT).id;
  const balance = fields({ field: VAULT_BALANCE.field, ...stored(VAULT_BALANCE.codec.encode(amount)) });
  context.knowledge.expect("entity", context.knowledge.address(resource));
  // The engine reads this field only if the resource can be frozen.
  return objectNode(
    { blueprint, outer: resource, holder },
    {
      partitions: {
        [MAIN]: withField(balance, VAULT_FROZEN.index, () => stored(VAULT_FROZEN.initial(0).value)),
        ...(!isFungible && { [collectionPartition("Main", VAULT_IDS.collection)]: heldIds(context, facts) }),
      },
      caveats: [
        {
          code: "fork-not-frozen",
          about: resource,
          when: "read",
          partition: MAIN,
          key: fieldKey(VAULT_FROZEN.index),
        },
      ],
    },
  );
}

function heldIds(context: Context, { vault, holder, resource, amount }: VaultFacts): Partition {
  const { knowledge } = context;
  const subjects = [holder, resource, vault].map(knowledge.address);
  const resourceAddress = knowledge.address(resource);
  const all = listing(() => {
    const ids = new Set(amount === 0n ? [] : knowledge.need("vault-ids", ...subjects));
    if (amountOfIds(ids) !== amount)
      malformed(context, vault, `lists ${plural(ids.size, "id")}, and counts ${formatDecimal(amount)}`);
    return Array.from(ids, (id) => [indexKey(VAULT_IDS.key.encode(id)), stored(UNIT)]);
  });
  const holds = (key: string, id: LocalId): boolean => {
    const isListed = knowledge.find("vault-ids", ...subjects) !== undefined;
    const isLocated = knowledge.find("location", resourceAddress, id) !== undefined;
    if (isListed || (!isLocated && amount <= SMALL_VAULT)) return all.get(key) !== undefined;
    const location = knowledge.need("location", resourceAddress, id);
    return location?.is_burned === false && location.owning_vault_address === vault;
  };
  return {
    keys: () => all.keys(),
    get(key) {
      const id = keyAs(VAULT_IDS.key, decodeIndexKey(key));
      if (id === undefined || isNewId(context, id) || !holds(key, id)) return undefined;
      knowledge.expect("non-fungible", resourceAddress, id);
      return stored(UNIT);
    },
  };
}

export function isNewId(context: Context, id: LocalId): boolean {
  return idTypeOf(id) === "RUID" && context.isNew(id.replace(/[{}-]/g, ""));
}
