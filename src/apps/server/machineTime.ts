import { CONSENSUS_CLOCK } from "../../simulator/engine/builtInFields.js";
import { storedClock } from "../../simulator/engine/clock.js";
import { fieldKey, MODULE_PARTITIONS } from "../../simulator/engine/partitions.js";
import { LedgerCore } from "../../simulator/run/ledger.js";
import { GENESIS_VERSION, type LedgerState } from "../../simulator/store/store.js";
import { CONSENSUS_MANAGER } from "../../values/wellKnown.js";
import { VersionIndex, versionsUpTo } from "./versionIndex.js";

const CLOCK_KEY = fieldKey(CONSENSUS_CLOCK.field);
/** Where genesis leaves the clock. */
const NEVER_SET = 0n;
const TIMED = "timed";

/**
 * The same ledger, whose time is the machine's for as long as nobody has set it. The clock is never written, so
 * no version is added: each commit's record keeps the time that it saw.
 */
export function onMachineTime({ store, hosted }: LedgerCore): LedgerCore {
  const index = new VersionIndex(({ clock }) => (clock?.milliseconds ? [TIMED] : []));
  let latestTime = 0;
  const current = (state: LedgerState): LedgerState => {
    // The machine's clock can be set back, and a ledger's time never goes back.
    latestTime = Math.max(latestTime, Date.now());
    const now = BigInt(latestTime);
    return seenAt(state, () => now, pastTimes(state, index));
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

type PastTimes = (version: number) => bigint | undefined;

/** Other commands do not follow the machine's time, so what they commit gets the last time recorded before it. */
function pastTimes(latest: LedgerState, index: VersionIndex): PastTimes {
  const recorded: PastTimes = (version) => latest.record(version)?.clock?.milliseconds;
  let timed: readonly number[] | undefined;
  return (version) => {
    const own = recorded(version);
    if (own || version === GENESIS_VERSION) return own;
    timed ??= index.versions(latest, TIMED);
    return recorded(timed[versionsUpTo(timed, version) - 1] ?? version);
  };
}

function seenAt(state: LedgerState, time: () => bigint | undefined, timeAt: PastTimes): LedgerState {
  return {
    version: state.version,
    network: state.network,
    keys: (node, partition, after?: string) => state.keys(node, partition, after),
    noteDerived: state.noteDerived?.bind(state),
    wasWritten: state.wasWritten?.bind(state),
    record: (version) => state.record(version),
    at: (version) => seenAt(state.at(version), () => timeAt(version), timeAt),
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
