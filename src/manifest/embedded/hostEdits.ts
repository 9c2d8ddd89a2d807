import { diffArrays } from "diff";
import type { Span, TextEdit } from "../syntax/diagnostic.js";
import { lineEndOf } from "../syntax/lines.js";
import type { Character, Quoting } from "./characters.js";
import type { EmbeddedManifest } from "./find.js";

const PLACEHOLDER = /\$\{[^{}"\\\r\n]*\}/g;
const TOKEN = new RegExp(`${PLACEHOLDER.source}|\\w+|\\S`, "gu");
/** The time that a comparison takes grows with the square of this. */
const MOST_CHANGED_TOKENS = 4000;

/**
 * Returns the edits of the host that give a manifest a new text. What stays the same keeps its escapes. It
 * returns undefined if the host cannot hold the text, or if its interpolations would not be the same.
 */
export function hostEdits(host: string, manifest: EmbeddedManifest, text: string): TextEdit[] | undefined {
  if (!keepsInterpolations(manifest, text)) return undefined;
  const edits = differences(manifest.text, text)?.map((edit) => inHost(host, manifest, edit));
  return edits?.every((edit) => edit !== undefined) ? edits : undefined;
}

/**
 * No interpolation may be lost, and those whose value can depend on when they are evaluated must keep their
 * order.
 */
function keepsInterpolations({ text: old, interpolations }: EmbeddedManifest, text: string): boolean {
  const summaryOf = (each: string): string => {
    const used = (each.match(PLACEHOLDER) ?? []).filter((placeholder) => interpolations.has(placeholder));
    const ordered = used.filter((placeholder) => {
      const { isPositional, expression = "" } = interpolations.get(placeholder) ?? {};
      return isPositional || /[(`=]|\+\+|--/.test(expression);
    });
    return `${new Set(used).size} ${ordered.join("")}`;
  };
  return summaryOf(old) === summaryOf(text);
}

/**
 * Returns edits between the tokens that the texts share. A placeholder is one token, so no edit cuts into it.
 */
export function differences(before: string, after: string): TextEdit[] | undefined {
  const [old, current] = [[...before.matchAll(TOKEN)], [...after.matchAll(TOKEN)]];
  const changes = diffArrays(old, current, {
    comparator: (a, b) => a[0] === b[0],
    maxEditLength: MOST_CHANGED_TOKENS,
  });
  if (!changes) return undefined;
  const edits: TextEdit[] = [];
  let [oldIndex, index, oldEnd, end] = [0, 0, 0, 0];
  const compareUpTo = (oldStart: number, start: number, length: number): void => {
    const text = after.slice(end, start);
    if (text !== before.slice(oldEnd, oldStart)) edits.push({ span: { start: oldEnd, end: oldStart }, text });
    [oldEnd, end] = [oldStart + length, start + length];
  };
  for (const { added, removed, count } of changes) {
    for (let shared = 0; !added && !removed && shared < count; shared++) {
      const [from, to] = [old[oldIndex + shared], current[index + shared]];
      if (from && to) compareUpTo(from.index, to.index, from[0].length);
    }
    if (!added) oldIndex += count;
    if (!removed) index += count;
  }
  compareUpTo(before.length, after.length, 0);
  return edits;
}

function inHost(host: string, manifest: EmbeddedManifest, { span, text }: TextEdit): TextEdit | undefined {
  const place = placeOf(manifest.origins, span);
  if (!place) return undefined;
  const texts = text.split(new RegExp(`(${PLACEHOLDER.source})`)).map((part) => {
    const source = manifest.interpolations.get(part)?.source;
    return source ?? written(part, place.quoting, lineEndAt(host, place.span.start));
  });
  return texts.includes(undefined) ? undefined : { span: place.span, text: texts.join("") };
}

/** Returns undefined unless the span is an unbroken run of one literal. */
function placeOf(
  origins: readonly Character[],
  { start, end }: Span,
): { span: Span; quoting: Quoting } | undefined {
  const [before, first] = [origins[start - 1], origins[start]];
  if (start === end) {
    const at = before?.quoting ? before.end : (first?.start ?? 0);
    const quoting = before?.quoting ?? first?.quoting;
    return quoting && { span: { start: at, end: at }, quoting };
  }
  const replaced = origins.slice(start, end);
  const isUnbroken = replaced.every(
    (origin, index) =>
      origin.quoting === first?.quoting && origin.start <= (replaced[index - 1] ?? origin).end,
  );
  if (!first?.quoting || !isUnbroken) return undefined;
  return { span: { start: first.start, end: replaced.at(-1)?.end ?? first.end }, quoting: first.quoting };
}

function written(text: string, { escape, linePrefix = "" }: Quoting, lineEnd: string): string | undefined {
  return escape(text)?.replace(
    /\n(?=(\n)?)/g,
    (_, blank) => lineEnd + (blank ? linePrefix.trimEnd() : linePrefix),
  );
}

/** Returns the line end of the line at the offset, since a file may have both kinds. */
function lineEndAt(host: string, offset: number): string {
  const next = host.indexOf("\n", offset);
  return next < 0 ? lineEndOf(host) : host[next - 1] === "\r" ? "\r\n" : "\n";
}
