import { refuseData } from "../../sbor/data/plain.js";
import { OptionError } from "../../values/optionError.js";
import { listed } from "../../values/text.js";
import { isNameType, NAME_KINDS } from "../language/names.js";
import { MAX_NESTING } from "../syntax/limits.js";
import { byStart, endOf } from "./comments.js";
import {
  ADDRESS_SPELLINGS,
  INSTRUCTION_FORMS,
  isNode,
  memberOf,
  SHORT_VARIANTS,
  TEXT_KINDS,
} from "./forms.js";
import type { CommentNode, InstructionNode, TreeNode } from "./nodes.js";
import {
  boolWord,
  commentLines,
  digitsWord,
  escapedText,
  nameWord,
  placeholderWord,
  suffixWord,
} from "./words.js";

/** What may stand in one place of a tree. A placeholder always may. */
interface Expected {
  readonly kinds: readonly string[];
  readonly noun: string;
}

function oneOf(...kinds: string[]): Expected {
  return { kinds, noun: `a node of the kind ${listed([...kinds, "Placeholder"], "or")}` };
}

const VALUE: Expected = {
  kinds: [
    ...["Bool", "Integer", "String", "Tuple", "Enum", "Array", "Map", "UntypedValue", "Group"],
    ...TEXT_KINDS,
    ...Object.keys(NAME_KINDS),
  ],
  noun: "the node of a value",
};
const ITEM: Expected = { ...VALUE, kinds: [...VALUE.kinds, "Entry"] };
const INSTRUCTION: Expected = {
  kinds: [...INSTRUCTION_FORMS.keys(), "UntypedInstruction"],
  noun: "the node of an instruction",
};

function checked(data: unknown, { kinds, noun }: Expected, path: string): TreeNode {
  if (isNode(data) && (data.kind === "Placeholder" || kinds.includes(data.kind))) return data;
  const kind = typeof data === "object" && data !== null ? memberOf(data, "kind") : undefined;
  return refuseData(kind === undefined ? path : `${path}.kind`, kind ?? data, `expected ${noun}`);
}

export function checkedInstruction(data: unknown, path: string): InstructionNode {
  return checked(data, INSTRUCTION, path) as InstructionNode;
}

export function checkedList(data: unknown, path: string): unknown[] {
  return Array.isArray(data) ? Array.from(data) : refuseData(path, data, "expected an array");
}

/**
 * Writes one instruction, with line breaks where its places show them, so that the formatter sees its comments
 * where they were. A tree may come from JSON, so nothing in it is trusted.
 */
export class InstructionText {
  text: string = "";
  /** The names of the placeholders that were written. */
  readonly placeholders: string[] = [];
  /** The line, in the source, of what was written last. */
  private line: number;
  private followsComment: boolean = false;
  private depth: number = 0;
  /** The comments that are still to be written, in reverse order. */
  private readonly comments: CommentNode[];

  constructor(
    private readonly instruction: InstructionNode,
    comments: readonly CommentNode[],
    path: string,
  ) {
    this.line = instruction.line ?? 0;
    this.comments = comments.toReversed();
    if (instruction.kind === "Placeholder") this.write(this.placeholder(instruction, path));
    else {
      this.operands(instruction, path);
      this.close(instruction, ";");
    }
    this.writeComments(() => true);
  }

  private operands(node: InstructionNode, path: string): void {
    const { slots = [], takesArguments = true } = INSTRUCTION_FORMS.get(node.kind) ?? {};
    this.write(node.kind === "UntypedInstruction" ? this.name(node, "name", path) : node.kind);
    for (const { name, kinds, isOptional } of slots) {
      const operand = memberOf(node, name);
      if (operand !== undefined || !isOptional) this.node(operand, oneOf(...kinds), `${path}.${name}`);
    }
    const args = takesArguments ? checkedList(memberOf(node, "args"), `${path}.args`) : [];
    args.forEach((value, index) => this.node(value, VALUE, `${path}.args[${index}]`));
  }

  private node(data: unknown, expected: Expected, path: string): void {
    const node = checked(data, expected, path);
    if (node.line === undefined) {
      const end = endOf(this.instruction);
      this.writeComments((comment) => comment.line === this.line && byStart(comment, end) < 0);
    } else this.moveTo(node);
    this.text += " ";
    this.value(node, path);
    this.line = Math.max(this.line, node.endLine ?? 0);
  }

  private value(node: TreeNode, path: string): void {
    switch (node.kind) {
      case "Placeholder":
        return this.write(this.placeholder(node, path));
      case "Bool":
        return this.write(boolWord(node.value, `${path}.value`));
      case "Integer":
        return this.write(this.integer(node, path));
      case "String":
        return this.write(this.string(node.value, `${path}.value`));
      case "Entry":
        this.node(node.key, VALUE, `${path}.key`);
        this.write(" =>");
        return this.node(node.value, VALUE, `${path}.value`);
      case "Tuple":
        this.write("Tuple");
        return this.list(node, "fields", VALUE, path);
      case "Enum":
        return this.enum(node, path);
      case "Array":
        this.write(`Array<${this.name(node, "elementType", path)}>`);
        return this.list(node, "elements", VALUE, path);
      case "Map":
        this.write(`Map<${this.name(node, "keyType", path)}, ${this.name(node, "valueType", path)}>`);
        return this.list(node, "entries", oneOf("Entry"), path);
      case "Group":
        return this.list(node, "items", ITEM, path, node.brackets === "{}" ? "{}" : "()");
      case "UntypedValue":
        this.write(nameWord(node.name, `${path}.name`));
        if (node.types) this.list(node, "types", ITEM, path, "<>");
        if (node.items) this.list(node, "items", ITEM, path);
        return;
      default:
        return this.wrapper(node, path);
    }
  }

  /** Writes a value such as `Decimal("1")`. */
  private wrapper(node: TreeNode, path: string): void {
    const spelling = node.kind === "Address" ? node.spelling : undefined;
    if (spelling !== undefined && !ADDRESS_SPELLINGS.includes(spelling))
      refuseData(`${path}.spelling`, spelling, `expected ${listed(ADDRESS_SPELLINGS, "or")}`);
    const [value, at] = [memberOf(node, "value"), `${path}.value`];
    this.write(`${spelling ?? node.kind}(`);
    if (!isNode(value) || value.kind === "Template") this.write(this.string(value, at));
    else this.node(value, isNameType(node.kind) ? oneOf("Template", "Integer") : oneOf("Template"), at);
    this.close(node, ")");
  }

  private enum(node: TreeNode<"Enum">, path: string): void {
    const { variant, fields } = node;
    const count = SHORT_VARIANTS.get(variant);
    if (count === undefined) {
      const isNumber = isNode(variant) && variant.kind === "Integer";
      this.write(
        `Enum<${isNumber ? this.integer(variant, `${path}.variant`) : this.name(node, "variant", path)}>`,
      );
    } else if (checkedList(fields, `${path}.fields`).length === count) this.write(String(variant));
    else refuseData(`${path}.fields`, fields, `${String(variant)} has ${count === 0 ? "none" : "one"}`);
    if (count !== 0) this.list(node, "fields", VALUE, path);
  }

  private list(
    node: TreeNode,
    member: string,
    expected: Expected,
    path: string,
    brackets: string = "()",
  ): void {
    if (++this.depth > MAX_NESTING) throw new OptionError(`${path.split(".")[0]} is nested too deeply.`);
    this.write(brackets.charAt(0));
    checkedList(memberOf(node, member), `${path}.${member}`).forEach((item, index) => {
      if (index > 0) this.write(",");
      this.node(item, expected, `${path}.${member}[${index}]`);
    });
    if (brackets === "<>") this.write(">");
    else this.close(node, brackets.charAt(1));
    this.depth--;
  }

  private name(node: TreeNode, member: string, path: string): string {
    return this.placeholderOr(nameWord, memberOf(node, member), `${path}.${member}`);
  }

  private integer(node: TreeNode<"Integer">, path: string): string {
    return this.placeholderOr(digitsWord, node.value, `${path}.value`) + suffixWord(node, path);
  }

  private string(value: unknown, path: string): string {
    if (!isNode(value) || value.kind !== "Template") return `"${escapedText(value, path)}"`;
    const parts = checkedList(value.parts, `${path}.parts`).map((part, index) =>
      this.placeholderOr(escapedText, part, `${path}.parts[${index}]`),
    );
    // A `$` at the end of one part and a `{` at the start of the next would open a placeholder.
    const apart = parts.map((part, index) =>
      parts[index + 1]?.startsWith("{") ? part.replace(/\$$/, "\\u0024") : part,
    );
    return `"${apart.join("")}"`;
  }

  private placeholderOr(word: (data: unknown, path: string) => string, data: unknown, path: string): string {
    return isNode(data) && data.kind === "Placeholder" ? this.placeholder(data, path) : word(data, path);
  }

  private placeholder(node: TreeNode<"Placeholder">, path: string): string {
    this.placeholders.push(node.name);
    return placeholderWord(node, path);
  }

  private close(node: TreeNode, token: string): void {
    if (node.endLine !== undefined) this.moveTo(endOf(node));
    this.write(token);
  }

  private moveTo(position: Parameters<typeof byStart>[0]): void {
    this.writeComments((comment) => byStart(comment, position) < 0);
    this.breakBefore(position.line, this.followsComment);
  }

  private writeComments(isDue: (comment: CommentNode) => boolean): void {
    for (let next = this.comments.at(-1); next && isDue(next); next = this.comments.at(-1)) {
      this.comments.pop();
      this.breakBefore(next.line, true);
      this.text += ` ${commentLines(next)}\n`;
      this.followsComment = true;
    }
  }

  /** A blank line is kept only beside a comment. Between values, it would only show where one was removed. */
  private breakBefore(line: number = 0, keepsBlank: boolean): void {
    const wanted = Math.min(line - this.line, keepsBlank ? 2 : 1);
    this.text += "\n".repeat(Math.max(0, wanted - Number(this.followsComment)));
    this.line = Math.max(this.line, line);
  }

  private write(token: string): void {
    this.text += token;
    this.followsComment = false;
  }
}
