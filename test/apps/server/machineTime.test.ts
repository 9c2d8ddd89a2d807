import { afterEach, expect, it, vi } from "vitest";
import { onMachineTime } from "../../../src/apps/server/machineTime.js";
import { storedClock } from "../../../src/simulator/engine/clock.js";
import { LedgerCore } from "../../../src/simulator/run/ledger.js";
import { setClock } from "../../../src/simulator/setup/clock.js";
import { toHex } from "../../../src/values/bytes.js";
import { notarize } from "../../support/notarized.js";
import { type Json, testServer } from "../../support/server.js";
import { faucet } from "../../support/signed.js";

const NOW = Date.parse("2031-05-06T07:08:09.123Z");
const network = "simulator";
afterEach(() => void vi.restoreAllMocks());

function start() {
  const now = vi.spyOn(Date, "now").mockReturnValue(NOW);
  const stored = new LedgerCore();
  const { ok, post } = testServer(onMachineTime(stored));
  let lock = 10;
  const submitInWindow = async () => {
    const { ledger_clock } = await ok("/core/lts/transaction/construction", { network });
    const from = BigInt(Math.floor(ledger_clock.unix_timestamp_ms / 1000));
    const text = `CALL_METHOD Address("${faucet}") "lock_fee" Decimal("${lock++}");`;
    const notarized_transaction_hex = toHex(notarize({ text, times: [from, from + 120n] }));
    return post("/core/transaction/submit", { network, notarized_transaction_hex });
  };
  return { now, stored, ok, submitInWindow };
}

it("accepts a window built from its own clock, and remembers when, in one version", async () => {
  const { now, stored, ok, submitInWindow } = start();
  expect((await submitInWindow()).body).toEqual({ duplicate: false });
  now.mockReturnValue(NOW + 5000);
  const stream = await ok("/core/lts/stream/transaction-outcomes", {
    network,
    from_state_version: 2,
    limit: 9,
  });
  expect(stream.committed_transaction_outcomes).toMatchObject([{ proposer_timestamp_ms: NOW }]);
  expect(stored.store.read(storedClock).milliseconds).toBe(0n);
});

it("gives its clock to the millisecond", async () => {
  const { ledger_clock } = await start().ok("/core/lts/transaction/construction", { network });
  expect(ledger_clock.unix_timestamp_ms).toBe(NOW);
});

it("never goes back, for another command's commit or for the machine's clock", async () => {
  const { now, stored, ok, submitInWindow } = start();
  const times = async () => {
    const page = await ok("/core/lts/stream/transaction-outcomes", {
      network,
      from_state_version: 1,
      limit: 9,
    });
    return page.committed_transaction_outcomes.map((outcome: Json) => outcome.proposer_timestamp_ms);
  };
  await submitInWindow();
  stored.administer(() => {});
  stored.administer(() => {});
  now.mockReturnValue(NOW - 5000);
  await submitInWindow();
  expect(await times()).toEqual([0, NOW, NOW, NOW, NOW]);

  stored.store.rollBack(() => 1);
  stored.administer(() => {});
  now.mockReturnValue(NOW + 9000);
  await submitInWindow();
  stored.administer(() => {});
  expect(await times()).toEqual([0, 0, NOW + 9000, NOW + 9000]);
});

it("keeps to a time that was set", async () => {
  const { stored, submitInWindow } = start();
  stored.administer((system) => setClock(system, { milliseconds: 60_000n }));
  expect((await submitInWindow()).body.message).toContain("TransactionProposerTimestampNotYetValid");
});
