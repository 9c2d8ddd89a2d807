import type { Detection } from "../dialect/detect.js";
import { versionsOf } from "../dialect/versions.js";
import type { Dialect } from "../language/dialect.js";
import type { Span } from "../syntax/diagnostic.js";
import { countStarted } from "../syntax/search.js";
import { Context } from "./context.js";
import { type Edits, findEdits } from "./edits.js";
import { type Rope, type RopeEdit, render, standingFor, textOf } from "./rope.js";

interface Reading extends Edits {
  readonly dialect: Dialect;
}

const HINT = "Name the dialect with --from.";

/**
 * Finds the edits as `findEdits` does, and reports each place where another dialect that fits would give
 * other text.
 */
export function findEditsAndAmbiguities(context: Context): Edits {
  const { fitting } = context.detection;
  // The other readings go first, so that all start from the same placeholders for old addresses.
  const readings = fitting.length > 1 ? fitting.map((dialect) => readAs(context, dialect)) : [];
  const taken = findEdits(context);
  reportDifferences(context, taken, readings);
  return taken;
}

function reportDifferences(context: Context, taken: Edits, readings: readonly Reading[]): void {
  const { text, tree } = context;
  const [first] = tree.instructions;
  if (!first || readings.length === 0) return;
  // An instruction with an error was left alone, so nothing was guessed there.
  const reported = new Set(
    context.diagnostics
      .filter(({ severity, code }) => severity === "error" || code === "ambiguous-dialect")
      .map(({ span }) => countStarted(tree.instructions, span.start) - 1),
  );
  const report = (span: Span, others: readonly Reading[], consequence: string): void => {
    const versions = versionsOf(others.map(({ dialect }) => dialect));
    const message = `This manifest also fits Scrypto ${versions}, and ${consequence}`;
    context.report("ambiguous-dialect", span, message, { hint: HINT });
  };

  const otherFees = readings.filter(({ feeLock }) => feeLock.length !== taken.feeLock.length);
  if (otherFees.length > 0)
    report(first.name.span, otherFees, `would then gain ${taken.feeLock.length > 0 ? "no" : "a"} fee lock`);

  for (const [index, { span }] of tree.instructions.entries()) {
    if (reported.has(index)) continue;
    const written = ropeOf(span, taken.instructions[index]);
    const result = textOf(text, written);
    const resultOf = ({ instructions }: Edits): string => textOf(text, ropeOf(span, instructions[index]));
    const others = readings.filter((reading) => resultOf(reading) !== result);
    if (!others[0]) continue;
    const place = firstDifference(text, span, written, resultOf(others[0]));
    report(place, others, "this would then be migrated differently");
  }
}

/** Finds the edits that `--from` would give. The placeholders that only this reading makes are not kept. */
function readAs({ tree, detection, options, addresses }: Context, dialect: Dialect): Reading {
  const range = { from: dialect, to: dialect };
  const given: Detection = { ...detection, verdict: "old", dialect, range, fitting: [dialect] };
  const context = new Context(tree, given, { ...options, from: dialect, addresses: addresses.copy() });
  return { ...findEdits(context), dialect };
}

function ropeOf(span: Span, change: RopeEdit | undefined): Rope {
  return change ? standingFor(span, change.rope) : [span];
}

/** The part of an instruction from which two results start to differ. */
function firstDifference(source: string, instruction: Span, written: Rope, other: string): Span {
  const { text, sourceSpan } = render(source, written);
  // A line end may be written in two ways, and is no difference.
  const [ours, theirs] = [Array.from(text.matchAll(/\S+/g)), other.match(/\S+/g) ?? []];
  const word = ours.find(([each], index) => each !== theirs[index]);
  return word ? sourceSpan({ start: word.index, end: word.index + word[0].length }) : instruction;
}
