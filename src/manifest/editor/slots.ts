import { parametersOf } from "../../native/signature.js";
import type { Fields, Type } from "../../sbor/type.js";
import { VARIANTS } from "../language/enums.js";
import { FORMS } from "../language/lower/instruction.js";
import { type FixedOperandType, OPERAND_FORMS } from "../language/lower/operand.js";
import { CONSTRUCTORS, isConstructorName } from "../language/valueTypes.js";
import type { Analysis } from "./analysis.js";
import { callableOf } from "./callee.js";
import type { Item, Statement } from "./looseParser.js";

/** What belongs in a place, as far as that is known. */
export interface Slot {
  readonly name?: string;
  readonly type?: Type;
  /** It is set on the instruction's own operands, which come before a call's arguments. */
  readonly operand?: FixedOperandType;
}

/** Gives the slot at each position of a list. */
export type Slots = (index: number) => Slot;

export function operandSlots(analysis: Analysis, statement: Statement): Slots {
  const fixed = FORMS.get(statement.name.text)?.slots ?? [];
  const parameters = parametersOf(callableOf(analysis, statement));
  const argument = fieldSlots(parameters, statement.operands.slice(fixed.length));
  return (index) => {
    const [name, operand] = fixed[index] ?? [];
    return operand ? { name, operand, type: OPERAND_FORMS[operand].shape } : argument(index - fixed.length);
  };
}

export function innerSlots(item: Item, { type }: Slot): Slots {
  const items = item.values?.items ?? [];
  if (type?.kind === "Array" && item.text === "Array") return () => ({ type: type.element });
  if (type?.kind === "Map" && item.text === "Map")
    return (index) => ({ type: index % 2 ? type.value : type.key });
  if (type?.kind === "Tuple" && item.text === "Tuple") return fieldSlots(type, items);
  const { fields = [], fieldNames } = (type?.kind === "Enum" && type.variants.get(variantOf(item))) || {};
  // The variant's own name says what its only field is.
  return fieldSlots({ fields, fieldNames: fields.length > 1 ? fieldNames : undefined }, items);
}

/** Returns NaN if the item is not an enum, or does not name a variant. */
export function variantOf({ text, types }: Item): number {
  const facts = isConstructorName(text) ? CONSTRUCTORS[text] : {};
  if ("variant" in facts) return Number(facts.variant);
  const written = text === "Enum" ? (types?.items[0]?.text ?? "") : "";
  return VARIANTS.get(written) ?? parseInt(written, 10);
}

/** A bare `${name}` may be any number of values, so nothing is known of those after it. */
function fieldSlots({ fields, fieldNames }: Fields, items: readonly Item[]): Slots {
  const spread = items.findIndex(({ kind, text }) => kind === "placeholder" && text.endsWith("}"));
  return (index) => (spread >= 0 && index > spread ? {} : { name: fieldNames?.[index], type: fields[index] });
}
