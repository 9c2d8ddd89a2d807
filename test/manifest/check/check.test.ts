import { describe, expect, it } from "vitest";
import { check, findRefusals } from "../../../src/manifest/check/check.js";
import { readManifest } from "../../../src/manifest/language/read.js";
import { hash, toHex, utf8 } from "../../../src/values/bytes.js";
import { MAINNET, SIMULATOR } from "../../../src/values/network.js";
import { addressOf, FRAGMENT, variables } from "../../support/diagnostics.js";

const codes = (text, options = {}) =>
  check(text, { rules: FRAGMENT, ...options }).diagnostics.map(({ code }) => code);
const refusals = (text, blobs = []) =>
  findRefusals(readManifest(text, { variables }).manifest, blobs).map(({ code }) => code);
const code = utf8("code");
const publish = `CALL_METHOD Address("\${component}") "publish" Blob("${toHex(hash(code)).toUpperCase()}");`;

describe("check", () => {
  it("says how it read the manifest", () => {
    const text = `YIELD_TO_PARENT Address("${addressOf("GlobalAccount", MAINNET)}");`;
    expect(check(text)).toMatchObject({
      diagnostics: [],
      dialect: "1.3",
      kind: "SubintentV2",
      network: MAINNET,
    });
  });

  it("reports the mistakes of every stage once, in the order of the text", () => {
    const text = `
      POP_FROM_AUTH_ZONE Proof("idle");
      TAKE_FROM_WORKTOP Address("\${token}") Decimal(5) Bucket("damaged");
      BURN_RESOURCE Bucket("damaged");
      TAKE_ALL_FROM_WORKTOP Address("nonsense") Bucket("b");
      BURN_RESOURCE Bucket("b");
      BURN_RESOURCE Bucket("b");
      POP_FROM_AUTH_ZONE Proof("last");`;
    expect(codes(text)).toEqual([
      "missing-integer-suffix",
      "invalid-address",
      "bucket-already-used",
      "unused-proof",
    ]);
  });

  it("looks for blobs only once one is given", () => {
    expect(codes(publish, { blobs: [] })).toEqual([]);
    expect(codes(publish, { blobs: [utf8("other")] })).toEqual(["missing-blob"]);
    expect(codes(publish, { blobs: [utf8("other"), code] })).toEqual([]);
  });

  it("knows the network's limits", () => {
    const mentioning = (count) =>
      Array.from(
        { length: count },
        (_, seed) => `CALL_METHOD Address("${addressOf("GlobalGenericComponent", SIMULATOR, seed)}") "m";`,
      ).join("");
    expect(codes("DROP_ALL_PROOFS;".repeat(1000))).toEqual([]);
    expect(codes("DROP_ALL_PROOFS;".repeat(1001))).toEqual(["too-many-instructions"]);
    expect(codes(mentioning(512))).toEqual([]);
    expect(codes(mentioning(513))).toEqual(["too-many-addresses"]);
  });
});

describe("findRefusals", () => {
  it("refuses a dangling bucket, and leaves a foreseeable failure to the engine", () => {
    const take = `TAKE_FROM_WORKTOP Address("\${xrd}") Decimal("-1") Bucket("b"); POP_FROM_AUTH_ZONE Proof("p");`;
    expect(refusals(take)).toEqual(["unused-bucket"]);
    expect(refusals(`${take} BURN_RESOURCE Bucket("b");`)).toEqual([]);
  });

  it("needs every blob", () => {
    expect(refusals(publish)).toEqual(["missing-blob"]);
    expect(refusals(publish, [code])).toEqual([]);
  });

  it("follows names where the compiler does not", () => {
    const text = `TAKE_ALL_FROM_WORKTOP Address("\${xrd}") Bucket("b"); CREATE_VALIDATOR Bucket("b") Bucket("b");`;
    expect(readManifest(text, { variables }).diagnostics).toEqual([]);
    expect(refusals(text)).toEqual(["bucket-already-used"]);
  });
});
