import type { TextDocument } from "vscode-languageserver-textdocument";
import * as lsp from "vscode-languageserver/node.js";
import { analyse, type Analysis, diagnosticsOf } from "../../manifest/editor/analysis.js";
import type { Diagnostic, Span, TextEdit } from "../../manifest/syntax/diagnostic.js";
import { firstDiagnostics, hasTooManyTokens, MAX_FILE_BYTES } from "../../manifest/syntax/limits.js";
import { printable } from "../../values/text.js";
import { configFor } from "./config.js";

/** One version of a document, and the conversions between its offsets and the protocol's positions. */
export class OpenFile {
  readonly analysis: Analysis;
  readonly uri: string;
  readonly isTooLarge: boolean;
  private readonly configProblem: string | undefined;

  constructor(
    protected readonly document: TextDocument,
    text: string = document.getText(),
  ) {
    const { value, problem } = configFor(document.uri);
    this.analysis = analyse(text, value);
    this.uri = document.uri;
    this.isTooLarge = text.length > MAX_FILE_BYTES || hasTooManyTokens(text);
    this.configProblem = problem;
  }

  offset(position: lsp.Position): number {
    return this.document.offsetAt(position);
  }

  span({ start, end }: lsp.Range): Span {
    return { start: this.offset(start), end: this.offset(end) };
  }

  position(offset: number): lsp.Position {
    return this.document.positionAt(offset);
  }

  range({ start, end }: Span): lsp.Range {
    return { start: this.position(start), end: this.position(end) };
  }

  location(span: Span): lsp.Location {
    return { uri: this.uri, range: this.range(span) };
  }

  edits(edits: readonly TextEdit[]): lsp.TextEdit[] {
    return edits.map(({ span, text }) => ({ range: this.range(span), newText: text }));
  }

  workspaceEdit(edits: readonly TextEdit[]): lsp.WorkspaceEdit {
    return { changes: { [this.uri]: this.edits(edits) } };
  }

  diagnostics(): lsp.Diagnostic[] {
    const atTop = (code: string, message: string): lsp.Diagnostic =>
      this.diagnostic({ code, message, severity: "error", span: { start: 0, end: 0 } });
    if (this.isTooLarge) return [atTop("file-too-large", "This file is too large to be a manifest.")];
    return [
      ...(this.configProblem ? [atTop("invalid-config", this.configProblem)] : []),
      ...firstDiagnostics(this.findings()).map((found) => this.diagnostic(found)),
    ];
  }

  /** Returns a text as it must be written at the cursor, or undefined if it cannot stand there. */
  insertable(text: string): string | undefined {
    return text;
  }

  protected findings(): readonly Diagnostic[] {
    return diagnosticsOf(this.analysis);
  }

  diagnostic({ code, severity, message, hint, span, labels }: Diagnostic): lsp.Diagnostic {
    return {
      source: "rtm",
      code,
      severity: severity === "error" ? lsp.DiagnosticSeverity.Error : lsp.DiagnosticSeverity.Warning,
      message: (hint ? [message, hint] : [message]).map(printable).join("\n"),
      range: this.range(span),
      relatedInformation: labels?.map((label) => ({
        location: this.location(label.span),
        message: printable(label.message),
      })),
    };
  }
}
