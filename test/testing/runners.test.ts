import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";

it("works under node:test", () => {
  const args = ["--import", "tsx", "--test-reporter=tap", "test/testing/underNode.ts"];
  expect(execFileSync(process.execPath, args, { encoding: "utf8" })).toMatch(/^# pass 1$/m);
});
