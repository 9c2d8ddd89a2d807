import { countValues } from "../../../sbor/measure.js";
import type { Value } from "../../../sbor/value.js";
import { Incomplete } from "../failure.js";
import type { Frame } from "./frame.js";

/**
 * The cost limit pays for 50 MB of values, which the network keeps as bytes. Decoded, each byte may take us
 * a hundred, so it is their number that needs a bound.
 */
const MAX_VALUES = 2_000_000;

/** Counts a value that untrusted code gives or gets. */
export function weigh({ known, kernel }: Frame, value: Value | undefined): void {
  if (!known || !value) return;
  kernel.valuesHandled += countValues(value);
  if (kernel.valuesHandled <= MAX_VALUES) return;
  throw new Incomplete(
    "TooManyValues",
    `packages have read, written or passed more than ${MAX_VALUES} values, which is more than the simulator holds`,
  );
}
