// Compares `check` and `compile` with the reference, on generated manifests.
import { check } from "../../src/api/check.js";
import { compile } from "../../src/api/compile.js";
import type { ManifestOptions } from "../../src/api/manifestOptions.js";
import { RULES } from "../../src/manifest/check/rules/index.js";
import type { LocatedDiagnostic } from "../../src/manifest/syntax/locate.js";
import { toHex } from "../../src/values/bytes.js";
import type { Reference } from "../reference.js";
import { BLOB, generateManifests, type Sample } from "./manifests.js";
import { askReference, type Verdict } from "./verdict.js";

export interface CompilerDifference extends Sample {
  /** The same for differences that probably have one cause. */
  readonly summary: string;
  readonly ours: string;
  readonly theirs: string;
}

export interface CompilerComparison {
  /** How many manifests the reference accepted, or refused at each stage, and how many were left out. */
  readonly counts: Readonly<Record<string, number>>;
  readonly differences: readonly CompilerDifference[];
}

/** What only running would show, so the reference's validation does not look for it. */
const RUN_TIME_CODES = new Set(RULES.filter(({ outcome }) => outcome === "fails").map(({ code }) => code));

function firstError(diagnostics: readonly LocatedDiagnostic[]): LocatedDiagnostic | undefined {
  return diagnostics.find(({ severity, code }) => severity === "error" && !RUN_TIME_CODES.has(code));
}

/** Where rtmkit differs on purpose: a code, and what the text must then hold. */
const ANYTHING = /^/;
const JOINED_INTEGER = /\d[iu](?:8|16|32|64|128)\w/;
const DELIBERATE: Readonly<Record<string, RegExp>> = {
  "invisible-character": ANYTHING,
  "carriage-return-in-comment": ANYTHING,
  "unpaired-surrogate": ANYTHING,
  "invalid-decimal": /Decimal\W+\d+\.[+-]\d/,
  "invalid-integer": JOINED_INTEGER,
  "invalid-integer-suffix": JOINED_INTEGER,
};

function differsDeliberately(sample: Sample): boolean {
  const { diagnostics } = compile(sample.text, optionsFor(sample));
  return diagnostics.some(({ code }) => DELIBERATE[code]?.test(sample.text));
}

function optionsFor({ kind }: Sample): ManifestOptions {
  return { kind, network: "simulator", blobs: [BLOB] };
}

function findDifference(sample: Sample, { hex, refusal }: Verdict): CompilerDifference | undefined {
  const options = optionsFor(sample);
  const [compiled, checked] = [compile(sample.text, options), check(sample.text, options)];
  const differ = (summary: string, ours: string): CompilerDifference => ({
    ...sample,
    summary,
    ours,
    theirs: refusal ? `${refusal.stage}: ${refusal.text}` : `${hex}`,
  });
  if (refusal) {
    if (compiled.bytes) return differ(`compile misses ${refusal.name}`, toHex(compiled.bytes));
    // `check` reads an old dialect as what it would migrate to, and warns of that.
    const isOld = checked.diagnostics.some(({ code }) => code === "old-dialect");
    return isOld || firstError(checked.diagnostics)
      ? undefined
      : differ(`check misses ${refusal.name}`, "no error");
  }
  if (!compiled.bytes) {
    const error = compiled.diagnostics.find(({ severity }) => severity === "error");
    return differ(`compile refuses with ${error?.code}`, `${error?.message}`);
  }
  if (toHex(compiled.bytes) !== hex) return differ("other bytes", toHex(compiled.bytes));
  const error = firstError(checked.diagnostics);
  return error && differ(`check refuses with ${error.code}`, error.message);
}

/** The reference's ledger is read, but not changed. */
export async function compareCompilers(
  reference: Reference,
  seed: number,
  count: number,
): Promise<CompilerComparison> {
  const counts: Record<string, number> = {};
  const differences: CompilerDifference[] = [];
  const tally = (label: string): void => void (counts[label] = (counts[label] ?? 0) + 1);
  for (const sample of generateManifests(seed, count)) {
    // Placeholders are rtmkit's own.
    if (sample.text.includes("${")) {
      tally("left out for a placeholder");
      continue;
    }
    const verdict = await askReference(reference, sample);
    tally(verdict.refusal ? `refused (${verdict.refusal.stage})` : "accepted");
    const difference = findDifference(sample, verdict);
    if (!difference) continue;
    if (differsDeliberately(sample)) tally("with a deliberate difference");
    else differences.push(difference);
  }
  return { counts, differences };
}

/** The counts, and then the shortest manifest for each kind of difference. */
export function describeComparison({ counts, differences }: CompilerComparison): string {
  const tallies = Object.entries(counts)
    .sort()
    .map(([label, count]) => `${count} ${label}`);
  const shortestFirst = differences.toSorted((a, b) => a.text.length - b.text.length);
  const examples = shortestFirst
    .filter((each) => each === shortestFirst.find(({ summary }) => summary === each.summary))
    .map(({ summary, kind, text, ours, theirs }) => {
      const count = differences.filter((each) => each.summary === summary).length;
      return `\n${count} × ${summary}, as in this ${kind} manifest:\n${text}\n  ours: ${ours}\n  reference: ${theirs}`;
    });
  return [`compiler: ${tallies.join(", ")}; ${differences.length} differ`, ...examples].join("\n");
}
