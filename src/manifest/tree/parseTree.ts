import { OldReading } from "../check/old/reading.js";
import { mixedDialects, withBothReadings } from "../check/old/verdicts.js";
import { type Detection, detectDialect, reportedDialect } from "../dialect/detect.js";
import { byPosition } from "../language/codes.js";
import type { Dialect } from "../language/dialect.js";
import type { ManifestKind } from "../language/program.js";
import { readManifest, type ReadOptions } from "../language/read.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import { locate } from "../syntax/locate.js";
import { parse } from "../syntax/parse.js";
import type { ParseResult } from "../syntax/tree.js";
import { nodesOf } from "./fromSyntax.js";
import type { ManifestTree } from "./nodes.js";

export interface TreeOptions extends Pick<ReadOptions, "kind" | "network"> {
  readonly dialect?: Dialect;
}

/** Returns the public tree, with the text's mistakes by the rules of its own dialect. */
export function parseTree(text: string, options: TreeOptions = {}): ManifestTree {
  const parsed = parse(text);
  const detection = detectDialect(parsed.tree, options.dialect);
  const { kind, diagnostics } = judge(parsed, detection, options);
  return {
    dialect: reportedDialect(detection),
    kind,
    ...nodesOf(parsed.tree),
    diagnostics: locate(diagnostics.toSorted(byPosition), text),
  };
}

function judge(
  parsed: ParseResult,
  detection: Detection,
  { dialect, kind, network }: TreeOptions,
): { readonly kind: ManifestKind; readonly diagnostics: readonly Diagnostic[] } {
  const { verdict } = detection;
  const { manifest, diagnostics } = readManifest(parsed.tree.text, { kind, network }, parsed);
  if (verdict === "current") return { kind: manifest.kind, diagnostics };
  if (verdict === "doubtful")
    return { kind: manifest.kind, diagnostics: withBothReadings(detection, diagnostics) };
  const { mistakes } = new OldReading(parsed, detection, { from: dialect, network, fee: "wallet" });
  return {
    kind: manifest.kind,
    diagnostics: verdict === "mixed" ? [mixedDialects(detection), ...mistakes] : mistakes,
  };
}
