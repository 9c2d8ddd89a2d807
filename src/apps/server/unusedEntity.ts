import { METADATA } from "../../native/modules.js";
import { call } from "../../simulator/engine/calls.js";
import { administer } from "../../simulator/engine/execute.js";
import { environment } from "../../simulator/run/ledger.js";
import { MemoryStore } from "../../simulator/store/memoryStore.js";
import type { LedgerState } from "../../simulator/store/store.js";
import type { NodeId } from "../../values/entity.js";

/** The state with a key-derived account or identity as its first use would make it. Its version is the same. */
export function withUnusedEntity(state: LedgerState, node: NodeId): LedgerState {
  const { changes } = administer(environment(state), (system) =>
    call(system, node, METADATA.calls.get, { key: "owner_keys" }),
  );
  const made = new MemoryStore(undefined, state.network);
  made.update(() => ({ commit: changes }));
  const sourceOf = (id: NodeId): LedgerState => (id === node ? made : state);
  return {
    version: state.version,
    network: state.network,
    get: (id, partition, key) => sourceOf(id).get(id, partition, key),
    keys: (id, partition, after?: string) => sourceOf(id).keys(id, partition, after),
    record: (version) => state.record(version),
    at: (version) => state.at(version),
  };
}
