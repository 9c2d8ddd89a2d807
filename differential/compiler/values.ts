// Values at the edges of what the language allows, on both sides of each edge.
import fc from "fast-check";
import { VARIANTS } from "../../src/manifest/language/enums.js";
import { VALUE_TYPES } from "../../src/manifest/language/valueTypes.js";
import { INTEGER_KINDS, INTEGERS } from "../../src/sbor/value.js";
import { encodeBech32, formatAddress } from "../../src/values/address.js";
import { DECIMAL, formatDecimal, PRECISE_DECIMAL } from "../../src/values/decimal.js";
import { ENTITY_TYPES } from "../../src/values/entity.js";
import { MAINNET, SIMULATOR } from "../../src/values/network.js";
import { NFT, TOKEN } from "../../test/manifest/compile/generated.js";

export type Text = fc.Arbitrary<string>;

export const oneOf = (...texts: readonly string[]): Text => fc.constantFrom(...texts);

/** A template whose holes are generated. */
export function text(parts: TemplateStringsArray, ...holes: readonly (Text | string)[]): Text {
  return fc
    .tuple(...holes.map((hole) => (typeof hole === "string" ? fc.constant(hole) : hole)))
    .map((values) => String.raw({ raw: parts }, ...values));
}

export function list(item: Text, separator = ", "): Text {
  return fc.array(item, { maxLength: 3 }).map((items) => items.join(separator));
}

function repeated(unit: string, counts: readonly number[]): Text {
  return oneOf(...counts.map((count) => unit.repeat(count)));
}

const entities = Object.values(ENTITY_TYPES);
const soundAddress = oneOf(...entities.map(({ byte }) => formatAddress(byte + "17".repeat(29), SIMULATOR)));
const oddAddress = fc
  .record({
    prefix: oneOf(...entities.map(({ prefix }) => prefix), "subtxid", "txid"),
    network: fc.constantFrom(SIMULATOR, SIMULATOR, MAINNET),
    hex: text`${oneOf(...entities.map(({ byte }) => byte), "00")}${repeated("17", [0, 28, 29, 29, 30, 31])}`,
  })
  .map(encodeBech32);
export const addressText: Text = fc.oneof(
  { arbitrary: soundAddress, weight: 6 },
  soundAddress.map((address) => address.toUpperCase()),
  oddAddress,
);

const decimalText = fc.oneof(
  text`${oneOf("", "", "-", "+", "--", " ")}${oneOf("0", "1", "007", "", "1_0", "1e3")}${oneOf("", ".", ".5", ".-5", ".+5", ".0.0")}`,
  text`${oneOf("0", "-0", "1")}.${repeated("0", [16, 17, 18, 34, 35, 36])}${oneOf("0", "1")}`,
  ...[DECIMAL, PRECISE_DECIMAL].map((type) =>
    oneOf(
      ...[type.max, type.max + 1n, -type.max, -type.max - 1n, -type.max - 2n].map((n) =>
        formatDecimal(n, type),
      ),
    ),
  ),
);

const localIdText = fc.oneof(
  text`#${oneOf("0", "1", "01", "+1", "-1", "", "18446744073709551615", "18446744073709551616")}#`,
  text`<${repeated("a", [0, 1, 63, 64])}${oneOf("", "_", "Z", "-", "é", ":")}>`,
  text`[${repeated("0a", [0, 1, 63, 64])}${oneOf("", "FF", "f", "zz")}]`,
  text`{${repeated("0123456789abcdef-", [2, 3, 3, 3, 4])}${repeated("A", [15, 16, 16, 17])}}`,
  oneOf("", "#", "<", "{}", "1", `{${"0".repeat(64)}}`, `{${"0".repeat(64)}---}`),
);

const integer = fc.constantFrom(...INTEGER_KINDS).chain((kind) => {
  const { min, max } = INTEGERS[kind];
  const digits = [min - 1n, min, max, max + 1n, "-0", "00", "01", "+1", "1_0", "0x1"];
  return text`${oneOf(...digits.map(String))}${kind.toLowerCase()}`;
});

const escape = fc.oneof(
  text`\\${oneOf(..."\"\\/bfnrt0xU'")}`,
  text`\\u${oneOf("0000", "0041", "00e9", "D7FF", "d800", "D83D", "DBFF", "DC00", "de00", "DFFF", "E000", "FFFF", "12")}`,
  oneOf("a", "\n", "\r", "\t", "\0", "#", ";", "é", "😀", "\u2028", "\ufeff", "$", "{", "}", "“"),
);

export const typeName: Text = oneOf(...VALUE_TYPES.keys(), "Some", "None", "Own", "Reference", "u8");

const leaf = fc.oneof(
  integer,
  text`"${list(escape, "")}"`,
  text`${oneOf("Decimal", "PreciseDecimal")}("${decimalText}")`,
  text`NonFungibleLocalId("${localIdText}")`,
  text`NonFungibleGlobalId("${addressText}${oneOf(":", ":", "::", "")}${localIdText}")`,
  text`NonFungibleGlobalId("${addressText}:#1#")`,
  text`Address("${addressText}")`,
  text`${oneOf("Bytes", "Blob")}("${oneOf("", "", "0x")}${repeated("aB", [0, 1, 31, 32])}${oneOf("", "", "0", "g0")}")`,
  text`Enum<${oneOf(...VARIANTS.keys(), "0u8", "255u8", "1u32", "Option", "Some", "Option::some", '"Some"')}>()`,
  text`${oneOf("Bucket", "Proof", "AddressReservation", "NamedAddress", "NamedIntent", "Intent")}(${oneOf("0u32", "1u32", "0u8", '"b0"', '"p0"', '"a0"', '"r0"', '"child"')})`,
  oneOf(
    "true",
    "None",
    "None()",
    "Tuple()",
    "Tuple(,)",
    "Some(1u8,)",
    "Some()",
    'Expression("ENTIRE_WORKTOP")',
  ),
);

const WRAPPERS = [
  ["Tuple(", ")"],
  ["Some(", ")"],
  ["Enum<1u8>(", ")"],
  ["Tuple(Array<Tuple>(Tuple(", ")))"],
  ['Map<String, Tuple>("k" => Tuple(', "))"],
] as const;

/** The parser, the encoder and each kind of transaction have a limit of their own on depth. */
const deep = fc
  .tuple(
    fc.constantFrom(...WRAPPERS),
    fc.integer({ min: 12, max: 22 }),
    oneOf("1u8", "Tuple()", 'Decimal("1")', 'Bytes("")', 'Bytes("00")', "Array<U8>(1u8)", "None"),
  )
  .map(([[open, close], depth, core]) => {
    const times = Math.ceil(depth / close.length);
    return open.repeat(times) + core + close.repeat(times);
  });

export const edgeValue: Text = fc.oneof(
  { arbitrary: leaf, weight: 8 },
  text`Array<${typeName}${oneOf("", "", ",")}>(${fc.oneof(oneOf(""), leaf)})`,
  text`Map<${typeName}, ${typeName}>()`,
  deep,
);

export const resource: Text = oneOf(`${TOKEN}`, `${NFT}`);
export const amount: Text = text`Decimal("${oneOf("0", "1", "1", "2", "3", "0.5", "1.5", "-1", "0.000000000000000001")}")`;
export const ids: Text = text`Array<NonFungibleLocalId>(${list(text`NonFungibleLocalId("#${oneOf(..."12345")}#")`)})`;

export const constraint: Text = fc.oneof(
  oneOf("Enum<ResourceConstraint::NonZeroAmount>()"),
  text`Enum<${oneOf("1u8", "2u8")}>(${amount})`,
  text`Enum<${oneOf("3u8", "4u8")}>(${ids})`,
  {
    weight: 4,
    arbitrary: text`Enum<ResourceConstraint::General>(Tuple(${fc.oneof(ids, oneOf("Array<NonFungibleLocalId>()"))}, ${fc.oneof(
      oneOf("Enum<LowerBound::NonZero>()"),
      text`Enum<LowerBound::Inclusive>(${amount})`,
    )}, ${fc.oneof(oneOf("Enum<UpperBound::Unbounded>()"), text`Enum<UpperBound::Inclusive>(${amount})`)}, ${fc.oneof(
      oneOf("Enum<AllowedIds::Any>()"),
      text`Enum<AllowedIds::Allowlist>(${ids})`,
    )}))`,
  },
);

const badge = fc.oneof(
  text`Enum<0u8>(Tuple(${resource}, NonFungibleLocalId("#1#")))`,
  text`Enum<1u8>(${fc.oneof(resource, text`Address("${addressText}")`, oneOf('NamedAddress("a0")'))})`,
);
const basicRequirement = fc.oneof(
  text`Enum<0u8>(${badge})`,
  text`Enum<1u8>(${amount}, ${resource})`,
  text`Enum<2u8>(1u8, Array<Enum>(${list(badge)}))`,
  text`Enum<${oneOf("3u8", "4u8")}>(Array<${oneOf("Enum", "Enum", "Tuple")}>(${list(badge)}))`,
);
const requirement = fc
  .tuple(basicRequirement, fc.nat(8))
  .map(
    ([basic, depth]) => `${"Enum<1u8>(Array<Enum>(".repeat(depth)}Enum<0u8>(${basic})${"))".repeat(depth)}`,
  );

export const accessRule: Text = fc.oneof(text`Enum<${oneOf("0u8", "1u8", "3u8")}>()`, {
  arbitrary: text`Enum<AccessRule::Protected>(${requirement})`,
  weight: 4,
});
