import { expect, it } from "vitest";
import { Lines } from "../../../src/manifest/syntax/lines.js";
import { parse } from "../../../src/manifest/syntax/parse.js";
import { renderDiagnostic } from "../../../src/manifest/syntax/render.js";

const render = (text, diagnostic = parse(text).diagnostics[0]) =>
  `\n${renderDiagnostic(diagnostic, { path: "a.rtm", lines: new Lines(text) })}\n`;
const over = (start, end) => ({
  code: "example",
  severity: "warning",
  message: "Look.",
  span: { start, end },
});

it("shows the span, the label and the hint", () => {
  expect(render('DROP_PROOF Proof("p")\n\nDROP_ALL_PROOFS;')).toBe(`
error[missing-semicolon]: A \`;\` is missing before \`DROP_ALL_PROOFS\`.
 --> a.rtm:3:1
  |
1 | DROP_PROOF Proof("p")
  |                      - it goes here
2 |
3 | DROP_ALL_PROOFS;
  | ^^^^^^^^^^^^^^^
  = hint: Add \`;\`.
`);
});

it("lines up under tabs and wide characters", () => {
  expect(render('\t"基数" x', over(6, 7))).toContain('1 |     "基数" x\n  |            ^\n');
});

it("shows only the part of a long line that matters", () => {
  const [, , , , source, mark] = render(`${"a".repeat(5000)}X${"b".repeat(5000)}`, over(5000, 5001)).split(
    "\n",
  );
  expect(source).toMatch(/^1 \| …a{30}Xb{90}…$/);
  expect(mark.indexOf("^")).toBe(source.indexOf("X"));
});

it("leaves out the middle of a long span", () => {
  const text = "None\n".repeat(500);
  const lineNumbers = render(text, over(0, text.length))
    .match(/^ *\d+(?= \|)/gm)
    .map(Number);
  expect(lineNumbers).toEqual([1, 2, 3, 4, 5, 6, 7, 500]);
});

it("never prints a control or a bidirectional mark raw", () => {
  const shown = render("\u001b[2J\u202e x", { ...over(6, 7), message: "\u0007", hint: "\u202e" });
  expect(shown).toContain("1 | \\u001b[2J\\u202e x\n  |                 ^\n");
  expect(shown.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
});
