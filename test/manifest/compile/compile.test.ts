import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compile, type CompileOptions, decompile, format } from "../../../src/index.js";
import { hash, toHex, utf8 } from "../../../src/values/bytes.js";
import {
  ACCOUNT,
  childId,
  COMPONENT,
  manifestOf,
  NFT,
  PACKAGE,
  TOKEN,
  V1_PASSAGES,
  V2_PASSAGES,
} from "./generated.js";

function bytesOf(text: string, options?: CompileOptions) {
  const { bytes = new Uint8Array(), diagnostics } = compile(text, options);
  expect(diagnostics).toEqual([]);
  return bytes;
}

function roundTrip(text: string, options: CompileOptions = {}) {
  const bytes = bytesOf(text, options);
  const { text: printed = "", diagnostics, kind } = decompile(bytes);
  expect(diagnostics).toEqual([]);
  expect(format(printed).text).toBe(printed);
  expect(bytesOf(printed, { ...options, kind })).toEqual(bytes);
  return printed;
}

const codes = (text: string, options?: CompileOptions) =>
  compile(text, options).diagnostics.map(({ code }) => code);
const call = (args: string) => `CALL_METHOD ${COMPONENT} "m" ${args};`;

describe("compile", () => {
  it("writes the kind, the blobs and the names around the instructions", () => {
    const blob = Uint8Array.of(7);
    const names = (key: string, entries = "00") =>
      `0${key.length.toString(16)}${toHex(utf8(key))}090c${entries}`;
    const expected = [
      "4d2200012103",
      "20220210003101" + "8200000000",
      `232020010720${toHex(hash(blob))}070107`,
      "220101230c2305",
      names("addresses") +
        names("buckets") +
        names("intents") +
        names("proofs", "01000000000170") +
        names("reservations"),
    ];
    const text = 'POP_FROM_AUTH_ZONE Proof("p"); DROP_PROOF Proof("p");';
    expect(toHex(bytesOf(text, { blobs: [blob, blob] }))).toBe(expected.join(""));
  });

  it("needs blobs unless it writes only the instructions", () => {
    const text = call(`Blob("${"00".repeat(32)}")`);
    expect(codes(text)).toEqual(["missing-blob"]);
    expect(codes(text, { instructions: true })).toEqual([]);
  });

  it("refuses an old dialect, an unbound placeholder and a bucket that is left over", () => {
    const old = compile("CLEAR_AUTH_ZONE;");
    expect(old.bytes).toBeUndefined();
    expect(old.diagnostics).toMatchObject([
      { code: "old-dialect", hint: expect.stringContaining("rtm migrate") },
    ]);
    expect(codes(call('Decimal("${amount}")'))).toEqual(["unbound-placeholder"]);
    expect(codes(`TAKE_ALL_FROM_WORKTOP ${TOKEN} Bucket("b");`)).toEqual(["unused-bucket"]);
  });

  it("keeps to the network's limits", () => {
    const nested = (depth: number) => call(`${"Tuple(".repeat(depth)}${")".repeat(depth)}`);
    const blobs = (count: number) => Array.from({ length: count }, (_, byte) => Uint8Array.of(byte));
    expect(codes(nested(18))).toEqual([]);
    expect(codes(nested(19))).toEqual(["nesting-too-deep"]);
    expect(codes(nested(18), { kind: "V2" })).toEqual(["nesting-too-deep"]);
    expect(codes(call(""), { blobs: blobs(64) })).toEqual([]);
    expect(codes(call(""), { blobs: blobs(65) })).toEqual(["too-many-blobs"]);
    expect(codes(call(""), { blobs: [new Uint8Array(2 ** 20)] })).toEqual(["transaction-too-large"]);
    expect(codes("DROP_ALL_PROOFS;".repeat(1001))).toEqual(["too-many-instructions"]);
  });
});

describe("decompile", () => {
  const withChild = `USE_CHILD NamedIntent("child") Intent("${childId("ab")}"); YIELD_TO_CHILD NamedIntent("child");`;
  const preallocation = `USE_PREALLOCATED_ADDRESS ${PACKAGE} "B" AddressReservation("r") ${COMPONENT}; ${call('AddressReservation("r")')}`;

  it.each([
    ["V1", "", V1_PASSAGES, ""],
    ["SystemV1", preallocation, V1_PASSAGES, ""],
    ["V2", withChild, [...V2_PASSAGES, ...V1_PASSAGES.slice(-4)], ""],
    ["SubintentV2", withChild, V2_PASSAGES, "VERIFY_PARENT Enum<AccessRule::AllowAll>(); YIELD_TO_PARENT;"],
  ] as const)("gives a %s manifest back its bytes", (kind, start, parts, end) => {
    const blob = Uint8Array.of(1);
    fc.assert(
      fc.property(manifestOf(parts), (body) => {
        roundTrip(`${start} ${body.replaceAll("ab".repeat(32), toHex(hash(blob)))} ${end}`, {
          kind,
          blobs: [blob],
        });
      }),
      { numRuns: 30 },
    );
  });

  it("restores aliases, names and the variants of known types", () => {
    const badge = `Enum<0u8>(Tuple(${NFT}, NonFungibleLocalId("#1#")))`;
    const text = roundTrip(`
      CALL_METADATA_METHOD ${TOKEN} "set" "name" Enum<0u8>("Gold");
      CALL_ROLE_ASSIGNMENT_METHOD ${TOKEN} "set_owner" Enum<2u8>(Enum<0u8>(Enum<0u8>(${badge})));
      TAKE_ALL_FROM_WORKTOP ${TOKEN} Bucket("gold");
      CALL_METHOD ${ACCOUNT} "try_deposit_or_abort" Bucket("gold") Enum<0u8>();
      CALL_METHOD ${COMPONENT} "mint" Enum<1u8>(Array<U8>(255u8));
    `).replace(/\s+/g, "");
    expect(text).toContain(`SET_METADATA${TOKEN}"name"Enum<Metadata::String>("Gold");SET_OWNER_ROLE`);
    expect(text).toContain(
      "Enum<AccessRule::Protected>(Enum<CompositeRequirement::BasicRequirement>(Enum<BasicRequirement::Require>(Enum<ResourceOrNonFungible::NonFungible>(NonFungibleGlobalId(",
    );
    expect(text).toContain(`Bucket("gold")None;CALL_METHOD${COMPONENT}"mint"Enum<1u8>(Bytes("ff"));`);
  });

  it("escapes placeholders, controls and bidirectional marks", () => {
    const written = String.raw`"\u0024{x} \u001b \u202e \n"`;
    const text = roundTrip(`POP_FROM_AUTH_ZONE Proof(${written}); ${call(`Proof(${written}) ${written}`)}`);
    expect(text.split(written)).toHaveLength(4);
  });

  it("reads bare instructions as hex, on the network that it is given", () => {
    const hex = toHex(bytesOf(call(""), { instructions: true }));
    expect(decompile(` 0x${hex.toUpperCase()}\r\n`, { network: "mainnet" }).text).toContain(
      '"component_rdx1',
    );
  });

  it.each([
    ["", /ends too early \(at byte 0\)/],
    ["4d2", /half a byte/],
    ["hello", /"h" \(at character 0\)/],
    ["4d2022ffffff7f", /claimed.*at byte 6/],
    [`4d${"2101".repeat(50_000)}`, /nested more than 24 deep/],
    ["4d202201ff00", /instruction 1 .*opcode 255/],
    ["4d2022025000310107" + "00", /proof of instruction 2 .*expected a Proof/],
    ["4d220700", /payload type 7/],
    ["4d20220131018205000000", /Instruction 1 .* does not compile back/],
  ])("names the place of the mistake in bad input %#", (hex, message) => {
    expect(decompile(hex).diagnostics).toMatchObject([
      { severity: "error", message: expect.stringMatching(message) },
    ]);
  });
});
