import type { Colours } from "../../manifest/syntax/render.js";
import { listed } from "../../values/text.js";
import { pad, widest, wrap } from "../../values/wrapText.js";
import { changesByOwner } from "./ownerChanges.js";
import type { BalanceChange } from "./receipt.js";

export type ReceiptColours = Colours & { readonly green: Colours["red"] };

export interface Style {
  readonly colours: ReceiptColours;
  readonly width: number;
  /** Returns an entity's label, or else its short address. */
  readonly name: (address: string) => string;
  readonly isWhatIf: boolean;
}

interface Row {
  /** The owner's name, which only its first row shows. */
  readonly owner: string;
  /** The amount, split before its point so that the points line up. */
  readonly whole: string;
  readonly fraction: string;
  readonly resource: string;
  readonly isLoss: boolean;
  readonly ids: readonly string[];
}

const GAP = "  ";
const MAX_IDS = 20;

/** Who gains and loses what, by owner. A table too wide for the terminal puts each owner on a line above. */
export function balanceTable(changes: readonly BalanceChange[], style: Style): string[] {
  const { colours, width, name, isWhatIf } = style;
  const rows = rowsOf(changes, name);
  const columnWidth = (column: Exclude<keyof Row, "ids" | "isLoss">): number =>
    widest(rows.map((row) => row[column]));
  const [wholeWidth, fractionWidth] = [columnWidth("whole"), columnWidth("fraction")];
  const amountWidth = wholeWidth + fractionWidth + GAP.length;
  const isStacked = columnWidth("owner") + GAP.length + amountWidth + columnWidth("resource") > width;
  const ownerWidth = isStacked ? 0 : columnWidth("owner");
  const margin = ownerWidth + GAP.length + amountWidth;
  return rows.flatMap(({ owner, whole, fraction, resource, isLoss, ids }) => {
    const paint = isWhatIf ? colours.yellow : isLoss ? colours.red : colours.green;
    const amount = paint(whole.padStart(wholeWidth) + fraction.padEnd(fractionWidth));
    const idLines = ids.length > 0 ? wrap(listed(ids, "and", MAX_IDS), width - margin) : [];
    const idMargin = " ".repeat(Math.max(0, Math.min(margin, width - widest(idLines))));
    return [
      ...(isStacked && owner ? [owner] : []),
      [pad(isStacked ? "" : owner, ownerWidth), amount, resource].join(GAP),
      ...idLines.map((line) => idMargin + colours.dim(line)),
    ];
  });
}

function rowsOf(changes: readonly BalanceChange[], name: Style["name"]): Row[] {
  // Amounts with words in them have no points to line up.
  const split = changes.some(({ orMore }) => orMore) ? /$/ : /\.|$/;
  return changesByOwner(changes).flatMap(({ owner, changes }) =>
    changes.map(({ amount, resource, isLoss, ids }, index) => {
      const point = amount.search(split);
      const [whole, fraction] = [amount.slice(0, point), amount.slice(point)];
      return {
        owner: index === 0 ? name(owner) : "",
        whole,
        fraction,
        resource: name(resource),
        isLoss,
        ids,
      };
    }),
  );
}
