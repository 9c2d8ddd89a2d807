import type { Diagnostic, Span } from "../../syntax/diagnostic.js";
import type { SyntaxTree } from "../../syntax/tree.js";
import type { CHECK_CODES } from "../codes.js";
import { instructionAt } from "../instructionAt.js";
import { levelProblem } from "./levels.js";

/** Matches the start of `# rtm-ignore code, code -- reason`. */
const DIRECTIVE = /^#+\s*rtm-ignore(?![\w-]):?/;

/** Drops what `rtm-ignore` comments silence, and warns of those that cannot work. */
export function withoutIgnored(diagnostics: readonly Diagnostic[], tree: SyntaxTree): Diagnostic[] {
  const silenced = new Map<string, Set<Span | undefined>>();
  const warnings: Diagnostic[] = [];
  const warn = (span: Span, message: string): void => {
    const code: keyof typeof CHECK_CODES = "invalid-ignore";
    warnings.push({ code, severity: "warning", message, span });
  };
  const instructionOf = instructionFinder(tree);
  for (const comment of tree.comments) {
    const codes = codesIn(comment, tree.text);
    if (!codes) continue;
    const instruction = instructionOf(comment);
    if (codes.length === 0) warn(comment, "Name the rules to silence, as in # rtm-ignore unused-proof.");
    else if (!instruction) warn(comment, "No instruction follows this comment, so it silences nothing.");
    for (const { code, span } of codes) {
      const problem = levelProblem(code, "off");
      if (problem) warn(span, problem);
      else if (instruction)
        silenced.set(code, (silenced.get(code) ?? new Set<Span | undefined>()).add(instruction));
    }
  }
  const kept = diagnostics.filter(
    ({ code, span }) => !silenced.get(code)?.has(instructionAt(tree.instructions, span)?.span),
  );
  return [...kept, ...warnings];
}

/** Returns undefined for an ordinary comment. */
function codesIn(comment: Span, text: string): { code: string; span: Span }[] | undefined {
  const written = text.slice(comment.start, comment.end);
  const opening = DIRECTIVE.exec(written)?.[0].length;
  if (opening === undefined) return undefined;
  const [list = ""] = written.slice(opening).split(/\s--/, 1);
  return Array.from(list.matchAll(/[^\s,]+/g), ({ 0: code, index }) => {
    const start = comment.start + opening + index;
    return { code, span: { start, end: start + code.length } };
  });
}

/**
 * A comment belongs to the instruction that it is in or beside, or else to the next. The function that is
 * returned must be called in source order.
 */
function instructionFinder({ instructions, text }: SyntaxTree): (comment: Span) => Span | undefined {
  let next = 0;
  return ({ start }) => {
    while ((instructions[next]?.span.end ?? Infinity) <= start) next++;
    const [before, after] = [instructions[next - 1]?.span, instructions[next]?.span];
    const isInside = after !== undefined && after.start < start;
    return !isInside && before && !/[\r\n]/.test(text.slice(before.end, start)) ? before : after;
  };
}
