import type { Diagnostic } from "../syntax/diagnostic.js";
import { Lines, type Position } from "../syntax/lines.js";
import { displayPath, type SourceFile } from "./files.js";
import { coloursFor, printLine } from "./output.js";

export async function printDiagnostics(
  diagnostics: readonly Diagnostic[],
  { path, text }: SourceFile,
  stream: NodeJS.WriteStream,
): Promise<void> {
  if (diagnostics.length === 0) return;
  // Measuring wide characters is slow to load, and a correct file does not need it.
  const { renderDiagnostic } = await import("../syntax/render.js");
  const source = { path: displayPath(path), lines: new Lines(text) };
  const colours = coloursFor(stream);
  for (const diagnostic of diagnostics)
    printLine(`${renderDiagnostic(diagnostic, source, colours)}\n`, stream);
}

interface JsonPlace extends Position {
  readonly endLine: number;
  readonly endColumn: number;
}

export interface JsonDiagnostic
  extends Pick<Diagnostic, "code" | "severity" | "message" | "hint">, JsonPlace {
  readonly labels?: readonly ({ readonly message: string } & JsonPlace)[];
}

export function diagnosticsAsJson(diagnostics: readonly Diagnostic[], text: string): JsonDiagnostic[] {
  if (diagnostics.length === 0) return [];
  const lines = new Lines(text);
  const place = ({ start, end }: Diagnostic["span"]): JsonPlace => {
    const { line: endLine, column: endColumn } = lines.positionOf(end);
    return { ...lines.positionOf(start), endLine, endColumn };
  };
  return diagnostics.map(({ code, severity, message, span, hint, labels }) => ({
    code,
    severity,
    message,
    ...place(span),
    hint,
    labels: labels?.map((label) => ({ message: label.message, ...place(label.span) })),
  }));
}
