import { countValues } from "../../../sbor/measure.js";
import type { Value } from "../../../sbor/value.js";
import { Incomplete } from "../failure.js";
import type { Frame } from "./frame.js";

/**
 * The cost limit pays for 50 MB of values, which the network keeps as bytes. A decoded byte may take a
 * hundred bytes of memory here, so we limit the number of values.
 */
const MAX_VALUES = 2_000_000;

/** Counts the values that untrusted code sends or receives, and stops the run at the limit. */
export function countHandledValues({ known, kernel }: Frame, value: Value | undefined): void {
  if (!known || !value) return;
  kernel.valuesHandled += countValues(value);
  if (kernel.valuesHandled <= MAX_VALUES) return;
  throw new Incomplete(
    "TooManyValues",
    `packages have read, written or passed more than ${MAX_VALUES} values, which is more than the simulator holds`,
  );
}
