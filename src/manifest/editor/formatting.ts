import { format } from "../format/format.js";
import type { TextEdit } from "../syntax/diagnostic.js";
import type { Analysis } from "./analysis.js";

export function formatEdits({ text }: Analysis): TextEdit[] {
  return replaceAll(text, format(text).text);
}

/** Returns no edit if nothing changes. */
export function replaceAll(before: string, after: string): TextEdit[] {
  return before === after ? [] : [{ span: { start: 0, end: before.length }, text: after }];
}
