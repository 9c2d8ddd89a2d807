import { explain as explainManifest } from "../manifest/explain/explain.js";
import type { Explanation } from "../manifest/explain/explanation.js";
import { readOptions } from "./manifestOptions.js";
import type { CheckOptions } from "./check.js";

/** The options of `explain`. */
export type ExplainOptions = Omit<CheckOptions, "rules">;

/** What leaves and reaches each account, who must sign and what is unknown, from the text alone. */
export function explain(text: string, options: ExplainOptions = {}): Explanation {
  return explainManifest(text, { ...readOptions(options), wallet: options.wallet });
}
