import { type Analysis, statementsOf } from "./analysis.js";
import { contentSpan, type Item, type List, type Statement, touches } from "./looseParser.js";
import { innerSlots, operandSlots, type Slot, type Slots } from "./slots.js";

/** A position among operands, or in brackets. */
export interface Place {
  /** The word or string that the cursor is in. */
  readonly item: Item | undefined;
  readonly index: number;
  readonly slot: Slot;
  /** The value whose brackets these are. */
  readonly parent?: Place & { readonly item: Item };
  /** The position is between `<` and `>`. */
  readonly inTypes?: boolean;
}

/** A statement without its `;` runs on until the next begins. */
export function statementAt(analysis: Analysis, offset: number): Statement | undefined {
  const statement = statementsOf(analysis).findLast(({ span }) => span.start <= offset);
  return statement?.closed && offset >= statement.span.end ? undefined : statement;
}

export function placeAt(analysis: Analysis, statement: Statement, offset: number): Place {
  return placeAmong(statement.operands, operandSlots(analysis, statement), offset);
}

function placeAmong(items: readonly Item[], slots: Slots, offset: number, parent?: Place["parent"]): Place {
  const index = items.findLastIndex(({ head }) => head.start <= offset);
  const item = items[index];
  if (item) {
    const place = { item, index, slot: slots(index), parent };
    if (isInside(item.values, offset))
      return placeAmong(item.values?.items ?? [], innerSlots(item, place.slot), offset, place);
    if (isInside(item.types, offset))
      return { ...placeAmong(item.types?.items ?? [], () => ({}), offset, place), inTypes: true };
    if (offset <= contentSpan(item).end && touches(item.head, offset)) return place;
  }
  return { item: undefined, index: index + 1, slot: slots(index + 1), parent };
}

function isInside(list: List | undefined, offset: number): boolean {
  return list !== undefined && list.span.start < offset && (!list.closed || offset < list.span.end);
}
