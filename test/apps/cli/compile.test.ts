import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { folderWith, rtm } from "../../support/cli.js";

it("compiles to a file, which decompiles", () => {
  const cwd = folderWith({ "a.rtm": "DROP_ALL_PROOFS;" });
  const { status, stdout } = rtm(["compile", "a.rtm", "--kind", "V2", "-o", "a.bin", "--json"], { cwd });
  expect([status, JSON.parse(stdout)]).toMatchObject([
    0,
    { files: [{ path: "a.rtm", kind: "V2", diagnostics: [] }] },
  ]);
  expect(rtm(["decompile", "a.bin"], { cwd }).stdout).toMatch(/^# Kind: +V2\n.*\n\nDROP_ALL_PROOFS;\n$/);
});

it("leaves the output alone after an error, and never overwrites its input", () => {
  const cwd = folderWith({ "old.rtm": "CLEAR_AUTH_ZONE;", "a.rtm": "DROP_ALL_PROOFS;" });
  const old = rtm(["compile", "old.rtm", "-o", "a.rtm"], { cwd });
  expect(old).toMatchObject({ status: 1, stderr: expect.stringContaining("rtm migrate") });
  expect(rtm(["compile", "a.rtm", "-o", "./a.rtm"], { cwd }).status).toBe(2);
  expect(readFileSync(join(cwd, "a.rtm"), "utf8")).toBe("DROP_ALL_PROOFS;");
});

it("uses standard input and output", () => {
  expect(rtm(["compile", "-", "--instructions", "-o", "-"], { input: "DROP_ALL_PROOFS;" }).stdout).toBe(
    'M "\x01P\x00',
  );
  const { status, stdout } = rtm(["decompile", "-", "--json"], { input: "4d2022" });
  expect([status, JSON.parse(stdout)]).toMatchObject([1, { diagnostics: [{ code: "invalid-payload" }] }]);
});
