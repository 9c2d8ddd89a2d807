import type { Colours } from "../../manifest/syntax/render.js";
import { pad, widest, wrap } from "../../values/wrapText.js";
import { listed } from "../../values/text.js";
import type { BalanceChange } from "./receipt.js";

export type ReceiptColours = Colours & { readonly green: Colours["red"] };

export interface Style {
  readonly colours: ReceiptColours;
  readonly width: number;
  /** An entity's label, or else its short address. */
  readonly name: (address: string) => string;
}

interface Row {
  /** Empty after an owner's first row. */
  readonly owner: string;
  /** The amount, split before its point so that the points line up. */
  readonly whole: string;
  readonly fraction: string;
  readonly resource: string;
  readonly ids: readonly string[];
}

const GAP = "  ";
const MAX_IDS = 20;

/** Who gains and loses what, by owner. A table too wide for the terminal puts each owner on a line above. */
export function balanceTable(changes: readonly BalanceChange[], { colours, width, name }: Style): string[] {
  const rows = rowsOf(changes, name);
  const columnWidth = (column: Exclude<keyof Row, "ids">): number => widest(rows.map((row) => row[column]));
  const [wholeWidth, fractionWidth] = [columnWidth("whole"), columnWidth("fraction")];
  const amountWidth = wholeWidth + fractionWidth + GAP.length;
  const isStacked = columnWidth("owner") + GAP.length + amountWidth + columnWidth("resource") > width;
  const ownerWidth = isStacked ? 0 : columnWidth("owner");
  const margin = ownerWidth + GAP.length + amountWidth;
  return rows.flatMap(({ owner, whole, fraction, resource, ids }) => {
    const paint = whole.startsWith("-") ? colours.red : colours.green;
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
  const byOwner = new Map<string, Row[]>();
  for (const change of changes) {
    const rows = byOwner.get(change.owner) ?? [];
    byOwner.set(change.owner, rows);
    const add = (amount: string, ids: readonly string[] = []): void => {
      const [whole = "", digits] = amount.split(".");
      const owner = rows.length === 0 ? name(change.owner) : "";
      rows.push({ owner, whole, fraction: digits ? `.${digits}` : "", resource: name(change.resource), ids });
    };
    if (change.amount !== undefined) add(change.amount.startsWith("-") ? change.amount : `+${change.amount}`);
    if (change.removed?.length) add(`-${change.removed.length}`, change.removed);
    if (change.added?.length) add(`+${change.added.length}`, change.added);
  }
  // Those who lose something come first, as in "from, to".
  const rank = (rows: readonly Row[]): number => (rows.some(({ whole }) => whole.startsWith("-")) ? 0 : 1);
  return [...byOwner.values()].sort((a, b) => rank(a) - rank(b)).flat();
}
