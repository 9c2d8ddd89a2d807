import { formatAddress } from "../../../values/address.js";
import { isGlobal, type NodeId } from "../../../values/entity.js";
import type { Network } from "../../../values/network.js";
import { apiEntityType } from "../entityTypes.js";

export function entityReference(node: NodeId, network: Network): object {
  return {
    entity_type: apiEntityType(node),
    is_global: isGlobal(node),
    entity_address: formatAddress(node, network),
  };
}
