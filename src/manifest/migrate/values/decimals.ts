import { DECIMAL, parseDecimal, PRECISE_DECIMAL } from "../../../values/decimal.js";
import type { ConstructorSyntax } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { readsAsBefore } from "../era.js";
import type { Rope } from "../rope.js";
import { refuse, renamed } from "./shapes.js";

/** Adds the digit that ".5" and "5." lack, and drops zeros beyond today's last place. */
export function migrateDecimal(context: Context, syntax: ConstructorSyntax): Rope {
  const [item] = syntax.values?.items ?? [];
  const name = syntax.name.text;
  const format = name === "Decimal" ? DECIMAL : PRECISE_DECIMAL;
  const parts = item?.kind === "string" ? /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?$/.exec(item.value) : null;
  if (!item || !parts || context.target === "0.5") return [syntax.span];
  const [written, sign, whole, places = ""] = parts;
  const fraction = /[1-9]/.test(places.slice(format.places)) ? places : places.slice(0, format.places);
  const text = `${sign}${whole || "0"}${fraction && "."}${fraction}`;
  const { problem } = parseDecimal(text, format);
  if (problem === undefined)
    return renamed(syntax, name, text === written ? [] : [{ span: item.span, rope: `"${text}"` }]);
  return readsAsBefore(context, "0.12")
    ? refuse(context, syntax, `This no longer fits a ${name}: ${problem}`)
    : [syntax.span];
}
