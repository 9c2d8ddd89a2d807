import { describe, expect, it } from "vitest";
import { readManifest } from "../../../src/manifest/language/read.js";
import { toProgram } from "../../../src/manifest/language/toProgram.js";
import { parseAddress } from "../../../src/values/address.js";
import { ONE } from "../../../src/values/decimal.js";
import { MAINNET } from "../../../src/values/network.js";
import { ACCOUNT_PACKAGE } from "../../../src/values/wellKnown.js";
import { addressOf, variables } from "../../support/diagnostics.js";

const read = (text, bound = {}) =>
  readManifest(text, { variables: (name) => bound[name] ?? variables(name) });
const programOf = (text, bound = {}) => toProgram(read(text, bound).manifest).program;
const argumentsOf = (values, bound = {}) =>
  programOf(`CREATE_ACCOUNT ${values};`, bound).instructions[0].args.fields;
const nodeOf = (name) => parseAddress(variables(name)).value.node;
const u8 = (value) => ({ kind: "U8", value });

describe("toProgram", () => {
  it("numbers names and resolves aliases", () => {
    const program = programOf(`
      TAKE_FROM_WORKTOP Address("\${xrd}") Decimal("2") Bucket("a");
      TAKE_NON_FUNGIBLES_FROM_WORKTOP Address("\${nft}") Array<NonFungibleLocalId>(NonFungibleLocalId("[AB]")) Bucket("b");
      CREATE_ACCOUNT_ADVANCED Bucket("b");`);
    expect(program.names.bucket).toEqual(["a", "b"]);
    expect(program.instructions).toMatchObject([
      { kind: "TAKE_FROM_WORKTOP", resource: nodeOf("xrd"), amount: 2n * ONE, newBucket: 0 },
      { kind: "TAKE_NON_FUNGIBLES_FROM_WORKTOP", ids: ["[ab]"], newBucket: 1 },
      {
        kind: "CALL_FUNCTION",
        package: ACCOUNT_PACKAGE,
        blueprint: "Account",
        function: "create_advanced",
        args: { fields: [{ kind: "Bucket", value: 1 }] },
      },
    ]);
  });

  it("gives short forms the values of their long ones", () => {
    const id = 'NonFungibleLocalId("#1#")';
    expect(
      argumentsOf(
        'None Some(1u8) Ok(1u8) Err(1u8) Bytes("0A") NonFungibleGlobalId("${nft}:#1#") Enum<Metadata::UrlArray>()',
      ),
    ).toEqual(
      argumentsOf(
        `Enum<0u8>() Enum<1u8>(1u8) Enum<0u8>(1u8) Enum<1u8>(1u8) Array<U8>(10u8) Tuple(Address("\${nft}"), ${id}) Enum<141u8>()`,
      ),
    );
  });

  it("takes an address in upper case", () => {
    expect(argumentsOf(`Address("${variables("xrd").toUpperCase()}")`)).toEqual([
      { kind: "Address", value: nodeOf("xrd") },
    ]);
  });

  it("turns headers into fields, and infers the kind from them", () => {
    expect(programOf('USE_CHILD NamedIntent("c") Intent("${child}");')).toMatchObject({
      kind: "V2",
      children: ["ab".repeat(32)],
      instructions: [],
    });
    const text =
      'USE_PREALLOCATED_ADDRESS Address("${package}") "B" AddressReservation("r") Address("${xrd}");';
    expect(programOf(text, { package: addressOf("GlobalPackage") })).toMatchObject({
      kind: "SystemV1",
      preallocated: [{ blueprint: "B", address: nodeOf("xrd") }],
    });
  });

  it("names the flag for each unbound variable, once", () => {
    const { program, diagnostics } = toProgram(
      read('CREATE_ACCOUNT Decimal("${amount}") "${amount}";').manifest,
    );
    expect(program).toBeUndefined();
    expect(diagnostics).toMatchObject([
      { code: "unbound-placeholder", message: expect.stringContaining("--var amount=") },
    ]);
  });

  it("gives no program for a manifest with errors", () => {
    expect(programOf('BURN_RESOURCE Bucket("b");')).toBeUndefined();
  });
});

describe("readManifest", () => {
  it("refuses a manifest of comments alone", () => {
    expect(read("# nothing").diagnostics).toMatchObject([{ code: "empty-manifest" }]);
  });

  it("counts the string in a constructor towards the depth", () => {
    const nested = (depth, value) =>
      read(`CREATE_ACCOUNT ${"Some(".repeat(depth)}${value}${")".repeat(depth)};`).diagnostics;
    expect(nested(19, "1u8")).toEqual([]);
    expect(nested(19, 'Decimal("1")')).toMatchObject([{ code: "nesting-too-deep" }]);
  });

  it("reports a wrong choice of network once", () => {
    const { diagnostics } = readManifest('CREATE_ACCOUNT Address("${xrd}") Address("${nft}");', {
      variables,
      network: MAINNET,
    });
    expect(diagnostics).toMatchObject([{ code: "wrong-network" }]);
  });

  it("keeps an unbound placeholder as a typed unknown, and remembers an alias", () => {
    expect(
      read('MINT_FUNGIBLE Address("${token}") Decimal("${whole}.5");').manifest.instructions,
    ).toMatchObject([
      {
        kind: "CALL_METHOD",
        alias: "MINT_FUNGIBLE",
        address: { kind: "Unknown", type: "Address", template: "${token}", variables: ["token"] },
        method: { value: "mint" },
        args: [{ kind: "Unknown", type: "Decimal", template: "${whole}.5", variables: ["whole"] }],
      },
    ]);
  });
});

describe("variables", () => {
  it("stay content inside a string", () => {
    const text = '"; DROP_ALL_PROOFS; \\n ${xrd}';
    expect(argumentsOf('"<${text}>"', { text })).toEqual([{ kind: "String", value: `<${text}>` }]);
  });

  it("are spliced in as values, lists, entries and digits", () => {
    const bound = { list: "1u8, 2u8", none: "", entries: "1u8 => 2u8", n: "3" };
    expect(argumentsOf("${list} Tuple(${none}) Map<U8, U8>(${entries}) ${n}u8", bound)).toMatchObject([
      u8(1n),
      u8(2n),
      { kind: "Tuple", fields: [] },
      { entries: [[u8(1n), u8(2n)]] },
      u8(3n),
    ]);
  });

  it.each([
    ["${v}", "1u8; DROP_ALL_PROOFS", "invalid-variable", "${v}"],
    ["${v}", "${xrd}", "invalid-variable", "${v}"],
    ["${v}", 'Some(Decimal("x"))', "invalid-decimal", "${v}"],
    ["${v}u8", "1u8 2", "invalid-variable", "${v}u8"],
    ["${v}u8", "256", "integer-out-of-range", "${v}u8"],
    ['Decimal("${v}")', "many", "invalid-decimal", '"${v}"'],
    ["Map<U8, U8>(1u8 => ${v})", "1u8 2u8", "invalid-variable", "${v}"],
  ])("are named when %s cannot take %s", (template, v, code, marked) => {
    const text = `CREATE_ACCOUNT ${template};`;
    const { diagnostics } = read(text, { v });
    expect(diagnostics).toMatchObject([{ code, message: expect.stringContaining("variable v") }]);
    expect(text.slice(diagnostics[0].span.start, diagnostics[0].span.end)).toBe(marked);
  });
});
