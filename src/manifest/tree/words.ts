// The text of single tokens. Each function gives one token or throws, so nothing in a tree can add an instruction.

import { refuseData } from "../../sbor/data/plain.js";
import { INTEGER_KINDS } from "../../sbor/value.js";
import { listed } from "../../values/text.js";
import { stringText } from "../compile/text/value.js";
import type { CommentNode, TreeNode } from "./nodes.js";

const NAME = /^(?!(?:true|false)$)[A-Za-z][\w:]*$/;
const DIGITS = /^-?(?:0|[1-9]\d*)$/;
const USUAL_PLACEHOLDER = /^[^\s{}"\\](?:[^{}"\\\r\n]*[^\s{}"\\])?$/;
const DELIMITER = /^[$_<>{}[\] ]*$/;
const OTHER_PLACEHOLDER = /^[^"\\#;\r\n]+$/;

function matching(pattern: RegExp, data: unknown, path: string, expected: string): string {
  return typeof data === "string" && pattern.test(data)
    ? data
    : refuseData(path, data, `expected ${expected}`);
}

export function nameWord(name: unknown, path: string): string {
  return matching(NAME, name, path, "a name of letters, digits, _ and :");
}

export function boolWord(value: unknown, path: string): string {
  return typeof value === "boolean" ? String(value) : refuseData(path, value, "expected true or false");
}

export function digitsWord(digits: unknown, path: string): string {
  return matching(DIGITS, digits, path, "a string of decimal digits");
}

export function suffixWord({ type }: TreeNode<"Integer">, path: string): string {
  if (!INTEGER_KINDS.includes(type))
    refuseData(`${path}.type`, type, `expected ${listed(INTEGER_KINDS, "or", 10)}`);
  return type.toLowerCase();
}

/** Escapes text to stand between quotes. */
export function escapedText(text: unknown, path: string): string {
  if (typeof text !== "string") return refuseData(path, text, "expected a string");
  if (/\p{Cs}/u.test(text)) refuseData(path, text, "it is not valid Unicode");
  return stringText(text).slice(1, -1);
}

export function placeholderWord({ name, delimiters }: TreeNode<"Placeholder">, path: string): string {
  if (delimiters === undefined)
    return `\${${matching(USUAL_PLACEHOLDER, name, `${path}.name`, "one line with no brace, quote or backslash")}}`;
  const [open, close] = [0, 1].map((side) =>
    matching(DELIMITER, delimiters?.[side], `${path}.delimiters[${side}]`, "brackets, $ or _"),
  );
  return (
    open +
    matching(OTHER_PLACEHOLDER, name, `${path}.name`, "one line with no quote, backslash, # or ;") +
    close
  );
}

/** Gives each line of the text its own `#`, so that none can become an instruction. */
export function commentLines({ text }: CommentNode): string {
  if (typeof text !== "string") refuseData("The text of a comment", text, "expected a string");
  return `#${text.split(/\r\n?|\n/).join("\n#")}`;
}
