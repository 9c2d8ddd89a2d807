import packageJson from "../../../../package.json" with { type: "json" };
import { PRICES } from "../../../simulator/engine/costs.js";
import type { LedgerState } from "../../../simulator/store/store.js";
import { formatAddress } from "../../../values/address.js";
import { formatDecimal } from "../../../values/decimal.js";
import { ENTITY_TYPES, NODE_ID_LENGTH } from "../../../values/entity.js";
import type { Network } from "../../../values/network.js";
import * as known from "../../../values/wellKnown.js";
import { apiEntityType } from "../entityTypes.js";
import { firstRecorded } from "../versionIndex.js";
import { epochRound, instant, stateIdentifier, timestamp } from "./header.js";

const API_VERSION = "v1.3.0";

const WELL_KNOWN = {
  xrd: known.XRD,
  secp256k1_signature_virtual_badge: known.SECP256K1_SIGNATURE_RESOURCE,
  ed25519_signature_virtual_badge: known.ED25519_SIGNATURE_RESOURCE,
  system_transaction_badge: known.SYSTEM_EXECUTION_RESOURCE,
  package_of_direct_caller_virtual_badge: known.PACKAGE_OF_DIRECT_CALLER_RESOURCE,
  global_caller_virtual_badge: known.GLOBAL_CALLER_RESOURCE,
  package_owner_badge: known.PACKAGE_OWNER_BADGE,
  validator_owner_badge: known.VALIDATOR_OWNER_BADGE,
  account_owner_badge: known.ACCOUNT_OWNER_BADGE,
  identity_owner_badge: known.IDENTITY_OWNER_BADGE,
  package_package: known.PACKAGE_PACKAGE,
  resource_package: known.RESOURCE_PACKAGE,
  account_package: known.ACCOUNT_PACKAGE,
  identity_package: known.IDENTITY_PACKAGE,
  consensus_manager_package: known.CONSENSUS_MANAGER_PACKAGE,
  access_controller_package: known.ACCESS_CONTROLLER_PACKAGE,
  transaction_processor_package: known.TRANSACTION_PROCESSOR_PACKAGE,
  metadata_module_package: known.METADATA_PACKAGE,
  royalty_module_package: known.ROYALTY_PACKAGE,
  role_assignment_module_package: known.ROLE_ASSIGNMENT_PACKAGE,
  faucet_package: known.FAUCET_PACKAGE,
  pool_package: known.POOL_PACKAGE,
  transaction_tracker_package: known.TRANSACTION_TRACKER_PACKAGE,
  locker_package: known.LOCKER_PACKAGE,
  consensus_manager: known.CONSENSUS_MANAGER,
  faucet: known.FAUCET,
  transaction_tracker: known.TRANSACTION_TRACKER,
  // Every network has these two at these addresses. The simulator's genesis has no use for them.
  genesis_helper_package: "0d906318c6318c646670818c6318c6318cf7d63e56aaaf7a26318c6318c6",
  genesis_helper: "c0566318c6318c646670818c6318c6318cf7bcbef45eaa44a6318c6318c6",
};

export function networkConfiguration(network: Network): object {
  return {
    version: { core_version: `rtmkit-${packageJson.version}`, api_version: API_VERSION },
    network: network.name,
    network_id: network.id,
    network_hrp_suffix: network.suffix,
    usd_price_in_xrd: formatDecimal(PRICES.usd),
    address_types: Object.values(ENTITY_TYPES).map(({ prefix, byte }) => ({
      hrp_prefix: `${prefix}_${network.suffix}`,
      entity_type: apiEntityType(byte),
      address_byte_prefix: parseInt(byte, 16),
      address_byte_length: NODE_ID_LENGTH,
    })),
    well_known_addresses: Object.fromEntries(
      Object.entries(WELL_KNOWN).map(([name, node]) => [name, formatAddress(node, network)]),
    ),
  };
}

export function networkStatus(state: LedgerState): object {
  // A fork has no history before the version that it starts from.
  const first = firstRecorded(state);
  return {
    // The true version would be 0, which the schema does not allow.
    pre_genesis_state_identifier: stateIdentifier(first),
    post_genesis_state_identifier: stateIdentifier(first),
    post_genesis_epoch_round: epochRound(state.at(first)),
    current_state_identifier: stateIdentifier(state.version),
    current_epoch_round: epochRound(state),
    current_protocol_version: "eagle-ray",
  };
}

/**
 * Clients give up on a node whose `ledger_clock` is old. A time that the user set stands still, so we never
 * report one before the machine's.
 */
export function constructionMetadata(state: LedgerState): object {
  const time = Math.max(timestamp(state), Date.now());
  return { current_epoch: epochRound(state).epoch, ledger_clock: instant(time) };
}
