import { FORMS } from "../language/lower/instruction.js";
import { parseValues } from "../syntax/parse.js";
import { isInstructionName, type Literal } from "./literal.js";

const STRING_OR_COMMENT = /"(?:[^"\\]|\\[^])*"|(?:#|(?<!:)\/\/).*/g;
const PLACEHOLDER = /\$\{[^{}]*\}|\$[A-Za-z_]\w*|\{[a-z_][^{}\n]*\}|<[A-Za-z][\w .-]*>/g;
/**
 * Matches the start of an outline: any placeholders, a name, and then what can only follow an instruction's
 * name.
 */
const FIRST_INSTRUCTION =
  /^[\s$;]*([A-Z]+_[A-Z_]+)\b[\s$]*(?:(?<=\s)(?:[A-Z]\w*\$?\s*[(<]|"|None\b|-?\d+[iu]\d|[iu]\d+\b)|;\s*(?:$|\$|[A-Z]+_))/;
/** Matches a word in lower case that runs on into another, or ends a sentence. */
const PROSE = /(?:^|[\s;])(?!true\b|false\b)[a-z]+(?:,? [a-z]|[.:!?;]?\s*$)/;

/** Whether the text of a literal is a manifest, or a run of instructions out of one. */
export function isManifest(text: string, { isMarked, extent }: Literal): boolean {
  const outline = outlineOf(text);
  // A marked text with no instruction may be a value that goes into another string.
  if (isMarked)
    return (
      /[;_]/.test(outline) ||
      parseValues(text).diagnostics.some(({ code }) => code !== "unexpected-character")
    );
  const name = FIRST_INSTRUCTION.exec(outline)?.[1];
  if (name === undefined || !isInstructionName(name)) return false;
  if (text.trim() === `${name};` && FORMS.get(name)?.slots.length !== 0) return false;
  const [firstLine = "", ...otherLines] = outline.slice(outline.indexOf(name)).trim().split("\n");
  if (PROSE.test(firstLine)) return false;
  // One line that no `;` ends is more often a label or a pattern to search for.
  return outline.includes(";") || otherLines.length > 0 || extent === "whole";
}

/** The text with `""` for each string, `$` for each placeholder, and no comments. */
function outlineOf(text: string): string {
  return text
    .replace(STRING_OR_COMMENT, (match) => (match.startsWith('"') ? '""' : ""))
    .replace(PLACEHOLDER, "$");
}
