import { explain as explainManifest } from "../explain/explain.js";
import type { Explanation } from "../explain/explanation.js";
import { readOptions } from "./manifestOptions.js";
import type { CheckOptions } from "./check.js";

/** What leaves and reaches each account, who must sign and what is unknown, from the text alone. */
export function explain(text: string, options: Omit<CheckOptions, "rules"> = {}): Explanation {
  return explainManifest(text, { ...readOptions(options), wallet: options.wallet });
}
