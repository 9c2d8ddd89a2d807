// Upstream defines this module in `object_modules/metadata/package.rs`.

import { METADATA, type MetadataInit, metadataValue, type MetadataValue } from "../../../native/modules.js";
import { metadataKeyRefusal, metadataValueRefusal } from "../../../native/refusals/metadata.js";
import * as t from "../../../sbor/codec.js";
import type { NodeId } from "../../../values/entity.js";
import { emit } from "../../engine/calls.js";
import type { BlueprintDefinition } from "../../engine/definition.js";
import { failIf } from "../../engine/failure.js";
import type { System } from "../../engine/system.js";
import { implement } from "../support/blueprint.js";
import { declareState, initialState, keyValue } from "../support/state.js";

const state = declareState({ entries: keyValue(t.string, metadataValue) });

function checkEntry(key: string, value: MetadataValue | undefined): void {
  failIf(metadataKeyRefusal(key) ?? (value && metadataValueRefusal(key, value)));
}

function create(system: System, data: MetadataInit): NodeId {
  for (const [key, { value }] of data) checkEntry(key, value);
  const entries = Array.from(data, ([key, { value, lock }]) => state.entries.initial(key, value, lock));
  return system.newObject({ blueprint: METADATA.id.name, ...initialState(entries) });
}

export const METADATA_BLUEPRINT: BlueprintDefinition = implement(METADATA, {
  transient: true,
  state,
  calls: {
    create: (system) => create(system, new Map()),
    create_with_data: (system, { data }) => create(system, data),
    set(system, { key, value }) {
      checkEntry(key, value);
      state.entries.set(system, key, value);
      emit(system, METADATA.events.SetMetadataEvent, { key, value });
    },
    lock: (system, { key }) => state.entries.lock(system, key),
    get: (system, { key }) => state.entries.get(system, key),
    remove(system, { key }) {
      const existed = state.entries.remove(system, key);
      emit(system, METADATA.events.RemoveMetadataEvent, { key });
      return existed;
    },
  },
});
