import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, it } from "vitest";
import { SECTIONS } from "../../scripts/docs/rules.js";
import { buildLibrary } from "../../scripts/library.js";
import { check, compile } from "../../src/index.js";
import { bundleOf } from "../support/bundled.js";

const dist = mkdtempSync(join(tmpdir(), "rtm-"));
let code, bundled;

beforeAll(async () => {
  await buildLibrary(dist);
  code = await bundleOf("check, compile", dist);
  // As on a page whose policy forbids both.
  const contextCodeGeneration = { strings: false, wasm: false };
  bundled = runInNewContext(
    `var self = globalThis; ${code}; rtmkit`,
    { TextEncoder, TextDecoder },
    { contextCodeGeneration },
  );
});
afterAll(() => rmSync(dist, { recursive: true }));

function expectSameAnswers(text) {
  expect(JSON.stringify(bundled.check(text))).toBe(JSON.stringify(check(text)));
  expect(JSON.stringify(bundled.compile(text))).toBe(JSON.stringify(compile(text)));
}

it("keeps check and compile under 150 kB gzipped, without WebAssembly", () => {
  expect(gzipSync(code).length).toBeLessThan(150_000);
  expect(code).not.toMatch(/\bWebAssembly\b/);
});

it("compiles, and reads every example of the reference as the source does", () => {
  expect(bundled.compile("DROP_ALL_PROOFS;").bytes.length).toBeGreaterThan(0);
  for (const { entries } of SECTIONS) for (const { example } of entries) expectSameAnswers(example);
});

it("brings in the engine only for a run", async () => {
  const ENGINE = /WebAssembly/;
  expect(await bundleOf("dryRun", dist)).toMatch(ENGINE);
  const rest = "ManifestBuilder, arg, rule, roundAmount, knownAddresses, format, migrate, decompile, explain";
  expect(await bundleOf(rest, dist)).not.toMatch(ENGINE);
});
