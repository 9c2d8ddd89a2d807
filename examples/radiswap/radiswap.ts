// A constant-product pool of two tokens, with vaults and buckets as in Scrypto.
// Both tokens must have 18 decimal places, to which amounts are cut.
//
//     rtm run examples/radiswap/swap.rtm --state examples/radiswap/state.json
//     vitest run examples/radiswap

import { blueprint, dec, fail, t } from "rtmkit/blueprint";

export const Radiswap = blueprint("Radiswap", {
  state: { a: t.vault, b: t.vault, lp: t.resource, lp_supply: t.decimal, fee: t.decimal },
  events: { Swapped: { paid: t.decimal, received: t.decimal } },
})
  .function(
    "instantiate_pool",
    { params: { a: t.bucket, b: t.bucket, fee: t.decimal }, returns: t.tuple(t.component, t.bucket) },
    ({ address, createToken, instantiate }, { a, b, fee }) => {
      if (a.resource === b.resource) fail("WrongToken", "a pool needs two different tokens");
      if (a.amount.isZero() || b.amount.isZero()) fail("EmptyPool", "a pool needs some of each token");
      if (fee.lt(0) || fee.gte(1)) fail("InvalidFee", "the fee must be at least 0, and below 1");
      // `address` is that of the component to come, so only the pool can mint and burn.
      const lp = createToken({ symbol: "LP", supply: 1, minter: address, burner: address });
      return [instantiate({ a, b, lp: lp.resource, lp_supply: lp.amount, fee }), lp];
    },
  )

  // Takes the tokens in the pool's ratio. Returns new LP tokens, and what is left of each bucket.
  .method(
    "add_liquidity",
    { params: { a: t.bucket, b: t.bucket }, returns: t.tuple(t.bucket, t.bucket, t.bucket) },
    ({ state, mint }, { a, b }) => {
      if (state.lp_supply.isZero()) fail("EmptyPool", "all liquidity has been removed");
      const [byA, byB] = [a.amount.div(state.a.amount), b.amount.div(state.b.amount)];
      const share = byA.lt(byB) ? byA : byB;
      const lp = mint(state.lp, state.lp_supply.times(share));
      state.lp_supply = state.lp_supply.plus(lp.amount);
      state.a.put(a.take(state.a.amount.times(share)));
      state.b.put(b.take(state.b.amount.times(share)));
      return [lp, a, b];
    },
  )

  .method(
    "remove_liquidity",
    { params: { lp: t.bucket }, returns: t.tuple(t.bucket, t.bucket) },
    ({ state, burn }, { lp }) => {
      if (lp.resource !== state.lp) fail("WrongToken", "these are not this pool's LP tokens");
      const [units, supply] = [lp.amount, state.lp_supply];
      state.lp_supply = supply.minus(units);
      burn(lp);
      return [
        state.a.take(state.a.amount.times(units).div(supply)),
        state.b.take(state.b.amount.times(units).div(supply)),
      ];
    },
  )

  .method("swap", { params: { input: t.bucket }, returns: t.bucket }, ({ state, emit }, { input }) => {
    const [from, to] = input.resource === state.a.resource ? [state.a, state.b] : [state.b, state.a];
    if (input.resource !== from.resource) fail("WrongToken", "the pool does not trade this token");
    // The fee stays in the pool, for those who hold its LP tokens.
    const net = input.amount.times(dec(1).minus(state.fee));
    const output = to.take(to.amount.times(net).div(from.amount.plus(net)));
    emit("Swapped", { paid: input.amount, received: output.amount });
    from.put(input);
    return output;
  })

  .view("get_pair", { returns: t.tuple(t.resource, t.resource) }, ({ state }) => [
    state.a.resource,
    state.b.resource,
  ]);
