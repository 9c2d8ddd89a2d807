import type { Network } from "../../values/network.js";
import { detectDialect, type Detection, isOldMark, reportedDialect } from "../dialect/detect.js";
import type { Manifest } from "../language/ast.js";
import { bind } from "../language/bind.js";
import { byPosition, merged } from "../language/codes.js";
import type { Dialect } from "../language/dialect.js";
import type { ManifestKind } from "../language/program.js";
import type { ReadOptions } from "../language/read.js";
import { contains, type Diagnostic, findingKey, hintFor } from "../syntax/diagnostic.js";
import { parse } from "../syntax/parse.js";
import type { ParseResult, SyntaxTree } from "../syntax/tree.js";
import { withoutIgnored } from "./config/ignore.js";
import { type RuleLevels, withLevels } from "./config/levels.js";
import { type KnownCode, readWithCode } from "./native/knownCode.js";
import { OldReading } from "./old/reading.js";
import { mixedDialects, oldDialect, REMARKS_ON_SOURCE, withBothReadings } from "./old/verdicts.js";
import { isRefusal, type Rule, severityOf, type Subject } from "./rule.js";
import { depositNeedsSignature } from "./rules/depositNeedsSignature.js";
import { doubtfulCall } from "./rules/doubtfulCall.js";
import { RULES } from "./rules/index.js";
import { wrongArguments } from "./rules/wrongArguments.js";

export interface CheckOptions extends ReadOptions {
  /** By default it is detected. */
  readonly dialect?: Dialect;
  /** Once one is given, a `Blob` that matches none is an error. */
  readonly blobs?: readonly Uint8Array[];
  /** Also applies the rules about what the Radix Wallet refuses. */
  readonly wallet?: boolean;
  /** The levels must come from a `Config`, which has validated them. */
  readonly rules?: RuleLevels;
  /** Calls to these blueprints are checked as those to built-ins are. */
  readonly code?: KnownCode;
}

export interface CheckResult {
  /** They are sorted by position. */
  readonly diagnostics: readonly Diagnostic[];
  /** The dialect that the manifest was read as. */
  readonly dialect: Dialect;
  readonly detection: Detection;
  readonly kind: ManifestKind;
  readonly network: Network;
}

type Findings = Pick<CheckResult, "diagnostics" | "kind" | "network">;

/** Finds what can be known to be wrong without a ledger. An unbound placeholder is no error. */
export function check(text: string, options: CheckOptions = {}): CheckResult {
  const parsed = parse(text);
  const result = checkStrictly(parsed, options);
  const wanted = withLevels(withoutIgnored(result.diagnostics, parsed.tree), options.rules ?? {});
  return { ...result, diagnostics: wanted.sort(byPosition) };
}

/** Checks as `check` does, but no comment or setting silences anything. */
export function checkStrictly(parsed: ParseResult, options: CheckOptions): CheckResult {
  const detection = detectDialect(parsed.tree, options.dialect);
  const { verdict } = detection;
  const { diagnostics, kind, network } =
    verdict === "old" || verdict === "mixed"
      ? checkOld(parsed, detection, options)
      : checkCurrent(parsed, options);
  const all = verdict === "doubtful" ? withBothReadings(detection, diagnostics) : diagnostics;
  return {
    diagnostics: sparingVariables(all, parsed.tree, options).toSorted(byPosition),
    dialect: reportedDialect(detection),
    detection,
    kind,
    network,
  };
}

/** A mistake in a variable's value cannot be repaired in the manifest: the edit would replace its placeholder. */
function sparingVariables(
  diagnostics: readonly Diagnostic[],
  tree: SyntaxTree,
  { variables }: CheckOptions,
): readonly Diagnostic[] {
  if (!variables || !diagnostics.some(({ fix }) => fix)) return diagnostics;
  const { bound } = bind(tree, variables);
  return diagnostics.map((diagnostic) => {
    const { fix, ...rest } = diagnostic;
    const touches = fix?.edits.some(({ span }) =>
      bound.some((use) => span.start < use.span.end && use.span.start < span.end),
    );
    return touches ? { ...rest, hint: hintFor(diagnostic) } : diagnostic;
  });
}

function checkCurrent(parsed: ParseResult, options: CheckOptions): Findings {
  const { manifest, diagnostics: refused } = readWithCode(parsed.tree.text, options, parsed);
  // An account that only receives here may have to sign for the unknown instructions too.
  const moot = manifest.unbound.some(({ isInstructions }) => isInstructions) && depositNeedsSignature;
  const rules = RULES.filter((rule) => rule !== moot && (options.wallet || !rule.walletOnly));
  const found = applyRules(rules, manifest, options.blobs?.length ? options.blobs : undefined, options.code);
  // The compiler and the network both follow names, and would often report the same mistake twice.
  const places = new Set(refused.map(findingKey));
  const diagnostics = [...refused, ...found.filter((diagnostic) => !places.has(findingKey(diagnostic)))];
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

/**
 * Explains a doubtful dialect for `compile` and `run`. They check a call's arguments only if those look old.
 */
export function explainDoubts(
  detection: Detection,
  manifest: Manifest,
  today: readonly Diagnostic[],
): Diagnostic[] {
  const marks = detection.marks.filter(isOldMark);
  const calls = applyRules([wrongArguments, doubtfulCall], manifest, undefined).filter(
    ({ code, span }) =>
      (code === wrongArguments.code || code === doubtfulCall.code) &&
      marks.some((mark) => contains(mark.span, span)),
  );
  return withBothReadings(detection, [...today, ...calls]);
}

const REFUSALS = RULES.filter(isRefusal);

/** Finds what the network refuses before execution, in a manifest that compiles and has just these blobs. */
export function findRefusals(manifest: Manifest, blobs: Subject["blobs"]): readonly Diagnostic[] {
  return merged(applyRules(REFUSALS, manifest, blobs));
}

function applyRules(
  rules: readonly Rule[],
  manifest: Manifest,
  blobs: Subject["blobs"],
  code?: KnownCode,
): Diagnostic[] {
  const subject = { manifest, blobs, code };
  const diagnostics = manifest.lifetimes.diagnostics.slice();
  for (const rule of rules) {
    for (const finding of rule.find(subject))
      diagnostics.push({ code: rule.code, severity: severityOf(rule), ...finding });
  }
  return diagnostics;
}
