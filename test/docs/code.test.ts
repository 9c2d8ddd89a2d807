import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { check } from "../../src/index.js";
import { ENTRY_POINTS } from "../support/entryPoints.js";
import { blocksOf, MANUAL } from "./pages.js";

// Every `ts` block runs as a module. A block of any language whose first line is a comment with a file name is
// saved under that name, next to the other blocks of its page. "```rtm wrong" and "```rtm old" are not checked.

const PAGES = ["README.md", ...MANUAL];

function withSourceImports(code: string) {
  return code.replace(/\b(from |import |import\()"(rtmkit[^"]*)"/g, (all, lead, name) =>
    ENTRY_POINTS[name] ? lead + JSON.stringify(ENTRY_POINTS[name]) : all,
  );
}

// Inside the project, so that the blocks find its packages.
mkdirSync(".tmp", { recursive: true });
const folder = resolve(mkdtempSync(".tmp/docs-"));
afterAll(() => rmSync(folder, { recursive: true }));

it("finds blocks, their marks and their file names", () => {
  expect(blocksOf("Text\n\n```ts\n// a/b.ts\nrun();\n```\n\n- item\n\n  ```rtm old\n  X;\n  ```\n")).toEqual([
    { language: "ts", marks: [""], code: "// a/b.ts\nrun();\n", line: 3, name: "a/b.ts" },
    { language: "rtm", marks: ["old"], code: "X;\n", line: 10, name: undefined },
  ]);
});

for (const page of PAGES) {
  for (const { language, marks, code, line, name } of blocksOf(readFileSync(page, "utf8"))) {
    const title = `${page}:${line}`;
    const file = join(folder, page.replace(/\W/g, "-"), name ?? `line${line}.ts`);
    if (name || language === "ts") {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, withSourceImports(code));
    }
    if (language === "rtm" && !marks.includes("wrong") && !marks.includes("old")) {
      it(`${title} passes check`, () => {
        expect(check(code).diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
      });
    }
    if (language !== "ts") continue;
    const run = async () => void (await import(file));
    // Tests must be declared while vitest collects, and anything else must wait until it runs.
    if (/^\s*(?:test|it|describe)[.(]/m.test(code)) {
      describe(title, () => run().catch((error) => it("loads", () => Promise.reject(error))));
    } else it(`${title} runs`, run);
  }
}
