import { expect, it } from "vitest";
import { check } from "../../../src/index.js";
import { fix } from "../../../src/manifest/check/fix.js";

it("repeats until nothing is left to repair", () => {
  const { text, fixed, diagnostics } = fix("// Tidy up.\ndrop_named_proofs;;\nDROP_NAMED_PROOFS");
  expect(text).toBe("# Tidy up.\nDROP_NAMED_PROOFS;\nDROP_NAMED_PROOFS;");
  expect(fixed.length).toBeGreaterThan(2);
  expect(diagnostics).toEqual([]);
  expect(fix(text).fixed).toEqual([]);
});

it("gives a fix's edits by line and column", () => {
  expect(check("\nDROP_NAMED_PROOFS").diagnostics[0].fix?.edits).toEqual([
    { text: ";", line: 2, column: 18, endLine: 2, endColumn: 18 },
  ]);
});

it("repairs an old manifest only where the mistake was found in its own text", () => {
  const old = `CALL_METHOD ComponentAddress("\${a}") "buy" Vec<U8>(1u8) Decimal("1,000.5");\nCLEAR_AUTH_ZONE`;
  expect(fix(old).text).toBe(`${old};`);
});

it("never writes a variable's value over its placeholder", () => {
  const call = (amount: string) => `CALL_METHOD Address("\${a}") "buy" Decimal("${amount}");`;
  expect(fix(call("1e3")).text).toBe(call("1000"));
  const variables = (name: string) => (name === "price" ? "1e3" : undefined);
  const { text, diagnostics } = fix(call("${price}"), { variables });
  expect(text).toBe(call("${price}"));
  expect(diagnostics.map(({ code }) => code)).toContain("invalid-decimal");
});
