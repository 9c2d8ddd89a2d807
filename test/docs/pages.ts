import { readdirSync } from "node:fs";

export const MANUAL = readdirSync("docs", { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`)
  .sort();

/** A block is a file if its first line is a comment with a file name, or if such a name follows its language. */
export function blocksOf(markdown: string) {
  return Array.from(markdown.matchAll(/^( *)```(\w+)(.*)\n([^]*?)^\1```$/gm), (match) => {
    const [, indent, language, marks, body] = match;
    const code = body.replace(new RegExp(`^${indent}`, "gm"), "");
    const line = markdown.slice(0, match.index).split("\n").length;
    const name =
      /^(?:\/\/|#) *(?:\.\/)?((?:[\w-]+\/)*[\w.-]+\.[a-z]+) *\n/.exec(code)?.[1] ??
      /[\w-]+\.[a-z]+/.exec(marks)?.[0];
    return { language, marks: marks.trim().split(" "), code, line, name };
  });
}
