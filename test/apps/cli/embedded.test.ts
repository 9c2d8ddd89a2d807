import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { folderWith, rtm } from "../../support/cli.js";

const PAGE = '# Tidy up\n\nSend this.\n\n```rtm\nDROP_PROOF Proof("p")\n```\n\nThat is all.\n';
const CODE = '// Builds it.\nexport const drop = (name: string) => `\n  DROP_PROOF Proof("${name}");\n`;\n';
const read = (folder, name) => readFileSync(join(folder, name), "utf8");

it("repairs only the manifests inside a named file", () => {
  const cwd = folderWith({ "a.md": PAGE, "a.ts": CODE });
  const { status, stdout } = rtm(["check", "--fix", "a.md", "a.ts"], { cwd });
  expect([status, stdout]).toEqual([0, expect.stringContaining("a.md:6: Add `;`")]);
  expect([read(cwd, "a.md"), read(cwd, "a.ts")]).toEqual([PAGE.replace('")', '");'), CODE]);
});

it("looks inside a folder's other files only with --embedded, and not in build output", () => {
  const cwd = folderWith({
    "a.md": PAGE,
    "b.md": "CALL_METHOD calls.",
    "dist/a.md": PAGE,
    "node_modules/a.md": PAGE,
  });
  expect(rtm(["check", "."], { cwd })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("Add --embedded"),
  });
  expect(JSON.parse(rtm(["check", "--embedded", "--json", "."], { cwd }).stdout).files).toMatchObject([
    {
      path: "a.md",
      manifests: [{ line: 6, column: 1, dialect: "1.3" }],
      diagnostics: [
        { code: "missing-semicolon", line: 6, fix: { edits: [{ line: 6, column: 22, text: ";" }] } },
      ],
    },
  ]);
  expect(rtm(["check", "--format", "github", "a.md"], { cwd }).stdout).toContain("file=a.md,line=6");
});

it("formats and migrates in place, and never writes a file that does not parse", () => {
  const broken = `${CODE}let = = 1;\n`;
  const old = 'echo "CALL_METHOD ComponentAddress(\\"$SHOP\\") \\"open\\";" >> m.rtm\n';
  const cwd = folderWith({ "a.ts": CODE, "broken.ts": broken, "old.sh": old });
  const { status, stderr } = rtm(["fmt", "--embedded", "--write", "."], { cwd });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/unparsable-host[^]*broken.ts:5/)]);
  expect(read(cwd, "a.ts")).toContain('`\n  DROP_PROOF\n      Proof("${name}")\n  ;\n`;');
  expect(read(cwd, "broken.ts")).toBe(broken);
  expect(rtm(["migrate", "--write", "--diff", "old.sh"], { cwd }).stdout).toContain(`-${old}`);
  expect(read(cwd, "old.sh")).toBe(old.replace("Component", ""));
});
