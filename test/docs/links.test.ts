import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import packageJson from "../../package.json" with { type: "json" };
import { MANUAL } from "./pages.js";

const withoutBlocks = (markdown: string) => markdown.replace(/^( *)```[^]*?^\1```$/gm, "");

/** As GitHub makes them: a repeated heading gets a number. */
function anchorsOf(markdown: string) {
  const slugs = Array.from(withoutBlocks(markdown).matchAll(/^#+ (.+)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier ? `${slug}-${earlier}` : slug;
  });
}

function brokenLinks(page: string, markdown: string) {
  const prose = withoutBlocks(markdown).replace(/`[^`\n]*`/g, "");
  const own = anchorsOf(markdown);
  return Array.from(prose.matchAll(/\]\((?![a-z]+:)([^)\s]+)\)/g), ([, link]) => link).filter((link) => {
    const [path, anchor] = link.split("#");
    if (!path) return !own.includes(anchor);
    const file = join(dirname(page), path);
    if (!existsSync(file)) return true;
    return anchor !== undefined && !anchorsOf(readFileSync(file, "utf8")).includes(anchor);
  });
}

it("notices a missing file and a missing heading", () => {
  const text = `# A \`b\`, c\n[1](#a-b-c) [2](#d) [3](gone.md) [4](fees.md#accuracy) [5](fees.md#gone) [6](https://example.com)`;
  expect(brokenLinks("docs/reference/page.md", text)).toEqual(["#d", "gone.md", "fees.md#gone"]);
});

it.each(["README.md", ...MANUAL])("%s has no broken link", (page) => {
  expect(brokenLinks(page, readFileSync(page, "utf8"))).toEqual([]);
});

it("mentions every flag that --help shows", () => {
  const flagsIn = (text: string) => new Set(text.match(/(?<![\w-])--[a-z][a-z-]*/g));
  const documented = flagsIn(MANUAL.map((page) => readFileSync(page, "utf8")).join("\n"));
  const flags = [...flagsIn(readFileSync("test/compatibility/help.snap", "utf8"))];
  expect(flags).toContain("--json");
  expect(flags.filter((flag) => !documented.has(flag))).toEqual([]);
});

it("links the README only to what an installed package has", () => {
  const links = readFileSync("README.md", "utf8").match(/(?<=\]\()(?!https:)[^)#]+/g) ?? [];
  expect(links).toContain("docs/README.md");
  expect(links.filter((link) => ![...packageJson.files, "LICENSE"].includes(link.split("/")[0]))).toEqual([]);
});

it("lists every page in the contents", () => {
  const contents = readFileSync("docs/README.md", "utf8");
  expect(MANUAL.filter((page) => !contents.includes(`(${page.slice("docs/".length)})`))).toEqual([
    "docs/README.md",
  ]);
});

it("traces a transaction through files that exist", () => {
  const paths = readFileSync("docs/internals/transaction.md", "utf8").match(/(?<=`)src\/[^`]+/g) ?? [];
  expect(paths.length).toBeGreaterThan(20);
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
});
