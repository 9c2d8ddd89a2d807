import { CONSENSUS_MANAGER } from "../../values/wellKnown.js";
import { type Clock, CONSENSUS_CLOCK } from "./builtInFields.js";
import { fieldKey, MODULE_PARTITIONS } from "./partitions.js";
import type { StateReader } from "./store.js";

/** The committed epoch and time, without a call and without a fee. */
export function storedClock(state: StateReader): Clock {
  const value = state.get(CONSENSUS_MANAGER, MODULE_PARTITIONS.Main, fieldKey(CONSENSUS_CLOCK.field))?.value;
  if (!value) throw new TypeError("the ledger has no consensus manager");
  return CONSENSUS_CLOCK.codec.decode(value);
}
