import { parsers } from "prettier/plugins/markdown";
import { Lines } from "../../syntax/lines.js";
import { type Character, charactersIn, type Quoting } from "../characters.js";
import { parseWith } from "./prettierParser.js";

export interface CodeBlock {
  /** The first word after the fence, in lower case. */
  readonly label: string;
  readonly characters: readonly Character[];
}

interface Node {
  readonly type: string;
  readonly lang?: string | null;
  readonly value?: string;
  readonly children?: readonly Node[];
  readonly position: Readonly<Record<"start" | "end", { readonly line: number }>>;
}

export async function codeBlocks(host: string, name: "markdown" | "mdx"): Promise<CodeBlock[]> {
  const root = await parseWith<Node>(parsers[name], name, host.replace(/\r\n?/g, "\n"));
  const lines = new Lines(host);
  const blocksIn = (node: Node): CodeBlock[] =>
    node.type === "code" && node.value
      ? [blockOf(node, node.value.split("\n"), lines)]
      : (node.children ?? []).flatMap(blocksIn);
  return blocksIn(root);
}

/**
 * Each line of a block is the end of a line of the host, after the marks of any quotes and lists around it.
 */
function blockOf({ lang, position }: Node, code: readonly string[], lines: Lines): CodeBlock {
  const host = lines.text;
  const isFenced = position.end.line - position.start.line >= code.length;
  const spans = code.map((text, index) => {
    const line = lines.spanOf(position.start.line + index + (isFenced ? 1 : 0));
    // Where a tab was only partly the list's indent, the parser has put spaces for the rest.
    const kept = host.slice(line.start, line.end).endsWith(text) ? text : text.trimStart();
    return { line, start: Math.max(line.start, line.end - kept.length), end: line.end };
  });
  const first = spans.find(({ start, end }) => start < end);
  const linePrefix = first ? host.slice(first.line.start, first.start).replace(/[^\s>]/g, " ") : "";
  const quoting: Quoting = { isMultiline: true, linePrefix, escape: (text) => text };
  const characters = spans.flatMap((span, index) => {
    const next = spans[index + 1];
    const lineBreak = next ? [{ text: "\n", start: span.end, end: next.start, quoting }] : [];
    return [...charactersIn(host, span, quoting), ...lineBreak];
  });
  return { label: /^[\w-]*/.exec(lang ?? "")?.[0].toLowerCase() ?? "", characters };
}
