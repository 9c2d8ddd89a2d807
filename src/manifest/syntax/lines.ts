import type { Span } from "./diagnostic.js";

/** Lines and columns start at 1. Columns count UTF-16 units, as editors do. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Finds the lines of a text once, so that each look-up is a binary search. LF, CRLF and CR all end a line. */
export class Lines {
  private readonly starts: number[] = [0];

  constructor(readonly text: string) {
    for (const { 0: lineEnd, index } of text.matchAll(/\r\n?|\n/g)) this.starts.push(index + lineEnd.length);
  }

  positionOf(offset: number): Position {
    let [low, high] = [1, this.starts.length];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.startOf(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low, column: offset - this.startOf(low) + 1 };
  }

  /** Returns the span of a line without its line end. */
  spanOf(line: number): Span {
    const start = this.startOf(line);
    let end = this.startOf(line + 1);
    while (end > start && /[\r\n]/.test(this.text.charAt(end - 1))) end--;
    return { start, end };
  }

  private startOf(line: number): number {
    return this.starts[line - 1] ?? this.text.length;
  }
}

/** A file has CR line ends only if it holds no line feed at all. */
export function lineEndOf(text: string): "\n" | "\r\n" | "\r" {
  const first = text.indexOf("\n");
  if (first === -1) return text.includes("\r") ? "\r" : "\n";
  return text[first - 1] === "\r" ? "\r\n" : "\n";
}
