import type { Manifest } from "../language/ast.js";
import { byPosition } from "../language/codes.js";
import { type Dialect, LATEST_DIALECT } from "../language/dialect.js";
import { followLifetimes } from "../language/lifetimes.js";
import type { ManifestKind } from "../language/program.js";
import { readManifest, type ReadOptions } from "../language/read.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import type { Network } from "../values/network.js";
import type { Rule, Subject } from "./rule.js";
import { RULES } from "./rules/index.js";

export interface CheckOptions extends ReadOptions {
  /** Every manifest is read as 1.3, whatever is given. */
  readonly dialect?: Dialect;
  /** Once one is given, a `Blob` that matches none is an error. */
  readonly blobs?: readonly Uint8Array[];
}

export interface CheckResult {
  /** Sorted by position. */
  readonly diagnostics: readonly Diagnostic[];
  /** The one that the manifest was read as. */
  readonly dialect: Dialect;
  readonly kind: ManifestKind;
  readonly network: Network;
}

/** Finds what can be known to be wrong without a ledger. An unbound placeholder is no error. */
export function check(text: string, options: CheckOptions = {}): CheckResult {
  const { manifest, diagnostics: refused } = readManifest(text, options);
  const found = applyRules(RULES, manifest, options.blobs?.length ? options.blobs : undefined);
  // The compiler and the network both follow names, and mostly trip over the same ones.
  const places = new Set(refused.map(placeOf));
  const diagnostics = [...refused, ...found.filter((diagnostic) => !places.has(placeOf(diagnostic)))];
  const { kind, network } = manifest;
  return { diagnostics: diagnostics.sort(byPosition), dialect: LATEST_DIALECT, kind, network };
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
