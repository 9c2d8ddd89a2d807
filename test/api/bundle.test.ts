import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { afterAll, beforeAll, expect, it } from "vitest";
import { cut } from "../../scripts/chevrotain/plugin.js";
import { SECTIONS } from "../../scripts/docs/rules.js";
import { buildLibrary } from "../../scripts/library.js";
import { check, compile } from "../../src/index.js";
import { bundleOf } from "../support/bundled.js";

// The source runs on the whole of Chevrotain, and the bundle on what scripts/chevrotain/ leaves of it.

const dist = mkdtempSync(join(tmpdir(), "rtm-"));
let code, bundled;

beforeAll(async () => {
  await buildLibrary(dist);
  code = await bundleOf("check, compile", dist);
  const contextCodeGeneration = { strings: false, wasm: false };
  bundled = runInNewContext(`${code}; rtmkit`, { TextEncoder, TextDecoder }, { contextCodeGeneration });
});
afterAll(() => rmSync(dist, { recursive: true }));

function expectSameAnswers(text) {
  expect(JSON.stringify(bundled.check(text))).toBe(JSON.stringify(check(text)));
  expect(JSON.stringify(bundled.compile(text))).toBe(JSON.stringify(compile(text)));
}

it("keeps check and compile under 140 kB gzipped, without WebAssembly or eval", () => {
  expect(gzipSync(code).length).toBeLessThan(140_000);
  expect(code).not.toMatch(/\bWebAssembly\b|\beval\b|\bnew Function\b/);
});

it("compiles, and reads every example of the reference as the source does", () => {
  expect(bundled.compile("DROP_ALL_PROOFS;").bytes.length).toBeGreaterThan(0);
  for (const { entries } of SECTIONS) for (const { example } of entries) expectSameAnswers(example);
});

it("reads a damaged manifest as the source does", () => {
  const text = readFileSync("examples/create-fungible.rtm", "utf8");
  const junk = fc.oneof(
    fc.constantFrom(...'(){}<>,;"#$=\r\xa0\u200b“\ufeff'),
    fc.string({ unit: "binary", maxLength: 2 }),
  );
  fc.assert(
    fc.property(fc.nat(text.length), fc.nat(3), junk, (at, length, inserted) =>
      expectSameAnswers(text.slice(0, at) + inserted + text.slice(at + length)),
    ),
  );
});

it("brings in the engine only for a run", async () => {
  const ENGINE = /WebAssembly/;
  expect(await bundleOf("dryRun", dist)).toMatch(ENGINE);
  const rest = "ManifestBuilder, arg, rule, roundAmount, knownAddresses, format, migrate, decompile, explain";
  expect(await bundleOf(rest, dist)).not.toMatch(ENGINE);
});

it("stops the build if Chevrotain's source has changed under a cut", () => {
  expect(() => cut("scan/lexer.js", "export {};")).toThrow("scan/lexer.js no longer has");
});
