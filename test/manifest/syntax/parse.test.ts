import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { applyEdits } from "../../../src/manifest/syntax/edits.js";
import { parse, parseValues } from "../../../src/manifest/syntax/parse.js";

const mistakes = (text) =>
  parse(text).diagnostics.map(({ code, span }) => `${code} ${text.slice(span.start, span.end)}`);
const operandsOf = (text) => {
  const { tree, diagnostics } = parse(`CALL_METHOD ${text};`);
  expect(diagnostics).toEqual([]);
  return tree.instructions[0].operands;
};

describe("a correct manifest", () => {
  it("keeps the spans of instructions and comments", () => {
    const { tree } = parse('# pay\r\nDROP_PROOF Proof("#1#"); # done');
    expect(tree.comments).toEqual([
      { start: 0, end: 5 },
      { start: 32, end: 38 },
    ]);
    expect(tree.instructions).toMatchObject([
      { name: { text: "DROP_PROOF" }, span: { start: 7, end: 31 }, damaged: false },
    ]);
  });

  it("has literals", () => {
    expect(
      operandsOf(String.raw`true -5i128 300u8 "a\n\"\\\/\u00e9\ud83d\ude00" "two${"\n"}lines"`),
    ).toMatchObject([
      { kind: "bool", value: true },
      { kind: "integer", value: -5n, suffix: "i128" },
      { kind: "integer", value: 300n, suffix: "u8" },
      { kind: "string", value: 'a\n"\\/é😀' },
      { kind: "string", value: "two\nlines" },
    ]);
  });

  it("has the brackets of every dialect", () => {
    expect(
      operandsOf('Map<String, U8>("a" => 1u8,) Struct({1u8, ()}) Enum<Option::None>() None'),
    ).toMatchObject([
      {
        types: { items: [{ name: { text: "String" } }, { name: { text: "U8" } }] },
        values: { items: [{ kind: "pair" }] },
      },
      { values: { items: [{ bracket: "{", values: { items: [{ kind: "integer" }, { bracket: "(" }] } }] } },
      { types: { items: [{ name: { text: "Option::None" } }] } },
      { name: { text: "None" }, values: undefined },
    ]);
  });

  it("has placeholders as values, before a suffix and inside strings", () => {
    expect(operandsOf('${a} ${ n }u64 "\\t${id}!"')).toMatchObject([
      { kind: "placeholder", name: "a" },
      { kind: "placeholder", name: "n", suffix: "u64" },
      {
        value: "\t${id}!",
        placeholders: [{ name: "id", range: { start: 1, end: 6 }, span: { start: 30, end: 35 } }],
      },
    ]);
  });

  it("leaves unknown names to later stages", () => {
    expect(mistakes("call_method Address(MY_ACCOUNT) Foo;")).toEqual([]);
  });
});

describe("one mistake gives one message", () => {
  it.each([
    ["5", "missing-integer-suffix 5"],
    ["5u9", "invalid-integer-suffix 5u9"],
    ["1u80u8", "invalid-integer-suffix 1u80u8"],
    ["1u8Tuple", "invalid-integer 1u8Tuple"],
    ["5U8", "invalid-integer-suffix 5U8"],
    ["05u8", "invalid-integer 05u8"],
    ["-0u8", "invalid-integer -0u8"],
    ["1_000u32", "invalid-integer 1_000u32"],
    ["Decimal(1.5)", "invalid-integer 1.5"],
    ["Decimal(%27)", "unexpected-character %"],
    ["None\u00a0None", "invisible-character \u00a0"],
    ["Tuple([1u8])", "unexpected-character ["],
    ['Map<String, U8>("a" = 1u8)', "unexpected-character ="],
    ["Bucket(“b”)", "wrong-quotes “b”"],
    ["Bucket('b')", "wrong-quotes 'b'"],
    ["// a note\n", "wrong-comment // a note"],
    ["$5", "invalid-placeholder $5"],
    ["${n}u7", "invalid-placeholder ${n}u7"],
    ['"\\x"', "invalid-escape \\x"],
    ['"\\u12"', "invalid-escape \\u12"],
    ['"\\ud83d!"', "unpaired-surrogate \\ud83d"],
    ['"\\ude00\\ud83d"', "unpaired-surrogate \\ude00"],
    ['Address("a)\n"free"', 'unterminated-string "a)'],
    ['Address("a) "free" Decimal("1")', 'unterminated-string "a) "free" Decimal("1");'],
    ['Address(a")\n"free"', 'unterminated-string ")'],
    ['Address("a"\n"free" Decimal("1")', 'unclosed-bracket "a"'],
    ["Tuple(Tuple(1u8", "unclosed-bracket 1u8"],
    ["Enum<0u8)", "unclosed-bracket )"],
    ['Expression(ENTIRE_WORKTOP")', 'unterminated-string ");'],
    ['Tuple(Some"a", None), None)', "unmatched-bracket )"],
    ["Tuple())", "unmatched-bracket )"],
    ["Tuple(1u8 2u8)", "missing-comma 1u8"],
    ["Tuple(1u8,, 2u8)", "extra-comma ,"],
    ['"a", "b"', "extra-comma ,"],
    ["Map<U8, U8>(1u8 =>)", "missing-value =>"],
    ["1u8 => 2u8", "unexpected-token =>"],
    ["Tuple(<U8>(1u8))", "unexpected-token <"],
    ["None;", "extra-semicolon ;"],
    ['; Decimal("1") None', "expected-instruction Decimal"],
  ])("%j", (operands, expected) => {
    const text = `CALL_METHOD ${operands};\nDROP_PROOF Proof("p");`;
    expect(mistakes(text)).toEqual([expected]);
    expect(parse(text).tree.instructions.at(-1)).toMatchObject({
      name: { text: "DROP_PROOF" },
      damaged: false,
    });
  });
});

describe("recovery", () => {
  it("reports every mistake in one run, in order", () => {
    expect(
      mistakes('CALL_METHOD 1 "\\q" Tuple(1u8 2u8 3u8);\nDROP_PROOF Proof("p"\nDROP_ALL_PROOFS'),
    ).toEqual([
      "missing-integer-suffix 1",
      "invalid-escape \\q",
      "missing-comma 1u8",
      "missing-comma 2u8",
      'unclosed-bracket "p"',
      "missing-semicolon DROP_ALL_PROOFS",
    ]);
  });

  it("mends a missing semicolon and damages neither instruction", () => {
    const text = 'DROP_PROOF Proof("p") # done\nDROP_ALL_PROOFS;';
    const { tree, diagnostics } = parse(text);
    expect(tree.instructions.map(({ damaged }) => damaged)).toEqual([false, false]);
    expect(applyEdits(text, diagnostics[0].fix.edits)).toBe(
      'DROP_PROOF Proof("p"); # done\nDROP_ALL_PROOFS;',
    );
  });

  it("points at the bracket that was left open, and marks the instruction", () => {
    const { tree, diagnostics } = parse("CALL_METHOD Tuple(None;");
    expect(diagnostics[0].labels).toEqual([{ span: { start: 17, end: 18 }, message: "opened here" }]);
    expect(tree.instructions[0].damaged).toBe(true);
  });

  it("refuses nesting past 100 levels", () => {
    const nested = (depth) => `CALL_METHOD ${"Some(".repeat(depth)}${")".repeat(depth)};`;
    expect(mistakes(nested(100))).toEqual([]);
    expect(mistakes(nested(101))).toEqual(["nesting-too-deep ("]);
    expect(mistakes(nested(20_000))).toEqual(["nesting-too-deep ("]);
  });

  it("warns that a lone carriage return hides code in a comment", () => {
    expect(mistakes("# note\rDROP_ALL_PROOFS;\n")).toEqual(["carriage-return-in-comment # note"]);
  });

  it("gives any text a tree, and an error for whatever it damaged", () => {
    const piece = fc.oneof(
      fc.constantFrom(
        ...'A_B N ( ) < > { } , ; => "a" " 1u8 1 ${a} $ % # \\ = \n'.split(" "),
        " ",
        "(".repeat(99),
        "N<".repeat(50),
      ),
      fc.string({ unit: "binary", maxLength: 1 }),
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 14 }), (pieces) => {
        const text = `A_B ${pieces.join("")}`;
        const { tree, diagnostics } = parse(text);
        if (tree.instructions.some(({ damaged, placeholder }) => damaged && !placeholder))
          expect(diagnostics).not.toEqual([]);
        for (const { span } of [...diagnostics, ...parseValues(text).diagnostics]) {
          expect(0 <= span.start && span.start <= span.end && span.end <= text.length).toBe(true);
        }
      }),
      { numRuns: 2000 },
    );
  });
});

describe("the text of a variable", () => {
  it.each([
    ["", []],
    ['1u8, "a" None,', ["integer", "string", "constructor"]],
    ['"a" => 1u8', ["pair"]],
  ])("%j", (text, kinds) => {
    expect(parseValues(text)).toMatchObject({ values: kinds.map((kind) => ({ kind })), diagnostics: [] });
  });

  it.each(['"a"; DROP_ALL_PROOFS', '"a")', "#1#", "Tuple("])("cannot be %j", (text) => {
    expect(parseValues(text).diagnostics).toMatchObject([{ severity: "error" }]);
  });
});
