import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { generatePages } from "../../scripts/docs/pages.js";
import { SECTIONS } from "../../scripts/docs/rules.js";
import { check, dryRun, migrate } from "../../src/index.js";

it("has current reference pages (run `npm run docs`)", async () => {
  for (const { file, text } of await generatePages()) expect(readFileSync(file, "utf8")).toBe(text);
}, 30_000);

describe.each(SECTIONS)("the example under $title", ({ entries }) => {
  it.each(entries)("draws $code", ({ code, severity, command, example, exampleFlags = {}, walletOnly }) => {
    const { blob, kind, network, dialect, variables } = exampleFlags;
    const options = { kind, network, dialect, variables, blobs: blob ? [Buffer.from(blob)] : undefined };
    const { diagnostics } = {
      check: () => check(example, { ...options, wallet: walletOnly }),
      migrate: () => migrate(example, { from: dialect }),
      run: () => dryRun(example, options),
    }[command]();
    expect(diagnostics.map((found) => `${found.severity} ${found.code}`)).toContain(`${severity} ${code}`);
    if (walletOnly)
      expect(check(example, options).diagnostics.map((found) => found.code)).not.toContain(code);
  });
});
