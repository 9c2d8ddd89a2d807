import { element, fit, heightOf, type Line, write } from "./markup.js";
import type { Notice, Label } from "./words.js";

/** Markup, and the y at which it ends. */
export interface Drawn {
  readonly markup: string;
  readonly bottom: number;
}

export type Tone = "success" | "failure" | "incomplete";

export const MARGIN = 10;
export const CARD_PADDING = 7;

// Icons for a 16-pixel square, so that the outcome shows without colour.
const ICONS: Readonly<Record<Tone, string>> = {
  success: "m2 8.5 4 4 8-9",
  failure: "m3 3 10 10m0-10-10 10",
  incomplete: "m5 2v12m6-12v12",
};
const HEADS = { left: "l8-4.5v9z", right: "l-8-4.5v9z", down: "l-4.5-8h9z" } as const;

export function panel({ title, text }: Notice, tone: Tone, top: number, width: number): Drawn {
  const x = MARGIN + 36;
  const room = width - x - MARGIN - 10;
  const [heading, body] = [fit(title, "title", room, 2), fit(text, "body", room, 16)];
  const height = heightOf(heading) + heightOf(body) + 25;
  const parts = [
    element("rect", { class: "rf-panel", x: MARGIN, y: top, width: width - 2 * MARGIN, height, rx: 8 }),
    element("path", { class: "rf-stroke", d: `M${MARGIN + 11} ${top + 9}${ICONS[tone]}` }),
    write(heading, x, top + 11),
    write(body, x, top + 15 + heightOf(heading)),
  ];
  return { markup: element("g", { class: `rf-${tone}` }, parts.join("")), bottom: top + height };
}

export function cardLines({ name, notes }: Label, width: number): Line[] {
  const room = width - 2 * CARD_PADDING;
  return [...fit(name, "name", room), ...notes.flatMap((note) => fit(note, "note", room, 4))];
}

export function card(
  lines: readonly Line[],
  box: { readonly x: number; readonly y: number; readonly width: number; readonly height: number },
  isBucket: boolean,
): string {
  const shape = isBucket
    ? { class: "rf-bucket", rx: Math.min(18, box.height / 2) }
    : { class: "rf-card", rx: 6 };
  const top = box.y + (box.height - heightOf(lines)) / 2;
  return element("rect", { ...shape, ...box }) + write(lines, box.x + box.width / 2, top, "middle");
}

/** `start` is the path up to its last straight segment, which ends at the tip. */
export function arrow(start: string, x: number, y: number, direction: keyof typeof HEADS): string {
  const segment = { left: `H${x + 7}`, right: `H${x - 7}`, down: `V${y - 7}` }[direction];
  return (
    element("path", { class: "rf-stroke", d: start + segment }) +
    element("path", { class: "rf-solid", d: `M${x} ${y}${HEADS[direction]}` })
  );
}
