import { contains, type Diagnostic, type Span, type TextEdit } from "../syntax/diagnostic.js";
import { applyEdits } from "../syntax/edits.js";
import { type EmbeddedManifest, findEmbedded, type Host, hostSpan } from "./find.js";
import { hostEdits } from "./hostEdits.js";

/** The new text of each manifest that is to change. */
export type Changes = ReadonlyMap<EmbeddedManifest, string>;

export interface Rewritten {
  /** The host after the edits. */
  readonly host: Host;
  readonly edits: readonly TextEdit[];
  readonly refused: readonly EmbeddedManifest[];
}

interface Change {
  readonly manifest: EmbeddedManifest;
  readonly text: string;
  readonly edits: readonly TextEdit[];
}

/**
 * Makes only the changes after which the host still parses, with just the intended manifests and
 * interpolations.
 */
export async function rewrite(original: Host, changes: Changes): Promise<Rewritten> {
  const wanted = [...changes].filter(([manifest, text]) => text !== manifest.text);
  const possible = wanted.flatMap(([manifest, text]) => {
    const edits = hostEdits(original.text, manifest, text);
    return edits ? { manifest, text, edits } : [];
  });
  let made = possible;
  let host = possible.length > 0 ? await verified(original, possible) : original;
  if (!host) {
    [made, host] = [[], original];
    for (const change of possible) {
      const next = await verified(original, [...made, change]);
      if (next) [made, host] = [[...made, change], next];
    }
  }
  const refused = wanted
    .map(([manifest]) => manifest)
    .filter((each) => !made.some(({ manifest }) => manifest === each));
  return { host, edits: made.flatMap(({ edits }) => edits), refused };
}

async function verified(original: Host, changes: readonly Change[]): Promise<Host | undefined> {
  const edits = changes.flatMap((change) => change.edits).sort((a, b) => a.span.start - b.span.start);
  if (edits.some(({ span }, index) => span.start < (edits[index - 1]?.span.end ?? 0))) return undefined;
  const host = await findEmbedded(applyEdits(original.text, edits), original.language);
  const texts = new Map(changes.map(({ manifest, text }) => [manifest, text]));
  const isAsIntended =
    host.manifests.length === original.manifests.length &&
    original.manifests.every((old, index) => {
      const found = host.manifests[index];
      return (
        found && meaningOf(found, found.text, host) === meaningOf(old, texts.get(old) ?? old.text, original)
      );
    });
  return isAsIntended ? host : undefined;
}

/**
 * Writes out each placeholder's expression, for comparison. An expression that holds a manifest may have
 * changed, and is verified through that manifest.
 */
function meaningOf({ origins, interpolations }: EmbeddedManifest, text: string, { manifests }: Host): string {
  const holders = origins.filter(
    (origin) =>
      origin.interpolation &&
      manifests.some(({ span }) => span.start > origin.start && contains(origin, span)),
  );
  const nested = new Set(holders.map(({ interpolation }) => interpolation?.expression));
  return text.replace(/\$\{[^{}]*\}/g, (placeholder) => {
    const expression = interpolations.get(placeholder)?.expression;
    return expression === undefined ? placeholder : `\0${nested.has(expression) ? "" : expression}\0`;
  });
}

export const CANNOT_WRITE = "the new text cannot be written here with the same meaning and interpolations";

/** Warns that a manifest which a command would have changed was left as it is. */
export function leftAlone(manifest: EmbeddedManifest, reason: string): Diagnostic {
  const { 0: word = "", index = 0 } = /\S+/.exec(manifest.text) ?? {};
  const span = hostSpan(manifest, { start: index, end: index + word.length });
  return {
    code: "left-alone",
    severity: "warning",
    message: `This manifest is left as it is: ${reason}.`,
    span,
  };
}

/** Where a span of the edited text was before the edits. */
export function spanBefore(edits: readonly TextEdit[]): (span: Span) => Span {
  const sorted = edits.toSorted((a, b) => a.span.start - b.span.start);
  const offsetBefore = (offset: number): number => {
    let growth = 0;
    for (const { span, text } of sorted) {
      if (offset < span.start + growth + text.length) return Math.min(offset - growth, span.start);
      growth += text.length - (span.end - span.start);
    }
    return offset - growth;
  };
  return ({ start, end }) => ({ start: offsetBefore(start), end: offsetBefore(end) });
}
