import type { Span } from "../syntax/diagnostic.js";
import { MAX_NESTING } from "../syntax/limits.js";
import { matchString, matchUnterminatedString, readString } from "../syntax/strings.js";
import type { ParseResult } from "../syntax/tree.js";

// The syntax tree drops what it cannot read, which is just what is being typed. This loose parser keeps it
// all.

export interface Statement {
  readonly name: Item;
  readonly operands: Item[];
  readonly span: Growing;
  /** It has its `;`. */
  closed: boolean;
}

export interface Item {
  readonly kind: "word" | "string" | "openString" | "placeholder" | "group";
  /** A word as written, or the value of a string. */
  readonly text: string;
  /** Its span without its lists. */
  readonly head: Span;
  types?: List;
  values?: List;
}

export interface List {
  /** Keys and values alternate in a map. */
  readonly items: Item[];
  readonly span: Growing;
  readonly closer: string;
  closed: boolean;
}

interface Growing extends Span {
  end: number;
}

const TOKEN = /#[^\n]*|"[^\s"(),;]*|\$\{[^{}"\r\n]*\}\w*|=>|[\w:.+-]+|[;,(){}<>]/g;
const INSTRUCTION_NAME = /^[A-Z][A-Z0-9]*_[A-Z0-9_]*$/;
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "{": "}", "<": ">" };

export function parseLoosely({ tree: { text }, diagnostics }: ParseResult): Statement[] {
  const parser = new LooseParser();
  const tokens = new RegExp(TOKEN);
  for (let match = tokens.exec(text); match; match = tokens.exec(text)) {
    const { 0: token, index: start } = match;
    const head = { start, end: start + token.length };
    if (token.startsWith('"')) {
      const isOpen = diagnostics.length > 0 && matchUnterminatedString(text, start) !== null;
      const literal = isOpen ? undefined : matchString(text, start)?.[0];
      tokens.lastIndex = head.end = start + (literal ?? token).length;
      if (literal) parser.add({ kind: "string", text: readString(literal, head, []).value, head });
      else parser.add({ kind: "openString", text: token.slice(1), head });
    } else if (token.startsWith("$")) parser.add({ kind: "placeholder", text: token, head });
    else if (/^[\w:.+-]/.test(token)) parser.add({ kind: "word", text: token, head });
    else if (!token.startsWith("#")) parser.punctuate(token, head);
  }
  return parser.statements;
}

class LooseParser {
  readonly statements: Statement[] = [];
  private current: Statement | undefined;
  private open: List[] = [];
  private afterSeparator: boolean = false;

  add(item: Item): void {
    if (item.kind === "word" && (!this.current || INSTRUCTION_NAME.test(item.text))) {
      this.current = { name: item, operands: [], span: { ...item.head }, closed: false };
      this.statements.push(this.current);
      this.open = [];
    } else this.siblings().push(item);
    this.afterSeparator = false;
    this.grow(item.head);
  }

  punctuate(token: string, span: Span): void {
    if (!this.current) return;
    this.grow(span);
    const closer = CLOSERS[token];
    if (closer) this.openList(closer, span);
    else if (token === ";") {
      this.current.closed = true;
      this.current = undefined;
    } else {
      const depth = this.open.findLastIndex((list) => list.closer === token);
      const [list] = depth < 0 ? [] : this.open.splice(depth);
      if (list) list.closed = true;
    }
    this.afterSeparator = token === "," || token === "=>";
  }

  private openList(closer: string, span: Span): void {
    if (this.open.at(-1)?.closer === ">") this.open.pop();
    if (this.open.length >= MAX_NESTING) return;
    const list: List = { items: [], span: { ...span }, closer, closed: false };
    const last = this.siblings().at(-1);
    if (last?.kind === "word" && !last.values && !this.afterSeparator)
      last[closer === ">" ? "types" : "values"] = list;
    else this.siblings().push({ kind: "group", text: "", head: { ...span, end: span.start }, values: list });
    this.open.push(list);
  }

  private siblings(): Item[] {
    return this.current ? (this.open.at(-1)?.items ?? this.current.operands) : [];
  }

  private grow({ end }: Span): void {
    if (this.current) for (const { span } of [this.current, ...this.open]) span.end = end;
  }
}

export function isString(item: Item | undefined): boolean {
  return item?.kind === "string" || item?.kind === "openString";
}

/** What is between the quotes of a string, or the whole of any other head. */
export function contentSpan(item: Item): Span {
  const { start, end } = item.head;
  return isString(item) ? { start: start + 1, end: item.kind === "string" ? end - 1 : end } : item.head;
}

export function spanOfItem({ head, types, values }: Item): Span {
  return { start: head.start, end: (values ?? types)?.span.end ?? head.end };
}

/** Returns the `x` of `Address("x")`. */
export function wrappedText(item: Item | undefined): string | undefined {
  return item?.values?.items[0]?.text;
}

/** The items and all values inside them, in the order of the text. */
export function* allItems(items: readonly Item[]): Generator<Item> {
  for (const item of items) {
    yield item;
    if (item.values) yield* allItems(item.values.items);
  }
}

/** A cursor at either end counts. */
export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}
