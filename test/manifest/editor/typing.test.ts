import { expect, it } from "vitest";
import { analyse } from "../../../src/manifest/editor/analysis.js";
import { complete } from "../../../src/manifest/editor/completion.js";
import { folds } from "../../../src/manifest/editor/folding.js";
import { hover } from "../../../src/manifest/editor/hover.js";
import { inlayHints } from "../../../src/manifest/editor/inlayHints.js";
import { outline } from "../../../src/manifest/editor/outline.js";
import { parse } from "../../../src/manifest/syntax/parse.js";

const MANIFEST = `TAKE_ALL_FROM_WORKTOP Address("\${xrd}") Bucket("😀"); # note
SET_OWNER_ROLE Address("\${a}") Enum<AccessRule::Protected>(Enum<1u8>(Array<Enum>()));
CALL_METHOD Address("\${account}") "deposit" Map<U8, Bucket>(1u8 => Bucket("😀"));`;

it("answers at every keystroke, with spans that hold the cursor", () => {
  for (let end = 0; end <= MANIFEST.length; end++) {
    const analysis = analyse(MANIFEST.slice(0, end));
    const spans = [complete(analysis, end).span, hover(analysis, end)?.span ?? { start: end, end }];
    for (const span of spans) expect([span.start <= end, span.end], `at ${end}`).toEqual([true, end]);
    const ends = [
      ...outline(analysis).map(({ span }) => span.end),
      ...folds(analysis).map((fold) => fold.end),
      ...inlayHints(analysis, { start: 0, end: Infinity }).map(({ offset }) => offset),
    ];
    expect(Math.max(0, ...ends)).toBeLessThanOrEqual(end);
  }
}, 30_000);

it("offers only instructions that parse", () => {
  const { items } = complete(analyse(""), 0);
  expect(items.length).toBeGreaterThan(60);
  expect(parse(items.map(({ text }) => text).join("\n")).diagnostics).toEqual([]);
});
