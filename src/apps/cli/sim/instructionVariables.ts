import { hasErrors } from "../../../manifest/syntax/diagnostic.js";
import { applyEdits } from "../../../manifest/syntax/edits.js";
import { parse } from "../../../manifest/syntax/parse.js";

/** As in radix-clis/src/resim/cmd_run.rs. */
const PLACEHOLDER = /\$\{(.+?)\}/g;

/**
 * Puts in the text of each variable that stands for instructions, as resim does. The other placeholders are left
 * to be bound as values, unless the text is no manifest until they are filled in.
 */
export function withInstructions(text: string, variables: (name: string) => string): string {
  if (!text.includes("${")) return text;
  // resim makes one pass, so a placeholder in a variable's text is not filled in.
  const fill = (part: string): string =>
    part.replace(PLACEHOLDER, (_, name: string) => variables(name.trim()).replaceAll("${", "\\u0024{"));
  const { tree, diagnostics } = parse(text);
  if (hasErrors(diagnostics)) return fill(text);
  const edits = tree.instructions
    .filter(({ placeholder }) => placeholder !== undefined)
    .map(({ name }) => ({ span: name.span, text: fill(name.text) }));
  return applyEdits(text, edits);
}
