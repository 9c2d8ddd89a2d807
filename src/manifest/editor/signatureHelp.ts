import { FORMS } from "../language/lower/instruction.js";
import { type Analysis, detectionOf } from "./analysis.js";
import { callableOf } from "./callee.js";
import { type Place, placeAt, statementAt } from "./cursor.js";
import { spanOfItem } from "./looseParser.js";
import { detailsOf, signatureOf } from "./signatures.js";

export interface SignatureHelp {
  readonly label: string;
  /** Where each parameter starts and ends in the label. */
  readonly parameters: readonly (readonly [number, number])[];
  /** It is absent before the arguments, and after a placeholder that may stand for several. */
  readonly active?: number;
  /** Each is a line of plain text that is safe to print. */
  readonly details: readonly string[];
}

/** The signature of the known call that the cursor is in. */
export function signatureHelp(analysis: Analysis, offset: number): SignatureHelp | undefined {
  const statement = statementAt(analysis, offset);
  const callable = statement && callableOf(analysis, statement);
  if (!callable || detectionOf(analysis).verdict === "old") return undefined;
  const { start, parameters, end } = signatureOf(callable);
  let next = start.length;
  const ranges = parameters.map(({ length }): [number, number] => {
    const range: [number, number] = [next, next + length];
    next += length + ", ".length;
    return range;
  });
  const place = outermost(placeAt(analysis, statement, offset));
  const previous = statement.operands[place.index - 1];
  // Straight after a value's closing bracket, the cursor is still at that value.
  const isAtEnd = !place.item && previous !== undefined && spanOfItem(previous).end === offset;
  const active = place.index - Number(isAtEnd) - (FORMS.get(statement.name.text)?.slots.length ?? 0);
  const isKnown = active >= 0 && active < parameters.length && (isAtEnd || place.slot.type !== undefined);
  return {
    label: start + parameters.join(", ") + end,
    parameters: ranges,
    active: isKnown ? active : undefined,
    details: detailsOf(callable),
  };
}

function outermost(place: Place): Place {
  return place.parent ? outermost(place.parent) : place;
}
