import { Decimal } from "decimal.js";
import { describe, expect, it } from "vitest";
import { blueprint, t } from "../../../src/blueprint.js";
import { dryRun, Ledger, OptionError } from "../../../src/index.js";
import { Bench } from "../../../src/testing.js";
import { folderWith, rtm } from "../../support/cli.js";
import { balancesOf } from "../../support/run.js";
import { assertAtLeast, at, call, lines, SELL, stated, SWEEP } from "../../support/whatIf.js";

const SWAP = lines(SELL, assertAtLeast("3", "usd"), SWEEP);
const STATE = {
  resources: { usd: { divisibility: 2 } },
  accounts: { account: { balances: { xrd: "100" } } },
};
const warningsOf = ({ diagnostics }) => diagnostics.map(({ code, message, hint }) => [code, message, hint]);

describe("on a scratch ledger", () => {
  it.each([[["pool.swap=3 usd"]], [{ "${pool}.swap": "3 ${usd}" }]])("%j makes the call known", (mocks) => {
    const receipt = dryRun(SWAP, { mocks });
    expect([receipt.status, receipt.whatIf, receipt.diagnostics]).toEqual(["success", undefined, []]);
    expect(stated(receipt, "mocked-call")).toEqual([
      '3: "swap" on ${pool} is mocked: it keeps the 10 XRD and returns 3 ${usd}.',
    ]);
    expect(balancesOf(receipt)).toEqual(["${account} -10 XRD", "${account} 3 ${usd}", "${pool} 10 XRD"]);
  });

  it.each(["2.9 usd", "", "nothing", "3 gold"])(
    "fails where the mock returns %j, which is too little",
    (returns) => {
      expect(dryRun(SWAP, { mocks: [`pool.swap=${returns}`] })).toMatchObject({
        status: "failure",
        error: { line: 4 },
      });
    },
  );

  it("returns ids, XRD, proofs and values, of resources that the manifest never names", () => {
    const receipt = dryRun(lines(call("shop", "buy"), 'POP_FROM_AUTH_ZONE Proof("p");', SWEEP), {
      mocks: ['shop.buy=#7# #8# ticket, <a> card, 1.5 XRD, proof of 1 badge, Tuple(1u8, "a, b")'],
    });
    expect(balancesOf(receipt).filter((row) => row.startsWith("${account}"))).toEqual([
      "${account} +#7# +#8# ${ticket}",
      "${account} +<a> ${card}",
      "${account} 1.5 XRD",
    ]);
  });

  it("mocks a function, and a placeholder that looks like an account", () => {
    const text = lines(
      `CALL_FUNCTION ${at("package")} "Bank" "new";`,
      call("savings_account", "withdraw", at("usd"), 'Decimal("5")'),
      SWEEP,
    );
    const receipt = dryRun(text, { mocks: ["package.Bank.new=1 badge", "savings_account.withdraw=4 usd"] });
    expect(balancesOf(receipt)).toEqual(["${account} 1 ${badge}", "${account} 4 ${usd}"]);
  });

  it("calls a function with the arguments", () => {
    const swap = ({ amount }, percent) => `${new Decimal(amount).times(percent).div(100)} gold`;
    const text = lines(SELL, SWEEP).replace('"swap" Bucket("paid")', '$& Decimal("25")');
    expect(balancesOf(dryRun(text, { mocks: { "pool.swap": swap } }))).toContain("${account} 2.5 ${gold}");
  });

  it("leaves the component's other methods unknown", () => {
    for (const other of [call("pool", "sync"), `SET_METADATA ${at("pool")} "a" Enum<0u8>("b");`]) {
      const { status, whatIf } = dryRun(lines(SWAP, other), { mocks: ["pool.swap=3 usd"] });
      expect([status, whatIf.status, stated(whatIf, "mocked-call").length]).toEqual([
        "incomplete",
        "success",
        1,
      ]);
    }
  });

  it("warns of a mock that is never called", () => {
    expect(warningsOf(dryRun(SWAP, { mocks: ["pool.swapp=3 usd"] }))).toEqual([
      ["unused-mock", 'The mock "pool.swapp" was never called.', 'Did you mean "swap"?'],
    ]);
    expect(dryRun(lines(call("oracle", "poke"), SWAP), { mocks: ["pool.swap=3 usd"] }).diagnostics).toEqual(
      [],
    );
  });

  it.each([
    [["swap=3 usd"], "does not start with TARGET.METHOD"],
    [["pool.swap=usd"], 'cannot return "usd"'],
    [["pool.swap=1,500 usd"], 'cannot return "1,500"'],
    [["pool.swap=-3 usd"], "cannot be negative"],
    [["pool.swap=#x# ticket"], "an integer id is a number"],
    [["pool.swap=#1# xrd"], "which is fungible"],
    [["pool.swap=3 account"], "nor the address of a resource"],
    [["pool.swap=1u8; DROP_ALL_PROOFS"], "cannot return"],
    [["pool.swap=", "pool.swap=3 usd"], "is given twice"],
    [{ "pool.swap": 3 }, "must give text"],
  ])("refuses %j", (mocks, message) => {
    expect(() => dryRun(SWAP, { mocks })).toThrow(OptionError);
    expect(() => dryRun(SWAP, { mocks })).toThrow(message);
  });
});

describe("on a ledger", () => {
  const text = call("account", "lock_fee", 'Decimal("5")') + SWAP;
  const options = { signers: ["account"] };

  it("holds for every run, and gives way to the mock of one run", () => {
    const ledger = new Ledger({ state: STATE, mocks: { "pool.swap": "3 usd" } });
    const dry = ledger.simulate(text, options);
    expect({ ...ledger.execute(text, options), committed: false }).toEqual(dry);
    ledger.execute(text, { ...options, mocks: ["pool.swap=4 usd"] });
    expect(ledger.balance("account", "usd").toString()).toBe("7");
  });

  it("has no outcome where a mock cannot do as it says", () => {
    const receipt = new Ledger({ state: STATE }).execute(text, {
      ...options,
      mocks: ["pool.swap=3.001 usd"],
    });
    expect(receipt).toMatchObject({ status: "incomplete", committed: false, error: { code: "InvalidMock" } });
  });

  it("makes up no resource", () => {
    expect(() => new Ledger({ state: STATE }).simulate(text, { mocks: ["pool.swap=3 gold"] })).toThrow(
      'returns "gold"',
    );
  });

  it("takes mocks from a state file, and from --mock before those", () => {
    const cwd = folderWith({
      "swap.rtm": SWAP,
      "state.json": JSON.stringify({ ...STATE, mocks: ["pool.swap=3 usd"] }),
    });
    const run = (...flags) => rtm(["run", "swap.rtm", "--state", "state.json", ...flags], { cwd });
    expect(run().status).toBe(0);
    expect(run("--mock", "pool.swap=2 usd").stdout).toContain("Failure.");
  });

  it("keeps nothing of a mock on disk", () => {
    const cwd = folderWith({ "swap.rtm": SWAP });
    const { status, stderr } = rtm(["run", "swap.rtm", "--ledger", "l", "--commit", "--mock", "pool.swap="], {
      cwd,
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining("--mock is for dry runs")]);
  });
});

describe("on a bench", () => {
  it("calls a function once for each call, and names the component", () => {
    const amounts = [];
    const bench = new Bench({ mocks: { "pool.swap": ({ amount }) => `${amounts.push(amount) + 2} usd` } });
    bench.newToken("usd", 0);
    bench.run(SWAP);
    bench.run(SWAP);
    expect(amounts).toEqual(["10", "10"]);
    expect([bench.balance("usd"), bench.balance("xrd", "pool")].map(String)).toEqual(["7", "20"]);
  });

  it("never returns a non-fungible that somebody else holds", () => {
    const bench = new Bench();
    bench.newNfts("ticket", { "#1#": { seat: "A1" } });
    const buy = (id) => bench.run(lines(call("shop", "buy"), SWEEP), { mocks: [`shop.buy=${id} ticket`] });
    buy("#2#");
    expect(bench.nftData("ticket", "#2#")).toEqual({ seat: "" });
    bench.expectFailure("InvalidMock", () => buy("#1#"));
  });

  it("answers in place of real code, also when other code calls it", () => {
    const Oracle = blueprint("Oracle", { state: {} })
      .function("new", { returns: t.component }, (c) => c.instantiate({}))
      .view("price", { returns: t.decimal }, () => 1);
    const Shop = blueprint("Shop", { state: { oracle: t.component } })
      .function("new", { params: { oracle: t.component }, returns: t.component }, (c, state) =>
        c.instantiate(state),
      )
      .view("quote", { returns: t.decimal }, (c) => c.call(c.state.oracle, "price", [], t.decimal).times(2));
    const bench = new Bench({ mocks: ['oracle.price=Decimal("21")'] });
    const oracle = bench.instantiate("oracle", Oracle, "new");
    bench.instantiate("shop", Shop, "new", { oracle });
    expect(String(bench.call("shop", "quote").value)).toBe("42");
  });
});
