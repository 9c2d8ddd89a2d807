import * as v from "valibot";
import type { Value } from "../../../../sbor/value.js";
import { vault } from "../../../../sbor/wellKnownTypes.js";
import {
  COMPONENT_ROYALTIES,
  COMPONENT_ROYALTY_VAULT,
  PACKAGE_ROYALTY_VAULT,
} from "../../../../simulator/engine/builtInFields.js";
import type { ObjectInfo } from "../../../../simulator/engine/nodeInfo.js";
import { collectionPartition, decodeEntryKey } from "../../../../simulator/engine/partitions.js";
import { vaultAmount } from "../../../../simulator/store/inspect/holdings.js";
import { formatDecimal } from "../../../../values/decimal.js";
import { entityFacts, isFungibleResource, isVault, type NodeId } from "../../../../values/entity.js";
import { flag } from "../../core/fields.js";
import { BLUEPRINT_VERSION, royaltyJson } from "../../engineState/blueprint.js";
import type { Routes } from "../endpoint.js";
import { componentState } from "./componentState.js";
import { componentLinks, packageLinks, resourceLinks } from "./dappLinks.js";
import { entryPage } from "./listings.js";
import { explicitMetadataOf, metadataPage } from "./metadata.js";
import { nativeResourceDetails } from "./nativeResources.js";
import { packageDetails } from "./packages.js";
import { aggregationLevel, explicitMetadata, listOf, stateQuery, text } from "./requests.js";
import { resourceDetails } from "./resources.js";
import { roleAssignments } from "./roles.js";
import { holdingsOf, type HoldingsRequest, resourcePage, vaultBalance } from "./vaults.js";
import type { Entity, GatewayView } from "./view.js";

const MAX_ADDRESSES = 20;

const optIns = v.object({
  ancestor_identities: flag,
  component_royalty_config: flag,
  component_royalty_vault_balance: flag,
  package_royalty_vault_balance: flag,
  non_fungible_include_nfids: flag,
  explicit_metadata: explicitMetadata,
  dapp_two_way_links: flag,
  native_resource_details: flag,
});
type OptIns = v.InferOutput<typeof optIns>;

export const detailsRoutes: Routes = {
  "/state/entity/details": stateQuery(
    {
      addresses: listOf(text, MAX_ADDRESSES),
      aggregation_level: aggregationLevel,
      opt_ins: v.nullish(optIns),
    },
    (view, { addresses, aggregation_level, opt_ins }) => {
      const nodes = new Set(addresses.map((address, index) => view.node(`addresses[${index}]`, address)));
      // The Gateway leaves out what it does not know, and adds unused key-derived entities at the end.
      const entities = [...nodes]
        .flatMap((node) => view.find(node) ?? [])
        .sort((a, b) => Number(a.isUnused) - Number(b.isUnused));
      return {
        items: entities.map((entity) => item(view, entity, { aggregation_level, opt_ins: opt_ins ?? {} })),
      };
    },
  ),
};

function item(ledger: GatewayView, entity: Entity, request: HoldingsRequest & { opt_ins: OptIns }): object {
  const { view, node, info } = entity;
  const { opt_ins: asked } = request;
  const holdings = info.kind === "Object" ? holdingsOf(entity) : undefined;
  const ancestors = asked.ancestor_identities ? view.index.ancestors(view.state, node) : undefined;
  return {
    address: view.address(node),
    fungible_resources: holdings && resourcePage(view, holdings, "fungible", request),
    non_fungible_resources: holdings && resourcePage(view, holdings, "nonFungible", request),
    ancestor_identities: ancestors && {
      parent_address: view.address(ancestors.parent),
      owner_address: view.address(ancestors.owner),
      global_address: view.address(ancestors.global),
    },
    metadata: metadataPage(view, node),
    // The Gateway finds no explicit metadata for an unused entity, though it makes up its `metadata`.
    explicit_metadata: explicitMetadataOf(ledger, node, asked.explicit_metadata),
    details:
      info.kind === "Object"
        ? { ...details(entity, info, asked), role_assignments: roleAssignments(entity, info) }
        : undefined,
  };
}

function details(entity: Entity, info: ObjectInfo, asked: OptIns): object {
  const { view, node } = entity;
  if (isVault(node) && info.outer) {
    const type = isFungibleResource(info.outer) ? "FungibleVault" : "NonFungibleVault";
    return { type, resource_address: view.address(info.outer), balance: vaultBalance(view, node, asked) };
  }
  switch (entityFacts(node)?.class) {
    case "resource":
      return {
        ...resourceDetails(view, node),
        ...(asked.dapp_two_way_links && resourceLinks(view, node)),
        native_resource_details: asked.native_resource_details
          ? nativeResourceDetails(view, node)
          : undefined,
      };
    case "package":
      return {
        ...packageDetails(entity),
        ...(asked.dapp_two_way_links && packageLinks(view, node)),
        ...(asked.package_royalty_vault_balance &&
          royaltyBalance(view, view.reader.field(node, "Main", PACKAGE_ROYALTY_VAULT.field))),
      };
    default:
      return componentDetails(entity, info, entity.isUnused ? {} : asked);
  }
}

function componentDetails({ view, node }: Entity, info: ObjectInfo, asked: OptIns): object {
  return {
    type: "Component",
    package_address: view.address(info.blueprint.package),
    blueprint_name: info.blueprint.name,
    blueprint_version: BLUEPRINT_VERSION,
    state: componentState(view, node, info),
    royalty_config: asked.component_royalty_config ? royaltyConfig(view, node) : undefined,
    ...(asked.component_royalty_vault_balance &&
      royaltyBalance(view, view.reader.field(node, "Royalty", COMPONENT_ROYALTY_VAULT.field))),
    ...(asked.dapp_two_way_links && componentLinks(view, node, info.blueprint)),
  };
}

function royaltyBalance({ state }: GatewayView, field: Value | undefined): object | undefined {
  return field && { royalty_vault_balance: formatDecimal(vaultAmount(state, vault.decode(field))) };
}

/** The Gateway calls royalties enabled only if some method has an entry, whether or not the module is attached. */
function royaltyConfig(view: GatewayView, node: NodeId): object {
  const { collection, key, value } = COMPONENT_ROYALTIES;
  const { items } = entryPage(
    view,
    node,
    collectionPartition("Royalty", collection),
    { size: Infinity },
    (entry) => ({
      method_name: key.decode(decodeEntryKey(entry.key)),
      royalty_amount: royaltyJson(value.decode(entry.value)),
    }),
  );
  return items.length > 0 ? { is_enabled: true, method_rules: items } : { is_enabled: false };
}
