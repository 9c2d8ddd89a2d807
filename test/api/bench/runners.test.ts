import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, it } from "vitest";

it("works under node:test, as built", () => {
  // In the package's own folder, its name leads to its build.
  const cwd = resolve(process.env.RTM ?? "bin/rtm.js", "../..");
  const input = readFileSync(new URL("underNode.js", import.meta.url));
  const args = ["--input-type=module", "--test-reporter=tap"];
  expect(execFileSync(process.execPath, args, { cwd, input, encoding: "utf8" })).toMatch(/^# pass 1$/m);
});
