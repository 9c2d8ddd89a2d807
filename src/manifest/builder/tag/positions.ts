import { FORMS } from "../../language/lower/instruction.js";
import { OPERAND_FORMS } from "../../language/lower/operand.js";
import type { Span } from "../../syntax/diagnostic.js";
import type { ConstructorSyntax, InstructionSyntax, ValueSyntax } from "../../syntax/tree.js";
import { nameOf } from "../../syntax/values.js";

/** What the text around a placeholder shows about the values that it stands for. */
export interface ValuePosition {
  readonly kind: "values";
  /** What stands between several values. It is absent where there must be exactly one. */
  readonly separator?: string;
  /** The type as a manifest names it, or `Ids` for a list of non-fungible ids. */
  readonly type?: string;
  /** In a map, `type` is that of the values, and this is that of the keys. */
  readonly keyType?: string;
}

/** `content` is the whole of what `Decimal(…)` or the like holds, with its quotes. */
type Role =
  | ValuePosition
  | { readonly kind: "instructions" | "comment" | "text" | "content" | "digits" | "type" | "variant" };

/** Where a placeholder stands, and the span that its value replaces. */
export type Position = Role & { readonly span: Span };

const HOLDS_VALUES: readonly string[] = ["Tuple", "Enum", "Array", "Map", "Some", "Ok", "Err"];

export function positionsIn({ name, operands, span, placeholder }: InstructionSyntax): Position[] {
  if (placeholder !== undefined && operands.length === 0) return [{ kind: "instructions", span }];
  const slots = FORMS.get(name.text)?.slots ?? [];
  return operands.flatMap((operand, index) => {
    const [, slot] = slots[index] ?? [];
    const type = slot && (slot === "ids" ? "Ids" : OPERAND_FORMS[slot].type);
    return positionsOf(operand, type ? { kind: "values", type } : { kind: "values", separator: " " });
  });
}

function positionsOf(value: ValueSyntax, role: Role): Position[] {
  switch (value.kind) {
    case "placeholder": {
      const { span, suffix } = value;
      return [
        suffix ? { kind: "digits", span: { ...span, end: span.end - suffix.length } } : { ...role, span },
      ];
    }
    case "string":
      return value.placeholders.map(({ span }) => ({ kind: "text", span }));
    case "pair": {
      const { keyType, type } = role.kind === "values" ? role : { keyType: undefined, type: undefined };
      return [
        ...positionsOf(value.key, { kind: "values", type: keyType }),
        ...positionsOf(value.value, { kind: "values", type }),
      ];
    }
    case "group":
      return value.values.items.flatMap((item) => positionsOf(item, { kind: "values", separator: ", " }));
    case "constructor": {
      const kind = value.name.text === "Enum" ? "variant" : "type";
      return [
        ...(value.types?.items ?? []).flatMap((item) => positionsOf(item, { kind })),
        ...(value.values?.items ?? []).flatMap((item) => positionsOf(item, roleOfItems(value))),
      ];
    }
    default:
      return [];
  }
}

function roleOfItems({ name: { text: name }, types }: ConstructorSyntax): Role {
  if (!types && !HOLDS_VALUES.includes(name)) return { kind: "content" };
  const [first, second] = name === "Enum" ? [] : (types?.items ?? []).map(nameOf);
  return {
    kind: "values",
    separator: ", ",
    ...(name === "Map" ? { keyType: first, type: second } : { type: first }),
  };
}
