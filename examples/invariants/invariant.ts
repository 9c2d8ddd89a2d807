import { Decimal } from "decimal.js";
import fc from "fast-check";
import { Bench, TransactionError } from "rtmkit/testing";
import { PLACES, poolRounding } from "./pool.js";

const FUNDS = 1000;

// Rounding bugs live in a token's smallest units, so most amounts are a few of those.
const amount = fc
  .oneof(
    { weight: 4, arbitrary: fc.integer({ min: 1, max: 10 }) },
    { weight: 1, arbitrary: fc.integer({ min: 1, max: FUNDS * 10 ** PLACES }) },
  )
  .map((units) => new Decimal(units).div(10 ** PLACES));

const step = fc.record({ action: fc.constantFrom("buy", "sell", "add", "remove"), amount });

/** A call that the trader cannot afford changes nothing. Any other failure is a finding. */
const UNAFFORDABLE = ["InsufficientBalance", "VaultDoesNotExist", "TooLittle"];

export function setUp(rounding: Decimal.Rounding) {
  const bench = new Bench();
  for (const token of ["usd", "eur"]) bench.newToken(token, 1_000_000, { divisibility: PLACES });
  const pool = bench.instantiate("pool", poolRounding(rounding), "new", {
    a: { usd: 5000 },
    b: { eur: 4000 },
  });
  bench.newAccount("trader");
  bench.transfer("trader", { usd: FUNDS });
  bench.use("trader");
  return { bench, pool };
}

/** A trader who starts and ends with dollars alone never has more of them at the end. */
export function nobodyGains(rounding: Decimal.Rounding) {
  const { bench, pool } = setUp(rounding);
  const start = bench.snapshot();

  const actions = {
    buy: (usd: Decimal) => bench.call(pool, "swap", { input: { usd } }),
    sell: (eur: Decimal) => bench.call(pool, "swap", { input: { eur } }),
    add: (usd: Decimal) =>
      bench.call(pool, "add", {
        a: { usd },
        b: { eur: bench.balanceOf({ owner: "account", resource: "eur" }) },
      }),
    remove: (lp: Decimal) => bench.call(pool, "remove", { lp: { lp } }),
  };

  return fc.property(fc.array(step), (steps) => {
    bench.restore(start);
    const manifests: string[] = [];
    const attempt = (action: keyof typeof actions, size: Decimal) => {
      try {
        if (size.gt(0)) manifests.push(`# ${action} ${size}\n${actions[action](size).manifest}`);
      } catch (error) {
        if (!(error instanceof TransactionError && UNAFFORDABLE.includes(error.code))) throw error;
      }
    };
    for (const { action, amount } of steps) attempt(action, amount);
    attempt("remove", bench.balanceOf({ owner: "account", resource: "lp" }));
    attempt("sell", bench.balanceOf({ owner: "account", resource: "eur" }));

    const gain = bench.balanceOf({ owner: "account", resource: "usd" }).minus(FUNDS);
    if (gain.gt(0)) throw new Error(`The trader gains ${gain} usd:\n\n${manifests.join("\n")}`);
  });
}
