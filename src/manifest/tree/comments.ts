import type { Place } from "../syntax/locate.js";
import type { CommentNode, InstructionNode } from "./nodes.js";

/** An instruction, with the comments that are printed around it and in it. */
export interface Commented {
  readonly instruction: InstructionNode;
  readonly above: CommentNode[];
  /** This includes a comment that follows the `;` on the same line. */
  readonly inside: CommentNode[];
  readonly below: CommentNode[];
}

type Position = Pick<Partial<Place>, "line" | "column">;

/** A node with no position sorts first. */
export function byStart(a: Position, b: Position): number {
  return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}

export function endOf({ endLine, endColumn }: Partial<Place>): Position {
  return { line: endLine, column: endColumn };
}

/**
 * Gives each comment to one instruction, by their places, or to the top of the file. A comment in an instruction,
 * after it on its line or directly above it goes wherever that goes. Any other stays among its neighbours.
 */
export function attachComments(
  instructions: readonly InstructionNode[],
  comments: readonly CommentNode[],
): { readonly top: readonly CommentNode[]; readonly body: readonly Commented[] } {
  const body = instructions.map((instruction): Commented => ({
    instruction,
    above: [],
    inside: [],
    below: [],
  }));
  const isPlaced = (item: Commented | undefined): boolean => item?.instruction.line !== undefined;
  const beforeNew = new Set(body.filter((_, index) => !isPlaced(body[index + 1])));
  const earlier = body.filter(isPlaced).sort((a, b) => byStart(a.instruction, b.instruction));
  const top: CommentNode[] = [];
  let next: Commented | undefined;
  /** The first line of `next` and of the comments that touch it. */
  let blockStart = Infinity;
  for (const comment of comments.toSorted(byStart).reverse()) {
    const { line } = comment;
    for (let last = earlier.at(-1); last && byStart(last.instruction, comment) >= 0; last = earlier.at(-1)) {
      next = earlier.pop();
      blockStart = last.instruction.line ?? Infinity;
    }
    const previous = earlier.at(-1);
    const sharesPlace = next && byStart(next.instruction, comment) === 0;
    if (line === undefined) top.push(comment);
    else if (previous && !sharesPlace && line <= (previous.instruction.endLine ?? 0))
      previous.inside.push(comment);
    else if (next && line + 1 >= blockStart) {
      next.above.push(comment);
      blockStart = line;
    } else if (!previous) top.push(comment);
    // The comment may have stood above an instruction that a new one has replaced.
    else (next && !beforeNew.has(previous) ? next.above : previous.below).push(comment);
  }
  for (const list of [top, ...body.flatMap(({ above, inside, below }) => [above, inside, below])])
    list.reverse();
  return { top, body };
}
