import { bind } from "../language/bind.js";
import { isNameType } from "../language/names.js";
import type { Span } from "../syntax/diagnostic.js";
import { Lines } from "../syntax/lines.js";
import { type Place, placeOf } from "../syntax/locate.js";
import type {
  ConstructorSyntax,
  InstructionSyntax,
  ListSyntax,
  StringSyntax,
  SyntaxTree,
  ValueSyntax,
} from "../syntax/tree.js";
import { isSpread } from "../syntax/values.js";
import { ADDRESS_SPELLINGS, fits, INSTRUCTION_FORMS, SHORT_VARIANTS, TEXT_KINDS } from "./forms.js";
import type { InstructionNode, ManifestTree, TreeNode, ValueNode } from "./nodes.js";

type Item = ValueNode | TreeNode<"Entry">;

/** Builds the public nodes of a syntax tree, leaving out its damaged instructions. */
export function nodesOf(tree: SyntaxTree): Pick<ManifestTree, "instructions" | "comments"> {
  const builder = new NodeBuilder(tree.text);
  // An instruction that starts with a placeholder is marked as damaged, though nothing of it is lost.
  const whole = tree.instructions
    .filter(({ damaged, placeholder }) => !damaged || placeholder !== undefined)
    .map((instruction) => ({ ...instruction, damaged: false }));
  // Binding finds the placeholders that only their surroundings show, as in `Address("<shop>")`.
  const { instructions } = bind({ ...tree, instructions: whole }, () => undefined).tree;
  return {
    instructions: instructions.map((syntax) => builder.instruction(syntax)),
    comments: tree.comments.map((span) => ({
      kind: "Comment",
      text: tree.text.slice(span.start + 1, span.end),
      ...builder.place(span),
    })),
  };
}

function isValue(item: Item): item is ValueNode {
  return item.kind !== "Entry";
}

/** What stands between `<` and `>`, if it is a bare name or a placeholder. */
function typeOf(item: Item | undefined): string | TreeNode<"Placeholder"> | undefined {
  if (item?.kind === "Placeholder") return item;
  return item?.kind === "UntypedValue" && !item.types && !item.items ? item.name : undefined;
}

/** Returns the node for `Name("text")`, if today's language has such a value. */
function wrapper(name: string, item: Item): object | undefined {
  const isName = isNameType(name);
  const isContent = item.kind === "Placeholder" || (isName && item.kind === "Integer");
  const value = item.kind === "String" ? item.value : isContent ? item : undefined;
  if (value === undefined) return undefined;
  if (ADDRESS_SPELLINGS.includes(name)) return { kind: "Address", spelling: name, value };
  return isName || TEXT_KINDS.includes(name) ? { kind: name, value } : undefined;
}

/** The node for `name<types>(items)`, if it has the shape that today's language gives that name. */
function typedValue(name: string, types: Item[] | undefined, items: Item[] | undefined): object | undefined {
  if (!items) return name === "None" && !types ? { kind: "Enum", variant: name, fields: [] } : undefined;
  const [first, second] = (types ?? []).map(typeOf);
  if (name === "Map") {
    const holdsEntries = items.every(({ kind }) => kind === "Entry" || kind === "Placeholder");
    const isMap = types?.length === 2 && first && second && holdsEntries;
    return isMap ? { kind: name, keyType: first, valueType: second, entries: items } : undefined;
  }
  if (!items.every(isValue)) return undefined;
  if (!types) {
    if (name === "Tuple") return { kind: name, fields: items };
    if (!items[0] || items.length > 1) return undefined;
    return SHORT_VARIANTS.get(name)
      ? { kind: "Enum", variant: name, fields: items }
      : wrapper(name, items[0]);
  }
  if (types.length !== 1) return undefined;
  if (name === "Array") return first ? { kind: name, elementType: first, elements: items } : undefined;
  const variant = types[0]?.kind === "Integer" ? types[0] : first;
  const isEnum = name === "Enum" && variant && !SHORT_VARIANTS.has(variant);
  return isEnum ? { kind: name, variant, fields: items } : undefined;
}

class NodeBuilder {
  private readonly lines: Lines;

  constructor(private readonly text: string) {
    this.lines = new Lines(text);
  }

  place(span: Span): Place {
    return placeOf(span, this.lines);
  }

  instruction({
    name: { text: name, span: nameSpan },
    operands,
    span,
    placeholder,
  }: InstructionSyntax): InstructionNode {
    const values = operands.map((operand) => this.item(operand)).filter(isValue);
    if (placeholder !== undefined) {
      const node = this.placeholder(placeholder, nameSpan);
      const isAlone = span.end === nameSpan.end;
      return isAlone ? node : { kind: "UntypedInstruction", name: node, args: values, ...this.place(span) };
    }
    const form = INSTRUCTION_FORMS.get(name);
    // A placeholder may stand for several operands, and so for the one that seems to be left out.
    const isShort = form && values.length < form.slots.length && !operands.some(isSpread);
    const slots = form?.slots.filter(({ isOptional }) => !(isOptional && isShort)) ?? [];
    const args = values.slice(slots.length);
    const isTyped =
      form &&
      (form.takesArguments || args.length === 0) &&
      slots.every((slot, index) => fits(slot, values[index]?.kind ?? ""));
    if (!isTyped) return { kind: "UntypedInstruction", name, args: values, ...this.place(span) };
    return {
      kind: name,
      ...Object.fromEntries(slots.map((slot, index) => [slot.name, values[index]])),
      ...(form.takesArguments && { args }),
      ...this.place(span),
    } as InstructionNode;
  }

  private item(syntax: ValueSyntax): Item {
    const place = this.place(syntax.span);
    const integer = (suffix: string, value: TreeNode<"Integer">["value"]): Item => ({
      kind: "Integer",
      type: suffix.toUpperCase() as TreeNode<"Integer">["type"],
      value,
      ...place,
    });
    switch (syntax.kind) {
      case "bool":
        return { kind: "Bool", value: syntax.value, ...place };
      case "integer":
        return integer(
          syntax.suffix,
          this.text.slice(syntax.span.start, syntax.span.end - syntax.suffix.length),
        );
      case "string":
        return { kind: "String", value: this.content(syntax), ...place };
      case "placeholder": {
        const { name, suffix = "", span } = syntax;
        const placeholder = this.placeholder(name, { start: span.start, end: span.end - suffix.length });
        return suffix ? integer(suffix, placeholder) : placeholder;
      }
      case "pair": {
        // The grammar has no pair on either side of a pair.
        const [key, value] = [this.item(syntax.key), this.item(syntax.value)] as [ValueNode, ValueNode];
        return { kind: "Entry", key, value, ...place };
      }
      case "group": {
        const brackets = syntax.bracket === "(" ? "()" : "{}";
        return { kind: "Group", brackets, items: this.list(syntax.values), ...place };
      }
      case "constructor":
        return { ...this.constructed(syntax), ...place };
    }
  }

  private constructed({ name: { text: name }, ...lists }: ConstructorSyntax): ValueNode {
    const [types, items] = [lists.types && this.list(lists.types), lists.values && this.list(lists.values)];
    const typed = typedValue(name, types, items) as ValueNode | undefined;
    return typed ?? { kind: "UntypedValue", name, ...(types && { types }), ...(items && { items }) };
  }

  private list({ items }: ListSyntax): Item[] {
    return items.map((item) => this.item(item));
  }

  private content({ value, placeholders, span }: StringSyntax): TreeNode<"String">["value"] {
    if (placeholders.length === 0) return value;
    const parts = placeholders.flatMap(({ name, range, span: written }, index) => [
      value.slice(placeholders[index - 1]?.range.end ?? 0, range.start),
      this.placeholder(name, written),
    ]);
    parts.push(value.slice(placeholders.at(-1)?.range.end));
    return { kind: "Template", parts: parts.filter((part) => part !== ""), ...this.place(span) };
  }

  private placeholder(name: string, span: Span): TreeNode<"Placeholder"> {
    const written = this.text.slice(span.start, span.end);
    const at = written.indexOf(name);
    const isUsual = written.startsWith("${") || at < 0;
    return {
      kind: "Placeholder",
      name,
      ...(!isUsual && { delimiters: [written.slice(0, at), written.slice(at + name.length)] }),
      ...this.place(span),
    };
  }
}
