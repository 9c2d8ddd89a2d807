import { describe, expect, it } from "vitest";
import { check } from "../../../src/manifest/check/check.js";
import { FRAGMENT } from "../../support/diagnostics.js";
import { SLIPS_0_4, SLIPS_0_5 } from "../../support/oldManifests.js";

/** "severity code: the text that it marks", without the warning that the manifest is old. */
const findings = (text, options = {}) =>
  check(text, { rules: FRAGMENT, ...options })
    .diagnostics.filter(({ code }) => code !== "old-dialect")
    .map(({ severity, code, span }) => `${severity} ${code}: ${text.slice(span.start, span.end)}`);
const call = (args) => `CALL_METHOD ComponentAddress("\${shop}") "order" ${args};`;
const TAKE = 'TAKE_FROM_WORKTOP_BY_AMOUNT Decimal("1") ResourceAddress("${token}") Bucket("b");';

describe("a manifest that is clearly old", () => {
  it("gets one warning, and nothing about what its migration brings", () => {
    const text = `CALL_METHOD ComponentAddress("\${account}") "withdraw" ResourceAddress("\${token}");
      ${TAKE} CALL_METHOD_WITH_ALL_RESOURCES ComponentAddress("\${account}") "deposit_batch";`;
    const { diagnostics, dialect } = check(text);
    expect(dialect).toBe("0.4");
    expect(diagnostics).toMatchObject([
      { code: "old-dialect", severity: "warning", hint: expect.stringContaining("rtm migrate") },
    ]);
  });

  it.each([
    ...["Vec", "List", "Set", "TreeSet", "HashSet"].map((name) => [
      `${name}<U8>(1u8, "x")`,
      'wrong-type: "x"',
    ]),
    ...["Map", "TreeMap", "HashMap"].flatMap((name) => [
      [`${name}<String, U8>("a", 1u32)`, "wrong-type: 1u32"],
      [`${name}<String, U8>("a")`, `odd-map-items: ${name}<String, U8>("a")`],
    ]),
    ['HashMap<String, U8>("a", 1u8, "a", 1u8)', 'duplicate-entry: "a"'],
    ['Set<Decimal>(Decimal("1.5"), Decimal("15"), Decimal("1.50"))', 'duplicate-entry: Decimal("1.50")'],
    ['Vec<ComponentAddress>(ResourceAddress("${r}"))', 'wrong-type: ResourceAddress("${r}")'],
    ['Decimal("one")', 'invalid-decimal: "one"'],
  ])("has the mistake in %s once", (value, expected) => {
    expect(findings(call(value))).toEqual([`error ${expected}`]);
  });

  it("may repeat in a list, and nest its collections", () => {
    expect(findings(call("Vec<U8>(1u8, 1u8) Vec<Option>(None, Some(1u8)) Vec<List>(Vec<U8>())"))).toEqual([]);
  });

  it("has its own instructions", () => {
    expect(findings(`${TAKE.replace('Decimal("1") ', "")} ${call('Bucket("b")')}`)).toEqual([
      expect.stringMatching(/^error missing-operand: TAKE/),
    ]);
    const typo = check(`${call("")} CLEAR_AUTH_ZOME;`).diagnostics.at(-1);
    expect(typo).toMatchObject({ code: "unknown-instruction", hint: "Did you mean CLEAR_AUTH_ZONE?" });
  });

  it("has its buckets followed, in the original text", () => {
    const text = `${TAKE}\n${call('Bucket("b")')}\n${call('Vec<Bucket>(Bucket("b"))')}`;
    const { code, span, labels } = check(text).diagnostics.at(-1);
    expect([code, span.start]).toEqual(["bucket-already-used", text.lastIndexOf('"b"')]);
    expect(text.slice(labels[0].span.start, labels[0].span.end)).toBe('Bucket("b")');
  });

  it("is not wrong for being beyond migration", () => {
    expect(findings(call('KeyValueStore("00")'))).toEqual([expect.stringMatching(/^warning cannot-migrate/)]);
  });

  it("has a syntax error reported once", () => {
    expect(findings(call("Vec<U8>(1)"))).toEqual(["error missing-integer-suffix: 1"]);
  });

  it.each([
    [SLIPS_0_4, ["u32", "create_proof_by_ids|ResourceAddress", "03a1", "02b2", "03c3"]],
    [SLIPS_0_5, ["u32", "create_proof_by_ids|ResourceAddress", "0000a100"]],
  ])("gets a warning for each slip of the official guide", (text, places) => {
    const found = findings(text);
    expect(found.filter((finding) => !finding.startsWith("warning corrected-slip"))).toEqual([]);
    for (const place of places) expect(found).toContainEqual(expect.stringMatching(place));
  });
});

describe("a manifest that may be old", () => {
  const forgetful = 'TAKE_FROM_WORKTOP Address("${token}") Bucket("b"); BURN_RESOURCE Bucket("b");';
  const mixed = `${TAKE} ${call('Bucket("b") Enum<0u8>()')}`;

  it("is an error with both readings if only a shape is old", () => {
    const { diagnostics, dialect } = check(forgetful);
    expect(dialect).toBe("1.3");
    expect(diagnostics).toMatchObject([{ code: "doubtful-dialect", severity: "error" }]);
    expect(diagnostics[0].message).toBe("TAKE_FROM_WORKTOP lacks its amount.");
    expect(diagnostics[0].hint).toMatch(/^It is written .*is old.*--dialect 0\.9/);
  });

  it("gets today's message and fix where both readings need the same", () => {
    const account = 'Address("account_sim1c956qr3kxlgypxwst89j9yf24tjc7zxd4up38x37zr6q4jxdx9rhma")';
    const text = `CALL_METHOD ${account} "try_deposit_batch_or_abort" Expression("ENTIRE_WORKTOP");`;
    const [found] = check(text, { rules: FRAGMENT }).diagnostics;
    expect(found).toMatchObject({
      code: "wrong-arguments",
      severity: "error",
      fix: { edits: [{ text: " None" }] },
    });
    expect(found.message).toContain("needs a second argument, `authorized_depositor_badge`");
    expect(found.hint).toContain("rtm migrate --from 0.11");
  });

  it("is an error with both readings if its marks are mixed", () => {
    const { diagnostics } = check(mixed, { rules: FRAGMENT });
    expect(diagnostics).toMatchObject([{ code: "mixed-dialects", severity: "error" }]);
    expect(diagnostics[0].hint).toMatch(/--dialect 0\.8.*--dialect 1\.3/);
  });

  it("names all three marks where any two would fit", () => {
    const text = `CALL_METHOD PackageAddress("\${p}") "m" Enum(0u8) HashSet<U8>();`;
    expect(check(text, { rules: FRAGMENT }).diagnostics[0].message).toMatch(/PackageAddress.*Enum.*HashSet/);
    expect(findings(text, { dialect: "0.4" })).toEqual(["warning not-in-dialect: Enum(0u8)"]);
  });

  it("is settled by a given dialect", () => {
    expect(findings(forgetful, { dialect: "0.9" })).toEqual([]);
    expect(findings(forgetful, { dialect: "1.3" })).toEqual([
      expect.stringMatching(/^error (missing|wrong)/),
    ]);
    expect(findings(mixed, { dialect: "0.8" })).toEqual(["warning not-in-dialect: Enum<0u8>()"]);
    expect(findings(call("TreeSet<U8>()"), { dialect: "0.5" })).toEqual(["error not-in-dialect: TreeSet"]);
  });
});
