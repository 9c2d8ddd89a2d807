import { check as checkManifest } from "../manifest/check/check.js";
import { readConfig } from "../manifest/check/config/config.js";
import type { RuleLevels } from "../manifest/check/config/levels.js";
import { type LocatedDetection, locateDetection } from "../manifest/dialect/located.js";
import type { ManifestKind } from "../manifest/language/program.js";
import { locate, type LocatedDiagnostic } from "../manifest/syntax/locate.js";
import { OptionError } from "../values/optionError.js";
import { type ManifestInput, textOf, withBlobsOf } from "./manifestInput.js";
import { type ManifestOptions, readOptions } from "./manifestOptions.js";
import type { Project } from "./project.js";
import { codeOf } from "./projectOption.js";
import { warnOfOptions } from "./unknownOptions.js";

/** The settings of `rtmkit.config.json` can be spread into these, and its packages into a `Project`. */
export interface CheckOptions extends ManifestOptions {
  /** Also reports what the Radix Wallet refuses. */
  readonly wallet?: boolean;
  /** `"off"`, `"warning"` or `"error"`, by code. */
  readonly rules?: RuleLevels;
  /** Calls to its packages and components are known as those to built-ins are. */
  readonly project?: Project;
}

/** What `check` found, and how it read the manifest. */
export interface CheckResult {
  /** Sorted by position. */
  readonly diagnostics: readonly LocatedDiagnostic[];
  /** The version of Scrypto that the manifest was read as. */
  readonly dialect: string;
  /** The evidence in the text from which the dialect was chosen. */
  readonly detection: LocatedDetection;
  readonly kind: ManifestKind;
  readonly network: string;
}

/**
 * Finds what can be known to be wrong without a ledger. An unbound placeholder is no error. Once `blobs` has an
 * item, a `Blob` that matches none is one.
 */
export function check(manifest: ManifestInput, options: CheckOptions = {}): CheckResult {
  const text = textOf(manifest);
  const { rules, wallet } = options;
  const { problem } = readConfig({ rules, wallet });
  if (problem) throw new OptionError(problem);
  const { diagnostics, dialect, detection, kind, network } = checkManifest(text, {
    ...readOptions(withBlobsOf(manifest, options)),
    rules,
    wallet,
    code: codeOf(options.project),
  });
  return warnOfOptions(
    {
      diagnostics: locate(diagnostics, text),
      dialect,
      detection: locateDetection(detection, text),
      kind,
      network: network.name,
    },
    options,
  );
}
