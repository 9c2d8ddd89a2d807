import { FUNGIBLE_STATE } from "../../../../simulator/builtins/resource/kinds.js";
import { NON_FUNGIBLE_STATE } from "../../../../simulator/builtins/resource/nonFungible.js";
import { vaultAmount } from "../../../../simulator/store/inspect/holdings.js";
import { formatDecimal } from "../../../../values/decimal.js";
import { isFungibleResource, type NodeId } from "../../../../values/entity.js";
import { idTypeName } from "./nonFungibles.js";
import type { GatewayView } from "./view.js";

/** The Gateway gives a supply even for a resource that does not track its own. That is all that its vaults hold. */
export function totalSupply(view: GatewayView, resource: NodeId): bigint {
  const { total_supply: field } = isFungibleResource(resource) ? FUNGIBLE_STATE : NON_FUNGIBLE_STATE;
  if (view.reader.field(resource, "Main", field.index)) return view.field(resource, field);
  return view.index.vaults(resource).total(view.state, view.latest, vaultAmount);
}

export function resourceDetails(view: GatewayView, node: NodeId): object {
  const [supply, burnt] = [totalSupply(view, node), view.index.burnt(node, view.version)];
  const totals = {
    total_supply: formatDecimal(supply),
    total_minted: formatDecimal(supply + burnt),
    total_burned: formatDecimal(burnt),
  };
  if (isFungibleResource(node))
    return {
      type: "FungibleResource",
      divisibility: view.field(node, FUNGIBLE_STATE.divisibility),
      ...totals,
    };
  return {
    type: "NonFungibleResource",
    non_fungible_id_type: idTypeName(view, node),
    non_fungible_data_mutable_fields: [...view.field(node, NON_FUNGIBLE_STATE.mutable_fields).keys()],
    ...totals,
  };
}
