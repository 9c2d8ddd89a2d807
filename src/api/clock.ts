import type { Clock } from "../simulator/engine/builtInFields.js";
import { readInteger, readTime } from "../simulator/setup/state/values.js";

// `Ledger` and `Bench` take the same values for their clocks. A wrong one throws an `OptionError`.

export function clockAtEpoch(epoch: number): Partial<Clock> {
  return { epoch: readInteger("U64", epoch, ["epoch"]) };
}

export function clockAtTime(time: Date | string): Partial<Clock> {
  const text = time instanceof Date ? (time.toJSON() ?? time) : time;
  return { milliseconds: readTime(String(text), ["time"]) };
}
