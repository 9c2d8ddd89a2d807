import type { Parser, ParserOptions } from "prettier";
import { Lines } from "../../syntax/lines.js";
import { HostSyntaxError } from "../literal.js";

interface ParserError extends Error {
  readonly loc?: { readonly start?: { readonly line: number; readonly column: number } };
}

export async function parseWith<Tree>(parser: Parser, name: string, text: string): Promise<Tree> {
  try {
    return (await parser.parse(text, { parser: name } as ParserOptions)) as Tree;
  } catch (error) {
    const { message, loc } = error as ParserError;
    const { line = 1, column = 1 } = loc?.start ?? {};
    const offset = new Lines(text).spanOf(line).start + Math.max(0, column - 1);
    throw new HostSyntaxError(
      message.replace(/\.?(?: \(\d+:\d+\))?(?:\n.*)?$/s, ""),
      Math.min(offset, text.length),
    );
  }
}
