import { Decimal } from "decimal.js";
import { format, OptionError } from "rtmkit";
import { Bench } from "rtmkit/testing";
import "rtmkit/testing/vitest";
import { describe, expect, it } from "vitest";

const pay = (lock = "") => `${lock}
CALL_METHOD Address("\${account}") "withdraw" Address("\${token}") Decimal("\${amount}");
CALL_METHOD Address("\${BOB}") "try_deposit_batch_or_abort" Expression("ENTIRE_WORKTOP") None;`;

function withBob(options?: { network: string }) {
  const bench = new Bench(options);
  bench.newAccount("bob");
  bench.newToken("usd", 100);
  return bench;
}

describe("transfers", () => {
  it("moves a token", () => {
    const bench = new Bench();
    bench.newAccount("bob");
    bench.newToken("usd", 100);
    bench.transfer("bob", { usd: 30 });
    expect(bench.balance("usd", "bob")).toEqualAmount(30);
    expect(bench.balance("usd")).toEqualAmount(70);
  });

  it("reports changes and events, and takes no fee", () => {
    const bench = withBob();
    const result = bench.transfer("Bob", { USD: "0.5", xrd: new Decimal(2) });
    expect(result.change("usd")).toEqualAmount("-0.5");
    expect(result.change("xrd", "bob")).toEqualAmount(2);
    expect(result.balanceChanges).toHaveLength(4);
    expect(result).toEmit("DepositEvent", { amount: "0.5" });
    expect(bench.balance("xrd")).toEqualAmount(9998);
  });

  it("throws the rendered receipt", () => {
    expect(() => withBob().transfer("bob", { usd: 101 })).toThrow(/InsufficientBalance[^]*Decimal\("101"\)/);
  });

  it("exports a formatted, generic manifest that runs again as another account", () => {
    const bench = withBob();
    bench.newAccount("carol");
    const { manifest, variables } = bench.transfer("carol", { usd: 10 });
    expect(format(manifest).text).toBe(manifest);
    expect(manifest).not.toContain("_sim1");
    expect(Object.keys(variables)).toEqual(["account", "usd", "carol"]);
    bench.transfer("bob", { usd: 10 });
    bench.use("bob");
    bench.run(manifest);
    expect(["bob", "carol"].map((owner) => bench.balance("usd", owner))).toMatchData([0, 20]);
  });
});

describe("names", () => {
  it.each<[(bench: Bench) => unknown, RegExp]>([
    [(bench) => bench.balance("uds"), /no resource named "uds". Did you mean "usd"\?/],
    [(bench) => bench.use("usd"), /"usd" is a fungible resource, where an account belongs/],
    [(bench) => bench.newAccount("USD"), /is taken/],
    [(bench) => bench.newAccount("account"), /is taken/],
    [(bench) => bench.newToken("a b", 1), /cannot be a name/],
    [(bench) => bench.newToken("eur", "0.5", { divisibility: 0 }), /only 0 decimal places/],
    [(bench) => bench.newAccount("twin", { address: bench.address("bob") }), /taken by bob/],
    [(bench) => bench.balance(new Bench({ network: "mainnet" }).address("xrd")), /network: "mainnet"/],
    [(bench) => bench.balance(new Bench().newToken("eur", 1)), /has nothing at/],
    [(bench) => bench.transfer("bob", { usd: 0.1 }), /Give a string/],
    [(bench) => bench.mint("usd", 1), /Cannot mint usd/],
    [(bench) => bench.runFile("absent.rtm"), /There is no file absent.rtm/],
    [(bench) => bench.restore(new Bench().snapshot()), /not a snapshot of this bench/],
  ])("refuses %s", (work, message) => {
    expect(() => work(withBob())).toThrow(message);
    expect(() => work(withBob())).toThrow(OptionError);
  });

  it("finds a token by its metadata, unless two share it", () => {
    const bench = new Bench();
    const first = bench.newToken("a", 1, { symbol: "LP", name: "USD-BTC LP" });
    expect(["lp", "usd-btc lp", "usd_btc_lp"].map((name) => bench.address(name))).toEqual([
      first,
      first,
      first,
    ]);
    const second = bench.newToken("b", 2, { symbol: "lp" });
    expect(() => bench.balance("LP")).toThrow(new RegExp(`could be ${first}.* or ${second}`));
    bench.name("lp", second);
    expect(bench.balance("LP")).toEqualAmount(2);
  });
});

describe("resources", () => {
  it("lets only the minter mint", () => {
    const bench = withBob();
    bench.newToken("gold", 0, { minter: "usd" });
    expect(() => bench.call("gold", "mint", [5])).toFailWith("Unauthorized");
    expect(() => bench.call("gold", "mint", [5])).toThrow(
      "Failure. Nothing changed, and a bench charges no fee.",
    );
    bench.call("gold", "mint", [5], { proofs: { usd: 1 } });
    bench.mint("gold", 2, "bob");
    expect([bench.balance("gold"), bench.balance("gold", "bob")]).toMatchData([5, 2]);
  });

  it("creates, moves and reads NFTs", () => {
    const bench = withBob();
    const seat = (row: number) => ({ row, vip: row === 2, price: new Decimal("1.5"), code: 7n, hall: "A" });
    bench.newNfts("ticket", { "#10#": seat(10), "#2#": seat(2), "#3#": seat(3) });
    expect(bench.transfer("bob", { ticket: ["#3#"] }).change("ticket")).toEqualAmount(-1);
    expect(bench.nftIds("ticket")).toEqual(["#2#", "#10#"]);
    expect(bench.nftData("ticket", "#2#")).toMatchData(seat(2));
    expect(() => bench.nftData("ticket", "#9#")).toThrow("ticket has no NFT #9#.");
  });
});

describe("manifests", () => {
  it("binds names and variables, and refunds a fee whatever the outcome", () => {
    const bench = withBob();
    const text = pay('CALL_METHOD Address("${account}") "lock_fee" Decimal("10");');
    const token = bench.address("usd");
    expect(bench.run(text, { variables: { token, amount: 4 } }).receipt.fee.payers).toHaveLength(1);
    expect(() => bench.run(text, { variables: { token, amount: 400 } })).toFailWith("InsufficientBalance");
    expect([bench.balance("usd", "bob"), bench.balance("xrd")]).toMatchData([4, 10000]);
  });

  it("signs only as the current account, or as those named", () => {
    const bench = withBob();
    const text = `CALL_METHOD Address("\${bob}") "withdraw" Address("\${xrd}") Decimal("1");
      CALL_METHOD Address("\${default}") "deposit_batch" Expression("ENTIRE_WORKTOP");`;
    expect(() => bench.run(text)).toFailWith("Unauthorized");
    expect(bench.run(text, { signers: ["bob", "default"] }).change("xrd")).toEqualAmount(1);
  });

  it("shows a manifest's own mistakes", () => {
    expect(() => withBob().run(pay())).toThrow(/token/);
  });

  it("runs real addresses", () => {
    const alice = "account_rdx12yw2nmwxgcy5a0cm4dkfvl8hzfxvmj8ud5fzhlr3fzq6a3k9lp5h4v";
    const elsewhere = new Bench({ network: "mainnet" });
    const [account, token] = [elsewhere.newAccount("x"), elsewhere.newToken("y", 0)];
    const bench = withBob({ network: "mainnet" });
    expect(() => bench.newAccount("typo", { address: alice })).toThrow(/checksum/);
    bench.use(bench.newAccount("alice", { address: account }));
    bench.newToken("eur", 9, { address: token });
    bench.run(pay().replace("${account}", account).replace("${token}", token).replace("${amount}", "9"));
    expect(bench.balance("eur", "bob")).toEqualAmount(9);
  });
});

it("restores the ledger, the names, the clock and the current account", () => {
  const bench = withBob();
  bench.epoch = 50;
  bench.time = "2030-01-01T00:00:00Z";
  const before = bench.snapshot();
  bench.transfer("bob", { usd: 1 });
  bench.use(bench.newAccount("carol"));
  bench.epoch += 1;
  bench.time = new Date(0);
  const after = bench.snapshot();
  bench.restore(before);
  expect([bench.balance("usd"), bench.epoch, bench.time.getUTCFullYear()]).toMatchData([100, 50, 2030]);
  expect(() => bench.address("carol")).toThrow(/no entity named/);
  bench.restore(after);
  expect([bench.address("account"), bench.epoch]).toEqual([bench.address("carol"), 51]);
});

describe("matchers", () => {
  it.each<[(bench: Bench) => void, RegExp]>([
    [(bench) => expect(bench.balance("usd")).toEqualAmount(99), /expected "100" to be "99"/],
    [(bench) => expect({ a: bench.balance("usd") }).toMatchData({ a: "1" }), /"a": "100"/],
    [(bench) => expect(bench.balance("usd")).toMatchData("many"), /to be "many"/],
    [(bench) => expect(bench.transfer("bob", { usd: 1 })).toEmit("Swap"), /event Swap.*DepositEvent/s],
    [(bench) => expect(bench.transfer("bob", { usd: 1 })).toEmit("DepositEvent", { amount: 2 }), /"1"/],
    [(bench) => expect(() => bench.transfer("bob", { usd: 1 })).toFailWith("X"), /nothing failed/],
    [(bench) => expect(() => bench.transfer("bob", { usd: 101 })).toFailWith("X"), /another.*Insufficient/],
    [(bench) => expect(() => bench.transfer("bop", { usd: 1 })).toFailWith(/./), /Did you mean "bob"/],
  ])("fails %s", (work, message) => {
    expect(() => work(withBob())).toThrow(message);
  });
});
