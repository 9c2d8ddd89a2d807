import { instructionAt } from "../check/instructionAt.js";
import { detectDialect } from "../dialect/detect.js";
import type { Dialect } from "../language/dialect.js";
import { contains, type Diagnostic, type Span } from "../syntax/diagnostic.js";
import { parse } from "../syntax/parse.js";
import type { InstructionSyntax, SyntaxTree } from "../syntax/tree.js";
import type { EmbeddedManifest, Host } from "./find.js";
import { isCut } from "./literal.js";

/** Placeholders for the instructions that may stand before and after a text, where it seems to be a fragment. */
interface Context {
  readonly before: string;
  readonly after: string;
}

const MAKES_NAME = /^(?:TAKE_|POP_|CLONE_|CREATE_PROOF_|CREATE_BUCKET_REF|ALLOCATE_|USE_CHILD)/;
const NEEDS_EARLIER = /^(?:TAKE_|POP_|CLONE_|ASSERT_WORKTOP_CONTAINS|CREATE_PROOF_FROM_)/;
const NAME = /\b(?:Bucket|Proof|BucketRef|AddressReservation|NamedAddress|NamedIntent)\s*\(/;

export function contextOf({ extent }: EmbeddedManifest, text: string): Context {
  const { instructions } = parse(text).tree;
  const [first, last] = [instructions[0], instructions.at(-1)];
  if (!first || !last || extent === "whole") return { before: "", after: "" };
  const isPart = extent !== undefined || instructions.length === 1;
  const sourceOf = ({ span }: InstructionSyntax): string => text.slice(span.start, span.end);
  const firstToName = instructions.find((instruction) => NAME.test(sourceOf(instruction)));
  const startsLate =
    NEEDS_EARLIER.test(first.name.text) ||
    (firstToName &&
      !MAKES_NAME.test(firstToName.name.text) &&
      !instructions.some(({ name }) => MAKES_NAME.test(name.text)));
  const endsEarly = MAKES_NAME.test(last.name.text) || last.name.text.startsWith("ASSERT_NEXT");
  // After an unfinished instruction, a placeholder would be read as its operand.
  const isFinished = !isCut(text.slice(last.span.start));
  return {
    before: isPart || startsLate ? "${earlier instructions};\n" : "",
    after: (isPart || endsEarly) && isFinished ? "\n${later instructions}" : "",
  };
}

/** Drops the mistakes that the text of an interpolation, or the rest of a fragment, may put right. */
export function withoutExcused(
  diagnostics: readonly Diagnostic[],
  manifest: EmbeddedManifest,
  text: string,
): readonly Diagnostic[] {
  if (diagnostics.length === 0) return diagnostics;
  const { tree, diagnostics: syntaxErrors } = parse(text);
  const bare = bareInterpolations(manifest, tree);
  const doubtful = syntaxErrors.filter((error) => bare.some((span) => mayMend(span, error, text)));
  const excused = [
    ...doubtful.flatMap(({ span, labels }) => [span, ...spanOfInstruction(tree, labels?.[0]?.span ?? span)]),
    ...bare
      .filter((span) => isPartOfWord(span, text))
      .flatMap((span) => [span, ...spanOfInstruction(tree, span)]),
  ];
  const last = tree.instructions.at(-1);
  if (manifest.extent === "part" && last && !last.placeholder && isCut(text.slice(last.span.start)))
    excused.push({ start: last.span.start, end: Infinity });
  return diagnostics.filter(
    (diagnostic) =>
      !doubtful.some(({ code, span }) => code === diagnostic.code && span.start === diagnostic.span.start) &&
      !excused.some((span) => contains(span, diagnostic.span)) &&
      !(excused.length > 0 && DEPENDS_ON_OTHERS.test(diagnostic.code)) &&
      !(
        manifest.extent === "examples" &&
        (DEPENDS_ON_OTHERS.test(diagnostic.code) || CLASHES.test(diagnostic.code))
      ) &&
      !(
        diagnostic.code === "duplicate-name" &&
        /\$\{[^}]*(?:\(|\+\+)/.test(text.slice(diagnostic.span.start, diagnostic.span.end))
      ),
  );
}

/** An instruction that could not be read may have put these mistakes right. */
const DEPENDS_ON_OTHERS =
  /^(?:unused-|unknown-(?:bucket|proof|reservation|address|intent)|missing-(?:final|next)|undeposited|unguarded)|leftover|shortfall|empty-take|failing-assertion/;

/** These are mistakes only if two instructions belong to one transaction. */
const CLASHES =
  /^duplicate-(?:name|child)|already-used|locked|late-fee|dropped-signature|misplaced-header|needs-signature/;

/**
 * Gives a part the old dialect that its file's parts show together, unless it shows a fitting one by itself.
 */
export function dialectFinder({ manifests }: Host): (manifest: EmbeddedManifest) => Dialect | undefined {
  const parts = manifests.filter(({ extent }) => extent === "part");
  const joint = detectDialect(parse(parts.map(({ text }) => text).join("\n")).tree);
  return (manifest) => {
    if (joint.verdict !== "old" || manifest.extent !== "part") return undefined;
    const { verdict, dialect } = detectDialect(parse(manifest.text).tree);
    return verdict === "old" && joint.fitting.includes(dialect) ? undefined : joint.dialect;
  };
}

/** Finds the interpolations outside strings and comments, whose values may hold punctuation. */
export function bareInterpolations(
  { interpolations }: EmbeddedManifest,
  { text }: Pick<SyntaxTree, "text">,
): Span[] {
  return [...text.matchAll(/"(?:[^"\\]|\\[^])*"|#.*|\$\{[^{}]*\}/g)]
    .filter(([match]) => interpolations.has(match))
    .map(({ 0: match, index }) => ({ start: index, end: index + match.length }));
}

/**
 * Whether an interpolation is part of a word, as in `CALL_${kind}`, `${type}("1")` and `${a}${b}`. An
 * integer's suffix after it does not count.
 */
export function isPartOfWord({ start, end }: Span, text: string): boolean {
  return (
    /[\w}:-]/.test(text.charAt(start - 1)) ||
    /^(?![iu](?:8|16|32|64|128)\b)[\w$(<:]/.test(text.slice(end, end + 6))
  );
}

/**
 * Whether the error is missing or stray punctuation beside an interpolation, whose value may put it right.
 */
function mayMend(interpolation: Span, { code, span, labels }: Diagnostic, text: string): boolean {
  if (!/comma|semicolon|bracket|expected-|missing-value|invalid-placeholder/.test(code)) return false;
  const { start, end } = code === "missing-semicolon" ? (labels?.[0]?.span ?? span) : span;
  const between =
    end <= interpolation.start
      ? text.slice(end, interpolation.start)
      : text.slice(interpolation.end, Math.max(start, interpolation.end));
  return /^\s*$/.test(between.replace(/#.*/g, ""));
}

function spanOfInstruction({ instructions }: SyntaxTree, span: Span): Span[] {
  const instruction =
    instructionAt(instructions, span) ?? instructions.find((each) => each.span.end === span.start);
  return instruction ? [instruction.span] : [];
}
