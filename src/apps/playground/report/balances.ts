import { changesByOwner, type NetChange } from "../../../simulator/receipt/ownerChanges.js";
import type { Receipt } from "../../../simulator/receipt/receipt.js";
import { feeText, hasUnknownCall, scopeOf } from "../../../simulator/receipt/wording.js";
import { listed } from "../../../values/text.js";
import { element, list } from "../dom.js";
import { entity, note, section } from "./parts.js";

const MAX_IDS = 20;

export function balances(run: Receipt): HTMLElement {
  const receipt = run.whatIf ?? run;
  const isWhatIf = receipt !== run;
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
  const none =
    hasUnknownCall(receipt) && receipt.status === "success" ? "None that the manifest alone shows" : "None";
  return section(
    `Balance changes${scopeOf(run)}`,
    owners.length > 0 && table,
    note(
      `${owners.length > 0 ? "Apart" : `${none}, apart`} from a fee of about ${feeText(receipt.fee.total)}.`,
    ),
  );
}
