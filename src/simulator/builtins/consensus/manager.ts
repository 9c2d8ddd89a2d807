// Upstream defines these methods in `blueprints/consensus_manager/consensus_manager.rs`.

import { requireBadge } from "../../../native/badges.js";
import { CONSENSUS } from "../../../native/consensus.js";
import { INTEGERS } from "../../../sbor/value.js";
import * as known from "../../../values/wellKnown.js";
import type { Clock } from "../../engine/builtInFields.js";
import { emit } from "../../engine/calls.js";
import { TIME_READS } from "../../engine/costs.js";
import type { BlueprintDefinition } from "../../engine/definition.js";
import { fail } from "../../engine/failure.js";
import type { System } from "../../engine/system.js";
import { implement } from "../support/blueprint.js";
import { globalize, lockedMetadata } from "../support/globalize.js";
import { initialState } from "../support/state.js";
import { createBadgeResource, ownerBadges } from "../support/systemBadges.js";
import { createValidator } from "./createValidator.js";
import { manager } from "./state.js";
import { checkClock, checkEpoch, compareTime, currentTime } from "./time.js";
import { needsConsensus } from "./validator.js";

function readTime(system: System, precision: keyof typeof TIME_READS): Clock {
  system.fees.readOnce(TIME_READS[precision]);
  return manager.clock.get(system);
}

export const CONSENSUS_BLUEPRINT: BlueprintDefinition = implement(CONSENSUS, {
  entityType: "GlobalConsensusManager",
  state: manager,
  calls: {
    create(system, args) {
      if (args.initial_config.max_validators > INTEGERS.U8.max)
        fail("ExceededValidatorCount", `at most ${INTEGERS.U8.max} validators can be active`);
      const badges = ownerBadges("Validator", known.CONSENSUS_MANAGER_PACKAGE, known.CONSENSUS_MANAGER);
      createBadgeResource(system, { ...badges, tracksSupply: true }, args.validator_owner_token_address);
      const object = system.newObject({
        blueprint: CONSENSUS.id.name,
        ...initialState([
          manager.clock.initial(
            checkClock({ epoch: args.initial_epoch, milliseconds: args.initial_time_ms }),
          ),
          manager.config.initial(args.initial_config, true),
          manager.started.initial(false),
        ]),
      });
      const init = lockedMetadata({
        name: "Consensus Manager",
        description: "Keeps the epoch and the time, and creates validators.",
      });
      globalize(system, object, {
        owner: { kind: "None" },
        roles: new Map([
          ["validator", requireBadge({ resource: known.SYSTEM_EXECUTION_RESOURCE, id: "#1#" })],
        ]),
        metadata: { init },
        reservation: args.component_address,
      });
    },
    start(system) {
      if (manager.started.get(system)) fail("AlreadyStarted", "genesis has already started the first epoch");
      const clock = manager.clock.get(system);
      const epoch = checkEpoch(clock.epoch + 1n);
      manager.started.set(system, true);
      manager.clock.set(system, { ...clock, epoch });
      emit(system, CONSENSUS.events.EpochChangeEvent, {
        epoch,
        validator_set: new Map(),
        significant_protocol_update_readiness: new Map(),
      });
    },
    next_round: needsConsensus,
    get_current_epoch: (system) => manager.clock.get(system).epoch,
    get_current_time: (system, { precision }) => currentTime(readTime(system, precision), precision),
    compare_current_time: (system, { instant, precision, operator }) =>
      compareTime(readTime(system, precision), operator, instant, precision),
    create_validator: createValidator,
  },
});
