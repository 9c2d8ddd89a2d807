// Trades two tokens at a fixed ratio, in the batch style. There is no vault and no bucket here: a call
// looks at the caller's deposits and withdrawals, and by returning lets the engine apply them all.
//
//     rtm run examples/swap/swap.rtm --state examples/swap/state.json
//     vitest run examples/swap

import { blueprint, fail, t } from "rtmkit/blueprint";

export const Swap = blueprint("Swap", { state: { prices: t.map(t.resource, t.decimal), swaps: t.u32 } })
  .function(
    "new",
    { params: { prices: t.map(t.resource, t.decimal) }, allow: ["deposit"], returns: t.component },
    ({ actions, instantiate }, { prices }) => {
      if (prices.size !== 2 || actions.some(({ resource }) => !prices.has(resource)))
        fail("InvalidTokens", "give the prices of two tokens, and deposit no others");
      if ([...prices.values()].some((price) => price.lte(0))) fail("InvalidRatio", "a price must be above 0");
      return instantiate({ prices, swaps: 0 });
    },
  )
  .method("swap", { allow: ["deposit", "withdraw"] }, ({ state, actions }) => {
    const priceOf = (resource: string) =>
      state.prices.get(resource) ?? fail("InvalidTokens", "this token is not traded here");
    // Deposits come first in a batch.
    const [paid, taken, extra] = actions;
    if (paid?.kind !== "deposit" || taken?.kind !== "withdraw" || paid.resource === taken.resource || extra)
      fail("InvalidActions", "deposit one token, and withdraw the other");
    if (!paid.amount.times(priceOf(paid.resource)).eq(taken.amount.times(priceOf(taken.resource))))
      fail("InvalidRatio", "the deposit and the withdrawal differ in value");
    state.swaps += 1;
  });
