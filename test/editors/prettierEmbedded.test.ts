import * as prettier from "prettier";
import { parsers } from "prettier/plugins/babel";
import { expect, it } from "vitest";
import * as plugin from "../../src/prettier.js";

const CODE = 'const  m = rtm`\n  DROP_PROOF Proof("${ p }");\n`\nconst other = `a  ${ b }`\n';
const FORMATTED = 'const m = rtm`\n  DROP_PROOF\n      Proof("${p}")\n  ;\n`;\nconst other = `a  ${b}`;\n';
const run = (text, filepath, options = {}) =>
  prettier.format(text, { filepath, plugins: [plugin], ...options });

it.each(["a.js", "a.ts", "a.tsx"])("formats the manifests of %s beside Prettier's own work", async (name) => {
  expect(await run(CODE, name)).toBe(FORMATTED);
  expect(await run(FORMATTED, name)).toBe(FORMATTED);
});

it("formats blocks of Markdown that have no label", async () => {
  expect(await run('* a\n\n  ```\n  DROP_PROOF Proof("p");\n  ```\n', "a.md")).toBe(
    '- a\n\n  ```\n  DROP_PROOF\n      Proof("p")\n  ;\n  ```\n',
  );
});

it.each([
  [`// prettier-ignore\n${CODE}`, {}],
  [CODE, { embeddedLanguageFormatting: "off" }],
  [CODE.replace(");", ";"), {}],
])("does no more than Prettier for %j with %j", async (text, options) => {
  expect(await run(text, "a.ts", options)).toBe(await run(text, "a.ts", { ...options, plugins: [] }));
});

it("keeps a plugin that comes before it at work", async () => {
  const before = { parsers: { babel: { ...parsers.babel, preprocess: (text) => `// seen\n${text}` } } };
  expect(await run(CODE, "a.js", { plugins: [before, plugin] })).toBe(`// seen\n${FORMATTED}`);
});
