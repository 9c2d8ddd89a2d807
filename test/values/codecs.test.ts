import { bech32m, hex } from "@scure/base";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeBech32m, encodeBech32m } from "../../src/values/bech32m.js";
import { fromHex, toHex } from "../../src/values/bytes.js";

const label = fc.stringMatching(/^[a-z0-9_!~]{1,30}$/);
const bytes = fc.uint8Array({ maxLength: 40, size: "max" });

function reference(text) {
  const decoded = bech32m.decodeUnsafe(text, false);
  const data = decoded && bech32m.fromWordsUnsafe(decoded.words);
  return data ? { label: decoded.prefix, hex: hex.encode(data) } : undefined;
}

test("hex agrees with @scure/base, short or long", () => {
  fc.assert(
    fc.property(fc.oneof(bytes, fc.uint8Array({ minLength: 2047, maxLength: 2050 })), (data) => {
      expect(toHex(data)).toBe(hex.encode(data));
      expect(hex.encode(fromHex(hex.encode(data).toUpperCase()))).toBe(hex.encode(data));
    }),
    { numRuns: 40 },
  );
});

test.each(["a", "abc", "0g", "g0", "0x00", " 0", "٠٠", "0İ"])("%j is not hex", (text) => {
  expect(() => fromHex(text)).toThrow(RangeError);
});

test("Bech32m is written as @scure/base writes it, and read back", () => {
  fc.assert(
    fc.property(label, bytes, (label, data) => {
      const name = { label, hex: hex.encode(data) };
      expect(encodeBech32m(name)).toBe(bech32m.encode(label, bech32m.toWords(data), false));
      expect(decodeBech32m(encodeBech32m(name))).toEqual(name);
    }),
  );
});

test("Bech32m with any padding, case or typo is read as @scure/base reads it", () => {
  const words = fc.array(fc.oneof(fc.constant(0), fc.nat(31)), { maxLength: 60, size: "max" });
  const typo = fc.constantFrom("", "1", "q", "Q", "b", " ", "é", "\n");
  fc.assert(
    fc.property(label, words, fc.nat(), typo, (label, words, place, typo) => {
      const text = bech32m.encode(label, words, false);
      const at = place % text.length;
      const mistyped = text.slice(0, at) + typo + text.slice(at + 1);
      for (const variant of [text, text.toUpperCase(), mistyped, text.slice(at), text + typo])
        expect(decodeBech32m(variant)).toEqual(reference(variant));
    }),
    { numRuns: 500 },
  );
});
