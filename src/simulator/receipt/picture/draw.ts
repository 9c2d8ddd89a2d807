import { plural } from "../../../values/text.js";
import type { Receipt } from "../receipt.js";
import type { TraceStep } from "../trace.js";
import { scopeOf } from "../wording.js";
import { drawBalances } from "./balances.js";
import { element, escape, fit, heightOf, measure, tooltip, write } from "./markup.js";
import { type Drawn, MARGIN, panel } from "./shapes.js";
import { drawStep, MAX_MOVES, RAIL_RADIUS, type Scene } from "./step.js";
import { flowStyles, RESOURCE_COLOURS } from "./styles.js";
import { outcomeOf, sentenceOf, stopOf } from "./words.js";

export interface FlowOptions {
  /** The width in pixels, which is 560 by default and at least 280. */
  readonly width?: number;
  /** False leaves out the `<style>` element, for a page that serves `flowStyles()` itself. */
  readonly styles?: boolean;
  /** False leaves out the outcome and the balance changes, for a page that shows them itself. */
  readonly summary?: boolean;
}

const DEFAULT_WIDTH = 560;
const MIN_WIDTH = 280;
const TWO_SIDED_WIDTH = 520;
const GUTTER = 44;
// A longer run is drawn without its middle, since its end shows where it stopped.
const FIRST_STEPS = 45;
const LAST_STEPS = 15;

/**
 * Draws what moved where as a standalone SVG, using the what-if if there is one. The run must have had
 * `trace` on.
 */
export function drawFlow(receipt: Receipt, options: FlowOptions = {}): string {
  const { width: asked = DEFAULT_WIDTH, styles = true, summary = true } = options;
  const width = Number.isFinite(asked) ? Math.max(MIN_WIDTH, Math.round(asked)) : DEFAULT_WIDTH;
  const shown = receipt.whatIf ?? receipt;
  const isWhatIf = shown !== receipt;
  const scene = sceneOf(shown, isWhatIf, width);
  const { trace = [] } = shown;
  const omitted = Math.max(0, trace.length - FIRST_STEPS - LAST_STEPS);
  const steps = [...trace.slice(0, FIRST_STEPS), ...trace.slice(FIRST_STEPS + omitted)];
  const [outcome, stop, caption] = [outcomeOf(receipt), stopOf(shown, isWhatIf), captionOf(shown, isWhatIf)];

  const head = summary ? panel(outcome, isWhatIf ? "incomplete" : scene.tone, MARGIN, width) : nothingAt(0);
  const flow = drawSteps(steps, omitted, head.bottom + MARGIN, scene);
  const totals = summary
    ? drawBalances(shown, `Balance changes${scopeOf(receipt)}`, flow.bottom, width)
    : nothingAt(flow.bottom);
  const foot = stop
    ? panel(stop, scene.tone, totals.bottom, width)
    : drawCaption(caption, totals.bottom, width);
  const height = foot.bottom + MARGIN;
  const description = [
    outcome.text,
    ...steps.flatMap((step) => describe(step, scene)),
    ...(omitted > 0 ? [omission(omitted)] : []),
    stop ? `${stop.title}. ${stop.text}` : caption,
  ];
  const content = [
    tooltip(`Flow of resources: ${outcome.title}`),
    element("desc", {}, escape(description.join(" "))),
    ...(styles ? [element("style", {}, flowStyles())] : []),
    element("rect", { class: "rf-background", width, height, rx: 10 }),
    head.markup,
    flow.markup,
    totals.markup,
    foot.markup,
  ];
  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  const root = { xmlns: "http://www.w3.org/2000/svg", class: "rtm-flow", role: "img", ...size };
  return `${element("svg", root, `\n${content.join("\n")}\n`)}\n`;
}

function nothingAt(bottom: number): Drawn {
  return { markup: "", bottom };
}

function sceneOf({ status, labels }: Receipt, isWhatIf: boolean, width: number): Scene {
  const isTwoSided = width >= TWO_SIDED_WIDTH;
  const room = width - GUTTER - MARGIN;
  const cardWidth = Math.min(200, 2 * Math.round(room * (isTwoSided ? 0.128 : 0.22)));
  const colours = new Map<string, number>();
  return {
    width,
    cardWidth,
    rail: isTwoSided ? GUTTER + Math.round(room / 2) : GUTTER + 12,
    left: isTwoSided ? GUTTER : undefined,
    right: width - MARGIN - cardWidth,
    labels,
    isWhatIf,
    tone: status === "rejected" ? "failure" : status,
    colourOf(resource: string): number {
      const colour = colours.get(resource) ?? (colours.size % RESOURCE_COLOURS) + 1;
      colours.set(resource, colour);
      return colour;
    },
  };
}

function drawSteps(steps: readonly TraceStep[], omitted: number, top: number, scene: Scene): Drawn {
  if (steps.length === 0) return nothingAt(top);
  const parts: string[] = [];
  let y = top;
  let above: TraceStep | undefined;
  const add = ({ markup, bottom }: Drawn): void => {
    parts.push(markup);
    y = bottom;
    above = undefined;
  };
  const children = [...new Set(steps.flatMap(({ child }) => child ?? []))];
  for (const [index, step] of steps.entries()) {
    const { child } = step;
    if (omitted > 0 && index === FIRST_STEPS) add(drawGap(omission(omitted), y, scene));
    // Each intent has a worktop of its own.
    const title = child === undefined ? "Worktop" : `Worktop of subintent ${children.indexOf(child) + 1}`;
    if (!above || above.child !== child)
      add(drawHeading(scene.isWhatIf ? `${title} (what-if)` : title, y, scene));
    add(drawStep(step, above, y, scene));
    above = step;
  }
  const box = { x: scene.rail - RAIL_RADIUS, y: top + 4, width: 2 * RAIL_RADIUS, height: y - top };
  const rail = element("rect", { class: "rf-worktop", ...box, rx: RAIL_RADIUS });
  return { markup: [rail, ...parts].join("\n"), bottom: y + MARGIN };
}

function drawHeading(text: string, top: number, { rail }: Scene): Drawn {
  const width = measure(text, "name") + 20;
  const x = Math.max(MARGIN, rail - width / 2);
  const pill = element("rect", { class: "rf-worktop", x, y: top + 2, width, height: 24, rx: 12 });
  return {
    markup: pill + write([{ text, font: "name" }], x + width / 2, top + 6.5, "middle"),
    bottom: top + 30,
  };
}

function drawGap(text: string, top: number, { width }: Scene): Drawn {
  const lines = fit(text, "name", width - 4 * MARGIN);
  const box = { x: MARGIN, y: top + 4, width: width - 2 * MARGIN, height: heightOf(lines) + 20 };
  const markup =
    element("rect", { class: "rf-card", ...box, rx: 8 }) + write(lines, width / 2, top + 14, "middle");
  return { markup, bottom: top + box.height + 12 };
}

function drawCaption(text: string, top: number, width: number): Drawn {
  const lines = fit(text, "note", width - 2 * MARGIN);
  return { markup: write(lines, width / 2, top, "middle"), bottom: top + heightOf(lines) };
}

function omission(count: number): string {
  return `${plural(count, "instruction")} in the middle ${count === 1 ? "is" : "are"} not drawn.`;
}

function captionOf({ trace }: Receipt, isWhatIf: boolean): string {
  if (!trace) return "The run was not traced, so there are no moves to draw.";
  return `${isWhatIf ? "These moves are a what-if. " : ""}Not drawn: fees, and moves within a call.`;
}

function describe(step: TraceStep, scene: Scene): string[] {
  const place = `${step.child === undefined ? "Line" : "Subintent line"} ${step.line ?? "unknown"}`;
  const moves = step.moves.slice(0, MAX_MOVES).map((move) => sentenceOf(move, step, scene));
  if (step.moves.length > MAX_MOVES) moves.push(plural(step.moves.length - MAX_MOVES, "more move"));
  if (!step.completed) moves.push("it did not complete");
  return moves.length > 0 ? [`${place}: ${moves.join("; ")}.`] : [];
}
