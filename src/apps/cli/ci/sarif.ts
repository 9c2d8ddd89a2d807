import packageJson from "../../../../package.json" with { type: "json" };
import { CHECK_REFERENCE } from "../../../manifest/check/reference/checker.js";
import { LANGUAGE_REFERENCE } from "../../../manifest/check/reference/language.js";
import { MIGRATION_REFERENCE } from "../../../manifest/check/reference/migration.js";
import { RULE_REFERENCE } from "../../../manifest/check/reference/rules.js";
import { SYNTAX_REFERENCE } from "../../../manifest/check/reference/syntax.js";
import { locate, type LocatedDiagnostic, type Place } from "../../../manifest/syntax/locate.js";
import type { FileOutcome } from "../eachFile.js";
import { repositoryPath } from "./paths.js";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

const CODES: Readonly<Record<string, { readonly summary: string }>> = {
  ...MIGRATION_REFERENCE,
  ...SYNTAX_REFERENCE,
  ...LANGUAGE_REFERENCE,
  ...CHECK_REFERENCE,
  ...RULE_REFERENCE,
};

/** A SARIF 2.1.0 log. A file that could not be checked is a failure of the run, not a finding. */
export function sarifLog(outcomes: readonly FileOutcome[]): object {
  const checked = outcomes.filter(({ aborted }) => !aborted);
  const codes = [
    ...new Set(checked.flatMap(({ diagnostics }) => diagnostics.map(({ code }) => code))),
  ].sort();
  const rules = codes.map((id) => ({ id, shortDescription: messageOf(CODES[id]?.summary ?? id) }));
  const failures = outcomes.filter(({ aborted }) => aborted).flatMap(notificationsOf);
  const run = {
    tool: { driver: { name: packageJson.name, version: packageJson.version, rules } },
    invocations: [{ executionSuccessful: failures.length === 0, toolExecutionNotifications: failures }],
    columnKind: "utf16CodeUnits",
    newlineSequences: ["\r\n", "\n", "\r"],
    results: checked.flatMap(({ path, diagnostics, text }) =>
      locate(diagnostics, text).map((diagnostic) => resultOf(diagnostic, artifactAt(path), codes)),
    ),
  };
  return { $schema: SCHEMA, version: "2.1.0", runs: [run] };
}

function resultOf(diagnostic: LocatedDiagnostic, artifactLocation: object, codes: readonly string[]): object {
  const { code, severity, message, hint, labels, fix } = diagnostic;
  const at = (place: Place): object => ({ physicalLocation: { artifactLocation, region: regionOf(place) } });
  const replacements = fix?.edits.map((edit) => ({
    deletedRegion: regionOf(edit),
    insertedContent: { text: edit.text },
  }));
  return {
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: severity,
    message: messageOf(hint ? `${message} ${hint}` : message),
    locations: [at(diagnostic)],
    relatedLocations: labels?.map((label, id) => ({ id, ...at(label), message: messageOf(label.message) })),
    fixes: fix && [
      { description: messageOf(fix.title), artifactChanges: [{ artifactLocation, replacements }] },
    ],
  };
}

function notificationsOf({ path, diagnostics }: FileOutcome): object[] {
  const locations = [{ physicalLocation: { artifactLocation: artifactAt(path) } }];
  return diagnostics.map(({ message }) => ({ level: "error", message: messageOf(message), locations }));
}

function artifactAt(path: string): object {
  return { uri: repositoryPath(path)?.split("/").map(encodeURIComponent).join("/") ?? "stdin" };
}

function regionOf({ line, column, endLine, endColumn }: Place): object {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

/** In SARIF's plain text, `{0}` is an argument and `[a](b)` is a link. */
function messageOf(text: string): { readonly text: string } {
  const unlinked = text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&") : text;
  return { text: unlinked.replace(/[{}]/g, "$&$&") };
}
