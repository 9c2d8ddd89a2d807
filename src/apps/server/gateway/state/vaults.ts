import * as v from "valibot";
import { VAULT_IDS } from "../../../../simulator/engine/builtInFields.js";
import { decodeIndexKey, MODULE_PARTITIONS } from "../../../../simulator/engine/partitions.js";
import { ChangeLog } from "../../../../simulator/store/inspect/changeLog.js";
import { type Holdings, scanHoldings, vaultAmount } from "../../../../simulator/store/inspect/holdings.js";
import { VAULT_IDS_PARTITION } from "../../../../simulator/store/inspect/ledgerIndex.js";
import { formatDecimal, ONE } from "../../../../values/decimal.js";
import { isEntity, isFungibleResource, type NodeId } from "../../../../values/entity.js";
import { flag } from "../../core/fields.js";
import type { Endpoint, Routes } from "../endpoint.js";
import { type Collection, entryPage, FIRST_PAGE, logPage } from "./listings.js";
import { explicitMetadataOf } from "./metadata.js";
import { aggregationLevel, explicitMetadata, pageQuery, type Span, text } from "./requests.js";
import type { Entity, EntityKind, GatewayView } from "./view.js";

interface OptIns {
  readonly non_fungible_include_nfids?: boolean | null;
  readonly explicit_metadata?: readonly string[] | null;
}

export interface HoldingsRequest {
  readonly aggregation_level?: "Global" | "Vault" | null;
  readonly opt_ins?: OptIns | null;
}

const optIns = v.nullish(v.object({ non_fungible_include_nfids: flag, explicit_metadata: explicitMetadata }));

export const vaultRoutes: Routes = {
  "/state/entity/page/fungibles": resourcesEndpoint("fungible"),
  "/state/entity/page/non-fungibles": resourcesEndpoint("nonFungible"),
  "/state/entity/page/fungible-vaults": vaultsEndpoint("a fungible resource"),
  "/state/entity/page/non-fungible-vaults": vaultsEndpoint("a non-fungible resource"),
  "/state/entity/page/non-fungible-vault/ids": pageQuery(
    { address: text, resource_address: text, vault_address: text },
    (view, { address, resource_address, vault_address }, span) => {
      // Like the Gateway, this does not check that the three belong together.
      view.entity("address", address, "an object");
      view.entity("resource_address", resource_address, "a non-fungible resource");
      const { node } = view.entity("vault_address", vault_address, "a vault");
      return { ...idPage(view, node, span), address, resource_address };
    },
  ),
};

function resourcesEndpoint(kind: "fungible" | "nonFungible"): Endpoint {
  return pageQuery(
    { address: text, aggregation_level: aggregationLevel, opt_ins: optIns },
    (view, request, span) => {
      const holdings = holdingsOf(view.entity("address", request.address, "an object"));
      return { ...resourcePage(view, holdings, kind, request, span), address: request.address };
    },
  );
}

function vaultsEndpoint(kind: EntityKind): Endpoint {
  return pageQuery(
    { address: text, resource_address: text, opt_ins: optIns },
    (view, { address, resource_address, opt_ins }, span) => {
      const holdings = holdingsOf(view.entity("address", address, "an object"));
      const { node } = view.entity("resource_address", resource_address, kind);
      const vaults = holdings.vaults.get(node) ?? new ChangeLog();
      return {
        ...logPage(view, vaults, span, (vault) => vaultBalance(view, vault, opt_ins)),
        address,
        resource_address,
      };
    },
  );
}

export function holdingsOf({ view, node }: Entity): Holdings {
  return view.hasHistory(node) ? view.index.holdings(node) : scanHoldings(view.state, node);
}

export function resourcePage(
  view: GatewayView,
  holdings: Holdings,
  kind: "fungible" | "nonFungible",
  { aggregation_level: level, opt_ins }: HoldingsRequest,
  span: Span = FIRST_PAGE,
): Collection {
  return logPage(view, holdings[kind], span, (resource) => {
    const vaults = holdings.vaults.get(resource) ?? new ChangeLog();
    const common = {
      aggregation_level: level ?? "Global",
      resource_address: view.address(resource),
      explicit_metadata: explicitMetadataOf(view, resource, opt_ins?.explicit_metadata),
    };
    if (level === "Vault")
      return {
        ...common,
        vaults: logPage(view, vaults, FIRST_PAGE, (vault) => vaultBalance(view, vault, opt_ins)),
      };
    const amount = vaults.total(view.state, view.latest, vaultAmount);
    return {
      ...common,
      amount: isFungibleResource(resource) ? formatDecimal(amount) : Number(amount / ONE),
      // A log that was made by scanning has no versions, and its vaults are asked instead.
      last_updated_at_state_version:
        vaults.lastChange(view.version) ||
        vaults.keys.reduce((last, vault) => Math.max(last, vaultUpdated(view, vault)), 0),
    };
  });
}

export function vaultUpdated(view: GatewayView, vault: NodeId): number {
  return view.lastUpdated(vault, MODULE_PARTITIONS.Main);
}

export function vaultBalance(view: GatewayView, vault: NodeId, given?: OptIns | null): object {
  const amount = vaultAmount(view.state, vault);
  const common = {
    vault_address: view.address(vault),
    last_updated_at_state_version: vaultUpdated(view, vault),
  };
  if (isEntity(vault, "InternalFungibleVault")) return { ...common, amount: formatDecimal(amount) };
  const ids = given?.non_fungible_include_nfids ? idPage(view, vault, FIRST_PAGE) : undefined;
  return { ...common, ...ids, total_count: Number(amount / ONE) };
}

function idPage(view: GatewayView, vault: NodeId, span: Span): Collection<string> {
  return entryPage(view, vault, VAULT_IDS_PARTITION, span, ({ key }) =>
    VAULT_IDS.key.decode(decodeIndexKey(key)),
  );
}
