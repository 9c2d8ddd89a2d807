import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { format, OptionError, parse, print, visit } from "../../../src/index.js";

const throughJson = (text) => print(JSON.parse(JSON.stringify(parse(text))));
const lines = (tree) => print(tree).replace(/\n +/g, " ").replace(/\n;/g, ";").trimEnd().split("\n");
const treeOf = (...instructions) => ({ ...parse(""), instructions });
const yielding = (...args) => treeOf({ kind: "YIELD_TO_PARENT", args });

it.each([
  'CALL_METHOD Address("<SHOP>") "m" <DAYS>u16 NonFungibleLocalId("#<ID>#") Bytes("$KEY") {a.b()} ${rest};',
  "${first} # Why.\nDROP_ALL_PROOFS;\n${second};\n${name} 1u8;\n",
  'CALL_METHOD ComponentAddress("02") "m" Vec<U8>(1u8) HashMap<U8, U8>(1u8, 2u8) Enum("A", {1u8}) ();',
  'TAKE_FROM_WORKTOP ResourceAddress("03") Bucket("all"); UNKNOWN Enum<Some>() None() Decimal(1u8);',
  'YIELD_TO_PARENT Enum<${v}>(${x}u8) Map<${k}, U8>(${entries}) Bucket(0u32) "\\u0024{text} $${x}";',
  `# Title

  # Above
  YIELD_TO_PARENT # Name
    # Own line
    Tuple( # Open
      1u8, # One

      # Two
      Map<U8, U8>(1u8 => # Key
        2u8)
      # Last
    ) # Close
  ; # End
  DROP_ALL_PROOFS; # Short

  # Foot`,
  "# Only a comment",
  "",
])("prints as fmt does: %s", (text) => expect(throughJson(text)).toBe(format(text).text));

it("prints each example as fmt does", () => {
  const names = readdirSync("examples", { recursive: true }).filter((name) => name.endsWith(".rtm"));
  expect(names.length).toBeGreaterThan(10);
  for (const text of names.map((name) => readFileSync(`examples/${name}`, "utf8")))
    expect(throughJson(text)).toBe(format(text).text);
});

describe("comments", () => {
  const tree = parse("# Title\n\n# Of A\nA_A; # After A\n# Of B\nB_B;\n# Foot");
  const [a, b] = tree.instructions;
  const added = { kind: "DROP_ALL_PROOFS" };

  it("move with their instruction", () => {
    expect(lines({ ...tree, instructions: [added, b, a] }).filter(Boolean)).toEqual([
      ...["# Title", "DROP_ALL_PROOFS;", "# Of B", "B_B;", "# Foot", "# Of A", "A_A; # After A"],
    ]);
  });

  it("stay with the node that a visitor puts in its place", () => {
    const changed = visit(tree, { UntypedInstruction: (node) => (node === a ? added : undefined) });
    expect(lines(changed).slice(2, 4)).toEqual(["# Of A", "DROP_ALL_PROOFS; # After A"]);
  });

  it("outlive their instruction", () => {
    expect(
      lines({ ...tree, instructions: [a, added] })
        .filter(Boolean)
        .slice(3),
    ).toEqual([...["# Of B", "# Foot", "DROP_ALL_PROOFS;"]]);
    expect(print({ ...tree, instructions: [] }).match(/#/g)).toHaveLength(5);
  });

  it("stay with their operand when another is added", () => {
    const changed = visit(parse("YIELD_TO_PARENT\n  1u8 # One\n;"), {
      Integer: (node) => [node, { kind: "Bool", value: true }],
    });
    expect(print(changed)).toBe("YIELD_TO_PARENT\n    1u8 # One\n    true\n;\n");
  });

  it("go above an instruction whose place they have, or to the top with none", () => {
    const comments = [
      { kind: "Comment", text: " New", line: b.line, column: b.column },
      { kind: "Comment", text: " Top" },
    ];
    expect(lines({ ...tree, comments }).filter(Boolean)).toEqual(["# Top", "A_A;", "# New", "B_B;"]);
  });
});

it.each(["DROP_ALL_PROOFS;\nDROP_PROOF Proof(;", "Some prose here.\nDROP_ALL_PROOFS;"])(
  "refuses a tree that lacks part of its text: %s",
  (text) => {
    expect(() => print(visit(parse(text), { DROP_ALL_PROOFS: () => null }))).toThrow("syntax error on line");
    const { instructions, comments } = parse(text);
    expect(() => print({ instructions, comments })).toThrow(OptionError);
  },
);

describe("text in a tree", () => {
  const unit = fc.constantFrom('"', "\\", "\n", "\r", "#", ";", "$", "{", "}", "a", " ", "DROP_ALL_PROOFS;");

  it("stays text", () => {
    fc.assert(
      fc.property(fc.string({ unit }), fc.string({ unit }), (first, second) => {
        const tree = yielding({ kind: "String", value: { kind: "Template", parts: [first, "", second] } });
        const again = parse(print({ ...tree, comments: [{ kind: "Comment", text: first }] }));
        expect(again.instructions).toMatchObject([{ args: [{ kind: "String", value: first + second }] }]);
      }),
    );
  });

  const BAD = "1u8; DROP_ALL_PROOFS; YIELD_TO_PARENT 1";
  it.each([
    [{ kind: "Integer", type: "U8", value: BAD }, "args[0].value"],
    [{ kind: "Integer", type: BAD, value: "1" }, "args[0].type"],
    [{ kind: "Integer", type: "U64", value: 2 ** 60 }, "a string of decimal digits"],
    [{ kind: "Bool", value: BAD }, "true or false"],
    [{ kind: "Enum", variant: BAD, fields: [] }, "args[0].variant"],
    [{ kind: "Enum", variant: "None", fields: [{ kind: "Bool", value: true }] }, "None has none"],
    [{ kind: "Array", elementType: BAD, elements: [] }, "args[0].elementType"],
    [{ kind: "Address", spelling: BAD, value: "" }, "args[0].spelling"],
    [{ kind: "UntypedValue", name: BAD }, "args[0].name"],
    [{ kind: "Placeholder", name: `a} ${BAD}` }, "args[0].name"],
    [{ kind: "Placeholder", name: "a", delimiters: [BAD, ""] }, "delimiters[0]"],
    [{ kind: "Placeholder", name: "true", delimiters: ["", ""] }, "hide the placeholder"],
    [{ kind: "Address", value: "<admin>" }, "read as the placeholder"],
    [{ kind: "String", value: "\ud800" }, "not valid Unicode"],
    [{ kind: "DROP_ALL_PROOFS" }, "expected the node of a value"],
    [BAD, "expected the node of a value"],
  ])("is refused where it cannot be escaped: %j", (node, message) => {
    expect(() => print(yielding(node))).toThrow(message);
  });

  it("is refused as an instruction's name, and a missing operand is named", () => {
    expect(() => print(treeOf({ kind: "DROP_ALL_PROOFS; DROP_ALL_PROOFS" }))).toThrow("instructions[0].kind");
    expect(() => print(treeOf({ kind: "UntypedInstruction", name: "A; B", args: [] }))).toThrow(".name");
    expect(() => print(treeOf({ kind: "DROP_PROOF" }))).toThrow("instructions[0].proof is missing");
  });
});
