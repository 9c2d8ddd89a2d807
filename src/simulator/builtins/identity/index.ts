// Upstream defines identities in `blueprints/identity/package.rs`.

import { IDENTITY } from "../../../native/identity.js";
import { IDENTITY_OWNER_BADGE } from "../../../values/wellKnown.js";
import type { BlueprintDefinition } from "../../engine/definition.js";
import { implement } from "../support/blueprint.js";
import { Ownership } from "../support/securify.js";

// Since Cuttlefish, a new identity has no royalty module.
const ownership = new Ownership(IDENTITY.id, IDENTITY_OWNER_BADGE, (system) =>
  system.newObject({ blueprint: IDENTITY.id.name, fields: [] }),
);

export const IDENTITY_BLUEPRINT: BlueprintDefinition = implement(IDENTITY, {
  entityType: "GlobalIdentity",
  virtualize: (system, address, reservation) => ownership.createForKey(system, address, reservation),
  state: {},
  calls: {
    create_advanced: (system, { owner_role }) => ownership.createWithRule(system, owner_role),
    create: (system) => ownership.createWithBadge(system),
    securify: (system) => ownership.securify(system),
  },
});
