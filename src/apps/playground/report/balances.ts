import { changesByOwner, type NetChange } from "../../../simulator/receipt/ownerChanges.js";
import type { Receipt } from "../../../simulator/receipt/receipt.js";
import { feeText } from "../../../simulator/receipt/wording.js";
import { listed } from "../../../values/text.js";
import { element, list } from "../dom.js";
import { entity, note, section } from "./parts.js";

const MAX_IDS = 20;

export function balances(receipt: Receipt, isWhatIf: boolean): HTMLElement {
  const owners = changesByOwner(receipt.balanceChanges);
  const change = ({ resource, amount, isLoss, ids }: NetChange): HTMLElement =>
    element(
      "span",
      { className: "change" },
      element("b", { className: isWhatIf ? "warning" : isLoss ? "loss" : "gain" }, amount.replace("-", "−")),
      " ",
      entity(resource, receipt),
      ids.length > 0 && element("small", {}, listed(ids, "and", MAX_IDS)),
    );
  const table = list(`card balances${isWhatIf ? " what-if" : ""}`, owners, ({ owner, changes }) => [
    entity(owner, receipt),
    element("span", { className: "changes" }, ...changes.map(change)),
  ]);
  const scope = isWhatIf ? " in the what-if" : receipt.status === "incomplete" ? " up to there" : "";
  return section(
    `Balance changes${scope}`,
    owners.length > 0 && table,
    note(`${owners.length > 0 ? "Apart" : "None, apart"} from a fee of about ${feeText(receipt.fee.total)}.`),
  );
}
