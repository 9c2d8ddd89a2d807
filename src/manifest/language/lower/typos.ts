import { type FixedPoint, parseDecimal } from "../../../values/decimal.js";

/** What a text that was refused may have meant. */
export interface Advice {
  /** The one thing that it can mean. */
  readonly certain?: string;
  /** A more exact cause than the parser gave. */
  readonly cause?: string;
  readonly hint?: string;
}

const INVISIBLE = /[\s\p{Cf}]/gu;
/** A longer text is not taken for a typo. */
const LONGEST_NUMBER = 200;

/** Tries the text without white space. This is safe for text with a checksum or a fixed alphabet. */
export function withoutSpaces(text: string, isValid: (text: string) => boolean): Advice {
  const joined = text.replace(INVISIBLE, "");
  return joined !== text && isValid(joined)
    ? { certain: joined, cause: "it holds white space or an invisible character" }
    : {};
}

export function adviseDecimal(written: string, format: FixedPoint): Advice {
  if (written.length > LONGEST_NUMBER) return {};
  const isValid = (text: string): boolean => parseDecimal(text, format).value !== undefined;
  const text = written
    .replace(/\p{Cf}/gu, "")
    .trim()
    .replace(/^\u2212/, "-");
  const [, sign = "", body = ""] = /^([+-]?)(.*)$/s.exec(text) ?? [];
  const exponent = /^(\d+)(?:\.(\d+))?e([+-]?\d{1,2})$/i.exec(body);
  const readings = (exponent ? [expanded(exponent)] : readingsOf(body)).map((reading) => sign + reading);
  const valid = [...new Set(readings.map((reading) => withoutExcessZeros(reading, format)))].filter(isValid);
  const [first, second] = valid;
  if (second !== undefined) {
    return {
      cause: "its comma could separate thousands or start a fraction",
      hint: `Write "${first}" or "${second}", whichever is meant.`,
    };
  }
  if (first !== undefined && valid.length === readings.length)
    return { certain: first, cause: exponent ? "it has an exponent" : undefined };
  const cut = new RegExp(`^[+-]?\\d+\\.\\d{${format.places}}(?=\\d+$)`).exec(text)?.[0];
  return cut === undefined ? {} : { hint: `Round it. Cut short, it is "${cut}".` };
}

/** Returns the number under each convention for separators that fits its digits. */
function readingsOf(body: string): string[] {
  if (/^(?=\.?\d)\d*\.?\d*$/.test(body)) return [body.replace(/^\./, "0.").replace(/\.$/, "")];
  const readings: string[] = [];
  if (/^[1-9]\d{0,2}([,_'’\s])\d{3}(?:\1\d{3})*(?:\.\d+)?$/.test(body))
    readings.push(body.replace(/[^\d.]/g, ""));
  // "1,00" and "1,0000" could as well be thousands with a digit lost or doubled.
  if (/^(?:0,\d+|\d+,\d|[1-9]\d{0,2},\d{3}|[1-9]\d{0,2}(?:[.\s]\d{3})+,\d+)$/.test(body))
    readings.push(body.replace(/[^\d,]/g, "").replace(",", "."));
  else if (/^\d+,\d+$/.test(body)) readings.push(body.replace(",", ""), body.replace(",", "."));
  return readings;
}

function expanded([, whole = "", fraction = "", exponent]: RegExpExecArray): string {
  const point = whole.length + Number(exponent);
  const digits = "0".repeat(Math.max(0, 1 - point)) + (whole + fraction).padEnd(point, "0");
  const split = Math.max(1, point);
  return `${BigInt(digits.slice(0, split))}.${digits.slice(split)}`.replace(/\.$/, "");
}

function withoutExcessZeros(text: string, { places }: FixedPoint): string {
  return text.replace(new RegExp(`(\\.\\d{${places}})0+$`), "$1");
}
