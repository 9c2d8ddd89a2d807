// A constant-product pool of two tokens that have two decimal places each.
//
//     vitest run examples/invariants

import { Decimal } from "decimal.js";
import { blueprint, fail, t } from "rtmkit/blueprint";

export const PLACES = 2;

/** What the pool pays must be rounded down. Any other `rounding` plants a bug in its swaps. */
export function poolRounding(rounding: Decimal.Rounding) {
  const down = (amount: Decimal) => amount.toDecimalPlaces(PLACES, Decimal.ROUND_DOWN);
  const up = (amount: Decimal) => amount.toDecimalPlaces(PLACES, Decimal.ROUND_UP);

  return (
    blueprint("Pool", { state: { a: t.vault, b: t.vault, lp: t.resource, supply: t.decimal } })
      .function(
        "new",
        { params: { a: t.bucket, b: t.bucket }, returns: t.tuple(t.component, t.bucket) },
        ({ address, createToken, instantiate }, { a, b }) => {
          const lp = createToken({ symbol: "LP", supply: a.amount, minter: address, burner: address });
          return [instantiate({ a, b, lp: lp.resource, supply: lp.amount }), lp];
        },
      )

      // The fee is 0.3%.
      .method("swap", { params: { input: t.bucket }, returns: t.bucket }, ({ state }, { input }) => {
        const [from, to] = input.resource === state.a.resource ? [state.a, state.b] : [state.b, state.a];
        const net = input.amount.times("0.997");
        const output = to.amount.times(net).div(from.amount.plus(net));
        from.put(input);
        return to.take(output.toDecimalPlaces(PLACES, rounding));
      })

      // Takes all of `a`, and as much of `b` as keeps the ratio. Returns LP tokens, and the rest of `b`.
      .method(
        "add",
        { params: { a: t.bucket, b: t.bucket }, returns: t.tuple(t.bucket, t.bucket) },
        ({ state, mint }, { a, b }) => {
          const share = a.amount.div(state.a.amount);
          const needed = up(state.b.amount.times(share));
          if (needed.gt(b.amount)) fail("TooLittle", `this needs ${needed} of the second token`);
          const lp = mint(state.lp, state.supply.times(share));
          state.supply = state.supply.plus(lp.amount);
          state.a.put(a);
          state.b.put(b.take(needed));
          return [lp, b];
        },
      )

      .method(
        "remove",
        { params: { lp: t.bucket }, returns: t.tuple(t.bucket, t.bucket) },
        ({ state, burn }, { lp }) => {
          if (lp.resource !== state.lp) fail("WrongToken", "these are not this pool's LP tokens");
          const share = lp.amount.div(state.supply);
          state.supply = state.supply.minus(lp.amount);
          burn(lp);
          return [
            state.a.take(down(state.a.amount.times(share))),
            state.b.take(down(state.b.amount.times(share))),
          ];
        },
      )
  );
}
