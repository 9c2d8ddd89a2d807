import type { Diagnostic } from "../../manifest/syntax/diagnostic.js";
import { firstDiagnostics } from "../../manifest/syntax/limits.js";
import { Lines } from "../../manifest/syntax/lines.js";
import { plural, printable } from "../../values/text.js";
import { displayPath, type SourceFile } from "./files.js";
import { coloursFor, printLine } from "./output.js";

export async function printDiagnostics(
  diagnostics: readonly Diagnostic[],
  { path, text }: SourceFile,
  stream: NodeJS.WriteStream,
): Promise<void> {
  if (diagnostics.length === 0) return;
  // Measuring wide characters is slow to load, and a correct file does not need it.
  const { renderDiagnostic } = await import("../../manifest/syntax/render.js");
  const source = { path: displayPath(path), lines: new Lines(text) };
  const colours = coloursFor(stream);
  const shown = firstDiagnostics(diagnostics);
  for (const diagnostic of shown) printLine(`${renderDiagnostic(diagnostic, source, colours)}\n`, stream);
  const omitted = diagnostics.length - shown.length;
  if (omitted > 0)
    printLine(`… and ${plural(omitted, "more problem")} in ${printable(source.path)}.`, stream);
}
