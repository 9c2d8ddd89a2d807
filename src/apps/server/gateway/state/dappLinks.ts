import type { BlueprintId } from "../../../../native/signature.js";
import { entityFacts, isAccount, isEntity, type NodeId } from "../../../../values/entity.js";
import { metadataOf } from "./metadata.js";
import type { GatewayView } from "./view.js";

// What the opt-in `dapp_two_way_links` gives. A link counts if the metadata at each end names the other
// (`StandardMetadataResolver.cs`).

export function resourceLinks(view: GatewayView, resource: NodeId): object {
  const dapps = addresses(view, resource, "dapp_definitions").filter((dapp) => claims(view, dapp, resource));
  return { two_way_linked_dapps: dappCollection(view, dapps) };
}

export function packageLinks(view: GatewayView, node: NodeId): object {
  return { two_way_linked_dapp_address: linkedDapp(view, node) };
}

export function componentLinks(view: GatewayView, node: NodeId, blueprint: BlueprintId): object {
  const direct = linkedDapp(view, node);
  const byBlueprint = linkedBlueprints(view, blueprint.package)?.includes(blueprint.name)
    ? linkedDapp(view, blueprint.package)
    : undefined;
  return {
    two_way_linked_dapp_address: direct ?? byBlueprint,
    direct_linked_dapp_address: direct,
    blueprint_linked_dapp_address: byBlueprint,
    two_way_linked_dapp_details: isDapp(view, node) ? dappDetails(view, node) : undefined,
  };
}

function dappDetails(view: GatewayView, dapp: NodeId): object | undefined {
  const partners = addresses(view, dapp, "dapp_definitions").filter(
    (other) => isDapp(view, other) && addresses(view, other, "dapp_definitions").includes(dapp),
  );
  const claimed = addresses(view, dapp, "claimed_entities").filter((node) =>
    entityFacts(node)?.class === "resource"
      ? addresses(view, node, "dapp_definitions").includes(dapp)
      : address(view, node, "dapp_definition") === dapp,
  );
  if (partners.length + claimed.length === 0) return undefined;
  const locker = address(view, dapp, "account_locker");
  const items = claimed.map((node) => ({
    entity_address: view.address(node),
    auto_link_blueprints: isEntity(node, "GlobalPackage") ? linkedBlueprints(view, node) : undefined,
  }));
  return {
    dapps: dappCollection(view, partners),
    entities: items.length > 0 ? { items } : undefined,
    primary_locker:
      locker && isEntity(locker, "GlobalAccountLocker") && claimed.includes(locker)
        ? view.address(locker)
        : undefined,
  };
}

function dappCollection(view: GatewayView, dapps: readonly NodeId[]): object | undefined {
  return dapps.length > 0
    ? { items: dapps.map((dapp) => ({ dapp_address: view.address(dapp) })) }
    : undefined;
}

function linkedDapp(view: GatewayView, node: NodeId): string | undefined {
  const dapp = address(view, node, "dapp_definition");
  return dapp && claims(view, dapp, node) ? view.address(dapp) : undefined;
}

function linkedBlueprints(view: GatewayView, node: NodeId): readonly string[] | undefined {
  const entry = metadataOf(view, node, "enable_blueprint_linking");
  return entry?.kind === "StringArray" ? entry.value : undefined;
}

function claims(view: GatewayView, dapp: NodeId, node: NodeId): boolean {
  return isDapp(view, dapp) && addresses(view, dapp, "claimed_entities").includes(node);
}

function isDapp(view: GatewayView, node: NodeId): boolean {
  const type = isAccount(node) ? metadataOf(view, node, "account_type") : undefined;
  return type?.kind === "String" && type.value === "dapp definition";
}

function address(view: GatewayView, node: NodeId, key: string): NodeId | undefined {
  const entry = metadataOf(view, node, key);
  return entry?.kind === "GlobalAddress" ? entry.value : undefined;
}

function addresses(view: GatewayView, node: NodeId, key: string): readonly NodeId[] {
  const entry = metadataOf(view, node, key);
  return entry?.kind === "GlobalAddressArray" ? entry.value : [];
}
