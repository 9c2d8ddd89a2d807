import { ManifestBuilder } from "rtmkit";
import { blueprint, t } from "rtmkit/blueprint";
import { Bench } from "rtmkit/testing";

const bench = new Bench();

bench.newToken("usd", "100", { divisibility: 2 });
// @ts-expect-error: no such option
bench.newToken("usd", "100", { decimals: 2 });
// @ts-expect-error: a boolean is no amount
bench.transfer("bob", { usd: true });
// @ts-expect-error: an account goes by its name or address
bench.use(1);
bench.run(new ManifestBuilder("simulator"));

const Counter = blueprint("Counter", { state: { count: t.u32 } })
  .function("new", { params: { start: t.u32 }, returns: t.component }, ({ instantiate }, { start }) =>
    instantiate({ count: start }),
  )
  .method("add", { params: { by: t.u32 }, returns: t.u32 }, ({ state }, { by }) => (state.count += by));

const counter = bench.instantiate("counter", Counter, "new", { start: 1 });
bench.state(counter).count satisfies number;
// @ts-expect-error: no such field
bench.state(counter).total satisfies unknown;

bench.call(counter, "add", { by: 1 }).value satisfies number;
// @ts-expect-error: a string is no u32
bench.call(counter, "add", { by: "1" });
// @ts-expect-error: the argument is missing
bench.call(counter, "add");
// @ts-expect-error: no such method
bench.call(counter, "subtract", { by: 1 });
// @ts-expect-error: no such function
bench.instantiate("other", Counter, "create", { start: 1 });
