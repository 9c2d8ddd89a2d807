import { FONT_SIZES } from "./markup.js";

type Pair = readonly [light: string, dark: string];

const COLOURS = {
  background: ["#ffffff", "#14171c"],
  text: ["#1b2029", "#e7eaf0"],
  muted: ["#5a6474", "#a0a9b8"],
  card: ["#f4f6f9", "#1f242c"],
  border: ["#c5ccd7", "#444d5b"],
  worktop: ["#dde2ea", "#333b47"],
  highlight: ["#2563eb1c", "#7aa7ff26"],
  success: ["#17753c", "#5fd08a"],
  failure: ["#c22626", "#ff8a85"],
  incomplete: ["#935c00", "#f0bb55"],
} as const satisfies Record<string, Pair>;

// Resources get no red, green or amber, since those colours show outcomes.
const RESOURCES: readonly Pair[] = [
  ["#2563eb", "#7aa7ff"],
  ["#c02d8c", "#f78bcd"],
  ["#0b8793", "#4fd1dc"],
  ["#7c3aed", "#bb9cff"],
  ["#8a5a3c", "#d3a88a"],
  ["#6b7a14", "#bfcf66"],
  ["#1e3a6e", "#cfe0ff"],
  ["#64707f", "#98a3b3"],
];

export const RESOURCE_COLOURS: number = RESOURCES.length;

function colourRules(theme: 0 | 1): string[] {
  const colour = (name: keyof typeof COLOURS): string => `var(--rtm-flow-${name},${COLOURS[name][theme]})`;
  return [
    `.rf-background{fill:${colour("background")}}`,
    `text{fill:${colour("text")}}`,
    `.rf-note{fill:${colour("muted")}}`,
    `.rf-card{fill:${colour("card")};stroke:${colour("border")}}`,
    `.rf-bucket{fill:${colour("background")};stroke:${colour("muted")}}`,
    `.rf-worktop{fill:${colour("worktop")}}`,
    `.rf-dot{fill:${colour("muted")}}`,
    `.rf-active .rf-row{fill:${colour("highlight")}}`,
    ...(["success", "failure", "incomplete"] as const).map((tone) => `.rf-${tone}{color:${colour(tone)}}`),
    ...RESOURCES.map(
      (pair, index) =>
        `.rf-resource-${index + 1}{color:var(--rtm-flow-resource-${index + 1},${pair[theme]})}`,
    ),
  ];
}

const SHAPE_RULES = [
  `text{font-family:var(--rtm-flow-font,Inter,system-ui,sans-serif);unicode-bidi:isolate;direction:ltr}`,
  ...Object.entries(FONT_SIZES).map(([font, size]) => `.rf-${font}{font-size:${size}px}`),
  ".rf-name{font-weight:600}",
  ".rf-title{font-weight:700;fill:currentColor}",
  ".rf-row{fill:transparent}",
  ".rf-stroke{fill:none;stroke:currentColor;stroke-width:2;stroke-linejoin:round}",
  ".rf-solid{fill:currentColor}",
  ".rf-panel{fill:currentColor;fill-opacity:.09;stroke:currentColor;stroke-opacity:.55}",
  ".rf-undone .rf-stroke{stroke-dasharray:4 4}",
];

function scoped(rules: readonly string[]): string {
  return rules.map((rule) => `.rtm-flow ${rule}`).join("\n");
}

/**
 * The picture's stylesheet, which touches nothing outside it. A page themes it by setting `--rtm-flow-*` on any
 * ancestor, and highlights a step by giving its group the class `rf-active`.
 */
export function flowStyles(): string {
  const dark = `@media (prefers-color-scheme:dark){\n${scoped(colourRules(1))}\n}`;
  return `${scoped([...SHAPE_RULES, ...colourRules(0)])}\n${dark}\n`;
}
