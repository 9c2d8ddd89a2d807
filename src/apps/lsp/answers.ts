import * as lsp from "vscode-languageserver/node.js";
import { complete, type Completion } from "../../manifest/editor/completion.js";
import { folds } from "../../manifest/editor/folding.js";
import { hover, toMarkdown } from "../../manifest/editor/hover.js";
import { inlayHints } from "../../manifest/editor/inlayHints.js";
import { rename } from "../../manifest/editor/navigation.js";
import { type Heading, outline } from "../../manifest/editor/outline.js";
import { signatureHelp } from "../../manifest/editor/signatureHelp.js";
import type { OpenFile } from "./openFile.js";

/** What the client says that it can show. */
type Abilities = lsp.TextDocumentClientCapabilities;

const COMPLETION_KINDS: Readonly<Record<Completion["kind"], lsp.CompletionItemKind>> = {
  instruction: lsp.CompletionItemKind.Keyword,
  method: lsp.CompletionItemKind.Method,
  variant: lsp.CompletionItemKind.EnumMember,
  address: lsp.CompletionItemKind.Constant,
  name: lsp.CompletionItemKind.Variable,
  value: lsp.CompletionItemKind.Value,
};

export function completionItems(
  file: OpenFile,
  { position }: lsp.CompletionParams,
  can: Abilities,
): lsp.CompletionItem[] {
  const { span, items } = complete(file.analysis, file.offset(position));
  const range = file.range(span);
  return items.flatMap(({ kind, label, detail, text, snippet }, index) => {
    const written = file.insertable(text);
    if (written === undefined) return [];
    // A host's escapes would clash with those of a snippet.
    const fields = can.completion?.completionItem?.snippetSupport && written === text ? snippet : undefined;
    return {
      label,
      detail,
      kind: COMPLETION_KINDS[kind],
      sortText: String(index).padStart(6, "0"),
      filterText: filterFor(file.analysis.text.charAt(span.start), label, kind === "address" ? text : label),
      insertTextFormat: fields ? lsp.InsertTextFormat.Snippet : lsp.InsertTextFormat.PlainText,
      textEdit: { range, newText: fields ?? written },
    };
  });
}

/** An address is found by its name or by its text, whichever is being typed. */
function filterFor(firstTyped: string, label: string, text: string): string {
  return text.startsWith(firstTyped) && firstTyped !== "" ? text : label;
}

export function hoverAt(
  file: OpenFile,
  { position }: lsp.HoverParams,
  can: Abilities,
): lsp.Hover | undefined {
  const found = hover(file.analysis, file.offset(position));
  if (!found) return undefined;
  const contents: lsp.MarkupContent = can.hover?.contentFormat?.includes("markdown")
    ? { kind: "markdown", value: toMarkdown(found) }
    : { kind: "plaintext", value: found.sections.join("\n\n") };
  return { contents, range: file.range(found.span) };
}

export function hintsIn(file: OpenFile, { range }: lsp.InlayHintParams): lsp.InlayHint[] {
  return inlayHints(file.analysis, file.span(range)).map(({ offset, name }) => ({
    position: file.position(offset),
    label: `${name}:`,
    kind: lsp.InlayHintKind.Parameter,
    paddingRight: true,
  }));
}

export function renameEdit(
  file: OpenFile,
  { position, newName }: lsp.RenameParams,
): lsp.WorkspaceEdit | lsp.ResponseError<void> {
  const { value, problem } = rename(file.analysis, file.offset(position), newName);
  return value ? file.workspaceEdit(value) : new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, problem);
}

export function symbols(
  file: OpenFile,
  _: unknown,
  can: Abilities,
): lsp.DocumentSymbol[] | lsp.SymbolInformation[] {
  const headings = outline(file.analysis);
  const symbol = (heading: Heading, kind: lsp.SymbolKind): lsp.DocumentSymbol => ({
    name: heading.name,
    detail: heading.detail,
    kind,
    range: file.range(heading.span),
    selectionRange: file.range(heading.nameSpan),
    children: heading.children.map((child) => symbol(child, lsp.SymbolKind.Variable)),
  });
  const tree = headings.map((heading) => symbol(heading, lsp.SymbolKind.Function));
  if (can.documentSymbol?.hierarchicalDocumentSymbolSupport) return tree;
  return tree
    .flatMap((parent) => [parent, ...(parent.children ?? [])])
    .map(({ name, kind, range }) => ({ name, kind, location: { uri: file.uri, range } }));
}

export function foldingRanges(file: OpenFile): lsp.FoldingRange[] {
  return folds(file.analysis).map(({ start, end, isComment }) => ({
    startLine: file.position(start).line,
    endLine: file.position(end).line,
    kind: isComment ? lsp.FoldingRangeKind.Comment : undefined,
  }));
}

export function signatureAt(
  file: OpenFile,
  { position }: lsp.SignatureHelpParams,
  can: Abilities,
): lsp.SignatureHelp | undefined {
  const help = signatureHelp(file.analysis, file.offset(position));
  if (!help) return undefined;
  const { label, parameters, active, details } = help;
  const takesOffsets = can.signatureHelp?.signatureInformation?.parameterInformation?.labelOffsetSupport;
  const signature: lsp.SignatureInformation = {
    label,
    // A string is plain text to the client.
    documentation: details.join("\n") || undefined,
    parameters: parameters.map(([start, end]) => ({
      label: takesOffsets ? [start, end] : label.slice(start, end),
    })),
  };
  // Without a number, a client marks the first parameter.
  return { signatures: [signature], activeSignature: 0, activeParameter: active ?? parameters.length };
}
