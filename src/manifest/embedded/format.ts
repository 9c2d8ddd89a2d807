import { format } from "../format/format.js";
import { byPosition } from "../language/codes.js";
import { type Diagnostic, hasErrors } from "../syntax/diagnostic.js";
import { inHost } from "./diagnostics.js";
import type { EmbeddedManifest, Host } from "./find.js";
import { bareInterpolations, isPartOfWord, withoutExcused } from "./fragments.js";
import { differences } from "./hostEdits.js";
import { CANNOT_WRITE, leftAlone, rewrite, type Rewritten } from "./rewrite.js";

export interface HostFormat extends Rewritten {
  /** They point into the host as it was before formatting. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Line breaks inside a string are part of its value, so strings are matched to be passed over. */
const LINE_START = /"(?:[^"\\]|\\[^])*"|#.*|\n([ \t]*)(?=\S)/g;

export async function formatHost(host: Host): Promise<HostFormat> {
  const diagnostics = host.error ? [host.error] : [];
  const changes = new Map<EmbeddedManifest, string>();
  for (const manifest of host.manifests) {
    const { text, diagnostics: all } = format(manifest.text);
    const found = withoutExcused(all, manifest, manifest.text);
    diagnostics.push(...found.map((diagnostic) => inHost(host, manifest, diagnostic)));
    if (hasErrors(found) || staysOnItsLine(host, manifest)) continue;
    const indented = indentedAs(host, manifest, text);
    const reason = hasErrors(all)
      ? "it does not parse without the text that the code puts in or after it"
      : obstacle(manifest, indented);
    if (reason) diagnostics.push(leftAlone(manifest, reason));
    else changes.set(manifest, indented);
  }
  const rewritten = await rewrite(host, changes);
  const notes = rewritten.refused.map((manifest) => leftAlone(manifest, CANNOT_WRITE));
  return { ...rewritten, diagnostics: [...diagnostics, ...notes].sort(byPosition) };
}

/** A shell's quotes could hold more lines, but a script that echoes one line at a time is clearer as it is. */
function staysOnItsLine({ text, language }: Host, { span, origins }: EmbeddedManifest): boolean {
  if (text.slice(span.start, span.end).includes("\n")) return false;
  return (
    language === "shell" ||
    origins.some(({ quoting, isEscape, text: unit }) => !quoting?.isMultiline || (isEscape && unit === "\n"))
  );
}

function obstacle(manifest: EmbeddedManifest, formatted: string): string | undefined {
  const { text, origins } = manifest;
  if (formatted === text) return undefined;
  if (origins.some(({ quoting }) => !quoting?.isMultiline || quoting !== origins[0]?.quoting))
    return "it is not one string that can hold line breaks";
  const wordsIn = (each: string): number =>
    bareInterpolations(manifest, { text: each }).filter((span) => isPartOfWord(span, each)).length;
  if (wordsIn(text) !== wordsIn(formatted)) return "an interpolation may be part of the word beside it";
  // If its value ends in a comment, a line break after it would make that instruction run.
  if (bareInterpolations(manifest, { text }).some(({ end }) => /^[ \t]+[A-Z]+_[A-Z]/.test(text.slice(end))))
    return "an interpolation may comment out the instruction after it";
  const losesEscape = differences(text, formatted)?.some(({ span }) =>
    origins.slice(span.start, span.end).some(({ isEscape }) => isEscape),
  );
  return losesEscape ? "its white space is written with escapes" : undefined;
}

/** Indents the formatted text as the manifest was, and keeps the white space before and after it. */
function indentedAs(host: Host, manifest: EmbeddedManifest, formatted: string): string {
  const { text } = manifest;
  const [before, after] = [text.slice(0, text.search(/\S|$/)), text.slice(text.trimEnd().length)];
  const indent = indentOf(host, manifest, before);
  const body = formatted
    .trim()
    .replace(LINE_START, (match, own) => (own === undefined ? match : `\n${indent}${String(own)}`));
  return before + body + after;
}

function indentOf(host: Host, { text, span, origins }: EmbeddedManifest, before: string): string {
  const startsLine =
    before.includes("\n") ||
    origins[0]?.quoting?.linePrefix !== undefined ||
    host.text[span.start - 1] === "\n";
  if (startsLine) return before.slice(before.lastIndexOf("\n") + 1);
  const indents = [...text.matchAll(LINE_START)].flatMap(([, indent]) => indent ?? []);
  const hostLine = host.text.slice(host.text.lastIndexOf("\n", span.start) + 1, span.start);
  return indents.sort((a, b) => a.length - b.length)[0] ?? /^[ \t]*/.exec(hostLine)?.[0] ?? "";
}
