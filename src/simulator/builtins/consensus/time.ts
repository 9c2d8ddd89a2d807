// Upstream rounds and compares times in `blueprints/consensus_manager/consensus_manager.rs`.

import { INTEGERS } from "../../../sbor/value.js";
import type { Clock } from "../../engine/builtInFields.js";
import { fail } from "../../engine/failure.js";

type Precision = "Minute" | "Second";

const MINUTES = INTEGERS.I32;

const OPERATORS = {
  Eq: (a: bigint, b: bigint): boolean => a === b,
  Lt: (a: bigint, b: bigint): boolean => a < b,
  Lte: (a: bigint, b: bigint): boolean => a <= b,
  Gt: (a: bigint, b: bigint): boolean => a > b,
  Gte: (a: bigint, b: bigint): boolean => a >= b,
};

/** Minutes round towards 1970, and stop at the ends of the 32 bits that the network counts them in. */
function atPrecision(seconds: bigint, precision: Precision): bigint {
  if (precision === "Second") return seconds;
  const minutes = seconds / 60n;
  return (minutes < MINUTES.min ? MINUTES.min : minutes > MINUTES.max ? MINUTES.max : minutes) * 60n;
}

/** Returns the time in seconds since 1970. */
export function currentTime({ milliseconds }: Clock, precision: Precision): bigint {
  return atPrecision(milliseconds / 1000n, precision);
}

export function compareTime(
  clock: Clock,
  operator: keyof typeof OPERATORS,
  instant: bigint,
  precision: Precision,
): boolean {
  return OPERATORS[operator](currentTime(clock, precision), atPrecision(instant, precision));
}

export function checkEpoch(epoch: bigint): bigint {
  if (epoch >= 0n && epoch <= INTEGERS.U64.max) return epoch;
  return fail("EpochMathOverflow", `an epoch is from 0 to ${INTEGERS.U64.max}, and this one is ${epoch}`);
}

export function checkClock(clock: Clock): Clock {
  checkEpoch(clock.epoch);
  const minutes = clock.milliseconds / 60_000n;
  if (minutes >= MINUTES.min && minutes <= MINUTES.max) return clock;
  return fail("InvalidConsensusTime", `the clock cannot be more than ${MINUTES.max} minutes from 1970`);
}
