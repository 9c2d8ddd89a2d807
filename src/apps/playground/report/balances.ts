import type { BalanceChange, Receipt } from "../../../simulator/receipt/receipt.js";
import { decimal, formatDecimal, round } from "../../../values/decimal.js";
import { listed } from "../../../values/text.js";
import { element, list } from "../dom.js";
import { entity, note, section } from "./parts.js";

interface Row extends Pick<BalanceChange, "owner" | "resource"> {
  readonly amount: string;
  readonly isLoss: boolean;
  readonly ids?: readonly string[];
}

const FEE_PLACES = 4;
const MAX_IDS = 20;

export function balances(receipt: Receipt): HTMLElement {
  const rows = receipt.balanceChanges.flatMap(rowsOf).sort((a, b) => Number(b.isLoss) - Number(a.isLoss));
  const fee = formatDecimal(round(decimal(receipt.fee.total), FEE_PLACES, "AwayFromZero"));
  const table = list("card balances", rows, ({ owner, resource, amount, isLoss, ids }) => [
    entity(owner, receipt),
    element(
      "span",
      { className: "change" },
      element("b", { className: isLoss ? "loss" : "gain" }, (isLoss ? "−" : "+") + amount),
      " ",
      entity(resource, receipt),
      ids && element("small", {}, listed(ids, "and", MAX_IDS)),
    ),
  ]);
  return section(
    receipt.status === "incomplete" ? "Balance changes up to there" : "Balance changes",
    rows.length > 0 && table,
    note(
      rows.length > 0
        ? `Apart from a fee of about ${fee} XRD.`
        : `None, apart from a fee of about ${fee} XRD.`,
    ),
  );
}

function rowsOf({ owner, resource, amount, added = [], removed = [] }: BalanceChange): Row[] {
  if (amount !== undefined)
    return [{ owner, resource, amount: amount.replace("-", ""), isLoss: amount.startsWith("-") }];
  return [removed, added]
    .filter((ids) => ids.length > 0)
    .map((ids) => ({ owner, resource, amount: String(ids.length), isLoss: ids === removed, ids }));
}
