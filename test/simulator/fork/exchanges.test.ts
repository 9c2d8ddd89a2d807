import { describe, expect, it } from "vitest";
import { parseAddress } from "../../../src/values/address.js";
import {
  at,
  call,
  codesOf,
  give,
  ids,
  keep,
  MARKET,
  market,
  Origin,
  pay,
  swapOn,
} from "../../support/fork.js";

const assets = process.env.SCRYPTO_ASSETS;
const MAX_ROUND_TRIPS = 12;

describe("a fork of our own server", () => {
  const origin = market();

  it("swaps through a native pool in few round trips, and gives the state version", async () => {
    const receipt = await origin.agrees(swapOn("dex"));
    expect(origin.requests.length).toBeLessThanOrEqual(MAX_ROUND_TRIPS);
    expect(receipt.balanceChanges.map(({ amount }) => amount).sort()).toEqual(["-100", "-100", "100", "100"]);
    const stateVersion = origin.started.core.store.read(({ version }) => version);
    expect(receipt.fork).toEqual({ network: "stokenet", stateVersion });
    expect(receipt.assumptions[0].message).toBe(
      `The ledger is a fork of stokenet at state version ${stateVersion}, in epoch 900 at 2025-03-01T10:20:30.000Z.`,
    );
    expect(codesOf(receipt)).toEqual(expect.arrayContaining(["owner-signature", "fee-paid"]));
  });

  it("swaps through a store of vaults and an owned component, with the clock and a royalty", async () => {
    const { events, fee } = await origin.agrees(swapOn("book"));
    expect(events.find(({ name }) => name === "Traded")?.data).toEqual({
      number: 2,
      epoch: "900",
      time: "1740824430",
    });
    expect(fee.royalties).toBe("2");
  });

  it("stakes", () =>
    origin.agrees(pay("alice", 150, "xrd") + call("validator", "stake", 'Bucket("b")') + keep()));

  it("transfers non-fungibles", () =>
    origin.agrees(
      call("alice", "withdraw_non_fungibles", `${at("ticket")} ${ids("#2#", "#4#")}`) + give("bob"),
    ));

  it("asks only for state, and only at the pinned version", async () => {
    const { fork } = await origin.agrees(swapOn("book"));
    const [status, ...others] = origin.requests;
    expect(status.path).toBe("/status/gateway-status");
    for (const { path, body } of others) {
      expect(path).toMatch(/^\/state\/|^\/stream\/transactions$/);
      expect(body.at_ledger_state).toEqual({ state_version: fork?.stateVersion });
    }
  });
});

describe.runIf(assets)("a fork with real exchanges", () => {
  const withPackages = (...names: string[]) =>
    new Origin({
      ...MARKET,
      components: {},
      packages: Object.fromEntries(names.map((name) => [name, { path: `${assets}/${name}.wasm` }])),
    });
  const swap = pay("alice", 100, "usd") + call("exchange", "swap", 'Bucket("b")') + keep();

  it("swaps on Radiswap in few round trips", async () => {
    const origin = withPackages("radiswap");
    origin.commit(
      `CALL_FUNCTION ${at("radiswap")} "Radiswap" "new" Enum<OwnerRole::None>() ${at("usd")} ${at("eur")};`,
      "exchange",
    );
    origin.commit(
      pay("alice", 5000, "usd") +
        pay("alice", 7000, "eur", "c") +
        call("exchange", "add_liquidity", 'Bucket("b") Bucket("c")') +
        keep(),
    );
    expect((await origin.agrees(swap)).events.map(({ name }) => name)).toContain("SwapEvent");
    expect(origin.requests.length).toBeLessThanOrEqual(MAX_ROUND_TRIPS);
    expect((await origin.onFork(swap)).fee).toEqual(origin.run(swap).fee);
  }, 60_000);

  it("swaps on Ociswap's pool", async () => {
    const origin = withPackages("ociswap_v2_pool", "ociswap_v2_registry");
    const node = (name: string) => parseAddress(origin.variables[name]).value?.node ?? "";
    const [x, y] = ["usd", "eur"].sort((a, b) => (node(a) < node(b) ? -1 : 1));
    const componentOf = (text: string) =>
      origin.commit(text).newEntities.find((address) => address.startsWith("component_")) ?? "";
    origin.variables.registry = componentOf(
      `CALL_FUNCTION ${at("ociswap_v2_registry")} "Registry" "instantiate" ${at("ticket")} Decimal("0.03") 10080u64 20u64;`,
    );
    origin.variables.exchange =
      componentOf(`CALL_FUNCTION ${at("ociswap_v2_pool")} "LiquidityPool" "instantiate" ${at(x)} ${at(y)}
      PreciseDecimal("1") 60u32 Decimal("0.01") Decimal("0.01") ${at("registry")} Array<Tuple>() ${at("alice")};`);
    for (const bound of [60, 6000])
      origin.commit(
        pay("alice", 40, x) +
          pay("alice", 40, y, "c") +
          call("exchange", "add_liquidity", `-${bound}i32 ${bound}i32 Bucket("b") Bucket("c")`) +
          keep(),
      );
    // The swap leaves the narrow position, so it crosses a tick.
    const crossing = swap.replace('"100"', '"60"');
    expect((await origin.agrees(crossing)).events.map(({ name }) => name)).toContain("SwapEvent");
    expect((await origin.onFork(crossing)).fee).toEqual(origin.run(crossing).fee);
  }, 120_000);
});
