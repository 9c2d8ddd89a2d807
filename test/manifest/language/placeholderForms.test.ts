import { describe, expect, it } from "vitest";
import { check, compile, dryRun, explain, format, migrate } from "../../../src/index.js";

const FAUCET = "component_sim1cptxxxxxxxxxfaucetxxxxxxxxx000527798379xxxxxxxxxhkrefh";
const XRD = "resource_sim1tknxxxxxxxxxradxrdxxxxxxxxx009923554798xxxxxxxxxakj8n3";
const FEE = `CALL_METHOD Address("${FAUCET}") "lock_fee" Decimal("5");`;
const call = (value) => `YIELD_TO_PARENT ${value};`;
const codes = (text) => check(text).diagnostics.map(({ code }) => code);

describe("forms of placeholders", () => {
  it.each([
    ['NonFungibleLocalId("#<ID>#")', { ID: "7" }, 'NonFungibleLocalId("#7#")'],
    ['NonFungibleLocalId("<user_{n}>")', { n: "7" }, 'NonFungibleLocalId("<user_7>")'],
    ['NonFungibleLocalId("[$KEY]")', { KEY: "ab" }, 'NonFungibleLocalId("[ab]")'],
    ['NonFungibleLocalId("{ids[0]}")', { "ids[0]": "#1#" }, 'NonFungibleLocalId("#1#")'],
    ['NonFungibleGlobalId("{a[1:]}:#<n>#")', { "a[1:]": XRD, n: "1" }, `NonFungibleGlobalId("${XRD}:#1#")`],
    ['Bytes("00<KEY>${rest}")', { KEY: "ab", rest: "cd" }, 'Bytes("00abcd")'],
    ['Address("$SHOP")', { SHOP: FAUCET }, `Address("${FAUCET}")`],
    ['Address("{shop.as_str()}")', { "shop.as_str()": FAUCET }, `Address("${FAUCET}")`],
    ["<DAYS>u16 {n}i8 [N]u8", { DAYS: "3", n: "-1", N: "2" }, "3u16 -1i8 2u8"],
    ["Enum<<V>u8>()", { V: "1" }, "Enum<1u8>()"],
    [
      "Tuple($A, <b c>, {d.e}, {{d.e}})",
      { A: "1u8, 2u8", "b c": "None", "d.e": "" },
      "Tuple(1u8, 2u8, None)",
    ],
  ])("reads and binds %s", (value, variables, filled) => {
    expect(codes(call(value))).toEqual([]);
    expect(compile(call(value)).bytes).toBeUndefined();
    expect(format(call(value)).text.replace(/\s/g, "")).toBe(call(value).replace(/\s/g, ""));
    const { bytes } = compile(call(filled));
    expect(bytes).toBeDefined();
    expect(compile(call(value), { variables }).bytes).toEqual(bytes);
  });

  it.each(['"$5 <b> {b} $b"', 'NonFungibleLocalId("<b>")', 'NonFungibleLocalId("[ab]")', "Array <U8> ()"])(
    "keeps the meaning of %s",
    (value) => {
      const { bytes } = compile(call(value));
      expect(bytes).toBeDefined();
      expect(compile(call(value), { variables: { b: "x", ab: "cd", U8: "1u8" } }).bytes).toEqual(bytes);
    },
  );

  it.each([
    ['Decimal("$5")', "invalid-decimal"],
    ['NonFungibleLocalId("<a-b>")', "invalid-id"],
    ['NonFungibleLocalId("{abcd-ef}")', "invalid-id"],
    ['Bytes("[abcd]")', "invalid-bytes"],
  ])("still refuses %s", (value, code) => expect(codes(call(value))).toEqual([code]));
});

describe("a placeholder for instructions", () => {
  const withdraw = `CALL_METHOD Address("\${account}") "withdraw" Address("${XRD}") Decimal("5");`;
  const take = `TAKE_FROM_WORKTOP Address("${XRD}") Decimal("9") Bucket("b");`;

  it.each(["${more}", "$MORE;", "{more}\n${rest}", '${name} Decimal("1");'])("may be %s", (more) => {
    expect(codes(`${FEE}\n${more}\n${FEE.replace('lock_fee" Decimal("5")', 'free"')}\n${more}`)).toEqual([]);
    const { text } = format(`${more} DROP_ALL_PROOFS;`);
    expect(text.replace(/\s/g, "")).toBe(`${more}DROP_ALL_PROOFS;`.replace(/\s/g, ""));
    expect(format(text).text).toBe(text);
  });

  it("may have changed the worktop, and made or used any name", () => {
    expect(codes(`${withdraw} \${more} ${take} \${rest}`)).toEqual([]);
    expect(codes('${more} BURN_RESOURCE Bucket("b"); DROP_PROOF Proof(3u32);')).toEqual([]);
    expect(codes(`${withdraw} ${take} \${rest}`)).toEqual([expect.stringContaining("worktop-shortfall")]);
    expect(codes('${more} DROP_PROOF Proof("p")')).toEqual(["missing-semicolon"]);
  });

  it("is among what explain does not know", () => {
    const { unknowns, steps } = explain(`${withdraw}\n\${more}`);
    expect(unknowns).toContainEqual(expect.objectContaining({ code: "unreadable", line: 2 }));
    expect(JSON.stringify(steps[1].worktop)).not.toContain('"5"');
  });

  it.each([{}, { more: "" }, { more: "DROP_ALL_PROOFS;" }])(
    "never runs or compiles, given %j",
    (variables) => {
      const text = `${FEE}\n\${more}`;
      const { status, error, whatIf } = dryRun(text, { variables });
      expect([status, whatIf?.status ?? "rejected"]).toEqual(["rejected", "rejected"]);
      expect(error).toMatchObject({ line: 2, message: expect.stringContaining("stands for instructions") });
      expect(compile(text, { variables }).bytes).toBeUndefined();
    },
  );

  it("keeps migrate from guessing at the fee, the buckets that are left, or an instruction", () => {
    const old = 'TAKE_FROM_WORKTOP ResourceAddress("${token}") Bucket("b");';
    const sweep = 'CALL_METHOD_WITH_ALL_RESOURCES ComponentAddress("${account}") "deposit_batch";';
    const refusals = (text) => migrate(text).diagnostics.filter(({ code }) => code === "cannot-migrate");
    expect(migrate(`\${more}\n${old}\n${sweep}`).text).not.toContain("lock_fee");
    expect(refusals(`\${more}\n${old}\n${sweep}`)).toEqual([]);
    expect(refusals(`${old}\n\${more}\n${sweep}`)).toMatchObject([{ line: 3 }]);
    expect(refusals(`${old}\n\${call} Bucket("b");\n${sweep}`)).toMatchObject([{ line: 2 }]);
  });

  it("gets no repair where the `;` may belong before it", () => {
    expect(check("DROP_ALL_PROOFS\n${more}").diagnostics).toEqual([
      expect.not.objectContaining({ fix: expect.anything() }),
    ]);
  });
});

it.each([`${XRD}<name>`, `${XRD}::[zz]`, `${XRD}:x<name>`])("takes the global id %s for a mistake", (id) => {
  expect(codes(call(`NonFungibleGlobalId("${id}")`))).toEqual(["invalid-id"]);
});
