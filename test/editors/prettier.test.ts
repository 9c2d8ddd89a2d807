import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import * as prettier from "prettier";
import * as plugin from "rtmkit/prettier";
import { expect, it } from "vitest";
import { format } from "../../src/manifest/format/format.js";
import { folderWith, RTM } from "../support/cli.js";
import { SLIPS_0_4, SLIPS_0_5 } from "../support/oldManifests.js";

const DIST = join(dirname(RTM), "../dist");
const COMMENTED = `# Pay 😀\nCALL_METHOD Address("\${a}") # who\n "pay#1" Tuple(1u8,\n# why\n2u8);\n\n\nDROP_ALL_PROOFS ; # end\n`;
const TWO_LINES = 'SET_METADATA Address("${a}") "note" "one  \n\n\ttwo";';
const CRLF = COMMENTED.replaceAll("\n", "\r\n");

/** Runs `prettier --write .` in a project that has the built package installed. */
function write(files, options = {}) {
  const folder = folderWith({
    ...files,
    ".prettierrc": JSON.stringify({ plugins: ["rtmkit/prettier"], ...options }),
    "node_modules/rtmkit/package.json": readFileSync("package.json"),
  });
  cpSync(DIST, join(folder, "node_modules/rtmkit/dist"), { recursive: true });
  // With no other dependency to be found, loading more than the formatter and the language's tables would fail.
  for (const name of ["prettier", "chevrotain", "@noble", "decimal.js"])
    symlinkSync(resolve("node_modules", name), join(folder, "node_modules", name), "junction");
  const args = [resolve("node_modules/prettier/bin/prettier.cjs"), "--no-color", "--write", "."];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  const read = (name, encoding = "utf8") => readFileSync(join(folder, name), encoding);
  return { status, stderr, read };
}

it("formats files as rtm fmt does, whatever the width and indent", () => {
  const examples = readdirSync("examples").filter((name) => name.endsWith(".rtm"));
  const files = {
    ...Object.fromEntries(
      examples.map((name) => [name, readFileSync(`examples/${name}`, "utf8").replace(/^ +/gm, "")]),
    ),
    "comments.rtm": COMMENTED,
    "crlf.rtm": CRLF,
    "crlf-string.rtm": TWO_LINES.replaceAll("\n", "\r\n"),
    "string.rtm": TWO_LINES,
    "marked.rtm": `\ufeff${COMMENTED}`,
    "only-comment.rtm": "  # nothing",
    "empty.rtm": "\n",
    "0.4.rtm": SLIPS_0_4,
    "0.5.rtm": SLIPS_0_5,
  };
  const { status, stderr, read } = write(files, {
    printWidth: 20,
    tabWidth: 7,
    useTabs: true,
    endOfLine: "auto",
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  for (const [name, text] of Object.entries(files)) expect(read(name), name).toBe(format(text).text);
});

it("formats Markdown's blocks, and leaves alone whatever it cannot read", () => {
  const block = (text) => `\`\`\`rtm old\n${text}\`\`\`\n`;
  const page = (text) =>
    `${block(text)}\n- Item\n\n${block(text).replace(/^(?=.)/gm, "  ")}\n${block("DROP_PROOF   Proof(;\n")}`;
  const source = `${COMMENTED}${TWO_LINES}\n`;
  const broken = 'DROP_ALL_PROOFS;\nDROP_PROOF   Proof("a") @;';
  const latin = "DROP_ALL_PROOFS  ; # caf\xe9";
  const { status, stderr, read } = write({
    "page.md": page(source),
    "broken.rtm": broken,
    "latin.rtm": Buffer.from(latin, "latin1"),
    "crlf.rtm": CRLF,
  });
  expect(read("page.md")).toBe(page(format(source).text));
  expect(status).toBe(2);
  expect(stderr).toMatch(/broken\.rtm: SyntaxError: .* \(2:25\)/);
  expect(stderr).toContain(`> 2 | DROP_PROOF   Proof("a") @;\n[error]     | ${" ".repeat(24)}^\n`);
  expect(stderr).toContain("latin.rtm: SyntaxError: The file is not UTF-8");
  expect([read("broken.rtm"), read("latin.rtm", "latin1")]).toEqual([broken, latin]);
  // Prettier's default line end.
  expect(read("crlf.rtm")).toBe(format(COMMENTED).text);
});

it("serves an editor, which passes a cursor or a range", async () => {
  const options = { parser: "rtm", plugins: [plugin] };
  const moved = await prettier.formatWithCursor("DROP_ALL_PROOFS   ;", { ...options, cursorOffset: 4 });
  expect(moved).toMatchObject({ formatted: "DROP_ALL_PROOFS;\n", cursorOffset: 4 });
  expect(await prettier.format(COMMENTED, { ...options, rangeStart: 12, rangeEnd: 30 })).toBe(COMMENTED);
});
