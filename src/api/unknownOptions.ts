import { didYouMean } from "../manifest/language/suggest.js";
import type { LocatedDiagnostic } from "../manifest/syntax/locate.js";
import { OptionError } from "../values/optionError.js";
import { excerpt, quote } from "../values/text.js";

/** One object of options may serve several functions, so a name that any of them knows is no mistake. */
const KNOWN: ReadonlySet<string> = new Set([
  ...["network", "kind", "dialect", "variables", "blobs", "wallet", "rules", "$schema", "instructions"],
  ...["from", "to", "map", "fee", "signers", "children", "mocks", "trace", "tipPercent", "protocol"],
  ...["freeCredit", "assumeAllSignatures", "skipEpochCheck", "disableAuth", "state", "readFile"],
  ...["project", "fork"],
]);

/** A config's packages may come along with its other settings, once a `project` has been made of them. */
function unknownIn(options: object): { readonly message: string; readonly hint: string | undefined }[] {
  return Object.keys(options)
    .filter((key) => !KNOWN.has(key) && !("project" in options && /^(?:packages|components)$/.test(key)))
    .map((key) => ({ message: `There is no option ${excerpt(key)}.`, hint: didYouMean(key, KNOWN, quote) }));
}

/** An unknown option is only a warning, since a program may pass an object that holds more than options. */
export function warnOfOptions<Result extends { readonly diagnostics: readonly LocatedDiagnostic[] }>(
  result: Result,
  options: object,
): Result {
  const warnings = unknownIn(options).map(({ message, hint }): LocatedDiagnostic => ({
    code: "unknown-option",
    severity: "warning",
    message,
    ...(hint && { hint }),
    ...{ line: 1, column: 1, endLine: 1, endColumn: 1 },
  }));
  return warnings.length > 0 ? { ...result, diagnostics: [...warnings, ...result.diagnostics] } : result;
}

/** For what has no diagnostics to put a warning in. It throws only at a name that is close to a real one. */
export function refuseMisspeltOptions(options: object): void {
  const misspelt = unknownIn(options).find(({ hint }) => hint !== undefined);
  if (misspelt) throw new OptionError(`${misspelt.message} ${misspelt.hint}`);
}
