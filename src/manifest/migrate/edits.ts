import { hasErrors, type Span } from "../syntax/diagnostic.js";
import type { InstructionSyntax } from "../syntax/tree.js";
import { migrateCall } from "./accounts/calls.js";
import { Analysis } from "./analysis.js";
import { migrateBuiltIn } from "./builtIns/builtIn.js";
import type { Context } from "./context.js";
import { addFeeLock } from "./fee.js";
import { migrateDrop, migrateSignature } from "./proofs.js";
import { keepComments, wholeLines } from "./reshape.js";
import { edit, patch, type Rope, type RopeEdit, textOf } from "./rope.js";
import { migrateValue } from "./values/value.js";
import { migrateWorktop } from "./worktop.js";

/** What one reading of a manifest changes in it. */
export interface Edits {
  readonly feeLock: readonly RopeEdit[];
  /** There is an entry for each instruction, which is undefined if it stays as it is. */
  readonly instructions: readonly (RopeEdit | undefined)[];
}

export function findEdits(context: Context): Edits {
  const { tree } = context;
  const analysis = new Analysis(context);
  const comments = tree.comments.toReversed();
  const instructions = tree.instructions.map((instruction) => {
    const inside: Span[] = [];
    for (let next = comments.at(-1); next && next.start < instruction.span.end; next = comments.at(-1)) {
      if (next.start > instruction.span.start) inside.push(next);
      comments.pop();
    }
    if (instruction.placeholder !== undefined && instruction.operands.length > 0)
      context.report(
        "cannot-migrate",
        instruction.name.span,
        "A placeholder hides which instruction this is",
      );
    return instruction.damaged ? undefined : editOf(context, instruction, analysis, inside);
  });
  return { feeLock: addFeeLock(context, analysis), instructions };
}

function editOf(
  context: Context,
  instruction: InstructionSyntax,
  analysis: Analysis,
  comments: Span[],
): RopeEdit | undefined {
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
    return undefined;
  }
  const rope = keepComments(text, span, comments, rewritten);
  if (rope.length === 0) return { span: wholeLines(text, span), rope };
  return textOf(text, rope) === text.slice(span.start, span.end) ? undefined : { span, rope };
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
