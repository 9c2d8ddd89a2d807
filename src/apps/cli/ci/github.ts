import type { Severity } from "../../../manifest/syntax/diagnostic.js";
import { firstDiagnostics } from "../../../manifest/syntax/limits.js";
import { locate, type LocatedDiagnostic } from "../../../manifest/syntax/locate.js";
import { printable } from "../../../values/text.js";
import type { FileOutcome } from "../eachFile.js";
import { repositoryPath } from "./paths.js";

type Properties = Readonly<Record<string, string | number>>;

/** Returns a GitHub Actions workflow command for each diagnostic. */
export function annotations({ path, diagnostics, text }: FileOutcome): string[] {
  const file = repositoryPath(path);
  return locate(firstDiagnostics(diagnostics), text).map((diagnostic) => {
    const { severity, code, message, labels = [], hint } = diagnostic;
    const notes = labels.map((label) => `Line ${label.line}: ${label.message}`);
    const properties = { ...(file && { file, ...rangeOf(diagnostic) }), title: code };
    return workflowCommand(severity, properties, [message, ...notes, ...(hint ? [hint] : [])]);
  });
}

/** GitHub takes columns only within one line. */
function rangeOf({ line, endLine, column, endColumn }: LocatedDiagnostic): Properties {
  return { line, endLine, ...(line === endLine && { col: column, endColumn }) };
}

/** The result is always one line, in which no text can end a property or start another command. */
export function workflowCommand(level: Severity, properties: Properties, lines: readonly string[]): string {
  const pairs = Object.entries(properties).map(
    ([name, value]) => `${name}=${printable(String(value).replace(/[%\r\n:,]/g, encodeURIComponent))}`,
  );
  const message = lines.map((line) => printable(line).replaceAll("%", "%25")).join("%0A");
  return `::${level} ${pairs.join(",")}::${message}`;
}
