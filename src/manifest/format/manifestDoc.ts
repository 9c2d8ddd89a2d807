import { builders } from "prettier/doc";
import type { Span } from "../syntax/diagnostic.js";
import type { InstructionSyntax, ListSyntax, PairSyntax, SyntaxTree, ValueSyntax } from "../syntax/tree.js";
import { Gaps, type Doc } from "./gaps.js";

const { group, hardline, indent, join, line, literalline, softline } = builders;

/** The house style as a Prettier document. The tree must be free of syntax errors. */
export function manifestDoc(tree: SyntaxTree, lineEnd: string): Doc {
  return new Layout(tree, lineEnd).manifest();
}

/** How the elements of a block are set apart. */
interface Breaks {
  readonly first: Doc;
  readonly between: Doc;
}

const ONE_A_LINE: Breaks = { first: hardline, between: hardline };
const FLAT_IF_IT_FITS: Breaks = { first: softline, between: line };

/** Its methods must run in source order, because comments are taken as they are passed. */
class Layout {
  private readonly gaps: Gaps;

  constructor(
    private readonly tree: SyntaxTree,
    private readonly lineEnd: string,
  ) {
    this.gaps = new Gaps(tree);
  }

  manifest(): Doc {
    const { instructions, text } = this.tree;
    const parts = this.block(instructions, text.length, ONE_A_LINE, (instruction, next) =>
      this.instruction(instruction, next),
    );
    // The break that would open a block is moved to the end of the file.
    return parts.length === 0 ? "" : [parts.slice(1), hardline];
  }

  /**
   * Prints elements and the comments among them, each after a break. `next` is where the following element
   * starts.
   */
  private block<Element extends { readonly span: Span }>(
    elements: readonly Element[],
    end: number,
    breaks: Breaks,
    print: (element: Element, next: number) => Doc,
  ): Doc[] {
    const parts: Doc[] = [];
    let previousEnd: number | undefined;
    const commentsBefore = (offset: number): void => {
      for (const comment of this.gaps.take(offset)) {
        parts.push(this.gaps.separator(previousEnd, comment.start, hardline), this.gaps.textOf(comment));
        previousEnd = comment.end;
      }
    };
    elements.forEach((element, index) => {
      const { span } = element;
      const next = elements[index + 1]?.span.start ?? end;
      commentsBefore(span.start);
      parts.push(
        this.gaps.separator(previousEnd, span.start, parts.length === 0 ? breaks.first : breaks.between),
      );
      parts.push(print(element, next), this.gaps.trailing(next));
      previousEnd = span.end;
    });
    commentsBefore(end);
    return parts;
  }

  /** A comment after the `;` stays with what shared its line: the whole instruction, or its last operand. */
  private instruction({ name, operands, span }: InstructionSyntax, next: number): Doc {
    const last = operands.at(-1);
    if (span.end === name.span.end) return name.text;
    if (!last && !this.gaps.hasCommentBefore(span.end)) return [name.text, ";"];
    const isOneLine = this.gaps.isOneLine(span.start, span.end);
    const head = [name.text, this.gaps.trailing(isOneLine ? next : (operands[0]?.span.start ?? span.end))];
    const body = this.block(operands, span.end, ONE_A_LINE, (operand) => this.value(operand));
    const endsOnOperandLine = last && !isOneLine && this.gaps.isOneLine(last.span.end, span.end);
    return [head, indent(body), endsOnOperandLine ? this.gaps.trailing(next) : "", hardline, ";"];
  }

  private value(value: ValueSyntax): Doc {
    switch (value.kind) {
      case "constructor": {
        const { name, types, values } = value;
        return [
          name.text,
          types ? this.list(types, true) : "",
          values ? this.list(values, isLoneLiteral(values)) : "",
        ];
      }
      case "group":
        return this.list(value.values, isLoneLiteral(value.values));
      case "pair":
        return this.pair(value);
      default: {
        const text = this.tree.text.slice(value.span.start, value.span.end);
        return text.includes("\n") ? join(literalline, text.split(this.lineEnd)) : text;
      }
    }
  }

  private pair({ key, value }: PairSyntax): Doc {
    const head = [this.value(key), " =>"];
    if (!this.gaps.hasCommentBefore(value.span.start)) return [head, " ", this.value(value)];
    const comment = this.gaps.trailing(value.span.start);
    return [
      head,
      comment,
      indent(this.block([value], value.span.end, ONE_A_LINE, (only) => this.value(only))),
    ];
  }

  private list({ items, span }: ListSyntax, staysFlat: boolean): Doc {
    const [open, close] = [this.tree.text.charAt(span.start), this.tree.text.charAt(span.end - 1)];
    const last = items.at(-1);
    const lastComma = last && this.gaps.hasComma(last.span.end, span.end) ? "," : "";
    const print = (item: ValueSyntax): Doc => [this.value(item), item === last ? lastComma : ","];
    if ((staysFlat || !last) && !this.gaps.hasCommentBefore(span.end))
      return [open, join(" ", items.map(print)), close];
    const comment = this.gaps.trailing(items[0]?.span.start ?? span.end);
    return group([
      open,
      comment,
      indent(this.block(items, span.end, FLAT_IF_IT_FITS, print)),
      softline,
      close,
    ]);
  }
}

/** A long `Address("…")` would gain nothing from being broken. */
function isLoneLiteral({ items }: ListSyntax): boolean {
  return (
    items.length === 1 &&
    items.every(({ kind }) => kind !== "constructor" && kind !== "group" && kind !== "pair")
  );
}
