import { NON_ZERO } from "../../native/constraints.js";
import { shortenAddresses } from "../../values/address.js";
import { decimal, formatDecimal, round } from "../../values/decimal.js";
import { excerpt, withSeparators } from "../../values/text.js";
import type { Receipt, ReceiptError } from "./receipt.js";

const FEE_PLACES = 4;

/**
 * Matches quoted text, which is the user's and stays as it is, or a number that the next words show to be an
 * amount.
 */
const QUOTED_OR_AMOUNT =
  /"(?:[^"\\]|\\.)*"|(?<![^ (])(\d{4,})(?=(?:\.\d+)? (?:(?:of )?(?:XRD\b|\$\{|resource_|[^ ]+ \(resource_)|was |is needed))/g;

/** The refusals that a what-if gets past, each with what it says of the manifest as written. */
const GAPS: ReadonlyMap<string, string> = new Map([
  ["unbound-placeholder", "a placeholder has no value"],
  ["lone-subintent", "a subintent needs a parent"],
]);

/** A receipt's message for a reader, with short addresses and with separators in its amounts. */
export function forReading(message: string): string {
  return shortenAddresses(message).replace(QUOTED_OR_AMOUNT, (found, amount?: string) =>
    amount ? withSeparators(amount) : found,
  );
}

/** A panic's message is the package's own text, so its numbers stay as they are. */
export function errorText({ code, message }: ReceiptError): string {
  return code === "PanicMessage" ? shortenAddresses(message) : forReading(message);
}

/** In a what-if, the smallest amount stands for any amount that is not zero. */
export function amountText(amount: string, isWhatIf: boolean): string {
  return isWhatIf && decimal(amount) === NON_ZERO ? "some" : withSeparators(amount);
}

export function feeText(amount: string): string {
  return `${withSeparators(formatDecimal(round(decimal(amount), FEE_PLACES, "AwayFromZero")))} XRD`;
}

/** Returns text such as `line 3, in "swap"`. */
export function stopPlace({ line, child, calls: [call] }: ReceiptError): string | undefined {
  if (line === undefined) return undefined;
  return `line ${line}${child === undefined ? "" : " of a subintent"}${call ? `, in ${excerpt(call.name)}` : ""}`;
}

/** Returns words to add to a heading such as "Balance changes" if the run did not finish. */
export function scopeOf({ status, whatIf }: Receipt): string {
  return whatIf ? " in the what-if" : status === "incomplete" ? " up to there" : "";
}

/** An unknown call may return more than the manifest needs, and the receipt cannot show that. */
export function hasUnknownCall({ assumptions }: Receipt): boolean {
  return assumptions.some(({ code }) => code === "call-returns");
}

/** Says what really happened, so that nobody takes the what-if for the outcome. */
export function whatIfCaveat({ status, error, diagnostics }: Receipt): string {
  const gaps = [...new Set(diagnostics.flatMap(({ code }) => GAPS.get(code) ?? []))];
  const place = error && stopPlace(error);
  const cause = status === "incomplete" ? place && `it stopped at ${place}` : gaps.join(" and ");
  return `This is a what-if, not the outcome: the run itself is ${status}${cause ? ` (${cause})` : ""}.`;
}

/** Lists the problems of the run and of its what-if once each, without the gaps that the what-if fills. */
export function problemsOf({ diagnostics, whatIf }: Receipt): Receipt["diagnostics"] {
  if (!whatIf) return diagnostics;
  const all = [...diagnostics.filter(({ code }) => !GAPS.has(code)), ...whatIf.diagnostics];
  return [
    ...new Map(
      all.map((found) => [[found.child, found.line, found.column, found.message].join(), found]),
    ).values(),
  ];
}

/** Whether a diagnostic is about the run's options, and so has no place in the text. */
export function isPlaceless({ code }: { readonly code: string }): boolean {
  return code === "unused-mock";
}
