import type { NodeId } from "../../values/entity.js";
import type { BlueprintDefinition, PackageLoader } from "../engine/definition.js";
import { ACCESS_CONTROLLER_BLUEPRINT } from "./accessController/index.js";
import { ACCOUNT_BLUEPRINT } from "./account/index.js";
import { CONSENSUS_BLUEPRINT } from "./consensus/manager.js";
import { TRACKER_BLUEPRINT } from "./consensus/tracker.js";
import { VALIDATOR_BLUEPRINT } from "./consensus/validator.js";
import { FAUCET_BLUEPRINT } from "./faucet/index.js";
import { IDENTITY_BLUEPRINT } from "./identity/index.js";
import { LOCKER_BLUEPRINT } from "./locker/index.js";
import { METADATA_BLUEPRINT } from "./metadata/index.js";
import { PACKAGE_BLUEPRINT } from "./package/index.js";
import { publishedPackage } from "./package/load.js";
import { ONE_RESOURCE_POOL_BLUEPRINT } from "./pool/one.js";
import { MULTI_RESOURCE_POOL_BLUEPRINT, TWO_RESOURCE_POOL_BLUEPRINT } from "./pool/several.js";
import { PROCESSOR_BLUEPRINT } from "./processor/index.js";
import { RESOURCE_BLUEPRINTS } from "./resource/index.js";
import { ROLE_ASSIGNMENT_BLUEPRINT } from "./roleAssignment/index.js";
import { ROYALTY_BLUEPRINT } from "./royalty/index.js";

const BUILT_INS: readonly BlueprintDefinition[] = [
  ...RESOURCE_BLUEPRINTS,
  METADATA_BLUEPRINT,
  ROLE_ASSIGNMENT_BLUEPRINT,
  ROYALTY_BLUEPRINT,
  ACCOUNT_BLUEPRINT,
  IDENTITY_BLUEPRINT,
  LOCKER_BLUEPRINT,
  ONE_RESOURCE_POOL_BLUEPRINT,
  TWO_RESOURCE_POOL_BLUEPRINT,
  MULTI_RESOURCE_POOL_BLUEPRINT,
  ACCESS_CONTROLLER_BLUEPRINT,
  CONSENSUS_BLUEPRINT,
  VALIDATOR_BLUEPRINT,
  TRACKER_BLUEPRINT,
  PACKAGE_BLUEPRINT,
  FAUCET_BLUEPRINT,
  PROCESSOR_BLUEPRINT,
];

const packages = new Map<NodeId, Map<string, BlueprintDefinition>>();
for (const definition of BUILT_INS) {
  const { package: address, name } = definition.id;
  packages.set(address, new Map(packages.get(address)).set(name, definition));
}

/** The built-in packages and, given the ledger's fields, those that were published on it. */
export const builtInPackages: PackageLoader = (address, fields) =>
  packages.get(address) ?? (fields && publishedPackage(address, fields));
