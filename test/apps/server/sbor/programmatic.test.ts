import { expect, it } from "vitest";
import { accessRuleJson } from "../../../../src/apps/server/sbor/accessRule.js";
import { toProgrammatic } from "../../../../src/apps/server/sbor/programmatic.js";
import * as t from "../../../../src/sbor/codec.js";
import { fromProgrammatic } from "../../../../src/sbor/readProgrammatic.js";
import { type AccessRule, resourceAddress } from "../../../../src/sbor/wellKnownTypes.js";
import { formatAddress } from "../../../../src/values/address.js";
import { MAINNET, SIMULATOR } from "../../../../src/values/network.js";
import { XRD } from "../../../../src/values/wellKnown.js";

const xrd = formatAddress(XRD, SIMULATOR);
const read = (json: unknown) => fromProgrammatic(json, SIMULATOR, "key");

it("names what the type names, and nothing without one", () => {
  const prices = t.map(resourceAddress, t.option(t.i8));
  const value = prices.encode(new Map([[XRD, -1]]));
  const entry = { kind: "Enum", variant_id: "1", fields: [{ kind: "I8", value: "-1" }] };
  const key = { kind: "Reference", value: xrd };
  const plain = { kind: "Map", key_kind: "Reference", value_kind: "Enum", entries: [{ key, value: entry }] };
  expect(toProgrammatic(value, SIMULATOR)).toEqual(plain);
  expect(toProgrammatic(value, SIMULATOR, prices.type)).toEqual({
    ...plain,
    key_type_name: "ResourceAddress",
    value_type_name: "Option",
    entries: [
      {
        key: { ...key, type_name: "ResourceAddress" },
        value: { ...entry, type_name: "Option", variant_name: "Some" },
      },
    ],
  });
});

it("reads back what it writes", () => {
  const all = t.tuple(
    t.bool,
    t.u128,
    t.decimal,
    t.preciseDecimal,
    t.localId,
    t.array(t.bytes),
    t.map(t.string, resourceAddress),
    t.option(t.u8),
  );
  const value = all.encode([
    false,
    2n ** 128n - 1n,
    0n,
    -1n,
    "<a>",
    [Uint8Array.of(1)],
    new Map([["", XRD]]),
    0,
  ]);
  expect(read(JSON.parse(JSON.stringify(toProgrammatic(value, SIMULATOR, all.type))))).toEqual({ value });
});

const nested = (depth: number): object => ({ kind: "Tuple", fields: depth > 1 ? [nested(depth - 1)] : [] });

it.each<[unknown, string]>([
  [null, "at key, expected an object"],
  [{ kind: "Bucket" }, "at key.kind, expected a kind of ledger value"],
  [{ kind: "U8", value: "256" }, "at key.value, expected an integer from 0 to 255"],
  [{ kind: "Bytes", hex: "abc" }, "at key.hex, expected hex"],
  [{ kind: "String", value: "\ud800" }, "not valid Unicode"],
  [{ kind: "Reference", value: formatAddress(XRD, MAINNET) }, "another network"],
  [
    { kind: "Array", element_kind: "U8", elements: [nested(1)] },
    "at key.elements[0], expected U8, found Tuple",
  ],
  [nested(65), "no deeper than 64"],
])("says where JSON is no value (%#)", (json, problem) => {
  expect(read(json).problem).toContain(problem);
});

it("writes nested access rules", () => {
  const rule: AccessRule = {
    kind: "Protected",
    requirement: {
      kind: "AnyOf",
      requirements: [
        { kind: "ProofRule", rule: { kind: "AmountOf", amount: 10n ** 18n, resource: XRD } },
        {
          kind: "ProofRule",
          rule: { kind: "CountOf", count: 1, badges: [{ kind: "Resource", resource: XRD }] },
        },
      ],
    },
  };
  const access_rules = [
    { type: "AmountOf", amount: "1", resource: xrd },
    { type: "CountOf", count: 1, list: [{ type: "Resource", resource: xrd }] },
  ].map((proof_rule) => ({ type: "ProofRule", proof_rule }));
  expect(accessRuleJson(rule, SIMULATOR)).toEqual({
    type: "Protected",
    access_rule: { type: "AnyOf", access_rules },
  });
});
