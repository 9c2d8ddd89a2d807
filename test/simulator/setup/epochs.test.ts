import { describe, expect, it } from "vitest";
import { Ledger, OptionError } from "../../../src/index.js";
import { Bench } from "../../../src/testing.js";
import { formatAddress, parseAddress } from "../../../src/values/address.js";
import { nodeIdFromHash } from "../../../src/values/entity.js";
import { SIMULATOR } from "../../../src/values/network.js";
import { VALIDATOR_OWNER_BADGE } from "../../../src/values/wellKnown.js";
import { folderWith, rtm } from "../../support/cli.js";
import { call, ids, lines, SWEEP, takeAll, withdraw } from "../../support/whatIf.js";

const EMISSION = 2853.881278538813;
const VALIDATOR = nodeIdFromHash("GlobalValidator", "ab".repeat(32));

const showBadgeOf = (validator) =>
  call(
    "account",
    "create_proof_of_non_fungibles",
    `Address("${formatAddress(VALIDATOR_OWNER_BADGE, SIMULATOR)}")`,
    ids(`[${validator}]`),
  );

function ledgerWith(validators) {
  const ledger = new Ledger({ state: { accounts: { account: { balances: { xrd: "10000" } } }, validators } });
  const ask = (name, method) => ledger.simulate(call(name, method), { freeCredit: true }).returns[0].text;
  const execute = (...instructions) => {
    const receipt = ledger.execute(lines(call("account", "lock_fee", 'Decimal("10")'), ...instructions), {
      signers: ["account"],
    });
    expect(receipt.error).toBeUndefined();
    return receipt;
  };
  return {
    ledger,
    execute,
    stakeOf: (name) => Number(ask(name, "total_stake_xrd_amount")),
    unitsOf: (name) => Number(ask(name, "total_stake_unit_supply")),
  };
}

describe("the clock", () => {
  it("is read and set, and setting it pays nothing", () => {
    const { ledger, stakeOf } = ledgerWith({ node: { stake: "100" } });
    ledger.epoch = 500;
    ledger.time = "2030-01-01T00:00:00Z";
    expect([ledger.epoch, ledger.time.toJSON(), stakeOf("node")]).toEqual([
      500,
      "2030-01-01T00:00:00.000Z",
      100,
    ]);
    ledger.time = new Date(1000);
    expect(ledger.time.getTime()).toBe(1000);
  });

  it.each([
    (ledger) => (ledger.epoch = -1),
    (ledger) => (ledger.time = "tomorrow"),
    (ledger) => (ledger.time = new Date(NaN)),
    (ledger) => (ledger.time = 5),
    (ledger) => ledger.advanceEpochs(-1),
    (ledger) => ledger.advanceEpochs(1.5),
    (ledger) => ledger.advanceEpochs(1e9),
  ])("refuses %s", (change) => {
    for (const ledger of [new Ledger(), new Bench()]) expect(() => change(ledger)).toThrow(OptionError);
  });
});

describe("the end of an epoch", () => {
  it("shares the emission by stake among the registered validators", () => {
    const { ledger, stakeOf, unitsOf } = ledgerWith({
      a: { stake: "300" },
      b: { stake: "100" },
      idle: { stake: "900", registered: false },
    });
    ledger.advanceEpochs(2);
    expect(ledger.epoch).toBe(4);
    expect(stakeOf("a")).toBeCloseTo(300 + 1.5 * EMISSION, 9);
    expect(stakeOf("b")).toBeCloseTo(100 + 0.5 * EMISSION, 9);
    expect([stakeOf("idle"), unitsOf("a")]).toEqual([900, 300]);
  });

  it("gives the reference engine's amounts to the last digit", () => {
    const { ledger, execute } = ledgerWith({});
    const nodes = [
      ["0.07", "3333.333"],
      ["0.5", "777"],
    ].map(([fee, stake]) => {
      ledger.fund("account", 10000);
      const [node] = execute(
        withdraw("2000"),
        takeAll("xrd", "b"),
        `CREATE_VALIDATOR Bytes("02${"11".repeat(32)}") Decimal("${fee}") Bucket("b");`,
        SWEEP,
      ).newEntities;
      const own = `CALL_METHOD Address("${node}")`;
      execute(
        showBadgeOf(parseAddress(node).value.node),
        `${own} "register";`,
        withdraw(stake),
        takeAll("xrd", "b"),
        `${own} "stake_as_owner" Bucket("b");`,
        SWEEP,
      );
      return own;
    });
    ledger.advanceEpochs(2);
    const { returns } = ledger.simulate(
      lines(nodes.map((own) => `${own} "get_redemption_value" Decimal("1");`)),
      { freeCredit: true },
    );
    expect(returns.map(({ text }) => text)).toEqual(["1.645716439286329328", "1.347159375960392112"]);
  });

  it("goes by the stake at the start of the epoch", () => {
    const { ledger, execute, stakeOf } = ledgerWith({ a: { stake: "100" }, b: { stake: "100" } });
    execute(withdraw("5000"), takeAll("xrd", "b"), call("a", "stake", 'Bucket("b")'), SWEEP);
    ledger.advanceEpochs();
    expect(stakeOf("b")).toBeCloseTo(100 + EMISSION / 2, 9);
  });

  it("pays only the hundred largest", () => {
    const { ledger, stakeOf } = ledgerWith(
      Object.fromEntries(Array.from({ length: 101 }, (_, n) => [`v${n}`, { stake: n + 1 }])),
    );
    ledger.advanceEpochs();
    expect([stakeOf("v0"), stakeOf("v1") > 2]).toEqual([1, true]);
  });

  it("gives the same in one step as in several", () => {
    const [once, often] = [0, 1].map(() => ledgerWith({ a: { stake: "300.5" }, b: { stake: "7" } }));
    once.ledger.advanceEpochs(5);
    for (let epoch = 0; epoch < 5; epoch++) often.ledger.advanceEpochs();
    expect(once.stakeOf("b")).toBe(often.stakeOf("b"));
  });

  it("takes a higher fee only from the epoch that it was set for", () => {
    const address = formatAddress(VALIDATOR, SIMULATOR);
    const { ledger, execute, unitsOf } = ledgerWith({ node: { stake: "1000", owner: "account", address } });
    execute(showBadgeOf(VALIDATOR), call("node", "update_fee", 'Decimal("0.5")'));
    ledger.advanceEpochs(4032);
    expect(unitsOf("node")).toBe(1000);
    ledger.advanceEpochs();
    expect(unitsOf("node")).toBeCloseTo(1000 * (1 + EMISSION / 2 / (1000 + 4032.5 * EMISSION)), 9);
  });
});

it("ends epochs on a bench, where a snapshot undoes it, and on disk", () => {
  const bench = new Bench();
  const start = bench.snapshot();
  bench.advanceEpochs(10);
  expect(bench.epoch).toBe(12);
  bench.restore(start);
  expect(bench.epoch).toBe(2);
  const env = { DATA_DIR: folderWith({}) };
  expect(rtm(["sim", "advance-epochs", "288"], { env }).stdout).toBe(
    "Ended 288 epochs. It is now epoch 290.\n",
  );
});
