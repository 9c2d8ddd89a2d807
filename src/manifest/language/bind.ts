import { excerpt, plural } from "../../values/text.js";
import type { Diagnostic, Span } from "../syntax/diagnostic.js";
import { parseValues } from "../syntax/parse.js";
import type {
  InstructionSyntax,
  ListSyntax,
  PlaceholderSyntax,
  StringPlaceholder,
  StringSyntax,
  SyntaxTree,
  ValueSyntax,
} from "../syntax/tree.js";
import type { VariableUse } from "./ast.js";
import { languageError } from "./codes.js";
import { mayHavePlaceholders, nonstandardPlaceholders } from "./nonstandardPlaceholders.js";

export type Variables = (name: string) => string | undefined;

export interface BindResult {
  readonly tree: SyntaxTree;
  readonly diagnostics: readonly Diagnostic[];
  /** Each has the span of the value that it went into. */
  readonly bound: readonly VariableUse[];
  readonly unbound: readonly VariableUse[];
}

/** Fills placeholders in the tree and never in the text, so that no value can add an instruction. */
export function bind(tree: SyntaxTree, variables: Variables): BindResult {
  if (!mayHavePlaceholders(tree.text)) return { tree, diagnostics: [], bound: [], unbound: [] };
  const binder = new Binder(variables);
  const instructions = tree.instructions.map((instruction) => binder.instruction(instruction));
  const { diagnostics, bound, unbound } = binder;
  return { tree: { ...tree, instructions }, diagnostics, bound, unbound };
}

function withNonstandard(type: string, list: ListSyntax): ListSyntax {
  const first = list.items[0];
  if (first?.kind !== "string") return list;
  const nonstandard = nonstandardPlaceholders(type, first);
  if (nonstandard.length === 0) return list;
  const placeholders = [...nonstandard, ...first.placeholders].sort((a, b) => a.range.start - b.range.start);
  return { ...list, items: [{ ...first, placeholders }, ...list.items.slice(1)] };
}

class Binder {
  readonly diagnostics: Diagnostic[] = [];
  readonly bound: VariableUse[] = [];
  readonly unbound: VariableUse[] = [];

  constructor(private readonly variables: Variables) {}

  instruction(instruction: InstructionSyntax): InstructionSyntax {
    if (instruction.placeholder !== undefined)
      this.instructions(instruction.placeholder, instruction.name.span);
    if (instruction.damaged) return instruction;
    const known = this.diagnostics.length;
    const operands = instruction.operands.flatMap((operand) => this.values(operand));
    return { ...instruction, operands, damaged: this.diagnostics.length > known };
  }

  private instructions(name: string, span: Span): void {
    if (this.variables(name) === undefined) this.unbound.push({ name, span, isInstructions: true });
    else
      this.refuse(
        { name, span },
        "stands for instructions, and a variable holds only values",
        "Write the instructions in its place.",
      );
  }

  private values(value: ValueSyntax): readonly ValueSyntax[] {
    switch (value.kind) {
      case "string":
        return [value.placeholders.length ? this.string(value) : value];
      case "placeholder":
        return this.placeholder(value);
      case "constructor":
        return [
          {
            ...value,
            types: value.types && this.list(value.types),
            values: value.values && this.list(withNonstandard(value.name.text, value.values)),
          },
        ];
      case "group":
        return [{ ...value, values: this.list(value.values) }];
      case "pair":
        return [{ ...value, key: this.single(value.key), value: this.single(value.value) }];
      default:
        return [value];
    }
  }

  private list({ items, span }: ListSyntax): ListSyntax {
    return { items: items.flatMap((item) => this.values(item)), span };
  }

  private single(value: ValueSyntax): ValueSyntax {
    const values = this.values(value);
    if (values.length !== 1 && value.kind === "placeholder") {
      this.refuse(value, `holds ${plural(values.length, "value")}, and one stands on each side of =>`);
    }
    return values[0] ?? value;
  }

  private string(string: StringSyntax): StringSyntax {
    const placeholders: StringPlaceholder[] = [];
    let value = "";
    let copied = 0;
    for (const placeholder of string.placeholders) {
      const { name, range } = placeholder;
      const content = this.lookUp(placeholder, string.span);
      value += string.value.slice(copied, range.start);
      const start = value.length;
      value += content ?? `\${${name}}`;
      copied = range.end;
      if (content === undefined) placeholders.push({ ...placeholder, range: { start, end: value.length } });
      else if (/\p{Cs}/u.test(content)) this.refuse({ name, span: placeholder.span }, "is not valid Unicode");
    }
    return { ...string, value: value + string.value.slice(copied), placeholders };
  }

  private placeholder(placeholder: PlaceholderSyntax): readonly ValueSyntax[] {
    const { suffix, span } = placeholder;
    const text = this.lookUp(placeholder, span);
    if (text === undefined) return [placeholder];
    if (suffix !== undefined) {
      if (/^-?(0|[1-9]\d*)$/.test(text)) return [{ kind: "integer", value: BigInt(text), suffix, span }];
      this.refuse(placeholder, `is ${excerpt(text)}, and before ${suffix} it must be an integer`);
      return [placeholder];
    }
    const { values, diagnostics } = parseValues(text);
    if (!diagnostics[0]) return values.map((value) => this.moved(value, placeholder));
    const hint =
      'Outside quotes, a variable holds whole values, such as Decimal("1") or "text" with its quotes.';
    // For plain text the parser's message would mislead. For example, it takes a `#` in a URL for a comment.
    const cause = /["(]/.test(text) ? `. ${diagnostics[0].message.replace(/\.$/, "")}` : "";
    this.refuse(placeholder, `is ${excerpt(text)}, which is not a value${cause}`, hint);
    return [placeholder];
  }

  /**
   * Gives a variable's value the span of its placeholder. What looks like a placeholder in it is not filled.
   */
  private moved(value: ValueSyntax, to: VariableUse): ValueSyntax {
    const { span } = to;
    const list = ({ items }: ListSyntax): ListSyntax => ({
      items: items.map((item) => this.moved(item, to)),
      span,
    });
    switch (value.kind) {
      case "string":
        return { ...value, placeholders: [], span };
      case "placeholder":
        this.refuse(to, `holds the placeholder \${${value.name}}, and variables do not nest`);
        return { ...value, span };
      case "constructor": {
        const { name, types, values } = value;
        return {
          ...value,
          name: { ...name, span },
          types: types && list(types),
          values: values && list(values),
          span,
        };
      }
      case "group":
        return { ...value, values: list(value.values), span };
      case "pair":
        return { ...value, key: this.moved(value.key, to), value: this.moved(value.value, to), span };
      default:
        return { ...value, span };
    }
  }

  private lookUp({ name, span }: VariableUse, valueSpan: Span): string | undefined {
    const text = this.variables(name);
    if (text === undefined) this.unbound.push({ name, span });
    else this.bound.push({ name, span: valueSpan });
    return text;
  }

  private refuse({ name, span }: VariableUse, problem: string, hint?: string): void {
    this.diagnostics.push(
      languageError("invalid-variable", span, `The variable ${name} ${problem}`, { hint }),
    );
  }
}
