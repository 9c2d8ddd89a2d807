import { Decimal } from "decimal.js";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  arg,
  check,
  compile,
  dryRun,
  knownAddresses,
  Ledger,
  ManifestBuilder,
  parse,
  placeholder,
  rtm,
  rule,
} from "../../../src/index.js";
import { Bench } from "../../../src/testing.js";

const XRD = "resource_rdx1tknxxxxxxxxxradxrdxxxxxxxxx009923554798xxxxxxxxxradxrd";
const drop = rtm`DROP_ALL_PROOFS;`;

it.each([
  [rtm`"a ${'"b"'} ${1} ${2n} ${new Decimal("0.1")}"`, '"a \\"b\\" 1 2 0.1"'],
  [
    rtm`Tuple(${"a"}, ${true}, ${new Decimal(1.5)}, ${Uint8Array.of(1)})`,
    'Tuple("a", true, Decimal("1.5"), Bytes("01"))',
  ],
  [rtm`${-5}i8 ${"7"}u8 ${2n ** 64n}u128`, "-5i8 7u8 18446744073709551616u128"],
  [rtm`Decimal(${5}) Bytes("${Uint8Array.of(255)}")`, 'Decimal("5") Bytes("ff")'],
  [rtm`Array<U8>(${[1, 2]}, ${[]}, ${Uint8Array.of(3)})`, "Array<U8>(1u8, 2u8,  3u8)"],
  [rtm`Array<Address>(${new Set([XRD])})`, `Array<Address>(Address("${XRD}"))`],
  [rtm`Array<Tuple>(${[1, 2].map((n) => rtm`Tuple(${n}u8)`)})`, "Array<Tuple>(Tuple(1u8), Tuple(2u8))"],
  [
    rtm`Map<String, U8>(${{ a: 1 }}, ${[["b", 2]]}, ${"c"} => ${3})`,
    'Map<String, U8>("a" => 1u8, "b" => 2u8, "c" => 3u8)',
  ],
  [rtm`Enum<${1}>(${arg.integer("U32", 2)}) Array<${"U8"}>()`, "Enum<1u8>(2u32) Array<U8>()"],
  [
    rtm`NonFungibleLocalId("<${"a"}>") NonFungibleLocalId("[${"ff"}]") NonFungibleGlobalId("${XRD}:#${1}#")`,
    `NonFungibleLocalId("<a>") NonFungibleLocalId("[ff]") NonFungibleGlobalId("${XRD}:#1#")`,
  ],
  [rtm`Tuple(${rtm`1u8 2u8`})`, "Tuple(1u8, 2u8)"],
  [rtm`Address("${placeholder("a")}") "\${b}"`, 'Address("${a}") "${b}"'],
  [
    rtm`TAKE_NON_FUNGIBLES_FROM_WORKTOP ${XRD} ${["#1#"]} ${"b"};`,
    `TAKE_NON_FUNGIBLES_FROM_WORKTOP Address("${XRD}") Array<NonFungibleLocalId>(NonFungibleLocalId("#1#")) Bucket("b");`,
  ],
  [rtm`CALL_METHOD ${placeholder("a")} ${"m"} ${["x", true]};`, 'CALL_METHOD Address("${a}") "m" "x" true;'],
  [rtm`${drop} ${[drop, rtm``]}${[]}${drop};`, "DROP_ALL_PROOFS; DROP_ALL_PROOFS;\nDROP_ALL_PROOFS;"],
  [rtm`${rtm`A_A; # Note`} B_B;`, "A_A; # Note\n B_B;"],
])("writes %#", (result, text) => expect(String(result)).toBe(text));

it("writes a rule on the network of its addresses", () => {
  expect(String(rtm`VERIFY_PARENT ${arg.rule(rule.require(XRD))};`)).toContain(`Address("${XRD}")`);
});

it("keeps any text as text", () => {
  const unit = fc.constantFrom('"', "\\", "\n", "\r", "#", ";", "$", "{", "}", "a", " ", "DROP_ALL_PROOFS;");
  const text = fc.string({ unit, minLength: 1 });
  fc.assert(
    fc.property(text, text, (a, b) => {
      const { instructions } = parse(rtm`# ${a}\nYIELD_TO_PARENT "$${a}${b}{x}" ${b} Bucket(${a});`);
      expect(instructions).toMatchObject([{ args: [{ value: `$${a}${b}{x}` }, { value: b }, { value: a }] }]);
    }),
  );
});

describe("refuses", () => {
  it.each([
    [() => rtm`Decimal("${0.1 + 0.2}")`, "Interpolation 1 is 0.30000000000000004"],
    [() => rtm`"${"a"}" ${2 ** 53}u64`, "Interpolation 2 is 9007199254740992"],
    [() => rtm`Array<Decimal>(${[1, 0.5]})`, "Interpolation 1[1]"],
    [() => rtm`${"1u8; DROP_ALL_PROOFS; A 1"}u8`, "must be an integer"],
    [() => rtm`Tuple(${5})`, "to give it a type"],
    [() => rtm`"${undefined}"`, "is missing"],
    [() => rtm`"${{}}"`, "in a string it must be"],
    [() => rtm`${"DROP_ALL_PROOFS;"}`, "only instructions from rtm"],
    [() => rtm`DROP_ALL_PROOFS; ${[String(drop)]}`, "only instructions from rtm"],
    [() => rtm`${JSON.parse(JSON.stringify(drop))}`, "only instructions from rtm"],
    [() => rtm`${rtm`true`}`, "only instructions from rtm"],
    [() => rtm`YIELD_TO_PARENT ${drop};`, "where values are expected"],
    [() => rtm`${"DROP_PROOF"} Proof("a");`, "stands where no value can"],
    [() => rtm`Array<${"U8>() Array<U8"}>()`, "the name of a type"],
    [() => rtm`Address("${"<admin>"}")`, "would be read as a placeholder"],
    [() => rtm`Tuple(${arg.bucket(XRD, "all")})`, "needs an instruction of its own"],
    [() => rtm`DROP_ALL_PROOFS;\nDROP_PROOF Proof("${"a"});`, "syntax error on its line 2"],
    [() => rtm`"\u"`, "escape that JavaScript cannot read"],
    [() => rtm("DROP_ALL_PROOFS;"), "rtm is a tag"],
  ])("%s", (write, message) => expect(write).toThrow(message));
});

it("is a manifest to everything that takes one, and a string to a wallet", () => {
  const { faucet } = knownAddresses("simulator");
  const fee = new ManifestBuilder("simulator").callMethod(faucet, "lock_fee", arg.decimal(10));
  const manifest = rtm`${fee}${drop}`;
  expect(check(manifest).diagnostics).toEqual([]);
  expect(compile(manifest).bytes).toEqual(compile(`${fee}DROP_ALL_PROOFS;`).bytes);
  expect(dryRun(manifest).status).toBe("success");
  expect(new Ledger().execute(manifest).status).toBe("success");
  expect(new Bench().run(manifest).receipt.status).toBe("success");
  expect(JSON.stringify({ manifest })).toBe(JSON.stringify({ manifest: manifest.toString() }));
});

it("carries blobs through nested templates", () => {
  const inner = rtm`CALL_METHOD ${knownAddresses("simulator").faucet} "m" ${arg.blob(Uint8Array.of(1))};`;
  expect(rtm`${inner}`.blobs).toEqual([Uint8Array.of(1)]);
  expect(compile(rtm`${inner}`).bytes).toBeDefined();
  expect(compile(String(inner)).bytes).toBeUndefined();
});
