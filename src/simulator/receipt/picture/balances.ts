import { listed, plural } from "../../../values/text.js";
import { changesByOwner } from "../ownerChanges.js";
import type { Receipt } from "../receipt.js";
import { element, fit, heightOf, write } from "./markup.js";
import { type Drawn, MARGIN } from "./shapes.js";
import { nameOf } from "./words.js";

const MAX_OWNERS = 12;
const MAX_CHANGES = 8;
const PADDING = 10;

/** A card of who gains and loses what in all. There is none if nothing changes. */
export function drawBalances(
  { balanceChanges, labels }: Receipt,
  title: string,
  top: number,
  width: number,
): Drawn {
  const owners = changesByOwner(balanceChanges);
  if (owners.length === 0) return { markup: "", bottom: top };
  const left = MARGIN + PADDING;
  const room = width - 2 * left;
  const ownerRoom = Math.round(room * 0.4);
  const heading = fit(title, "name", room);
  const parts = [write(heading, left, top + PADDING)];
  let y = top + PADDING + heightOf(heading);
  for (const { owner, changes } of owners.slice(0, MAX_OWNERS)) {
    const name = fit(nameOf(owner, labels), "body", ownerRoom - PADDING);
    const texts = changes.map(({ amount, resource }) => `${amount} ${nameOf(resource, labels)}`);
    const shown = [...texts.slice(0, MAX_CHANGES), ...rest(texts.length - MAX_CHANGES, "more change")];
    const lines = shown.flatMap((text) => fit(text, "body", room - ownerRoom, Infinity));
    parts.push(write(name, left, y + 6), write(lines, left + room, y + 6, "end"));
    y += 6 + Math.max(heightOf(name), heightOf(lines));
  }
  const omitted = fit(listed(rest(owners.length - MAX_OWNERS, "more owner")), "note", room);
  parts.push(write(omitted, left, y + 4));
  const height = y + heightOf(omitted) + PADDING - top;
  const card = element("rect", {
    class: "rf-card",
    x: MARGIN,
    y: top,
    width: width - 2 * MARGIN,
    height,
    rx: 8,
  });
  return { markup: card + parts.join(""), bottom: top + height + MARGIN };
}

function rest(count: number, noun: string): string[] {
  return count > 0 ? [`and ${plural(count, noun)}`] : [];
}
