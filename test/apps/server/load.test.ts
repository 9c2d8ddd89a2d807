import { expect, it } from "vitest";
import { decimal, formatDecimal } from "../../../src/values/decimal.js";
import { folderWith } from "../../support/cli.js";
import { eventReader, spawnServer } from "../../support/server.js";
import { person, signed, transferText, xrd } from "../../support/signed.js";

const CLIENTS = 50;
const network = "simulator";

it("serves 50 clients at once, and the balances add up", async () => {
  const { ok, request, stop } = await spawnServer(["--ledger", folderWith({})]);
  const people = Array.from({ length: 10 }, (_, index) => person(`rtmkit development key ${index}`));
  const transfers = Array.from({ length: CLIENTS }, (_, client) => {
    const sender = people[client % 10];
    const [from, to, amount] = [sender.account, people[(client * 3 + 1) % 10].account, `${client}.5`];
    return { from, to, amount, ...signed(transferText(from, to, amount), sender) };
  });
  const balanceOf = async (account_address: string) => {
    const query = { network, account_address, resource_address: xrd };
    return (await ok("/core/lts/state/account-fungible-resource-balance", query)).fungible_resource_balance
      .amount;
  };
  const stream = eventReader(await request("/events"));

  await Promise.all(
    transfers.map(async ({ hex, id, to }) => {
      const submit = () => ok("/core/lts/transaction/submit", { network, notarized_transaction_hex: hex });
      await Promise.all([submit(), balanceOf(to), ok("/engine-state/entity/info", { entity_address: to })]);
      const { intent_status } = await ok("/core/lts/transaction/status", { network, intent_hash: id });
      expect(intent_status).toBe("CommittedSuccess");
    }),
  );

  const [ready, ...sent] = (await stream.take(transfers.length + 1)).map((event) => event?.data);
  const first = ready.stateVersion + 1;
  expect(sent.map(({ stateVersion }) => stateVersion)).toEqual(transfers.map((_, index) => first + index));
  const query = { network, from_state_version: first, limit: transfers.length };
  const outcomes = (await ok("/core/lts/stream/transaction-outcomes", query)).committed_transaction_outcomes;
  const fees = new Map(sent.map(({ transactionId }, index) => [transactionId, outcomes[index].total_fee]));
  for (const { account } of people) {
    let expected = decimal("10000");
    for (const { from, to, amount, id } of transfers) {
      if (from === account) expected -= decimal(amount) + decimal(fees.get(id));
      if (to === account) expected += decimal(amount);
    }
    expect(await balanceOf(account)).toBe(formatDecimal(expected));
  }
  expect(await stop("SIGTERM")).toEqual({ status: 0, stderr: "" });
});
