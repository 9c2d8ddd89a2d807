import * as v from "valibot";
import * as t from "../../../../sbor/codec.js";
import { NON_FUNGIBLE_STATE } from "../../../../simulator/builtins/resource/nonFungible.js";
import {
  collectionPartition,
  decodeEntryKey,
  entryKey,
  indexKey,
} from "../../../../simulator/engine/partitions.js";
import type { Substate } from "../../../../simulator/engine/store.js";
import { VAULT_IDS_PARTITION } from "../../../../simulator/store/inspect/ledgerIndex.js";
import type { NodeId } from "../../../../values/entity.js";
import { type LocalId, parseLocalId } from "../../../../values/nonFungibleId.js";
import type { Routes } from "../endpoint.js";
import { PAGE_SIZES } from "../paging.js";
import { keysOf, listPage } from "./listings.js";
import { listOf, pageQuery, stateQuery, text } from "./requests.js";
import type { Entity, GatewayView } from "./view.js";

/** A non-fungible that was minted. A burnt one has no value. */
interface Minted extends Substate {
  readonly id: LocalId;
  readonly key: string;
}

const DATA = collectionPartition("Main", NON_FUNGIBLE_STATE.data.index);
const someIds = {
  resource_address: text,
  non_fungible_ids: listOf(v.pipe(text, v.nonEmpty()), PAGE_SIZES.items.most),
};

export const nonFungibleRoutes: Routes = {
  // Unlike the other listings, this one starts with the oldest, and keeps what was burnt.
  "/state/non-fungible/ids": pageQuery({ resource_address: text }, (view, { resource_address }, span) => {
    const log = keysOf(view, resourceAt(view, resource_address).node, DATA);
    const show = (key: string): LocalId => t.localId.decode(decodeEntryKey(key));
    return { resource_address, non_fungible_ids: listPage(log.keys, span, show, log.sizeAt(view.version)) };
  }),
  "/state/non-fungible/data": stateQuery(someIds, (view, { resource_address, non_fungible_ids: ids }) => {
    const { node, info } = resourceAt(view, resource_address);
    const type = view.reader.typeOf(0, info);
    const mintedAt = ({ key }: Minted): number => view.index.changes(node, DATA).firstChange(key) ?? 0;
    const newestFirst = minted(view, node, [...new Set(ids)]).sort((a, b) => mintedAt(b) - mintedAt(a));
    return {
      resource_address,
      non_fungible_id_type: idTypeName(view, node),
      non_fungible_ids: newestFirst.map(({ id, key, value }) => ({
        is_burned: !value,
        non_fungible_id: id,
        data: value && view.sbor(value, type),
        last_updated_at_state_version: view.lastUpdated(node, DATA, key),
      })),
    };
  }),
  "/state/non-fungible/location": stateQuery(someIds, (view, { resource_address, non_fungible_ids: ids }) => {
    const { node } = resourceAt(view, resource_address);
    return {
      resource_address,
      non_fungible_ids: minted(view, node, ids).flatMap((item) => location(view, node, item) ?? []),
    };
  }),
};

function resourceAt(view: GatewayView, address: string): Entity {
  return view.entity("resource_address", address, "a non-fungible resource");
}

export function idTypeName(view: GatewayView, resource: NodeId): string {
  return view.field(resource, NON_FUNGIBLE_STATE.id_type).replace("RUID", "Ruid");
}

/** The Gateway looks an id up by its text, so one that is malformed or unknown is left out. */
function minted(view: GatewayView, resource: NodeId, ids: readonly string[]): Minted[] {
  return ids.flatMap((id) => {
    if (parseLocalId(id).value !== id) return [];
    const key = entryKey(t.localId.encode(id));
    const substate = view.state.get(resource, DATA, key);
    return substate && (substate.value || substate.locked) ? [{ ...substate, id, key }] : [];
  });
}

/** An id that was burnt before it reached a vault has no location (`NonFungibleResourceQueries.cs`). */
function location(view: GatewayView, resource: NodeId, { id, key, value }: Minted): object | undefined {
  const keyInVault = indexKey(t.localId.encode(id));
  const moves = view.index.moves(resource, keyInVault);
  const version = moves.lastChange(view.version);
  if (!value && (version || !view.hasHistory(resource)))
    return {
      non_fungible_id: id,
      is_burned: true,
      last_updated_at_state_version: view.lastUpdated(resource, DATA, key),
    };
  if (!version) return void view.requireHistory(resource, `where ${id} is`);
  const vault = [...moves.changedBetween(version - 1, version)].find(
    (node) => view.state.get(node, VAULT_IDS_PARTITION, keyInVault)?.value,
  );
  const ancestors = vault && view.index.ancestors(view.state, vault);
  if (!ancestors) return undefined;
  return {
    non_fungible_id: id,
    owning_vault_address: view.address(vault),
    owning_vault_parent_ancestor_address: view.address(ancestors.parent),
    owning_vault_global_ancestor_address: view.address(ancestors.global),
    is_burned: false,
    last_updated_at_state_version: version,
  };
}
