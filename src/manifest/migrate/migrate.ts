import type { Detection } from "../dialect/detect.js";
import { byPosition } from "../language/codes.js";
import { isBefore } from "../language/dialect.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import { parse } from "../syntax/parse.js";
import type { ParseResult } from "../syntax/tree.js";
import { findEditsAndAmbiguities } from "./ambiguity.js";
import { Context, type MigrateOptions } from "./context.js";
import { type Edits, findEdits } from "./edits.js";
import { edit, render, type Rendering } from "./rope.js";
import { detectSource } from "./sourceDialect.js";

export interface Migration extends Rendering {
  readonly changed: boolean;
  readonly detection: Detection;
  /** They point into the source, are sorted by position, and include syntax errors. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Rewrites a manifest of any dialect for the target. A caller that has parsed the text can pass the result. */
export function migrate(
  text: string,
  options: MigrateOptions = {},
  parsed: ParseResult = parse(text),
): Migration {
  return migrateWith(parsed, options, findEditsAndAmbiguities);
}

/** Gives the same text as `migrate`, without the cost of trying the other dialects that fit. */
export function migrateBestFit(parsed: ParseResult, options: MigrateOptions): Migration {
  return migrateWith(parsed, options, findEdits);
}

function migrateWith(
  parsed: ParseResult,
  options: MigrateOptions,
  find: (context: Context) => Edits,
): Migration {
  const { tree } = parsed;
  const { text } = tree;
  const detection = detectSource(tree, options);
  if (detection.verdict === "current" && options.to !== "0.5")
    return { text, changed: false, detection, diagnostics: parsed.diagnostics, sourceSpan: (span) => span };
  const context = new Context(tree, detection, options);
  const { feeLock, instructions } = refuseNewer(context) ?? find(context);
  const edits = [...feeLock, ...instructions.filter((change) => change !== undefined)];
  const rendering = render(text, edit({ start: 0, end: text.length }, edits));
  const diagnostics = [...parsed.diagnostics, ...withoutRepeats(context.diagnostics)].sort(byPosition);
  return { ...rendering, changed: rendering.text !== text, detection, diagnostics };
}

function refuseNewer(context: Context): Edits | undefined {
  const { tree, target, detection } = context;
  if (target !== "0.5" || !isBefore("0.5", detection.range.from)) return undefined;
  const span = tree.instructions[0]?.name.span ?? { start: 0, end: 0 };
  const message = `This manifest needs ${detection.range.from} or later, and cannot go back to 0.5`;
  context.report("cannot-migrate", span, message);
  return { feeLock: [], instructions: [] };
}

/** An inference about an address is reported once, however often the address is used. */
function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const seen = new Set<string>();
  return diagnostics.filter(({ code, message, span }) => {
    const key = `${code} ${code === "assumed-account" ? "" : span.start} ${message}`;
    return !seen.has(key) && seen.add(key);
  });
}
