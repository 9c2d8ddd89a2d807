import { builders } from "prettier/doc";
import type { Span } from "../syntax/diagnostic.js";
import type { SyntaxTree } from "../syntax/tree.js";

export type Doc = builders.Doc;

const { breakParent, hardline, lineSuffix } = builders;

const BLANK_LINE = /(?:\n|\r(?!\n))[ \t]*[\r\n]/;

/** Hands out the comments and blank lines between tokens, in source order and each only once. */
export class Gaps {
  private next: number = 0;

  constructor(private readonly tree: SyntaxTree) {}

  hasCommentBefore(offset: number): boolean {
    return this.commentBefore(offset) !== undefined;
  }

  /** Takes the next comment if it follows code on its line. It stays at the end of that line. */
  trailing(before: number): Doc {
    const comment = this.commentBefore(before);
    if (!comment || !this.followsCode(comment)) return "";
    this.next++;
    return [lineSuffix([" ", this.textOf(comment)]), breakParent];
  }

  /** Takes the comments that are left before an offset. */
  take(before: number): readonly Span[] {
    const first = this.next;
    while (this.hasCommentBefore(before)) this.next++;
    return this.tree.comments.slice(first, this.next);
  }

  /**
   * Returns one blank line where the author left any, and otherwise the usual break. A block never starts
   * with one.
   */
  separator(start: number | undefined, end: number, usual: Doc): Doc {
    return start !== undefined && BLANK_LINE.test(this.tree.text.slice(start, end))
      ? [hardline, hardline]
      : usual;
  }

  isOneLine(start: number, end: number): boolean {
    return !/[\r\n]/.test(this.tree.text.slice(start, end));
  }

  hasComma(start: number, end: number): boolean {
    return this.tree.text
      .slice(start, end)
      .replace(/#[^\n]*/g, "")
      .includes(",");
  }

  private commentBefore(offset: number): Span | undefined {
    const comment = this.tree.comments[this.next];
    return comment && comment.start < offset ? comment : undefined;
  }

  private followsCode({ start }: Span): boolean {
    let at = start - 1;
    while (/[ \t\ufeff]/.test(this.tree.text.charAt(at))) at--;
    return /[^\r\n]/.test(this.tree.text.charAt(at));
  }

  textOf({ start, end }: Span): string {
    // `trimEnd` will not do, since in another code page what reads as a non-breaking space is part of a
    // letter.
    let last = end;
    while (/[ \t\r]/.test(this.tree.text.charAt(last - 1))) last--;
    return this.tree.text.slice(start, last);
  }
}
