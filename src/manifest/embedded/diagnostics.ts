import { type Diagnostic, hintFor, type Span } from "../syntax/diagnostic.js";
import { applyEdits } from "../syntax/edits.js";
import { type EmbeddedManifest, type Host, hostSpan } from "./find.js";
import { hostEdits } from "./hostEdits.js";

export function withoutPrefix(prefix: string, text: string): (span: Span) => Span {
  const inText = (offset: number): number => Math.min(Math.max(0, offset - prefix.length), text.length);
  return ({ start, end }) => ({ start: inText(start), end: inText(end) });
}

export function moved(diagnostic: Diagnostic, move: (span: Span) => Span): Diagnostic {
  const { span, labels, fix: repair } = diagnostic;
  return {
    ...diagnostic,
    span: move(span),
    ...(labels && { labels: labels.map((label) => ({ ...label, span: move(label.span) })) }),
    ...(repair && {
      fix: { ...repair, edits: repair.edits.map((edit) => ({ ...edit, span: move(edit.span) })) },
    }),
  };
}

/** A repair that the host cannot hold becomes a hint. */
export function inHost({ text }: Host, manifest: EmbeddedManifest, found: Diagnostic): Diagnostic {
  const { fix: repair, ...rest } = found;
  const diagnostic = moved(rest, (span) => hostSpan(manifest, span));
  if (!repair) return diagnostic;
  const edits = hostEdits(text, manifest, applyEdits(manifest.text, repair.edits));
  return { ...diagnostic, ...(edits ? { fix: { ...repair, edits } } : { hint: hintFor(found) }) };
}
