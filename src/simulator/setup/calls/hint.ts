import { didYouMean } from "../../../manifest/language/suggest.js";
import { listed, quote } from "../../../values/text.js";

/** Suggests the known name that is nearest to an unknown one, or else lists them all. */
export function hintFor(name: string, known: readonly string[]): string {
  return didYouMean(name, known, quote) ?? `It has ${known.length > 0 ? listed(known.map(quote)) : "none"}.`;
}
