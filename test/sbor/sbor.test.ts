import fc from "fast-check";
import { expect, it } from "vitest";
import { decode } from "../../src/sbor/decode.js";
import { encode } from "../../src/sbor/encode.js";
import { SCRYPTO } from "../../src/sbor/flavour.js";
import { encodedSize } from "../../src/sbor/measure.js";
import { arrayValue, INTEGER_KINDS, INTEGERS, kindOf, type Value } from "../../src/sbor/value.js";
import { fromHex, toHex } from "../../src/values/bytes.js";
import { DECIMAL } from "../../src/values/decimal.js";
import { XRD } from "../../src/values/wellKnown.js";

const leaf = (kind: string, value: fc.Arbitrary<unknown>) =>
  fc.record({ kind: fc.constant(kind), value }, { noNullPrototype: true }) as fc.Arbitrary<Value>;

const { value: anyValue } = fc.letrec<{ value: Value }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    leaf("String", fc.string({ unit: "grapheme", maxLength: 200 })),
    ...INTEGER_KINDS.map((kind) => leaf(kind, fc.bigInt(INTEGERS[kind].min, INTEGERS[kind].max))),
    leaf("Decimal", fc.bigInt(DECIMAL.min, DECIMAL.max)),
    leaf("Reference", fc.constant(XRD)),
    leaf(
      "NonFungibleLocalId",
      fc.constantFrom("#7#", "<a>", "[00ff]", `{${Array(4).fill("0123456789abcdef").join("-")}}`),
    ),
    fc.array(tie("value")).map((fields): Value => ({ kind: "Enum", variant: 3, fields })),
    tie("value").map((element) => arrayValue(kindOf(element), [element, element])),
    tie("value").map((v): Value => ({
      kind: "Map",
      keyKind: kindOf(v),
      valueKind: kindOf(v),
      entries: [[v, v]],
    })),
  ),
}));

it("decodes what it encoded, and knows the size beforehand", () => {
  fc.assert(
    fc.property(anyValue, (value) => {
      const bytes = encode(value, SCRYPTO);
      expect(decode(bytes, SCRYPTO).value).toEqual(value);
      expect(encodedSize(value)).toBe(bytes.length);
    }),
  );
});

it("writes integers little-endian, after their kind", () => {
  const fields: Value[] = [
    { kind: "U16", value: 258n },
    { kind: "I8", value: -1n },
    { kind: "String", value: "é" },
  ];
  expect(toHex(encode({ kind: "Tuple", fields }, SCRYPTO))).toBe("5c2103" + "080201" + "02ff" + "0c02c3a9");
});

it.each([
  ["4d0101", "not Scrypto SBOR"],
  ["5c010100", "more bytes follow"],
  ["5c2021ffffff7f", "a length of 268435455 is claimed"],
  ["5c0c8000", "badly encoded"],
  ["5c" + "2101".repeat(70) + "0101", "nested more than 64 deep"],
])("refuses %s", (hex, words) => {
  expect(decode(fromHex(hex), SCRYPTO).problem).toContain(words);
});
