import { PROTOCOL } from "../../../native/badges.js";
import { blueprintInterface, fn } from "../../../native/signature.js";
import { componentAddress, reservation } from "../../../sbor/wellKnownTypes.js";
import { TRANSACTION_TRACKER_PACKAGE } from "../../../values/wellKnown.js";
import type { BlueprintDefinition } from "../../engine/definition.js";
import { implement } from "../support/blueprint.js";
import { globalize } from "../support/globalize.js";

/** The tracker has no methods, since only the engine uses it. */
export const TRACKER = blueprintInterface({
  package: TRANSACTION_TRACKER_PACKAGE,
  name: "TransactionTracker",
  calls: {
    create: fn({ kind: "rule", rule: PROTOCOL }, { address_reservation: reservation }, componentAddress),
  },
});

export const TRACKER_BLUEPRINT: BlueprintDefinition = implement(TRACKER, {
  entityType: "GlobalTransactionTracker",
  state: {},
  calls: {
    create: (system, { address_reservation }) =>
      globalize(system, system.newObject({ blueprint: TRACKER.id.name, fields: [] }), {
        owner: { kind: "None" },
        reservation: address_reservation,
      }),
  },
});
