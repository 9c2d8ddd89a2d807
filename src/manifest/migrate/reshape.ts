import type { Span } from "../syntax/diagnostic.js";
import { countStarted } from "../syntax/search.js";
import type { InstructionSyntax } from "../syntax/tree.js";
import { join, keptSpans, originOf, type Rope, standingFor, toRope } from "./rope.js";

type Operands = readonly (Rope | string)[];

/** What stands between two parts of an instruction: a comment on the earlier one's line, then the rest. */
interface Gap {
  readonly trailing: Span | undefined;
  readonly leading: Span;
  /** `leading` has comments of its own, which are about the later part. */
  readonly commented: boolean;
  /** The white space directly before the later part. */
  readonly space: string;
}

/**
 * Rewrites the instruction with another name and other operands, in its author's layout. A comment moves with
 * its operand, if the operand's rope starts from that operand's span.
 */
export function reshape(
  text: string,
  instruction: InstructionSyntax,
  name: string,
  operands: Operands,
): Rope {
  const gaps = gapsOf(text, instruction);
  const count = instruction.operands.length;
  const pieces: Rope[] = [standingFor(instruction.name.span, name)];
  const lineBreak = `\n${indentAt(text, instruction.span.start)}    `;
  let inComment = false;
  const addTrailing = (gap: Gap | undefined): void => {
    inComment = gap?.trailing !== undefined;
    if (gap?.trailing) pieces.push([gap.trailing]);
  };
  const addLeading = (own: Gap | undefined, space: string): void => {
    if (own?.commented) pieces.push([own.leading]);
    else pieces.push([inComment && !space.includes("\n") ? lineBreak : space]);
  };
  addTrailing(gaps[0]);
  for (const [place, operand] of operands.map(toRope).entries()) {
    const from = sourceIndex(instruction, operand);
    addLeading(gaps[from], count === 0 ? " " : (gaps[Math.min(place, count - 1)]?.space ?? "") || " ");
    pieces.push(operand);
    addTrailing(from === -1 ? undefined : gaps[from + 1]);
  }
  addLeading(gaps[count], gaps[count]?.space ?? "");
  return [...pieces.flat(), { start: instruction.span.end - 1, end: instruction.span.end }];
}

/** Writes a new instruction, on one line or on several as its neighbour is. */
export function compose(text: string, neighbour: InstructionSyntax, name: string, operands: Operands): Rope {
  if (operands.length === 0) return [`${name};`];
  const gaps = gapsOf(text, neighbour);
  const between = gaps.slice(0, -1).find(({ space }) => space.includes("\n"))?.space;
  const end = between === undefined ? "" : (gaps.at(-1)?.space ?? "");
  return [...join([name, ...operands], between ?? " "), `${end};`];
}

/** Several instructions in the place of one, each on its own line. */
export function sequence(text: string, instruction: InstructionSyntax, instructions: Operands): Rope {
  return join(instructions, `\n${indentAt(text, instruction.span.start)}`);
}

/** The comments inside an instruction that its rewrite did not keep go on lines of their own above it. */
export function keepComments(text: string, span: Span, comments: readonly Span[], rewritten: Rope): Rope {
  if (comments.length === 0) return rewritten;
  const kept = keptSpans(rewritten).sort((a, b) => b.start - a.start);
  let reach = 0;
  const lost = comments.filter(({ start, end }) => {
    while ((kept.at(-1)?.start ?? Infinity) <= start) reach = Math.max(reach, kept.pop()?.end ?? 0);
    return reach < end;
  });
  const lineBreak = `\n${indentAt(text, span.start)}`;
  return [...lost.flatMap((comment) => [comment, lineBreak]), ...rewritten];
}

/** The white space before an offset, if nothing else precedes it on its line. */
export function indentAt(text: string, offset: number): string {
  let start = offset;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return start === 0 || text[start - 1] === "\n" ? text.slice(start, offset) : "";
}

function sourceIndex({ operands }: InstructionSyntax, operand: Rope): number {
  const origin = originOf(operand);
  if (!origin) return -1;
  const index = countStarted(operands, origin.start) - 1;
  return origin.start < (operands[index]?.span.end ?? 0) ? index : -1;
}

/** Returns the gap before each operand, and the one before the `;`. */
function gapsOf(text: string, { name, operands, span }: InstructionSyntax): Gap[] {
  return [name, ...operands].map(({ span: { end: start } }, index) => {
    const end = operands[index]?.span.start ?? span.end - 1;
    const between = text.slice(start, end);
    const length = /^[ \t]*#[^\n]*/.exec(between)?.[0].replace(/\r$/, "").length ?? 0;
    const rest = between.slice(length);
    const commented = rest.includes("#");
    return {
      trailing: length === 0 ? undefined : { start, end: start + length },
      leading: { start: start + length, end },
      commented,
      space: commented ? rest.slice(rest.lastIndexOf("\n")) : rest,
    };
  });
}

/** Widens a span to its whole lines if it has them to itself, so that removing it leaves no blank line. */
export function wholeLines(text: string, span: Span): Span {
  const rest = /[ \t]*(\r?\n|$)/y;
  rest.lastIndex = span.end;
  const start = span.start - indentAt(text, span.start).length;
  return (start === 0 || text[start - 1] === "\n") && rest.test(text) ? { start, end: rest.lastIndex } : span;
}
