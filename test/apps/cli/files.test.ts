import { expect, it } from "vitest";
import { printSource } from "../../../src/apps/cli/output.js";
import { MAX_FILE_BYTES } from "../../../src/manifest/syntax/limits.js";
import { folderWith, rtm } from "../../support/cli.js";

it("refuses a file or standard input past the limit", () => {
  const input = " ".repeat(MAX_FILE_BYTES + 1);
  const { status, stderr } = rtm(["fmt", "a.rtm", "-"], { cwd: folderWith({ "a.rtm": input }), input });
  expect(status).toBe(2);
  expect(stderr.match(/limit of 8 MiB/g)).toHaveLength(2);
});

it("refuses a text of too many tokens without parsing it", () => {
  const { status, stderr } = rtm(["check", "-"], { input: ";".repeat(1_000_001) });
  expect([status, stderr]).toEqual([2, expect.stringContaining("more than 1000000 tokens")]);
});

it("shows 100 diagnostics and counts the rest", () => {
  const input = ";".repeat(130);
  expect(rtm(["fmt", "-"], { input }).stderr).toMatch(/and 30 more problems in <stdin>.\n$/);
  const [file] = JSON.parse(rtm(["fmt", "--json", "-"], { input }).stdout).files;
  expect([file.diagnostics.length, file.omitted]).toEqual([100, 30]);
});

it("escapes a manifest for a terminal only", () => {
  const printed = (isTTY) => {
    let output = "";
    printSource('#\ta\rb\r\n"\x1b\u202e"\n', { isTTY, write: (text) => (output += text) });
    return output;
  };
  expect(printed(true)).toBe('#\ta\\u000db\n"\\u001b\\u202e"\n');
  expect(printed(false)).toBe('#\ta\rb\r\n"\x1b\u202e"\n');
});

it.each([
  ["check"],
  ["check", "--json"],
  ["run"],
  ["run", "--json"],
  ["fmt", "--check"],
  ["fmt", "--\u202e"],
])("prints no control character in %s %s", (...args) => {
  const [name, evil] = ["a\u202e.rtm", "\x1b[2J\x9b\u202e"];
  const cwd = folderWith({ [name]: `DROP_PROOF Proof("${evil}"); # ${evil}` });
  const { stdout, stderr } = rtm([...args, name], { cwd });
  expect(stdout + stderr).toContain("\\u202e");
  expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
});

it("does not guess the code page of a variable", () => {
  const cwd = folderWith({ "a.rtm": "DROP_ALL_PROOFS;", env: Buffer.from("# é\nname=é", "latin1") });
  expect(rtm(["check", "--env-file", "env", "a.rtm"], { cwd }).stderr).toContain(
    "env:2: the file is not UTF-8",
  );
});
