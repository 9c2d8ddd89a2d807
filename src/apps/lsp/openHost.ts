import type { TextDocument } from "vscode-languageserver-textdocument";
import type * as lsp from "vscode-languageserver/node.js";
import { CodeActionKind } from "vscode-languageserver/node.js";
import { checkHost, fixHost } from "../../manifest/embedded/check.js";
import { type EmbeddedManifest, type Host, hostSpan, manifestAt } from "../../manifest/embedded/find.js";
import { hostEdits } from "../../manifest/embedded/hostEdits.js";
import type { Diagnostic, Span, TextEdit } from "../../manifest/syntax/diagnostic.js";
import { applyEdits } from "../../manifest/syntax/edits.js";
import { FIX_ALL, isWanted } from "./codeActions.js";
import { OpenFile } from "./openFile.js";

/** One version of a document of another language, which has manifests inside it. */
export class OpenHost extends OpenFile {
  private checked: readonly Diagnostic[] | undefined;

  constructor(
    document: TextDocument,
    private readonly host: Host,
  ) {
    super(document);
  }

  /** The manifest under the cursor, as a file of its own. */
  manifestAt(position: lsp.Position): OpenFile | undefined {
    const [manifest, cursor = 0] = manifestAt(this.host, this.offset(position)) ?? [];
    return manifest && new OpenManifest(this.document, this.host, manifest, cursor);
  }

  async codeActions({ range, context: { only } }: lsp.CodeActionParams): Promise<lsp.CodeAction[]> {
    const { start, end } = this.span(range);
    const fixes = this.findings().flatMap((found): lsp.CodeAction[] => {
      if (!found.fix || found.span.start > end || found.span.end < start) return [];
      const { title, edits } = found.fix;
      const diagnostics = [this.diagnostic(found)];
      return [
        {
          title,
          kind: CodeActionKind.QuickFix,
          edit: this.workspaceEdit(edits),
          diagnostics,
          isPreferred: true,
        },
      ];
    });
    const offersAll = only ? isWanted(FIX_ALL, only) : fixes.length > 0;
    const edits = offersAll ? (await fixHost(this.host, this.analysis.config)).edits : [];
    const all = { title: "Fix all that can be fixed", kind: FIX_ALL, edit: this.workspaceEdit(edits) };
    return [...(isWanted(CodeActionKind.QuickFix, only) ? fixes : []), ...(edits.length > 0 ? [all] : [])];
  }

  protected override findings(): readonly Diagnostic[] {
    return (this.checked ??= checkHost(this.host, this.analysis.config).diagnostics);
  }
}

/**
 * An embedded manifest, for one request at one place. Its offsets are the manifest's, and its positions are
 * the host's.
 */
class OpenManifest extends OpenFile {
  constructor(
    document: TextDocument,
    private readonly host: Host,
    private readonly manifest: EmbeddedManifest,
    private readonly cursor: number,
  ) {
    super(document, manifest.text);
  }

  override offset(): number {
    return this.cursor;
  }

  override range(span: Span): lsp.Range {
    return super.range(hostSpan(this.manifest, span));
  }

  override edits(edits: readonly TextEdit[]): lsp.TextEdit[] {
    const inHost = hostEdits(this.host.text, this.manifest, applyEdits(this.manifest.text, edits)) ?? [];
    return inHost.map(({ span, text }) => ({ range: super.range(span), newText: text }));
  }

  override insertable(text: string): string | undefined {
    const { origins } = this.manifest;
    const quoting = (origins[this.cursor] ?? origins.at(-1))?.quoting;
    // An editor indents the lines that it inserts, but would not repeat the mark of a block quote.
    const isOneLine = !quoting?.isMultiline || quoting.linePrefix?.includes(">") === true;
    return quoting?.escape(isOneLine ? text.replace(/\s*\n\s*/g, " ") : text);
  }
}
