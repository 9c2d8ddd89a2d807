import { blake2b } from "@noble/hashes/blake2.js";
import fc from "fast-check";
import { expect, it } from "vitest";
import { hash } from "../../src/values/bytes.js";

const agrees = (bytes) => void expect(hash(bytes)).toEqual(blake2b(bytes, { dkLen: 32 }));

it("hashes as @noble/hashes does, at every length around the ends of blocks", () => {
  const bytes = Uint8Array.from({ length: 70_000 }, (_, index) => index * 37);
  for (let length = 0; length <= 400; length++) agrees(bytes.subarray(3, 3 + length));
  agrees(bytes);
  agrees(new Uint8Array(300).fill(255));
  fc.assert(fc.property(fc.uint8Array({ maxLength: 600, size: "max" }), agrees));
});
