import * as v from "valibot";
import { preference } from "../../../native/account.js";
import { UNIT } from "../../../sbor/value.js";
import { badge, resourceAddress, vault } from "../../../sbor/wellKnownTypes.js";
import { entityFacts, isFungibleResource, type NodeId } from "../../../values/entity.js";
import { keyHashOf } from "../../../values/keys.js";
import { state } from "../../builtins/account/state.js";
import { collectionPartition, decodeEntryKey, entryKey } from "../../engine/partitions.js";
import type { Entity } from "../gateway/answers.js";
import { wholeList } from "../gateway/scalars.js";
import {
  type Context,
  fields,
  keyAs,
  listing,
  MAIN,
  type Partition,
  type Parts,
  type ReadState,
  stored,
} from "./node.js";
import { noteContents } from "./store.js";
import type { Holding } from "./vault.js";

const accountState = v.object({ default_deposit_rule: v.picklist(["Accept", "Reject", "AllowExisting"]) });

/** The Gateway makes up an answer for a key's unused address, with metadata of no version (`PreAllocatedEntityDataProvider.cs`). */
export function isUnused({ address, metadata: { items } }: Entity): boolean {
  return (
    keyHashOf(address) !== undefined &&
    items.length > 0 &&
    items.every((item) => item.last_updated_at_state_version === 0)
  );
}

export function accountParts(context: Context, entity: Entity, read: ReadState): Parts {
  const { knowledge } = context;
  const account = knowledge.address(entity.address);
  const preferences = listing(() =>
    knowledge
      .need("preferences", account)
      .map((item) => [
        entryKey(resourceAddress.encode(item.resource_address)),
        stored(preference.encode(item.resource_preference_rule)),
      ]),
  );
  const depositors = listing(() =>
    knowledge
      .need("depositors", account)
      .map((depositor) => [entryKey(badge.encode(depositor)), stored(UNIT)]),
  );
  return {
    partitions: {
      [MAIN]: fields(state.deposit_rule.initial(read(accountState).default_deposit_rule)),
      [collectionPartition("Main", state.resource_vaults.index)]: byResource(
        context,
        vaults(context, entity),
      ),
      [collectionPartition("Main", state.resource_preferences.index)]: byResource(context, preferences),
      [collectionPartition("Main", state.authorized_depositors.index)]: depositors,
    },
  };
}

/** The network has no entry for a resource that was made on the fork. */
function byResource(context: Context, partition: Partition): Partition {
  return {
    keys: () => partition.keys(),
    get(key) {
      const resource = keyAs(resourceAddress, decodeEntryKey(key));
      return resource && entityFacts(resource)?.class === "resource" && !context.isNew(resource)
        ? partition.get(key)
        : undefined;
    },
  };
}

function vaults(context: Context, entity: Entity): Partition {
  const { knowledge } = context;
  const account = knowledge.address(entity.address);
  const vaultsOf = (resource: NodeId): Holding["vaults"]["items"] => {
    const isFungible = isFungibleResource(resource);
    const first = isFungible ? entity.fungible_resources : entity.non_fungible_resources;
    const all = wholeList(first) ?? knowledge.find(isFungible ? "fungibles" : "non-fungibles", account);
    const found = (all ?? first?.items)?.find((holding) => holding.resource_address === resource)?.vaults
      .items;
    if (found?.length) return found;
    if (all && !found) return [];
    return knowledge.need(
      isFungible ? "fungible-vaults" : "non-fungible-vaults",
      account,
      knowledge.address(resource),
    );
  };
  return {
    get(key) {
      const [found] = vaultsOf(resourceAddress.decode(decodeEntryKey(key)));
      return found && stored(noteContents(context, vault.encode(found.vault_address), entity.address));
    },
    keys: () =>
      [
        ...(wholeList(entity.fungible_resources) ?? knowledge.need("fungibles", account)),
        ...(wholeList(entity.non_fungible_resources) ?? knowledge.need("non-fungibles", account)),
      ].map((holding) => entryKey(resourceAddress.encode(holding.resource_address))),
  };
}
