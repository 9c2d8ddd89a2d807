import { describe, expect, it } from "vitest";
import { parse, visit } from "../../../src/index.js";
import { FORMS } from "../../../src/manifest/language/lower/instruction.js";
import { OPERAND_FORMS } from "../../../src/manifest/language/lower/operand.js";

const PLACE = /^(line|column|endLine|endColumn)$/;
const bare = (data) =>
  JSON.parse(JSON.stringify(data, (key, value) => (PLACE.test(key) ? undefined : value)));
const instructionsOf = (text) => bare(parse(text).instructions);
const valueOf = (text) => instructionsOf(`YIELD_TO_PARENT ${text};`)[0].args[0];
const hole = (name, ...delimiters) => ({ kind: "Placeholder", name, ...(delimiters[0] && { delimiters }) });
const template = (...parts) => ({ kind: "Template", parts });
const u8 = (value) => ({ kind: "Integer", type: "U8", value });

it("gives named operands, comments and places, as data that JSON keeps", () => {
  const tree = parse('# Take.\nTAKE_FROM_WORKTOP ${xrd}\n  Decimal("1.50") Bucket("b");');
  const place = (line, column, endLine, endColumn) => ({ line, column, endLine, endColumn });
  expect(tree).toStrictEqual({
    dialect: "1.3",
    kind: "V1",
    instructions: [
      {
        kind: "TAKE_FROM_WORKTOP",
        resource: { kind: "Placeholder", name: "xrd", ...place(2, 19, 2, 25) },
        amount: { kind: "Decimal", value: "1.50", ...place(3, 3, 3, 18) },
        newBucket: { kind: "Bucket", value: "b", ...place(3, 19, 3, 30) },
        ...place(2, 1, 3, 31),
      },
    ],
    comments: [{ kind: "Comment", text: " Take.", ...place(1, 1, 1, 8) }],
    diagnostics: [],
  });
  expect(JSON.parse(JSON.stringify(tree))).toStrictEqual(tree);
});

it("types every instruction and alias of today", () => {
  for (const [kind, { slots }] of FORMS) {
    const operands = slots.map(([, type]) =>
      OPERAND_FORMS[type].example.replace(/<\w+::…>/, "<0u8>").replace("(…)", "()"),
    );
    const [node] = instructionsOf(`${kind} ${operands.join(" ")};`);
    expect(node.kind).toBe(kind);
    expect(Object.keys(node).filter((key) => key !== "args")).toEqual([
      "kind",
      ...slots.map(([name]) => name),
    ]);
  }
});

it.each([
  [
    "340282366920938463463374607431768211455u128",
    { kind: "Integer", type: "U128", value: String(2n ** 128n - 1n) },
  ],
  ['"a\\"\\u0024{b}"', { kind: "String", value: 'a"${b}' }],
  ["Bucket(0u32)", { kind: "Bucket", value: { kind: "Integer", type: "U32", value: "0" } }],
  ["None", { kind: "Enum", variant: "None", fields: [] }],
  ["Some(1u8)", { kind: "Enum", variant: "Some", fields: [u8("1")] }],
  ["Enum<2u8>()", { kind: "Enum", variant: u8("2"), fields: [] }],
  ["Enum<Option::None>()", { kind: "Enum", variant: "Option::None", fields: [] }],
  ["Array<U8>(1u8, ${rest})", { kind: "Array", elementType: "U8", elements: [u8("1"), hole("rest")] }],
  [
    "Map<U8, Bool>(1u8 => true)",
    {
      kind: "Map",
      keyType: "U8",
      valueType: "Bool",
      entries: [{ kind: "Entry", key: u8("1"), value: { kind: "Bool", value: true } }],
    },
  ],
  ['"Hi ${ name }!"', { kind: "String", value: template("Hi ", hole("name"), "!") }],
  ["Decimal(${x})", { kind: "Decimal", value: hole("x") }],
  ["${n}u8", u8(hole("n"))],
  ["<DAYS>u8", u8(hole("DAYS", "<", ">"))],
  ['Address("$SHOP")', { kind: "Address", value: template(hole("SHOP", "$", "")) }],
  ['Address("{a.b()}")', { kind: "Address", value: template(hole("a.b()", "{", "}")) }],
  [
    'NonFungibleLocalId("#<ID>#")',
    { kind: "NonFungibleLocalId", value: template("#", hole("ID", "<", ">"), "#") },
  ],
  ['NonFungibleLocalId("<ID>")', { kind: "NonFungibleLocalId", value: "<ID>" }],
  ['ResourceAddress("03")', { kind: "Address", spelling: "ResourceAddress", value: "03" }],
  ["Struct(1u8)", { kind: "UntypedValue", name: "Struct", items: [u8("1")] }],
  ["()", { kind: "Group", brackets: "()", items: [] }],
])("reads the value %s", (text, node) => expect(valueOf(text)).toStrictEqual(node));

it("keeps a placeholder for instructions, and one for an instruction's name", () => {
  expect(instructionsOf("${more}\nDROP_ALL_PROOFS;\n${name} 1u8;")).toEqual([
    hole("more"),
    { kind: "DROP_ALL_PROOFS" },
    { kind: "UntypedInstruction", name: hole("name"), args: [u8("1")] },
  ]);
});

describe("an old dialect", () => {
  it("has its own instructions, and is no mistake", () => {
    const tree = parse(`
      TAKE_FROM_WORKTOP_BY_AMOUNT Decimal("1") ResourceAddress("\${xrd}") Bucket("a");
      TAKE_FROM_WORKTOP ResourceAddress("\${xrd}") Bucket("b");`);
    expect(tree).toMatchObject({ dialect: "0.8", diagnostics: [] });
    expect(bare(tree.instructions).map((node) => Object.keys(node).join(" "))).toEqual([
      "kind amount resource newBucket",
      "kind resource newBucket",
    ]);
  });

  it("never gives an operand the wrong name", () => {
    const [node] = instructionsOf('TAKE_FROM_WORKTOP Decimal("1") Address("03") Bucket("b");');
    expect(node).toMatchObject({ kind: "UntypedInstruction", name: "TAKE_FROM_WORKTOP" });
  });
});

it("gives what could be read of a text with mistakes", () => {
  const tree = parse(
    'DROP_ALL_PROOFS;\nCALL_METHOD Address("${a}") "m" Tuple(1u8;\nDROP_PROFS;\nDROP_NAMED_PROOFS;',
  );
  const kinds = [];
  visit(tree, { enter: ({ kind }) => void kinds.push(kind) });
  expect(kinds).toEqual(["DROP_ALL_PROOFS", "UntypedInstruction", "DROP_NAMED_PROOFS"]);
  expect(tree.diagnostics.map(({ code, line }) => [code, line])).toEqual([
    ["unclosed-bracket", 2],
    ["unknown-instruction", 3],
  ]);
});

it("takes a kind and a dialect", () => {
  expect(parse("DROP_ALL_PROOFS;", { kind: "V2", dialect: "1.0" })).toMatchObject({
    kind: "V2",
    dialect: "1.0",
  });
  expect(() => parse("", { dialect: "9" })).toThrow("no dialect");
});
