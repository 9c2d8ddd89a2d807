import { decimal } from "../../src/values/decimal.js";
import type { Outcome } from "./outcome.js";
import type { TransactionStep } from "./step.js";

export interface Difference {
  /** Differences of one kind probably have one cause. Those that come of our estimate of the fee are `fee`. */
  readonly kind: string;
  readonly ours: string;
  readonly theirs: string;
  /** The ledgers may no longer agree, so nothing after it can be compared. */
  readonly splitsLedgers: boolean;
}

export const FEE = "fee";

/** How far our fee may be from the reference's, as a share of that. */
export const FEE_TOLERANCE = 0.03;

/**
 * Nothing unless both engines took a fee for the same outcome. A lock that runs out pays for the charges that fit
 * in it, and one large charge may just fit in one engine alone, so that fee is not compared.
 */
export function feeRatio(step: TransactionStep, ours: Outcome, theirs: Outcome): number | undefined {
  if (step.hasTightLock && ours.status === "failure") return undefined;
  if (!ours.fee || !theirs.fee || ours.status !== theirs.status) return undefined;
  return Number(ours.fee.total) / Number(theirs.fee.total);
}

const SHORT_LOCK_ERRORS = ["InsufficientBalance", "LoanRepaymentFailed", "SuccessButFeeLoanNotRepaid"];

function verdict({ status, errors = [], message = "" }: Outcome): string {
  return [status, errors.join("/"), message].filter(Boolean).join(" ");
}

function compareVerdicts(step: TransactionStep, ours: Outcome, theirs: Outcome): Difference | undefined {
  const [code = ""] = ours.errors ?? [];
  const isSameStatus = ours.status === theirs.status;
  if (isSameStatus && (theirs.errors?.includes(code) ?? true)) return undefined;
  // The network's name for a short lock depends on the very charge that it fails at, which an estimate cannot tell.
  if (isSameStatus && step.hasTightLock && SHORT_LOCK_ERRORS.includes(code)) return undefined;
  const brief = ({ status, errors }: Outcome): string => [status, errors?.[0]].filter(Boolean).join(" ");
  return {
    kind: step.hasTightLock
      ? FEE
      : `${isSameStatus ? "error" : "status"}: ${brief(ours)}, not ${brief(theirs)}`,
    ours: verdict(ours),
    theirs: verdict(theirs),
    splitsLedgers: !isSameStatus && [ours.status, theirs.status].includes("success"),
  };
}

/** Each list, with whether a difference in it means that the ledgers differ. */
const LISTS = [
  ["newEntities", true],
  ["balanceChanges", true],
  ["events", false],
  ["outputs", false],
  ["logs", false],
] as const;

function compareLists(ours: Outcome, theirs: Outcome): Difference | undefined {
  for (const [list, splitsLedgers] of LISTS) {
    const [mine, other] = [ours[list], theirs[list]];
    const at = (mine.length > other.length ? mine : other).findIndex(
      (_, index) => mine[index] !== other[index],
    );
    if (at < 0) continue;
    const event = list === "events" ? `: ${(other[at] ?? mine[at])?.split(" ")[0]}` : "";
    return { kind: list + event, ours: mine[at] ?? "nothing", theirs: other[at] ?? "nothing", splitsLedgers };
  }
  return undefined;
}

function compareFees(step: TransactionStep, ours: Outcome, theirs: Outcome): Difference | undefined {
  if (!ours.fee || !theirs.fee) return undefined;
  const differ = (kind: string, part: "fee" | "payments"): Difference => ({
    kind,
    ours: JSON.stringify(ours[part]),
    theirs: JSON.stringify(theirs[part]),
    splitsLedgers: false,
  });
  if (decimal(ours.fee.royalties) !== decimal(theirs.fee.royalties)) return differ("royalties", "fee");
  // Locks pay in a fixed order, so no vault's share can be further off than the whole fee is.
  const gap = (a: string = "0", b: string = "0"): bigint =>
    decimal(a) > decimal(b) ? decimal(a) - decimal(b) : decimal(b) - decimal(a);
  const slack = gap(ours.fee.total, theirs.fee.total);
  const vaults = Object.keys({ ...ours.payments, ...theirs.payments });
  if (vaults.some((vault) => gap(ours.payments[vault], theirs.payments[vault]) > slack))
    return differ("payers", "payments");
  return Math.abs((feeRatio(step, ours, theirs) ?? 1) - 1) > FEE_TOLERANCE ? differ(FEE, "fee") : undefined;
}

/** The gravest difference. Balances, events, outputs and royalties must be exactly the same. */
export function compare(step: TransactionStep, ours: Outcome, theirs: Outcome): Difference | undefined {
  return compareVerdicts(step, ours, theirs) ?? compareLists(ours, theirs) ?? compareFees(step, ours, theirs);
}
