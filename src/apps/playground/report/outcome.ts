import type { Receipt } from "../../../simulator/receipt/receipt.js";
import { shortenAddresses } from "../../../values/address.js";
import { plural } from "../../../values/text.js";
import { byId, element, fill } from "../dom.js";
import type { Analysis } from "../worker/jobs.js";

export interface Outcome {
  readonly state: Receipt["status"] | "pending" | "errors" | "empty" | "unknown";
  readonly title: string;
  readonly detail: string;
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
      detail: "Mend the text to see what it does.",
    };
  }
  const { status, error, assumptions } = receipt;
  const [word, meaning] = MEANINGS[status];
  const title = error?.line === undefined ? word : `${word} at line ${error.line}`;
  const sentences = [
    error && shortenAddresses(error.message),
    meaning,
    status === "success" &&
      assumptions.length > 0 &&
      `It rests on ${plural(assumptions.length, "assumption")}.`,
  ];
  return {
    state: status,
    title: oldDialect ? `${title}, once migrated from Scrypto ${oldDialect}` : title,
    detail: sentences.filter(Boolean).join(" "),
  };
}

export function showOutcome({ state, title, detail }: Outcome): void {
  const region = byId("outcome");
  // A screen reader would otherwise repeat it at every key.
  if (state === "pending" && region.dataset.state === state) return;
  // The report below must not jump while a run is pending.
  region.style.minHeight = state === "pending" ? `${region.offsetHeight}px` : "";
  region.dataset.state = state;
  fill(region, element("strong", {}, title), element("p", {}, detail));
}
