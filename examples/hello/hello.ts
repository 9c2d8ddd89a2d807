// The smallest useful blueprint: a component that gives its tokens away, one at a time.
//
//     rtm run examples/hello/free-token.rtm --state examples/hello/state.json
//     vitest run examples/hello

import { blueprint, t } from "rtmkit/blueprint";

export const Hello = blueprint("Hello", { state: { tokens: t.vault } })
  // A function that instantiates is a constructor. A bucket given for a vault fills a new one.
  .function("instantiate_hello", { returns: t.component }, ({ createToken, instantiate }) =>
    instantiate({ tokens: createToken({ name: "HelloToken", symbol: "HT", supply: 1000 }) }),
  )
  .method("free_token", { returns: t.bucket }, ({ state }) => state.tokens.take(1));
