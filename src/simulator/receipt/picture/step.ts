import { plural } from "../../../values/text.js";
import type { TraceHolder, TraceStep } from "../trace.js";
import { element, fit, heightOf, type Line, measure, tooltip, write } from "./markup.js";
import { arrow, card, CARD_PADDING, cardLines, type Drawn, MARGIN, type Tone } from "./shapes.js";
import { actionOf, arrowLabel, innerChanges, type Move, type Naming, partyOf, sentenceOf } from "./words.js";

/** The worktop is a rail down the picture. Cards stand to its right, and sources to its left if there is room. */
export interface Scene extends Naming {
  readonly width: number;
  readonly rail: number;
  readonly cardWidth: number;
  readonly left?: number;
  readonly right: number;
  readonly tone: Tone;
  colourOf(resource: string): number;
}

export const RAIL_RADIUS = 5;
export const MAX_MOVES = 12;
const PADDING = 6;

/** `above` is the step that is drawn just before. */
export function drawStep(step: TraceStep, above: TraceStep | undefined, top: number, scene: Scene): Drawn {
  const parts: string[] = [];
  let y = top + PADDING;
  const add = (drawn: Drawn): void => {
    parts.push(drawn.markup);
    y = drawn.bottom;
  };
  const [first] = step.moves;
  const groups = byParty(step.moves.slice(0, MAX_MOVES));
  if (first && isFedBy(first, above)) {
    add(drawDrop(first, step, top - PADDING, scene));
    groups[0]?.moves.shift();
  }
  for (const [index, { party, moves }] of groups.entries()) {
    if (index > 0) y += PADDING;
    add(drawParty(party, moves, step, y, scene));
  }
  const notes = first ? [] : [actionOf(step, scene.labels), ...innerChanges(step, scene.labels)];
  if (!first) parts.push(element("circle", { class: "rf-dot", cx: scene.rail, cy: y + 7.5, r: 2.5 }));
  if (step.moves.length > MAX_MOVES)
    notes.push(`${plural(step.moves.length - MAX_MOVES, "more move")} not drawn`);
  if (notes.length > 0) add(drawNotes(notes, y, scene));
  if (!step.completed) add(drawHalt(y + 4, scene));

  const bottom = y + PADDING;
  const row = element("rect", { class: "rf-row", x: 0, y: top, width: scene.width, height: bottom - top });
  const number = step.line === undefined ? [] : [{ text: `L${step.line}`, font: "note" } as const];
  const content = row + write(number, MARGIN, (top + bottom - heightOf(number)) / 2) + parts.join("");
  const attributes = { class: "rf-step", "data-line": step.line, "data-child": step.child };
  return { markup: element("g", attributes, content), bottom };
}

function drawNotes(notes: readonly string[], top: number, { rail, width }: Scene): Drawn {
  const lines = notes.flatMap((note) => fit(note, "note", width - rail - 16 - MARGIN));
  return { markup: write(lines, rail + 16, top), bottom: top + heightOf(lines) };
}

function drawHalt(top: number, { rail, tone }: Scene): Drawn {
  const bar = element("rect", { class: "rf-solid", x: rail - 11, y: top + 5, width: 22, height: 5, rx: 2 });
  const words = write([{ text: "Did not complete", font: "name" }], rail + 16, top);
  return { markup: element("g", { class: `rf-${tone}` }, bar + words), bottom: top + 15 };
}

/** Returns the end of a move that is drawn as a card. */
function farEnd({ from, to }: Move): TraceHolder {
  return to.kind === "worktop" ? from : to;
}

function byParty(moves: readonly Move[]): { party: TraceHolder; moves: Move[] }[] {
  const groups: { party: TraceHolder; moves: Move[] }[] = [];
  for (const move of moves) {
    const [party, last] = [farEnd(move), groups.at(-1)];
    if (last && JSON.stringify(last.party) === JSON.stringify(party)) last.moves.push(move);
    else groups.push({ party, moves: [move] });
  }
  return groups;
}

/** Whether the move empties the bucket whose card is right above. */
function isFedBy({ from, to }: Move, above: TraceStep | undefined): boolean {
  const filled = above?.moves.at(-1)?.to;
  return (
    from.kind === "bucket" && to.kind !== "worktop" && filled?.kind === "bucket" && filled.name === from.name
  );
}

function labelLines(move: Move, room: number, scene: Scene): Line[] {
  const { amount, name, notes } = arrowLabel(move, scene);
  const whole = `${amount} ${name}`;
  // The last digits of a wrapped amount must not read as an amount of their own.
  const lines =
    measure(whole, "name") <= room
      ? fit(whole, "name", room)
      : [...fit(amount, "name", room, Infinity), ...fit(name, "name", room)];
  return [...lines, ...notes.flatMap((note) => fit(note, "note", room, 4))];
}

function moveGroup(move: Move, step: TraceStep, scene: Scene, content: string): string {
  const { colourOf, tone } = scene;
  const isUndone = tone === "failure" || !step.completed;
  const classes = `rf-move rf-resource-${colourOf(move.resource)}${isUndone ? " rf-undone" : ""}`;
  return element("g", { class: classes }, tooltip(sentenceOf(move, step, scene)) + content);
}

function drawDrop(move: Move, step: TraceStep, top: number, scene: Scene): Drawn {
  const x = scene.right + scene.cardWidth / 2;
  const lines = labelLines(move, x - scene.rail - 26, scene);
  const bottom = top + heightOf(lines) + 20;
  const content = arrow(`M${x} ${top}`, x, bottom, "down") + write(lines, x - 10, top + 6, "end");
  return { markup: moveGroup(move, step, scene, content), bottom };
}

function drawParty(
  party: TraceHolder,
  moves: readonly Move[],
  step: TraceStep,
  top: number,
  scene: Scene,
): Drawn {
  const { rail, cardWidth: width, labels } = scene;
  const isSource = party.kind !== "bucket" && step.moves.every(({ to }) => to.kind === "worktop");
  const x = (isSource ? scene.left : undefined) ?? scene.right;
  const [near, far] = x < rail ? [rail - RAIL_RADIUS, x + width] : [rail + RAIL_RADIUS, x];
  let y = top;
  const arrows = moves.map((move) => {
    const fromBucket = move.from.kind === "bucket" && move.to.kind !== "worktop" ? move.from.name : undefined;
    const { markup, bottom } =
      fromBucket === undefined
        ? drawLevel(move, near, far, y, scene)
        : drawElbow(move, fromBucket, near + 8, far, y, scene);
    y = bottom + 12;
    return moveGroup(move, step, scene, markup);
  });
  const lines = cardLines(partyOf(party, step, labels), width);
  const height = Math.max(y - top + (moves.length > 0 ? 4 : 0), heightOf(lines) + 2 * CARD_PADDING);
  const box = card(lines, { x, y: top, width, height }, party.kind === "bucket");
  const shape = element("g", {}, (party.kind === "entity" ? tooltip(party.address) : "") + box);
  return { markup: shape + arrows.join(""), bottom: top + height };
}

/** Draws a horizontal arrow between the rail, at `near`, and a card, at `far`. */
function drawLevel(move: Move, near: number, far: number, top: number, scene: Scene): Drawn {
  const lines = labelLines(move, Math.abs(far - near) - 12, scene);
  const y = top + heightOf(lines) + 7;
  const [tail, tip] = move.to.kind === "worktop" ? [far, near] : [near, far];
  const shaft = arrow(`M${tail} ${y}`, tip, y, tip > tail ? "right" : "left");
  return { markup: shaft + write(lines, (near + far) / 2, top + 2, "middle"), bottom: y };
}

/**
 * Draws an arrow from a bucket that was filled further up. The bucket is named again, so that no lines cross.
 */
function drawElbow(move: Move, bucket: string, x: number, far: number, top: number, scene: Scene): Drawn {
  const name = fit(`bucket ${bucket}`, "note", far - x - 26);
  const width = Math.max(...name.map(({ text, font }) => measure(text, font))) + 16;
  const height = heightOf(name) + 6;
  const lines = labelLines(move, far - x - 26, scene);
  const y = top + height + heightOf(lines) + 9;
  const markup =
    card(name, { x, y: top, width, height }, true) +
    arrow(`M${x + 13} ${top + height}V${y - 6}q0 6 6 6`, far, y, "right") +
    write(lines, x + 21, top + height + 4);
  return { markup, bottom: y };
}
