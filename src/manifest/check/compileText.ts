import { encode } from "../../sbor/encode.js";
import { MANIFEST } from "../../sbor/flavour.js";
import { encodedSize } from "../../sbor/measure.js";
import { blobsByHash, encodeManifest, instructionsValue } from "../compile/encode.js";
import { findExcesses } from "../compile/limits.js";
import { type Detection, detectDialect, reportedDialect } from "../dialect/detect.js";
import type { Manifest } from "../language/ast.js";
import { merged } from "../language/codes.js";
import type { Dialect } from "../language/dialect.js";
import type { ManifestKind } from "../language/program.js";
import { readManifest, type ReadOptions } from "../language/read.js";
import { toProgram } from "../language/toProgram.js";
import { type Diagnostic, hasErrors } from "../syntax/diagnostic.js";
import { parse } from "../syntax/parse.js";
import { explainDoubts, findRefusals } from "./check.js";
import { mixedDialects, oldDialect } from "./old/verdicts.js";

export interface CompileSettings extends ReadOptions {
  readonly dialect?: Dialect;
  readonly blobs?: readonly Uint8Array[];
  readonly instructions?: boolean;
}

export interface Compilation {
  readonly bytes?: Uint8Array;
  readonly diagnostics: readonly Diagnostic[];
  readonly dialect: Dialect;
  readonly kind: ManifestKind;
  readonly network: string;
}

/**
 * Compiles for the library, the builder and the command. It is not in compile/, since it needs the checker.
 */
export function compileText(text: string, settings: CompileSettings): Compilation {
  const parsed = parse(text);
  const detection = detectDialect(parsed.tree, settings.dialect);
  const read = readManifest(text, settings, parsed);
  const { manifest } = read;
  const mistakes = withDialect(detection, manifest, read.diagnostics);
  const { bytes, diagnostics } = hasErrors(mistakes) ? { diagnostics: [] } : toBytes(manifest, settings);
  return {
    bytes,
    diagnostics: merged(mistakes, diagnostics),
    dialect: reportedDialect(detection),
    kind: manifest.kind,
    network: manifest.network.name,
  };
}

function withDialect(
  detection: Detection,
  manifest: Manifest,
  today: readonly Diagnostic[],
): readonly Diagnostic[] {
  if (detection.verdict === "old") return [oldDialect(detection, "error")];
  if (detection.verdict === "mixed") return [mixedDialects(detection)];
  return detection.verdict === "doubtful" ? explainDoubts(detection, manifest, today) : today;
}

function toBytes(manifest: Manifest, settings: CompileSettings): Pick<Compilation, "bytes" | "diagnostics"> {
  const { program, diagnostics: unbound } = toProgram(manifest);
  if (!program) return { diagnostics: unbound };
  const { blobs: given = [], instructions: instructionsOnly } = settings;
  const needsBlobs = !instructionsOnly || given.length > 0;
  const instructions = instructionsValue(program);
  const blobs = blobsByHash(given);
  const bytes = instructionsOnly
    ? encode(instructions, MANIFEST)
    : encodeManifest(program, instructions, blobs);
  const size = instructionsOnly ? bytes.length : encodedSize(instructions);
  const diagnostics = merged(
    findRefusals(manifest, needsBlobs ? given : undefined),
    findExcesses(program, size, blobs),
  );
  return { bytes: hasErrors(diagnostics) ? undefined : bytes, diagnostics };
}
