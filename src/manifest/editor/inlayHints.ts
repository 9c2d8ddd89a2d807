import type { Span } from "../syntax/diagnostic.js";
import { type Analysis, detectionOf, statementsOf } from "./analysis.js";
import type { Item } from "./looseParser.js";
import { kindNamedBy } from "./names.js";
import { innerSlots, operandSlots, type Slots } from "./slots.js";

export interface InlayHint {
  readonly offset: number;
  readonly name: string;
}

export function inlayHints(analysis: Analysis, { start, end }: Span): InlayHint[] {
  // Old operands come in other orders, so today's names would mislead.
  if (detectionOf(analysis).verdict === "old") return [];
  return statementsOf(analysis)
    .filter(({ span }) => span.start <= end && start <= span.end)
    .flatMap((statement) => hintsAmong(statement.operands, operandSlots(analysis, statement)))
    .filter(({ offset }) => start <= offset && offset <= end);
}

function hintsAmong(items: readonly Item[], slots: Slots): InlayHint[] {
  return items.flatMap((item, index) => {
    const slot = slots(index);
    const { name, operand } = slot;
    const isObvious = operand && (name === "address" || name === "method" || kindNamedBy(item.text));
    const inner = item.values && slot.type ? hintsAmong(item.values.items, innerSlots(item, slot)) : [];
    return name && !isObvious ? [{ offset: item.head.start, name }, ...inner] : inner;
  });
}
