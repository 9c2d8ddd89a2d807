import { blueprintInterface, fn, PUBLIC } from "../../../native/signature.js";
import * as t from "../../../sbor/codec.js";
import { RESOURCE_PACKAGE } from "../../../values/wellKnown.js";
import type { BlueprintDefinition } from "../../engine/definition.js";
import { implement } from "../support/blueprint.js";
import { ZONE } from "./authZone.js";
import { BUCKETS } from "./bucket.js";
import { FUNGIBLE_MANAGER } from "./fungible.js";
import { NON_FUNGIBLE_MANAGER } from "./nonFungible.js";
import { PROOFS } from "./proof.js";
import { VAULTS } from "./vault.js";

const worktop = t.own("Worktop", { is: "TypedObject", package: RESOURCE_PACKAGE, blueprint: "Worktop" });

/** Anybody may call this function on the network, but nobody can have a worktop to pass to it. */
const WORKTOP: BlueprintDefinition = implement(
  blueprintInterface({
    package: RESOURCE_PACKAGE,
    name: "Worktop",
    calls: { Worktop_drop: fn(PUBLIC, { worktop }) },
  }),
  { state: {}, calls: { Worktop_drop: (system, args) => void system.dropObject(args.worktop) } },
);

export const RESOURCE_BLUEPRINTS: readonly BlueprintDefinition[] = [
  FUNGIBLE_MANAGER,
  NON_FUNGIBLE_MANAGER,
  ...VAULTS,
  ...BUCKETS,
  ...PROOFS,
  ZONE,
  WORKTOP,
];
