import type { IToken } from "chevrotain";
import { endOf } from "./tokens.js";

// Where one value may have been read as several, no repair is certain.

/** Two strings or numbers on one line may be the parts of one, as in `"a ""b"""` or `1 500u32`. */
export function mayBeOneValue(text: string, last: IToken, next: IToken): boolean {
  const gap = text.slice(endOf(last), next.startOffset);
  if (/^[)>]$/.test(last.image) || /[\r\n]/.test(gap)) return false;
  return (
    gap === "" ||
    last.tokenType.name === "BadNumber" ||
    (last.image.endsWith('"') && next.image.startsWith('"'))
  );
}

/** Whether a comma beside a number may group its digits, as in `1,500`. */
export function isDigitGroup(text: string, token: IToken): boolean {
  const around = text.slice(Math.max(0, token.startOffset - 2), endOf(token) + 5);
  return /\d,\d{3}(?!\d)/.test(around);
}
