import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { Fork, Ledger } from "../../src/index.js";

// The fixture is of a ledger of our own, with the packages of test/support/market.ts. Never write it again.

const fork = Fork.fromSnapshot(readFileSync(new URL("fork-snapshot-format-1.json", import.meta.url), "utf8"));

const variables = {
  alice: "account_tdx_2_12y95gcyfntemn5wxy8nksfak4yrnzcega3kcwl6d7rsp05s3krgarm",
  bob: "account_tdx_2_129pwp2g0tu9xdsl40tvjrqzp0v3lm3l2af9x2lflcfdyv8ymt7vkeg",
  xrd: "resource_tdx_2_1tknxxxxxxxxxradxrdxxxxxxxxx009923554798xxxxxxxxxtfd2jc",
  usd: "resource_tdx_2_1t596zdp4v2xjuh9vwjyjyav8hmgxv7sfvhcka4uaxazl80hzv4886n",
  eur: "resource_tdx_2_1tkmh62rqjulpka905948nvnyegykhcjgjn9kka4cppqlprd7fnc300",
  ticket: "resource_tdx_2_1nfc9vdfr9e6heehkcsrzc34vlflu8j5gr9wu25573vc3ezmawwlt3d",
  dex: "component_tdx_2_1cpwvk7cwt9rnlwsrwwfz46qpx6fdg5d05r68j8639hz2dgfeh5arxr",
  book: "component_tdx_2_1cqyk6rw8t3u0tx0cg2k6sxq73zjnavlefthh8cxdm3nhdw7w6wfm60",
  validator: "validator_tdx_2_1sw8tjvcy8djtqe88x42ks02wa5cehk3uvxwzrnn9dnmeknar954a00",
  unit: "resource_tdx_2_1thx97y7aupkdftgqcmyucdmxlx6l7v45nxqhdg6eu0rq2k670unzxp",
  locker: "locker_tdx_2_1dqhexysvph2mv4yva4gdkvu6dl46456g8xq9yn7ss04xlw7zppdepl",
};

const call = (target: string, method: string, args = "") =>
  `CALL_METHOD Address("\${${target}}") "${method}" ${args};`;
const pay = (amount: number, resource: string) =>
  call("alice", "withdraw", `Address("\${${resource}}") Decimal("${amount}")`) +
  `TAKE_ALL_FROM_WORKTOP Address("\${${resource}}") Bucket("b");`;
const swap = (exchange: string) =>
  pay(100, "usd") + call(exchange, "swap", 'Bucket("b") Address("${usd}") Address("${eur}")');
const KEEP = call("alice", "deposit_batch", 'Expression("ENTIRE_WORKTOP")');

it.each([
  ["a swap through a pool", swap("dex") + KEEP, "eur", 100],
  ["a swap through a store", swap("book") + KEEP, "eur", 100],
  ["a stake", pay(150, "xrd") + call("validator", "stake", 'Bucket("b")') + KEEP, "unit", 100],
  [
    "a transfer of non-fungibles",
    pay(2, "ticket") +
      call("ticket", "get_non_fungible", 'NonFungibleLocalId("#1#")') +
      call("bob", "try_deposit_or_abort", 'Bucket("b") None'),
    "ticket",
    -2,
  ],
  ["a claim", call("locker", "claim", 'Address("${alice}") Address("${usd}") Decimal("7")') + KEEP, "usd", 7],
])("runs %s from a snapshot in format 1", (_, text, resource, gain) => {
  const ledger = new Ledger({ fork });
  const balance = (on: Ledger) => on.balance(variables.alice, variables[resource]);
  const receipt = ledger.execute(text, { variables });
  expect(receipt).toMatchObject({ status: "success", fork: { network: "stokenet" } });
  expect(
    balance(ledger)
      .minus(balance(new Ledger({ fork })))
      .toNumber(),
  ).toBe(gain);
});
