import { byPosition } from "../language/codes.js";
import { isBefore } from "../language/dialect.js";
import { type Diagnostic, hasErrors, type Span } from "../syntax/diagnostic.js";
import { parse } from "../syntax/parse.js";
import type { InstructionSyntax, ParseResult } from "../syntax/tree.js";
import { migrateCall } from "./accounts/calls.js";
import { migrateBuiltIn } from "./builtIns/builtIn.js";
import { Context, type MigrateOptions } from "./context.js";
import { type Detection, detectDialect } from "../dialect/detect.js";
import { addFeeLock } from "./fee.js";
import { keepComments, wholeLines } from "./reshape.js";
import { migrateDrop, migrateSignature } from "./proofs.js";
import { edit, patch, render, type Rendering, type Rope, type RopeEdit, textOf } from "./rope.js";
import { Analysis } from "./analysis.js";
import { migrateValue } from "./values/value.js";
import { migrateWorktop } from "./worktop.js";

export interface Migration extends Rendering {
  readonly changed: boolean;
  readonly detection: Detection;
  /** On the source's spans, sorted by position. Syntax errors are among them. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Rewrites a manifest of any dialect for the target. A caller that has parsed the text can pass the result. */
export function migrate(
  text: string,
  options: MigrateOptions = {},
  parsed: ParseResult = parse(text),
): Migration {
  const detection = detectDialect(parsed.tree, options.from);
  if (detection.verdict === "current" && options.to !== "0.5")
    return { text, changed: false, detection, diagnostics: parsed.diagnostics, sourceSpan: (span) => span };
  const context = new Context(parsed.tree, detection, options);
  const rendering = render(parsed.tree.text, edit({ start: 0, end: text.length }, findEdits(context)));
  const diagnostics = [...parsed.diagnostics, ...withoutRepeats(context.diagnostics)].sort(byPosition);
  return { ...rendering, changed: rendering.text !== text, detection, diagnostics };
}

function findEdits(context: Context): RopeEdit[] {
  const { tree, target, detection } = context;
  if (target === "0.5" && isBefore("0.5", detection.range.from)) {
    const span = tree.instructions[0]?.name.span ?? { start: 0, end: 0 };
    const message = `This manifest needs ${detection.range.from} or later, and cannot go back to 0.5`;
    context.report("cannot-migrate", span, message);
    return [];
  }
  const analysis = new Analysis(context);
  const comments = tree.comments.toReversed();
  const edits = tree.instructions.flatMap((instruction) => {
    const inside: Span[] = [];
    for (let next = comments.at(-1); next && next.start < instruction.span.end; next = comments.at(-1)) {
      if (next.start > instruction.span.start) inside.push(next);
      comments.pop();
    }
    return instruction.damaged ? [] : editOf(context, instruction, analysis, inside);
  });
  return [...addFeeLock(context, analysis), ...edits];
}

function editOf(
  context: Context,
  instruction: InstructionSyntax,
  analysis: Analysis,
  comments: Span[],
): RopeEdit[] {
  const { text, diagnostics } = context;
  const { span } = instruction;
  const before = diagnostics.length;
  const rewritten = patch(
    rewrite(context, instruction, analysis),
    analysis.handles.names.get(instruction) ?? [],
  );
  if (hasErrors(diagnostics.slice(before))) {
    // The warnings describe changes that are now not made.
    diagnostics.push(...diagnostics.splice(before).filter(({ severity }) => severity === "error"));
    return [];
  }
  const rope = keepComments(text, span, comments, rewritten);
  if (rope.length === 0) return [{ span: wholeLines(text, span), rope }];
  return textOf(text, rope) === text.slice(span.start, span.end) ? [] : [{ span, rope }];
}

function rewrite(context: Context, instruction: InstructionSyntax, analysis: Analysis): Rope {
  return (
    migrateSignature(context, instruction, analysis) ??
    migrateWorktop(context, instruction) ??
    migrateDrop(context, instruction, analysis) ??
    migrateBuiltIn(context, instruction) ??
    migrateCall(context, instruction, analysis) ??
    edit(
      instruction.span,
      instruction.operands.map((operand) => ({ span: operand.span, rope: migrateValue(context, operand) })),
    )
  );
}

/** An inference about an address is told once, however often the address is used. */
function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const seen = new Set<string>();
  return diagnostics.filter(({ code, message, span }) => {
    const key = `${code} ${code === "assumed-account" ? "" : span.start} ${message}`;
    return !seen.has(key) && seen.add(key);
  });
}
