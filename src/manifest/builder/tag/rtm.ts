import type { Amount } from "../../../values/amount.js";
import { OptionError } from "../../../values/optionError.js";
import { bind } from "../../language/bind.js";
import { type Diagnostic, hasErrors, type Span, type TextEdit } from "../../syntax/diagnostic.js";
import { applyEdits } from "../../syntax/edits.js";
import { Lines } from "../../syntax/lines.js";
import { parse, parseValues } from "../../syntax/parse.js";
import type { SyntaxTree } from "../../syntax/tree.js";
import type { CallArgument, Placeholder } from "../argument.js";
import type { ManifestBuilder } from "../builder.js";
import { Interpolator } from "./interpolate.js";
import { ManifestText } from "./manifestText.js";
import { type Position, positionsIn } from "./positions.js";

/** What may be put in an `rtm` template. Where it stands decides what it becomes. */
export type Interpolation =
  | Amount
  | boolean
  | Uint8Array
  | CallArgument
  | Placeholder
  | ManifestText
  | ManifestBuilder
  | readonly Interpolation[]
  | ReadonlySet<Interpolation>
  | ReadonlyMap<Interpolation, Interpolation>
  | { readonly [key: string]: Interpolation };

/** Stands for each interpolation while the template is parsed. */
const MARK = "${_}";

/**
 * A tag for manifests. Each interpolation goes in as a value, so no text in it can add an instruction; only the
 * results of `rtm` and of `ManifestBuilder` go in as instructions. It throws an `OptionError` at a syntax error in
 * the template, and at a value that does not fit its place, such as a number that is not exact.
 */
export function rtm(template: TemplateStringsArray, ...values: readonly Interpolation[]): ManifestText {
  const parts = partsOf(template, values.length);
  const marked = parts.join(MARK);
  const { tree, isValues } = read(marked);
  const positions = new Map(tree.instructions.flatMap(positionsIn).map((found) => [found.span.start, found]));
  const interpolator = new Interpolator();
  const starts = new Set<number>();
  let start = -MARK.length;
  const edits = values.map((value, index) => {
    start += MARK.length + (parts[index]?.length ?? 0);
    starts.add(start);
    const path = `Interpolation ${index + 1}`;
    const position = positions.get(start) ?? inComment(tree, start, path);
    return fitted(interpolator.write(value, position, path), position, marked);
  });
  const text = applyEdits(marked, edits);
  const result = read(text, isValues).tree;
  const placeholderCount = placeholdersIn(result).length;
  const own = placeholdersIn(tree).filter((span) => !starts.has(span.start));
  if (placeholderCount !== own.length + interpolator.placeholderCount)
    throw new OptionError(
      'An interpolated text, such as "<name>" in an address, would be read as a placeholder.',
    );
  const items = isValues ? result.instructions[0]?.operands : undefined;
  const texts = items?.map(({ span }) => text.slice(span.start, span.end));
  return new ManifestText({ text, values: texts, blobs: interpolator.blobs, placeholderCount });
}

function partsOf(template: TemplateStringsArray, count: number): readonly string[] {
  if (!Array.isArray(template) || !("raw" in template) || template.length !== count + 1)
    throw new OptionError("rtm is a tag: write rtm`…`, with no brackets.");
  // JavaScript gives a tag no text for a part that has a bad escape.
  if (template.some((part) => typeof part !== "string"))
    throw new OptionError(
      "The template has an escape that JavaScript cannot read. Write \\\\ for a backslash.",
    );
  return template;
}

/**
 * Reads a template as instructions, or else as values, which become the operands of one nameless instruction.
 */
function read(text: string, isValues?: boolean): { readonly tree: SyntaxTree; readonly isValues: boolean } {
  const manifest = isValues ? undefined : parse(text);
  if (manifest && !hasErrors(manifest.diagnostics)) return { tree: manifest.tree, isValues: false };
  const { values, diagnostics } = parseValues(text);
  if (isValues === false || hasErrors(diagnostics))
    refuseSyntax(text, manifest && /;|^\s*[A-Z]+_/.test(text) ? manifest.diagnostics : diagnostics);
  const span = { start: 0, end: text.length };
  const instruction = { name: { text: "", span }, operands: values, span, damaged: false };
  return { tree: { text, instructions: [instruction], comments: [] }, isValues: true };
}

function refuseSyntax(text: string, diagnostics: readonly Diagnostic[]): never {
  const mistake = diagnostics.find(({ severity }) => severity === "error");
  const { line } = new Lines(text).positionOf(mistake?.span.start ?? 0);
  throw new OptionError(
    `The template has a syntax error on its line ${line}. ${mistake?.message ?? ""}`.trim(),
  );
}

function placeholdersIn(tree: SyntaxTree): Span[] {
  return bind(tree, () => undefined).unbound.map(({ span }) => span);
}

/** In a comment, text is escaped as in a string, so that no line break can end the comment. */
function inComment({ comments }: SyntaxTree, start: number, path: string): Position {
  if (comments.some((comment) => comment.start < start && start < comment.end))
    return { kind: "comment", span: { start, end: start + MARK.length } };
  throw new OptionError(`${path} stands where no value can, such as in an instruction's name.`);
}

/** The edit that puts `text` in, without letting it run into what is beside it. */
function fitted(text: string, { kind, span }: Position, template: string): TextEdit {
  const [before, after] = [template.charAt(span.start - 1), template.slice(span.end)];
  if (kind === "text" || kind === "comment") {
    // Two interpolations may touch, and the second may start with a brace.
    const open = before === "$" ? text.replace(/^\{/, "\\u007b") : text;
    return { span, text: /^[{$]/.test(after) ? open.replace(/\$$/, "\\u0024") : open };
  }
  if (kind !== "values") return { span, text };
  // An empty list takes its comma with it.
  if (text === "") return { span: { ...span, end: span.end + (/^\s*,/.exec(after)?.[0].length ?? 0) }, text };
  return { span, text: /[\w}]/.test(before) ? ` ${text}` : text };
}
