import { CONSENSUS_MANAGER } from "../../values/wellKnown.js";
import { checkClock } from "../builtins/consensus/time.js";
import { type Clock, CONSENSUS_CLOCK } from "../engine/builtInFields.js";
import type { Administration } from "../engine/execute.js";

const { field, codec } = CONSENSUS_CLOCK;

export function readClock(system: Administration): Clock {
  const value = system.readField(CONSENSUS_MANAGER, field);
  if (!value) throw new TypeError("the ledger has no consensus manager");
  return codec.decode(value);
}

/** The clock may also go backwards. A value that the network could not hold throws a `Failure`. */
export function setClock(system: Administration, { epoch, milliseconds }: Partial<Clock>): void {
  const now = readClock(system);
  const next = checkClock({ epoch: epoch ?? now.epoch, milliseconds: milliseconds ?? now.milliseconds });
  system.writeField(CONSENSUS_MANAGER, field, codec.encode(next));
}
