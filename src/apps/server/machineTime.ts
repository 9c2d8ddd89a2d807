import { CONSENSUS_CLOCK } from "../../simulator/engine/builtInFields.js";
import { storedClock } from "../../simulator/engine/clock.js";
import { fieldKey, MODULE_PARTITIONS } from "../../simulator/engine/partitions.js";
import { LedgerCore } from "../../simulator/run/ledger.js";
import type { LedgerState } from "../../simulator/store/store.js";
import { CONSENSUS_MANAGER } from "../../values/wellKnown.js";

const CLOCK_KEY = fieldKey(CONSENSUS_CLOCK.field);
/** Where genesis leaves the clock. */
const NEVER_SET = 0n;

/**
 * The same ledger, whose time is the machine's for as long as nobody has set it. The clock is never written, so
 * no version is added: each commit's record keeps the time that it saw.
 */
export function onMachineTime({ store, hosted }: LedgerCore): LedgerCore {
  const current = (state: LedgerState): LedgerState => {
    const now = BigInt(Date.now());
    return seenAt(state, () => now);
  };
  return new LedgerCore(
    {
      read: (work) => store.read((state) => work(current(state))),
      update: (work) => store.update((state) => work(current(state))),
      rollBack: (choose) => store.rollBack(choose),
    },
    hosted,
  );
}

function seenAt(state: LedgerState, time: () => bigint | undefined): LedgerState {
  return {
    version: state.version,
    network: state.network,
    keys: (node, partition, after?: string) => state.keys(node, partition, after),
    record: (version) => state.record(version),
    at: (version) => seenAt(state.at(version), () => state.record(version)?.clock?.milliseconds),
    get: (node, partition, key) => {
      const substate = state.get(node, partition, key);
      const isClock = node === CONSENSUS_MANAGER && partition === MODULE_PARTITIONS.Main && key === CLOCK_KEY;
      if (!substate || !isClock) return substate;
      const { epoch, milliseconds } = storedClock(state);
      if (milliseconds !== NEVER_SET) return substate;
      return {
        ...substate,
        value: CONSENSUS_CLOCK.codec.encode({ epoch, milliseconds: time() ?? NEVER_SET }),
      };
    },
  };
}
