import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { PRECISE_DECIMAL } from "../../src/values/decimal.js";
import { divide, multiply, root, toDecimal } from "../../src/values/precise.js";

const { one, max } = PRECISE_DECIMAL;

describe("PreciseDecimal arithmetic", () => {
  it("cuts toward zero", () => {
    expect(divide(-2n * one, 3n * one)).toBe(-BigInt("6".repeat(36)));
    expect(multiply(-3n, one / 2n)).toBe(-1n);
    expect(toDecimal(one - 1n)).toBe(BigInt("9".repeat(18)));
  });

  it("has no result after an overflow or a division by zero", () => {
    expect(multiply(max, one)).toBe(max);
    expect(multiply(max, 2n * one)).toBeUndefined();
    expect(divide(max, one / 2n)).toBeUndefined();
    expect(toDecimal(multiply(divide(one, 0n), 0n))).toBeUndefined();
    expect(toDecimal(max)).toBeUndefined();
  });

  it("finds the largest root that is not too large", () => {
    fc.assert(
      fc.property(fc.bigInt(1n, max), fc.bigInt(1n, 9n), (value, n) => {
        const [found, scaled] = [root(value, Number(n)), value * one ** (n - 1n)];
        expect(found ** n <= scaled && (found + 1n) ** n > scaled).toBe(true);
      }),
    );
  });
});
