import { parsers } from "prettier/plugins/babel";
import type { Span } from "../../syntax/diagnostic.js";
import {
  backslashed,
  type Character,
  charactersIn,
  interpolated,
  type Quoting,
  resolve,
  textOf,
} from "../characters.js";
import { isCut, isMarkedAt, type Literal, mayHoldInstruction } from "../literal.js";
import { parseWith } from "./prettierParser.js";

/** The members of Babel's nodes that are read here. */
interface Node extends Span {
  readonly type: string;
  readonly name?: string;
  readonly operator?: string;
  readonly quasis?: readonly Node[];
  readonly id?: Node;
  readonly key?: Node;
  readonly left?: Node;
  readonly right?: Node;
  readonly tag?: Node;
  readonly callee?: Node;
  readonly property?: Node;
  readonly arguments?: readonly Node[];
}

/** What the code around a node says about a string there. */
interface Surroundings {
  /** It goes into a longer string or a list. */
  readonly isJoined: boolean;
  /** It is only logged, so being joined to a label does not make it part of a longer manifest. */
  readonly isLogged: boolean;
  /** The names of the variables and functions that give its value. */
  readonly names: readonly string[];
}

const ESCAPE = /\\(?:x\p{AHex}{2}|u\p{AHex}{4}|u\{\p{AHex}+\}|[0-7]{1,3}|[^\ud800-\u{10ffff}])/gu;
const JOINING_METHODS = /^(?:push|unshift|concat|map|flatMap|reduce)$/;
const SEARCHING_METHODS =
  /^(?:replace|replaceAll|includes|(?:lastI|i)ndexOf|(?:starts|ends)With|split|match|search|toContain|toMatch)$/;
const ENDS_JOINING = /^(?:ObjectExpression|VariableDeclaration|ExpressionStatement|IfStatement)$/;
const HOLDS_NO_VALUE = /^(?:TSLiteralType|TSEnumDeclaration|ImportDeclaration)$/;

export async function javaScriptLiterals(host: string, isTypeScript: boolean): Promise<Literal[]> {
  const name = isTypeScript ? "babel-ts" : "babel";
  return new Finder(host).find(await parseWith<Node>(parsers[name], name, host));
}

class Finder {
  private readonly found: (Literal & Pick<Surroundings, "names">)[] = [];
  private readonly joinedNames = new Set<string>();

  constructor(private readonly host: string) {}

  find(root: Node): Literal[] {
    this.visit(root, undefined, { isJoined: false, isLogged: false, names: [] });
    return this.found.map(({ names, extent, ...literal }) => ({
      ...literal,
      extent: extent ?? (names.some((name) => this.joinedNames.has(name)) ? "part" : undefined),
    }));
  }

  private visit(node: Node, parent: Node | undefined, around: Surroundings): void {
    if (node.type === "Identifier" && around.isJoined && !around.isLogged)
      this.joinedNames.add(node.name ?? "");
    if (HOLDS_NO_VALUE.test(node.type)) return;
    const terms = isSum(node) ? termsOf(node) : [node];
    const isRead =
      terms.some(isString) && parent?.type !== "JSXAttribute" && this.read(terms, parent, around);
    const inside = surroundingsIn(node, around);
    const children =
      terms.length > 1
        ? terms.flatMap((term) => (isRead && isString(term) ? childrenOf(term) : term))
        : childrenOf(node);
    for (const child of children) this.visit(child, node, inside);
  }

  /** The terms of a sum are read as one string if an instruction runs from one into the next. */
  private read(terms: readonly Node[], parent: Node | undefined, { isJoined, names }: Surroundings): boolean {
    const { host } = this;
    const tag = parent?.tag && host.slice(parent.tag.start, parent.tag.end);
    const isMarked = /(?:^|\.)rtm$/.test(tag ?? "") || isMarkedAt(host, terms[0]?.start ?? 0);
    const mayHold = (term: Node): boolean =>
      isString(term) && mayHoldInstruction(host.slice(term.start, term.end));
    if (!isMarked && (!terms.some(mayHold) || isSearchedFor(terms[0], parent))) return false;
    const parts = terms.map((term) => this.charactersOf(term, tag === "String.raw"));
    const isSplit = parts.some((part, index) => isString(terms[index]) && isCut(textOf(part)));
    if (terms.length > 1 && !isSplit) return false;
    const isSent = parent?.key?.name === "transactionManifest";
    const extent = isSent ? "whole" : isJoined ? "part" : undefined;
    this.found.push({ characters: parts.flat(), isMarked, extent, names });
    return true;
  }

  private charactersOf(node: Node, isRaw: boolean): Character[] {
    const { host } = this;
    if (!isString(node)) return [interpolated(host, node, host.slice(node.start, node.end))];
    const quoting = quotingOf(host.charAt(node.start), isRaw);
    const texts: readonly Span[] = node.quasis ?? [{ start: node.start + 1, end: node.end - 1 }];
    return texts.flatMap((span, index) => {
      const written = charactersIn(host, span, quoting);
      const text = isRaw ? written : resolve(host, written, ESCAPE, backslashed);
      const end = texts[index + 1]?.start;
      if (end === undefined) return text;
      return [
        ...text,
        interpolated(host, { start: span.end, end }, host.slice(span.end + 2, end - 1), quoting),
      ];
    });
  }
}

function quotingOf(quote: string, isRaw: boolean): Quoting {
  if (isRaw) return { isMultiline: true, escape: (text) => (/`|\$\{|\\$/.test(text) ? undefined : text) };
  if (quote === "`") return { isMultiline: true, escape: (text) => text.replace(/[\\`]|\$\{/g, "\\$&") };
  const special = new RegExp(`[\\\\${quote}]`, "g");
  return { isMultiline: false, escape: (text) => text.replace(special, "\\$&").replaceAll("\n", "\\n") };
}

function surroundingsIn(node: Node, { isJoined, isLogged, names }: Surroundings): Surroundings {
  const method = node.callee?.property?.name ?? "";
  const joins =
    isSum(node) ||
    node.operator === "+=" ||
    node.type === "TemplateLiteral" ||
    node.type === "ArrayExpression" ||
    JOINING_METHODS.test(method);
  const named = node.id ?? node.key ?? (node.type === "AssignmentExpression" ? node.left : undefined);
  const name = named?.name ?? named?.property?.name;
  return {
    isJoined: joins || (isJoined && !ENDS_JOINING.test(node.type)),
    isLogged: isLogged || /^(?:log|debug|info|warn|error)$/.test(method),
    names: name === undefined ? names : [...names, name],
  };
}

/** A text that is searched for or compared with must stay as it is, whatever it looks like. */
function isSearchedFor(string: Node | undefined, parent: Node | undefined): boolean {
  if (/^[!=]==?$/.test(parent?.operator ?? "")) return true;
  return (
    SEARCHING_METHODS.test(parent?.callee?.property?.name ?? "") &&
    parent?.arguments?.[0]?.start === string?.start
  );
}

function isString(node: Node | undefined): boolean {
  return node?.type === "StringLiteral" || node?.type === "TemplateLiteral";
}

function isSum({ type, operator }: Node): boolean {
  return type === "BinaryExpression" && operator === "+";
}

function termsOf(sum: Node): Node[] {
  const terms: Node[] = [];
  let rest = sum;
  for (; isSum(rest) && rest.left && rest.right; rest = rest.left) terms.push(rest.right);
  return [rest, ...terms.reverse()];
}

function childrenOf(node: Node): Node[] {
  return Object.entries(node)
    .flatMap(([key, value]: [string, unknown]) => (key === "comments" || key === "tokens" ? [] : value))
    .filter((value): value is Node => typeof (value as Partial<Node> | null)?.type === "string");
}
