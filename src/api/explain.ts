import { explain as explainManifest } from "../manifest/explain/explain.js";
import type { Explanation } from "../manifest/explain/explanation.js";
import type { CheckOptions } from "./check.js";
import { type ManifestInput, textOf, withBlobsOf } from "./manifestInput.js";
import { readOptions } from "./manifestOptions.js";
import { codeOf } from "./projectOption.js";
import { warnOfOptions } from "./unknownOptions.js";

/** The options of `explain`. */
export type ExplainOptions = Omit<CheckOptions, "rules">;

/** What changes control, what leaves and reaches each account, who must sign and what is unknown, from the text alone. */
export function explain(manifest: ManifestInput, options: ExplainOptions = {}): Explanation {
  const settings = {
    ...readOptions(withBlobsOf(manifest, options)),
    wallet: options.wallet,
    code: codeOf(options.project),
  };
  return warnOfOptions(explainManifest(textOf(manifest), settings), options);
}
