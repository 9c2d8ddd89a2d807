import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { folderWith, rtm } from "../../support/cli.js";

const MESSY = 'DROP_PROOF Proof("é");\n';
const TIDY = 'DROP_PROOF\n    Proof("é")\n;\n';

it("prints standard input formatted", () => {
  expect(rtm(["fmt", "-"], { input: MESSY })).toEqual({ status: 0, stdout: TIDY, stderr: "" });
});

it("lists with --check the files that would change", () => {
  const cwd = folderWith({ "a.rtm": MESSY, "b.rtm": TIDY });
  expect(rtm(["fmt", "--check", "."], { cwd })).toMatchObject({ status: 1, stdout: "Would format a.rtm\n" });
  expect(readFileSync(join(cwd, "a.rtm"), "utf8")).toBe(MESSY);
});

it("formats a folder past a bad file and a missing path", () => {
  const cwd = folderWith({
    "a.rtm": "DROP_PROOF 5;",
    "b/C.RTM": MESSY,
    "d.txt": MESSY,
    "node_modules/e.rtm": MESSY,
    ".git/f.rtm": MESSY,
  });
  const { status, stdout } = rtm(["fmt", "--write", "--json", "gone.rtm", ".", "a.rtm"], { cwd });
  expect(status).toBe(2);
  expect(JSON.parse(stdout).files).toMatchObject([
    { path: "gone.rtm", diagnostics: [{ code: "unreadable-path" }] },
    {
      path: "a.rtm",
      diagnostics: [{ code: "missing-integer-suffix", line: 1, column: 12, endLine: 1, endColumn: 13 }],
    },
    { path: join("b", "C.RTM"), changed: true, diagnostics: [] },
  ]);
  expect(readFileSync(join(cwd, "a.rtm"), "utf8")).toBe("DROP_PROOF 5;");
  expect(readFileSync(join(cwd, "b/C.RTM"), "utf8")).toBe(TIDY);
});

it("keeps a file's encoding, line ends, permissions and links", () => {
  const stored = (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
  const cwd = folderWith({ "real.rtm": stored(MESSY) });
  chmodSync(join(cwd, "real.rtm"), 0o640);
  symlinkSync("real.rtm", join(cwd, "link.rtm"));
  expect(rtm(["fmt", "--write", "link.rtm"], { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, "real.rtm"))).toEqual(stored(TIDY));
  expect(statSync(join(cwd, "real.rtm")).mode & 0o777).toBe(0o640);
  expect(lstatSync(join(cwd, "link.rtm")).isSymbolicLink()).toBe(true);
  expect(readdirSync(cwd)).toHaveLength(2);
});
