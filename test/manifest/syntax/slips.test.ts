import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { check } from "../../../src/manifest/check/check.js";
import { SYNTAX_REFERENCE } from "../../../src/manifest/check/reference/syntax.js";
import { format } from "../../../src/manifest/format/format.js";
import { migrate } from "../../../src/manifest/migrate/migrate.js";
import { decodeManifest, encodeText } from "../../../src/manifest/syntax/decode.js";
import { applyEdits } from "../../../src/manifest/syntax/edits.js";
import { parse } from "../../../src/manifest/syntax/parse.js";
import { addressOf } from "../../support/diagnostics.js";

const call = (value) => `CALL_METHOD Address("\${app}") "go" ${value};`;
const errors = (text) => check(text).diagnostics.filter(({ severity }) => severity === "error");
const fixed = (text, diagnostics) =>
  applyEdits(
    text,
    diagnostics.flatMap(({ fix }) => fix.edits),
  );
const account = addressOf("GlobalAccount");
const DROP = "DROP_ALL_PROOFS;";

it.each(Object.entries(SYNTAX_REFERENCE))("the example of %s draws it alone", (code, { example }) => {
  expect([...new Set(parse(example).diagnostics.map((diagnostic) => diagnostic.code))]).toEqual([code]);
});

describe("one message, whose fix gives a clean file", () => {
  it.each([
    ...[
      ["“a”", '"a"'],
      ["'a'", '"a"'],
      ['"a”', '"a"'],
      ["Decimal(5)", 'Decimal("5")'],
      ["Decimal(-1.5)", 'Decimal("-1.5")'],
      ["Enum<1>()", "Enum<1u8>()"],
      ["Array<U16>(1u16, 2)", "Array<U16>(1u16, 2u16)"],
      ['Decimal("1e3")', 'Decimal("1000")'],
      ['Decimal("-1.25E-2")', 'Decimal("-0.0125")'],
      ['Decimal("1,000.5")', 'Decimal("1000.5")'],
      ['Decimal("1.000,5")', 'Decimal("1000.5")'],
      ['Decimal("0,500")', 'Decimal("0.500")'],
      [`Decimal("1.${"0".repeat(20)}")`, `Decimal("1.${"0".repeat(18)}")`],
      [`Address("${account.slice(0, 20)} ${account.slice(20)}\u200b")`, `Address("${account}")`],
      ['Dec\u200bimal("1")', 'Decimal("1")'],
      ["/* a */ 1u8", "# a\n 1u8"],
    ].map((pair) => pair.map(call)),
    ["drop_all_proofs;", DROP],
    ["DROP_ALL\u200b_PROOFS;", DROP],
    [`\u200b${DROP}`, DROP],
    [`// It's done.\n${DROP}`, `# It's done.\n${DROP}`],
    [`/* a\r\n b */\r\n${DROP}`, `# a\r\n# b\r\n${DROP}`],
    [`// a\r${DROP}\n`, `# a\n\r${DROP}\n`],
    [`\`\`\`rtm\n${DROP}`, `\n${DROP}`],
    [
      `${DROP}\nThen, see https://a.example (it's 2):\n${DROP}`,
      `${DROP}\n# Then, see https://a.example (it's 2):\n${DROP}`,
    ],
  ])("%j", (text, clean) => {
    expect(errors(text)).toHaveLength(1);
    expect(fixed(text, errors(text))).toBe(clean);
    expect(errors(clean)).toEqual([]);
  });
});

it.each([
  ['Decimal("1,000")', '"1000" or "1.000"'],
  [`Decimal("0.${"1".repeat(19)}")`, `"0.${"1".repeat(18)}"`],
  ["5", "5u32"],
])("%s is not guessed at", (value, hint) => {
  const found = errors(call(value));
  expect(found).toMatchObject([{ hint: expect.stringContaining(hint) }]);
  expect(found[0].fix).toBeUndefined();
});

it("ends comments at CR only in a file without LF, and leaves strings alone", () => {
  const text = `# a\r${call('"x\ry"')}\r`;
  const { tree, diagnostics } = parse(text);
  expect(tree.instructions[0].operands[2].value).toBe("x\ry");
  expect(fixed(text, diagnostics)).toBe(`# a\n${call('"x\ry"')}\n`);
  expect(parse(`${text}\n`).tree.instructions).toEqual([]);
});

it("formats and migrates CR and non-breaking spaces as it does a clean file", () => {
  const clean = '# a\nCALL_METHOD_WITH_ALL_RESOURCES # b\n ComponentAddress("${account}") "deposit_batch";\n';
  for (const text of [clean.replaceAll("\n", "\r"), clean.replace("\n ", "\n\u00a0")]) {
    expect(format(text).text).toBe(format(clean).text);
    expect(migrate(text).text).toBe(migrate(clean).text);
  }
});

it("keeps the last byte of a comment in another code page", () => {
  expect(format("# \x82\xa0 \n").text).toBe("# \x82\xa0\n");
});

it("takes Windows-1252 in a comment, refuses it in a string, and keeps both", () => {
  const bytes = Buffer.from(`# "é\n${call('"é"')}`, "latin1");
  const { text, encoding } = decodeManifest(bytes);
  expect(errors(text)).toMatchObject([{ code: "ambiguous-encoding", span: { start: text.length - 3 } }]);
  expect(Buffer.from(encodeText(text, encoding))).toEqual(bytes);
});

it.each([";", "1 ", "/**/", "(1 => 1,"])("stops after 10,000 errors in a run of %j", (unit) => {
  const text = unit.startsWith("(") ? `A_B ${unit} 1);`.repeat(6000) : `A_B ${unit.repeat(12_000)}`;
  expect(parse(text).diagnostics).toHaveLength(10_000);
});

it("ends in a result or a diagnostic, however a manifest is mangled", () => {
  const samples = ["transfer", "create-non-fungible"].map((name) =>
    readFileSync(`examples/${name}.rtm`, "utf8"),
  );
  samples.push('# a\rTAKE_FROM_WORKTOP_BY_AMOUNT Decimal("1") ResourceAddress("${a}") Bucket("b");\r');
  const piece = fc.constantFrom(
    "",
    "```",
    "/*",
    "*/",
    "//",
    "${",
    "=>",
    "A b.\n",
    ..."\"“”'#;,()<>\\\r\n5\0\u00a0\u200b\u202e\udce9",
  );
  const mutations = fc.array(fc.tuple(fc.nat(5000), fc.nat(6), piece), { minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(fc.constantFrom(...samples), mutations, (sample, changes) => {
      const text = changes.reduce((all, [place, cut, added]) => {
        const at = place % all.length;
        return all.slice(0, at) + added + all.slice(at + cut);
      }, sample);
      const formatted = format(text);
      expect(parse(formatted.text).tree.instructions.length).toBe(parse(text).tree.instructions.length);
      for (const { span, message } of [formatted, check(text), migrate(text)].flatMap(
        (result) => result.diagnostics,
      )) {
        expect(0 <= span.start && span.start <= span.end && span.end <= text.length).toBe(true);
        expect(message).not.toBe("");
      }
    }),
    { numRuns: 400 },
  );
}, 60_000);
