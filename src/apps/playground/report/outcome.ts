import type { Receipt } from "../../../simulator/receipt/receipt.js";
import { errorText, forReading, stopPlace, whatIfCaveat } from "../../../simulator/receipt/wording.js";
import { plural } from "../../../values/text.js";
import { byId, element, fill, prose } from "../dom.js";
import type { Analysis } from "../worker/jobs.js";

export interface Outcome {
  readonly state: Receipt["status"] | "pending" | "errors" | "empty" | "unknown";
  readonly title: string;
  readonly detail: string;
  readonly caveat?: string;
}

export const PENDING: Outcome = {
  state: "pending",
  title: "Running…",
  detail: "There is no result for this text yet.",
};
export const EMPTY: Outcome = {
  state: "empty",
  title: "Nothing to run",
  detail: "Type a manifest, or choose an example.",
};

const MEANINGS = {
  success: ["Success", "This was a dry run on a scratch ledger."],
  failure: ["Failure", "Only the fee would be paid."],
  rejected: ["Rejected", "Nothing would be paid, and nothing would change."],
  incomplete: ["Incomplete", "The transaction may succeed or fail."],
} as const;

export function outcomeOf({ receipt, errorCount, oldDialect }: Analysis): Outcome {
  if (!receipt) {
    return {
      state: "errors",
      title: plural(errorCount, "error"),
      detail: "Fix the text to see what it does.",
    };
  }
  const { status, error, assumptions, whatIf } = receipt;
  const migrated = oldDialect ? `, once migrated from Scrypto ${oldDialect}` : "";
  if (whatIf) {
    const detail = forReading(whatIf.summary);
    return { state: "unknown", title: `Unknown${migrated}`, detail, caveat: whatIfCaveat(receipt) };
  }
  const [word, meaning] = MEANINGS[status];
  const place = error && stopPlace(error);
  const title = place ? `${word} at ${place}` : word;
  const sentences = [
    error && errorText(error),
    meaning,
    status === "success" &&
      assumptions.length > 0 &&
      `It rests on ${plural(assumptions.length, "assumption")}.`,
  ];
  return {
    state: status,
    title: title + migrated,
    detail: sentences.filter(Boolean).join(" "),
  };
}

export function showOutcome({ state, title, detail, caveat }: Outcome): void {
  const region = byId("outcome");
  // A screen reader would otherwise repeat it at every key.
  if (state === "pending" && region.dataset.state === state) return;
  // The report below must not jump while a run is pending.
  region.style.minHeight = state === "pending" ? `${region.offsetHeight}px` : "";
  region.dataset.state = state;
  fill(
    region,
    element("strong", {}, title),
    element("p", {}, ...prose(detail), caveat && element("small", {}, caveat)),
  );
}
