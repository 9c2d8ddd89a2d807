import { didYouMean } from "../../../manifest/language/suggest.js";
import { listed, quote } from "../../../values/text.js";

/** For a name that something lacks: the nearest that it has, or else all of them. */
export function hintFor(name: string, known: readonly string[]): string {
  return didYouMean(name, known, quote) ?? `It has ${known.length > 0 ? listed(known.map(quote)) : "none"}.`;
}
