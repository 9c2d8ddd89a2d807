import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { format } from "../../../src/manifest/format/format.js";
import { parse } from "../../../src/manifest/syntax/parse.js";

function expectFormatted(before, after) {
  expect(format(before)).toEqual({ text: after, diagnostics: [] });
  expect(format(after).text).toBe(after);
}

describe("the house style", () => {
  it("gives each operand a line", () => {
    expectFormatted(
      'CALL_METHOD  Address( "${a}" ) "m" Map< String,U8 >(\n"a"=>1u8,) Struct({1u8,()});DROP_ALL_PROOFS\n;',
      `CALL_METHOD
    Address("\${a}")
    "m"
    Map<String, U8>("a" => 1u8,)
    Struct({1u8, ()})
;
DROP_ALL_PROOFS;
`,
    );
  });

  it("breaks a value that does not fit, but not around a lone literal", () => {
    const long = `Bytes("${"0".repeat(100)}")`;
    expectFormatted(
      `CALL_METHOD Tuple(Some(1u8), ${long});`,
      `CALL_METHOD\n    Tuple(\n        Some(1u8),\n        ${long}\n    )\n;\n`,
    );
  });

  it("keeps paragraph breaks, one line each", () => {
    expectFormatted(
      "\n\n# Title\n\n\nDROP_ALL_PROOFS;\n\n\nCALL_METHOD\n\nNone\n\nNone\n\n;\n\n",
      "# Title\n\nDROP_ALL_PROOFS;\n\nCALL_METHOD\n    None\n\n    None\n;\n",
    );
  });

  it("keeps comments with what they describe", () => {
    expectFormatted(
      `DROP_PROOF Proof("p"); # the instruction
CALL_METHOD # the call
# the roles
Tuple(None # mint
, # nothing
None) "a"
18u8; # the divisibility`,
      `DROP_PROOF # the instruction
    Proof("p")
;
CALL_METHOD # the call
    # the roles
    Tuple(
        None, # mint
        # nothing
        None
    )
    "a"
    18u8 # the divisibility
;
`,
    );
  });

  it("keeps line ends, and never changes those in a string", () => {
    expectFormatted('# a\r\nSET_X "b \r\nc";', '# a\r\nSET_X\r\n    "b \r\nc"\r\n;\r\n');
    expectFormatted('# a\r\nSET_X "b\nc";', '# a\nSET_X\n    "b\nc"\n;\n');
    expectFormatted("SET_X None;\r", "SET_X\r    None\r;\r");
  });

  it("leaves an empty file empty", () => expectFormatted(" \n", ""));

  it("leaves a file with a syntax error as it is", () => {
    expect(format("SET_X   5;")).toMatchObject({
      text: "SET_X   5;",
      diagnostics: [{ code: "missing-integer-suffix" }],
    });
  });
});

describe("any manifest", () => {
  const literal = fc.constantFrom(
    "1u8",
    "true",
    "None",
    "${a}",
    "${n}u64",
    '"#a,"',
    '"a \nb"',
    '"a\r\nb"',
    `"${"x".repeat(60)}"`,
  );
  const list = (open, item, close) =>
    fc
      .tuple(fc.array(item, { maxLength: 3 }), fc.boolean())
      .map(([items, lastComma]) => [
        open,
        ...items.flatMap((tokens, index) =>
          lastComma || index < items.length - 1 ? [...tokens, ","] : tokens,
        ),
        close,
      ]);
  const joined = (...parts) =>
    fc
      .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant([part]) : part)))
      .map((all) => all.flat());
  const { value } = fc.letrec((tie) => ({
    item: fc.oneof(tie("value"), joined(tie("value"), "=>", tie("value"))),
    value: fc.oneof(
      { maxDepth: 3 },
      literal.map((token) => [token]),
      joined("Tuple", list("(", tie("item"), ")")),
      joined("Map", list("<", fc.constant(["U8"]), ">"), list("(", tie("item"), ")")),
      list("{", tie("item"), "}"),
    ),
  }));
  const instruction = joined(
    "CALL_METHOD",
    fc.array(value, { maxLength: 3 }).map((all) => all.flat()),
    ";",
  );
  const gap = fc.oneof(
    { weight: 3, arbitrary: fc.constantFrom(" ", " ", "\n", "\r\n", "\t", "\n\n") },
    { weight: 1, arbitrary: fc.constantFrom(' # a, "b \n', "\n# c\r\n", "\n\n  # d\n\n", " # e\n# f\n") },
  );
  const manifest = fc
    .tuple(fc.array(instruction, { maxLength: 3 }), fc.infiniteStream(gap))
    .map(([instructions, gaps]) =>
      ["", ...instructions.flat()].map((token) => token + gaps.next().value).join(""),
    );

  const treeOf = (text) =>
    JSON.stringify(parse(text).tree.instructions, (key, part) =>
      key === "span" ? undefined : typeof part === "bigint" ? String(part) : part,
    );
  const commentsOf = (text) =>
    parse(text).tree.comments.map(({ start, end }) => text.slice(start, end).trimEnd());
  const codeOf = (text) => text.match(/"[^"]*"|#.*|\S/g).filter((token) => !token.startsWith("#"));

  it("is stable once formatted, and keeps its tree, tokens and comments", () => {
    fc.assert(
      fc.property(manifest, (before) => {
        const { text: after, diagnostics } = format(before);
        expect(diagnostics).toEqual([]);
        expect(format(after).text).toBe(after);
        expect(treeOf(after)).toBe(treeOf(before));
        expect(commentsOf(after)).toEqual(commentsOf(before));
        expect(codeOf(`${after};`)).toEqual(codeOf(`${before};`));
      }),
      { numRuns: 500 },
    );
  });
});
