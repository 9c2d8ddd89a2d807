import type { Manifest } from "../language/ast.js";
import { byPosition } from "../language/codes.js";
import type { Dialect } from "../language/dialect.js";
import { followLifetimes } from "../language/lifetimes.js";
import type { ManifestKind } from "../language/program.js";
import { readManifest, type ReadOptions } from "../language/read.js";
import type { MigrationCode } from "../migrate/codes.js";
import { detectDialect, type Detection, isOldMark, reportedDialect } from "../migrate/detect/detect.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import { parse } from "../syntax/parse.js";
import type { ParseResult } from "../syntax/tree.js";
import type { Network } from "../values/network.js";
import { OldReading } from "./old/reading.js";
import { mixedDialects, oldDialect, withBothReadings } from "./old/verdicts.js";
import type { Rule, Subject } from "./rule.js";
import { RULES } from "./rules/index.js";

export interface CheckOptions extends ReadOptions {
  /** Detected if absent. */
  readonly dialect?: Dialect;
  /** Once one is given, a `Blob` that matches none is an error. */
  readonly blobs?: readonly Uint8Array[];
}

export interface CheckResult {
  /** Sorted by position. */
  readonly diagnostics: readonly Diagnostic[];
  /** The one that the manifest was read as. */
  readonly dialect: Dialect;
  readonly detection: Detection;
  readonly kind: ManifestKind;
  readonly network: Network;
}

type Findings = Pick<CheckResult, "diagnostics" | "kind" | "network">;

/** What a migration says that is about the manifest itself, and not about its new form. */
const REMARKS_ON_SOURCE: ReadonlySet<string> = new Set<MigrationCode>(["corrected-slip", "cannot-migrate"]);

/** Finds what can be known to be wrong without a ledger. An unbound placeholder is no error. */
export function check(text: string, options: CheckOptions = {}): CheckResult {
  const parsed = parse(text);
  const detection = detectDialect(parsed.tree, options.dialect);
  const { verdict } = detection;
  const { diagnostics, kind, network } =
    verdict === "old" || verdict === "mixed"
      ? checkOld(parsed, detection, options)
      : checkCurrent(parsed, options);
  const all = verdict === "doubtful" ? withBothReadings(detection, diagnostics) : diagnostics;
  return {
    diagnostics: all.toSorted(byPosition),
    dialect: reportedDialect(detection),
    detection,
    kind,
    network,
  };
}

function checkCurrent(parsed: ParseResult, options: CheckOptions): Findings {
  const { manifest, diagnostics: refused } = readManifest(parsed.tree.text, options, parsed);
  const found = applyRules(RULES, manifest, options.blobs?.length ? options.blobs : undefined);
  // The compiler and the network both follow names, and mostly trip over the same ones.
  const places = new Set(refused.map(placeOf));
  const diagnostics = [...refused, ...found.filter((diagnostic) => !places.has(placeOf(diagnostic)))];
  return { diagnostics, kind: manifest.kind, network: manifest.network };
}

function checkOld(parsed: ParseResult, detection: Detection, options: CheckOptions): Findings {
  const old = new OldReading(parsed, detection, {
    from: options.dialect,
    network: options.network,
    fee: "wallet",
  });
  const today = checkCurrent(parse(old.migration.text), options);
  const isOutdated = old.migration.changed || detection.marks.some(isOldMark);
  const diagnostics = [
    ...(detection.verdict === "mixed"
      ? [mixedDialects(detection)]
      : isOutdated
        ? [oldDialect(detection, "warning")]
        : []),
    ...old.mistakes,
    ...old.remarks
      .filter(({ code }) => REMARKS_ON_SOURCE.has(code))
      .map((remark): Diagnostic => ({ ...remark, severity: "warning" })),
    ...old.traceBack(today.diagnostics),
  ];
  return { ...today, diagnostics };
}

/** What the network refuses before execution in a manifest that compiles, and which comes with just these blobs. */
export function findRefusals(manifest: Manifest, blobs: readonly Uint8Array[]): readonly Diagnostic[] {
  return applyRules(
    RULES.filter(({ outcome }) => outcome === "refuses"),
    manifest,
    blobs,
  ).sort(byPosition);
}

function applyRules(rules: readonly Rule[], manifest: Manifest, blobs: Subject["blobs"]): Diagnostic[] {
  const lifetimes = followLifetimes(manifest, "network");
  const findings = rules.flatMap(({ code, outcome, find }) =>
    find({ manifest, lifetimes, blobs }).map((finding): Diagnostic => ({
      code,
      severity: outcome === "suspect" ? "warning" : "error",
      ...finding,
    })),
  );
  return [...lifetimes.diagnostics, ...findings];
}

function placeOf({ code, span }: Diagnostic): string {
  return `${code} ${span.start}`;
}
