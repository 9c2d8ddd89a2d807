import type { BlueprintDefinition } from "../../engine/definition.js";
import { ZONE } from "./authZone.js";
import { BUCKETS } from "./bucket.js";
import { FUNGIBLE_MANAGER } from "./fungible.js";
import { NON_FUNGIBLE_MANAGER } from "./nonFungible.js";
import { PROOFS } from "./proof.js";
import { VAULTS } from "./vault.js";
import { WORKTOP } from "./worktop.js";

export const RESOURCE_BLUEPRINTS: readonly BlueprintDefinition[] = [
  FUNGIBLE_MANAGER,
  NON_FUNGIBLE_MANAGER,
  ...VAULTS,
  ...BUCKETS,
  ...PROOFS,
  ZONE,
  WORKTOP,
];
