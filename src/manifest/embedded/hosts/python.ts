import { parser } from "@lezer/python";
import {
  backslashed,
  type Character,
  charactersIn,
  interpolated,
  percentFormatted,
  type Quoting,
  resolve,
  textOf,
  withEscape,
} from "../characters.js";
import { HostSyntaxError, isCut, isMarkedAt, type Literal, mayHoldInstruction } from "../literal.js";

type Node = ReturnType<typeof parser.parse>["topNode"];

const ESCAPE = /\\(?:x\p{AHex}{2}|u\p{AHex}{4}|U\p{AHex}{8}|[0-7]{1,3}|[\n\\'"bfnrtv])/gu;
const STRINGS = /^(?:String|FormatString|ContinuedString)$/;
const SEARCHING_CALLS = /\.(?:replace|r?find|r?index|(?:starts|ends)with|split|count|search|match|sub)$/;
const JOINERS = /^(?:UpdateStatement|FormatReplacement|Array\w*Expression|ComprehensionExpression)$/;

export function pythonLiterals(host: string): Literal[] {
  return new Finder(host).find();
}

class Finder {
  private readonly strings: Node[] = [];
  private readonly variables = new Map<string, Node[]>();

  constructor(private readonly host: string) {}

  find(): Literal[] {
    parser.parse(this.host).iterate({
      enter: ({ type, name, node, from }) => {
        if (type.isError) throw new HostSyntaxError("Invalid syntax", from);
        if (STRINGS.test(name) && node.parent?.name !== "ContinuedString") this.strings.push(node);
        if (name !== "VariableName") return;
        const uses = this.variables.get(this.sourceOf(node)) ?? [];
        this.variables.set(this.sourceOf(node), uses);
        uses.push(node);
      },
    });
    const sums = new Set<number>();
    return this.strings.flatMap((string): Literal[] => {
      const isMarked = isMarkedAt(this.host, string.from);
      if (!isMarked && (!mayHoldInstruction(this.sourceOf(string)) || this.isSearchedFor(string))) return [];
      let sum = string;
      while (sum.parent && this.operatorOf(sum.parent) === "+") sum = sum.parent;
      const terms = this.termsOf(sum);
      const parts = terms.map((term) => this.charactersOf(term));
      // The terms of a sum are read as one string if an instruction runs from one into the next.
      const isSplit = terms.some(({ name }, at) => STRINGS.test(name) && isCut(textOf(parts[at] ?? [])));
      if (isSplit && sums.has(sum.from)) return [];
      sums.add(sum.from);
      const isPart = this.usesOf(isSplit ? sum : string).some((use) => this.isJoined(use));
      const characters = isSplit ? parts.flat() : this.charactersOf(string);
      return [{ characters, isMarked, extent: isPart ? "part" : undefined }];
    });
  }

  private termsOf(node: Node): Node[] {
    const { firstChild, lastChild } = node;
    const isSum = this.operatorOf(node) === "+" && firstChild && lastChild;
    return isSum ? [...this.termsOf(firstChild), lastChild] : [node];
  }

  private charactersOf(node: Node): Character[] {
    const { host } = this;
    if (!STRINGS.test(node.name))
      return [interpolated(host, { start: node.from, end: node.to }, this.sourceOf(node))];
    const strings =
      node.name === "ContinuedString"
        ? [...node.getChildren("String"), ...node.getChildren("FormatString")]
        : [node];
    const characters = strings.sort((a, b) => a.from - b.from).flatMap((string) => this.valueOf(string));
    const followers = this.usesOf(node).map(({ to }) => host.slice(to, to + 200));
    if (followers.some((text) => /^[\s)]*\.format(?:_map)?\(/.test(text)))
      return braceFormatted(host, characters);
    if (followers.some((text) => /^[\s)]*%/.test(text))) return percentFormatted(host, characters);
    // Another module may format a string that has fields, and would take new braces for one more.
    const hasFields =
      strings.some(({ name }) => name === "String") && /(?<!\$)\{\w*\}/.test(textOf(characters));
    return hasFields ? withEscape(characters, (text) => (/[{}]/.test(text) ? undefined : text)) : characters;
  }

  private valueOf(string: Node): Character[] {
    const { host } = this;
    const [opener = "", prefix = "", quote = ""] = /^(\w*)("""|'''|.)/.exec(this.sourceOf(string)) ?? [];
    const [isRaw, isFormatted] = [/r/i.test(prefix), string.name === "FormatString"];
    const quoting = quotingOf(quote, isRaw, isFormatted);
    const textBetween = (start: number, end: number): Character[] => {
      const written = charactersIn(host, { start, end }, quoting);
      const text = isFormatted ? resolve(host, written, /\{\{|\}\}/g, (pair) => pair.charAt(0)) : written;
      return isRaw ? text : resolve(host, text, ESCAPE, backslashed);
    };
    let copied = string.from + opener.length;
    const characters = string.getChildren("FormatReplacement").flatMap(({ from, to }) => {
      const before = textBetween(copied, from);
      copied = to;
      return [...before, interpolated(host, { start: from, end: to }, host.slice(from + 1, to - 1), quoting)];
    });
    return [...characters, ...textBetween(copied, string.to - quote.length)];
  }

  /** The node itself, and each mention of the variable that it is given to or the function that returns it. */
  private usesOf(node: Node): Node[] {
    const ancestors = ancestorsOf(node);
    const statement = ancestors.find(({ name }) => name.endsWith("Statement"));
    const owner =
      statement?.name === "ReturnStatement"
        ? ancestors.find(({ name }) => name === "FunctionDefinition")
        : statement;
    const variable = owner?.getChild("VariableName");
    return [node, ...((variable && this.variables.get(this.sourceOf(variable))) ?? [])];
  }

  /** A text that is searched for or compared with must stay as it is, whatever it looks like. */
  private isSearchedFor({ parent, prevSibling }: Node): boolean {
    if (parent?.name === "BinaryExpression")
      return Boolean(parent.getChild("CompareOp") ?? parent.getChild("in"));
    const callee = parent?.name === "ArgList" && prevSibling?.name === "(" && parent.prevSibling;
    return callee ? SEARCHING_CALLS.test(this.sourceOf(callee)) : false;
  }

  private isJoined(node: Node): boolean {
    const calls = (method: RegExp): boolean =>
      ancestorsOf(node).some(
        ({ name, prevSibling }) =>
          name === "ArgList" && prevSibling && method.test(this.sourceOf(prevSibling)),
      );
    if (calls(/^print$/)) return false;
    return (
      calls(/\.(?:append|extend|join)$/) ||
      ancestorsOf(node).some((each) => JOINERS.test(each.name) || this.operatorOf(each) === "+")
    );
  }

  private operatorOf(node: Node): string | undefined {
    const operator = node.name === "BinaryExpression" ? node.getChild("ArithOp") : null;
    return operator ? this.sourceOf(operator) : undefined;
  }

  private sourceOf({ from, to }: Node): string {
    return this.host.slice(from, to);
  }
}

function ancestorsOf({ parent }: Node): Node[] {
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

function quotingOf(quote: string, isRaw: boolean, isFormatted: boolean): Quoting {
  const isMultiline = quote.length === 3;
  const special = new RegExp(`\\\\|${quote}${isMultiline ? "" : "|\\n"}`, "g");
  const escape = (text: string): string | undefined => {
    const escaped = text.replace(special, (match) => (match === "\n" ? "\\n" : `\\${match}`));
    if (isRaw && escaped !== text) return undefined;
    return isFormatted ? doubleBraces(escaped) : escaped;
  };
  return { isMultiline, escape };
}

function doubleBraces(text: string): string {
  return text.replace(/[{}]/g, "$&$&");
}

/** Reads the fields of `str.format`. */
function braceFormatted(host: string, characters: readonly Character[]): Character[] {
  let position = 0;
  return resolve(
    host,
    withEscape(characters, doubleBraces),
    /\{\{|\}\}|\{(?:[^{}]|\{[^{}]*\})*\}/g,
    (match) => {
      if (match === "{{" || match === "}}") return match.charAt(0);
      const field = match.slice(1, -1);
      return /^(?:[!:]|$)/.test(field)
        ? { expression: `value${++position}`, isPositional: true }
        : { expression: field };
    },
  );
}
