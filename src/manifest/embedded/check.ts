import { check, type CheckOptions, type CheckResult } from "../check/check.js";
import { type AppliedFix, fix } from "../check/fix.js";
import { byPosition } from "../language/codes.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import { Lines } from "../syntax/lines.js";
import { inHost, moved, withoutPrefix } from "./diagnostics.js";
import { type EmbeddedManifest, type Host, hostSpan } from "./find.js";
import { contextOf, dialectFinder, withoutExcused } from "./fragments.js";
import { CANNOT_WRITE, leftAlone, rewrite, type Rewritten } from "./rewrite.js";

export interface HostCheck {
  /** They are sorted by position, and point into the host. */
  readonly diagnostics: readonly Diagnostic[];
  /** There is one for each manifest. */
  readonly results: readonly CheckResult[];
}

export interface HostFix extends HostCheck, Rewritten {
  readonly fixed: readonly AppliedFix[];
}

export function checkHost(host: Host, options: CheckOptions): HostCheck {
  const checkText = checkerFor(host, options);
  const results = host.manifests.map((manifest) => {
    const result = checkText(manifest, manifest.text);
    return { ...result, diagnostics: result.diagnostics.map((found) => inHost(host, manifest, found)) };
  });
  const diagnostics = host.error ? [host.error] : results.flatMap((result) => result.diagnostics);
  return { diagnostics: diagnostics.sort(byPosition), results };
}

/** The diagnostics are those that remain, and point into the new host. */
export async function fixHost(host: Host, options: CheckOptions): Promise<HostFix> {
  const checkText = checkerFor(host, options);
  const repairs = host.manifests.map((manifest) => ({
    manifest,
    ...fix(manifest.text, options, (text) => checkText(manifest, text)),
  }));
  const rewritten = await rewrite(host, new Map(repairs.map(({ manifest, text }) => [manifest, text])));
  const hostLines = new Lines(host.text);
  const fixed = repairs
    .filter(({ manifest }) => !rewritten.refused.includes(manifest))
    .flatMap(({ manifest, fixed: applied }) => {
      const lines = new Lines(manifest.text);
      return applied.map((each) => {
        const { start } = lines.spanOf(each.line);
        return {
          ...each,
          line: hostLines.positionOf(hostSpan(manifest, { start, end: start + 1 }).start).line,
        };
      });
    });
  const { diagnostics, results } = checkHost(rewritten.host, options);
  const notes = rewritten.host.manifests
    .filter((_, index) => rewritten.refused.some((refused) => refused === host.manifests[index]))
    .map((manifest) => leftAlone(manifest, CANNOT_WRITE));
  return { ...rewritten, fixed, results, diagnostics: [...notes, ...diagnostics].sort(byPosition) };
}

function checkerFor(
  host: Host,
  options: CheckOptions,
): (manifest: EmbeddedManifest, text: string) => CheckResult {
  const dialectOf = dialectFinder(host);
  const isProse = host.language === "markdown" || host.language === "mdx";
  return (manifest, text) => {
    const result = checkManifest(manifest, text, {
      ...options,
      dialect: options.dialect ?? dialectOf(manifest),
    });
    if (isProse || manifest.extent === "whole") return result;
    return { ...result, diagnostics: withoutFinalRepair(result.diagnostics, text) };
  };
}

/** Code in another file may continue the last instruction, so a `;` that is missing there gets only a hint. */
function withoutFinalRepair(diagnostics: readonly Diagnostic[], text: string): Diagnostic[] {
  return diagnostics.map((found) =>
    found.code === "missing-semicolon" && !/^\s*[^\s#]/m.test(text.slice(found.span.end))
      ? { ...found, fix: undefined }
      : found,
  );
}

/**
 * Checks a manifest's text, or a repaired one, allowing for instructions around it. Spans point into the
 * text.
 */
function checkManifest(manifest: EmbeddedManifest, text: string, options: CheckOptions): CheckResult {
  const { before, after } = contextOf(manifest, text);
  const result = check(before + text + after, options);
  const diagnostics = result.diagnostics.map((found) => moved(found, withoutPrefix(before, text)));
  return { ...result, diagnostics: withoutExcused(diagnostics, manifest, text) };
}
