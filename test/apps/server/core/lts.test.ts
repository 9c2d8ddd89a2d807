import { describe, expect, it } from "vitest";
import { ACCOUNT } from "../../../../src/native/account.js";
import { FUNGIBLE_RESOURCE } from "../../../../src/native/resource.js";
import { call } from "../../../../src/simulator/engine/calls.js";
import { formatAddress, parseAddress } from "../../../../src/values/address.js";
import { decimal, formatDecimal } from "../../../../src/values/decimal.js";
import { nodeIdFromHash } from "../../../../src/values/entity.js";
import { MAINNET, SIMULATOR } from "../../../../src/values/network.js";
import { XRD } from "../../../../src/values/wellKnown.js";
import { alice, bob, coreServer } from "../../../support/coreApi.js";
import { createToken } from "../../../support/run.js";
import type { Json } from "../../../support/server.js";
import { faucet, transferText, xrd } from "../../../support/signed.js";

const onAlice = (method: string, args: string) =>
  `CALL_METHOD Address("${alice.account}") "${method}" ${args};`;
const FEE = onAlice("lock_fee", 'Decimal("10")');
const KEEP = onAlice("deposit_batch", 'Expression("ENTIRE_WORKTOP")');
const transfer = (amount: number) => transferText(alice.account, bob.account, amount);
const versions = (page: Json) =>
  page.committed_transaction_outcomes.map((outcome: Json) => outcome.state_version);

describe("status", () => {
  it("describes the network and the ledger", async () => {
    const { ok } = await coreServer();
    expect(await ok("/status/network-configuration")).toMatchObject({
      network: "simulator",
      network_id: 242,
      well_known_addresses: { xrd, faucet },
    });
    expect(await ok("/status/network-status")).toMatchObject({
      current_state_identifier: { state_version: 2 },
      current_epoch_round: { epoch: 2 },
    });
    expect((await ok("/lts/transaction/construction")).current_epoch).toBe(2);
  });

  it("refuses another network's name, and says what it does not serve", async () => {
    const { post } = await coreServer();
    expect((await post("/status/network-status", { network: "mainnet" })).body).toMatchObject({
      code: 400,
      message: expect.stringContaining("on simulator"),
    });
    expect((await post("/mempool/list")).body).toMatchObject({ error_type: "Basic", code: 404 });
  });
});

describe("account state", () => {
  it("lists balances, and none for an account that was never used", async () => {
    const { ok, commit } = await coreServer();
    await commit(FEE + createToken("7") + KEEP);
    const amounts = async (account_address: string) =>
      (
        await ok("/lts/state/account-all-fungible-resource-balances", { account_address })
      ).fungible_resource_balances.map(({ amount }: Json) => amount);
    expect((await amounts(alice.account)).sort()).toEqual(["7", expect.stringMatching(/^9999\./)]);
    expect(await amounts(bob.account)).toEqual([]);
  });

  it.each([
    ["nonsense", 400],
    [faucet, 400],
    [formatAddress(nodeIdFromHash("GlobalAccount", "ab".repeat(32)), MAINNET), 400],
    [formatAddress(nodeIdFromHash("GlobalAccount", "ab".repeat(32)), SIMULATOR), 404],
  ])("refuses the account %s", async (account_address, status) => {
    const { post } = await coreServer();
    for (const path of ["all-fungible-resource-balances", "fungible-resource-balance", "deposit-behaviour"])
      expect(
        (await post(`/lts/state/account-${path}`, { account_address, resource_address: xrd })).status,
      ).toBe(status);
  });

  it("resolves rule, preference and badge", async () => {
    const { ok, commit } = await coreServer();
    const other = formatAddress(nodeIdFromHash("GlobalFungibleResourceManager", "ab".repeat(32)), SIMULATOR);
    const ask = (badge?: object) =>
      ok("/lts/state/account-deposit-behaviour", {
        account_address: alice.account,
        resource_addresses: [xrd, other],
        badge,
      });
    const allowed = async (badge?: object) =>
      Object.values((await ask(badge)).resource_specific_behaviours).map(
        (one: Json) => one.allows_try_deposit,
      );
    const badge = { type: "Resource", resource_address: xrd };
    expect(await allowed()).toEqual([true, true]);
    await commit(FEE + onAlice("set_default_deposit_rule", "Enum<2u8>()"));
    expect(await allowed(badge)).toEqual([true, false]);
    await commit(
      FEE +
        onAlice("set_resource_preference", `Address("${xrd}") Enum<1u8>()`) +
        onAlice("add_authorized_depositor", `Enum<1u8>(Address("${xrd}"))`),
    );
    expect(await allowed()).toEqual([false, false]);
    expect(await allowed(badge)).toEqual([true, true]);
    expect(await ask(badge)).toMatchObject({
      default_deposit_rule: "AllowExisting",
      is_badge_authorized_depositor: true,
    });
  });
});

describe("streams", () => {
  const stream = "/lts/stream/transaction-outcomes";

  it("tells the fee from the transfer, with the balances as they were then", async () => {
    const { ok, commit } = await coreServer();
    const { id } = await commit(transfer(5));
    await commit(transfer(6));
    const [outcome] = (await ok(stream, { from_state_version: 3, limit: 1 })).committed_transaction_outcomes;
    const left = formatDecimal(decimal("9995") - decimal(outcome.total_fee));
    expect(outcome).toMatchObject({
      user_transaction_identifiers: { intent_hash_bech32m: id },
      fungible_entity_balance_changes: [
        {
          entity_address: alice.account,
          fee_balance_changes: [{ type: "FeePayment", balance_change: `-${outcome.total_fee}` }],
          non_fee_balance_changes: [{ balance_change: "-5" }],
        },
        {
          entity_address: bob.account,
          fee_balance_changes: [],
          non_fee_balance_changes: [{ balance_change: "5" }],
        },
      ],
      resultant_account_fungible_balances: [left, "5"].map((resultant_balance) => ({
        resultant_balances: [{ resultant_balance }],
      })),
    });
  });

  it("lists the ids that came", async () => {
    const { ok, commit } = await coreServer();
    await commit(`${FEE} CREATE_NON_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY Enum<0u8>() Enum<1u8>() true
      Enum<0u8>(Enum<0u8>(Tuple(Array<Enum>(), Array<Tuple>(), Array<Enum>())), Enum<0u8>(66u8), Array<String>())
      Map<NonFungibleLocalId, Tuple>(NonFungibleLocalId("#1#") => Tuple(Tuple()))
      Tuple(None, None, None, None, None, None, None) Tuple(Map<String, Tuple>(), Map<String, Enum>()) None; ${KEEP}`);
    const [outcome] = (await ok(stream, { from_state_version: 3, limit: 1 })).committed_transaction_outcomes;
    expect(outcome.non_fungible_entity_balance_changes).toMatchObject([
      { entity_address: alice.account, added: ["#1#"], removed: [] },
    ]);
  });

  it("has every version, and set-up work with its true changes", async () => {
    const { ok, core, commit } = await coreServer();
    await commit(transfer(5));
    core.administer((system) => {
      const bucket = call(system, XRD, FUNGIBLE_RESOURCE.calls.mint, { amount: decimal("3") });
      call(system, parseAddress(bob.account).value?.node ?? "", ACCOUNT.calls.deposit, { bucket });
    });
    const page = await ok(stream, { from_state_version: 1, limit: 100 });
    expect(versions(page)).toEqual([1, 2, 3, 4]);
    const setUp = page.committed_transaction_outcomes[3];
    expect(setUp.user_transaction_identifiers).toBeUndefined();
    expect(setUp).toMatchObject({
      total_fee: "0",
      fungible_entity_balance_changes: [{ non_fee_balance_changes: [{ balance_change: "3" }] }],
      resultant_account_fungible_balances: [{ resultant_balances: [{ resultant_balance: "8" }] }],
    });
    expect(await ok(stream, { from_state_version: 5, limit: 1 })).toMatchObject({
      count: 0,
      max_ledger_state_version: 4,
    });
  });

  it("pages through one account's versions, and follows a rollback", async () => {
    const { ok, post, commit, core } = await coreServer();
    for (const text of [transfer(1), FEE, transfer(2), transfer(20_000), transfer(3)]) await commit(text);
    const path = "/lts/stream/account-transaction-outcomes";
    const of = async (account_address: string, from_state_version: number, limit = 10) =>
      versions(await ok(path, { account_address, from_state_version, limit }));
    expect(await of(alice.account, 1)).toEqual([2, 3, 4, 5, 6, 7]);
    expect(await of(bob.account, 3, 2)).toEqual([3, 5]);
    expect(await of(bob.account, 6)).toEqual([7]);
    core.store.rollBack(() => 4);
    expect(await of(bob.account, 1)).toEqual([3]);
    for (const bad of [{ limit: 0 }, { limit: 10_001 }, { from_state_version: 0 }])
      for (const endpoint of [path, stream])
        expect(
          (await post(endpoint, { account_address: bob.account, from_state_version: 1, limit: 1, ...bad }))
            .status,
        ).toBe(400);
  });
});
