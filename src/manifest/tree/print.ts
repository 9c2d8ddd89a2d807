import { refuseData } from "../../sbor/data/plain.js";
import { OptionError } from "../../values/optionError.js";
import { excerpt } from "../../values/text.js";
import { format } from "../format/format.js";
import { SYNTAX_CODES } from "../syntax/codes.js";
import { parse } from "../syntax/parse.js";
import { attachComments } from "./comments.js";
import { isNode } from "./forms.js";
import { nodesOf } from "./fromSyntax.js";
import { checkedInstruction, checkedList, InstructionText } from "./instructionText.js";
import type { CommentNode, ManifestTree } from "./nodes.js";
import { visit } from "./visit.js";
import { commentLines } from "./words.js";

/** An instruction, or a comment between instructions, with its lines in the source. */
interface Paragraph {
  readonly text: string;
  readonly line: number | undefined;
  readonly endLine: number | undefined;
}

/**
 * Writes a tree in the house style, with its comments. It throws an `OptionError` at a node that is malformed, and
 * if the tree's text had a syntax error, since part of that text may be missing from it.
 */
export function print(tree: ManifestTree): string {
  refuseIncomplete(tree);
  const instructions = checkedList(tree.instructions, "instructions").map((node, index) =>
    checkedInstruction(node, `instructions[${index}]`),
  );
  const comments = checkedList(tree.comments, "comments").map((node, index) =>
    isNode(node) && node.kind === "Comment"
      ? node
      : refuseData(`comments[${index}]`, node, "expected a Comment"),
  );
  const { top, body } = attachComments(instructions, comments);
  const placeholders: string[][] = [];
  const paragraphs = body.flatMap(({ instruction, above, inside, below }, index) => {
    const written = new InstructionText(instruction, inside, `instructions[${index}]`);
    placeholders.push(written.placeholders);
    const { line, endLine } = instruction;
    const own = { text: written.text.replace(/\n$/, ""), line, endLine };
    return [...above.map(commentParagraph), own, ...below.map(commentParagraph)];
  });
  const text = joined([...top.map(commentParagraph), ...paragraphs]);
  refuseMisreading(text, tree, placeholders.flat());
  return format(text).text;
}

function refuseIncomplete(tree: ManifestTree): void {
  if (!Array.isArray(tree?.diagnostics)) refuseData("The tree", tree, "expected what parse or visit returns");
  const mistake = tree.diagnostics.find(
    ({ code, severity }) => severity === "error" && Object.hasOwn(SYNTAX_CODES, code),
  );
  if (!mistake) return;
  throw new OptionError(
    `The tree may lack part of its text, which has a syntax error on line ${mistake.line}. ${mistake.message}`,
  );
}

function commentParagraph(comment: CommentNode): Paragraph {
  return { text: commentLines(comment), line: comment.line, endLine: comment.line };
}

/** Blank lines are kept. A new or moved paragraph gets one if most paragraphs had one. */
function joined(paragraphs: readonly Paragraph[]): string {
  const gaps = paragraphs.map(({ line = NaN }, index) => line - (paragraphs[index - 1]?.endLine ?? NaN));
  const known = gaps.filter((gap, index) => gap >= 0 && !paragraphs[index - 1]?.text.startsWith("#"));
  const isSpaced = known.filter((gap) => gap > 1).length * 2 > known.length;
  const blanks = gaps.map((gap) => (gap >= 0 ? gap > 1 : isSpaced));
  return paragraphs.map(({ text }, index) => `${blanks[index] ? "\n" : ""}${text}\n`).join("");
}

/**
 * Parses the printed text again, since a token's meaning can depend on its neighbours. For example, `<shop>`
 * is a placeholder in an address, and text in a string.
 */
function refuseMisreading(text: string, tree: ManifestTree, placeholders: readonly string[]): void {
  const { tree: syntax, diagnostics } = parse(text);
  const mistake = diagnostics.find(({ severity }) => severity === "error");
  if (mistake) throw new OptionError(`The tree would print as text with a syntax error. ${mistake.message}`);
  const again = { ...tree, ...nodesOf(syntax) };
  const found: string[] = [];
  visit(again, { Placeholder: ({ name }) => void found.push(name) });
  const longer = found.length > placeholders.length ? found : placeholders;
  const changed = longer.find((_, index) => found[index] !== placeholders[index]);
  if (changed !== undefined) {
    const problem =
      longer === found ? "Text would be read as the" : "Its delimiters and its place would hide the";
    throw new OptionError(`${problem} placeholder ${excerpt(changed)}.`);
  }
  if (again.instructions.length !== tree.instructions.length)
    throw new OptionError("The tree would print as a different number of instructions.");
}
