import { afterEach, expect, it, vi } from "vitest";
import { onMachineTime } from "../../../src/apps/server/machineTime.js";
import { storedClock } from "../../../src/simulator/engine/clock.js";
import { LedgerCore } from "../../../src/simulator/run/ledger.js";
import { setClock } from "../../../src/simulator/setup/clock.js";
import { toHex } from "../../../src/values/bytes.js";
import { notarize } from "../../support/notarized.js";
import { testServer } from "../../support/server.js";
import { faucet } from "../../support/signed.js";

const NOW = Date.parse("2031-05-06T07:08:09Z");
const network = "simulator";
afterEach(() => void vi.restoreAllMocks());

function start() {
  const now = vi.spyOn(Date, "now").mockReturnValue(NOW);
  const stored = new LedgerCore();
  const { ok, post } = testServer(onMachineTime(stored));
  const submitInWindow = async () => {
    const { ledger_clock } = await ok("/core/lts/transaction/construction", { network });
    const from = BigInt(ledger_clock.unix_timestamp_ms / 1000);
    const text = `CALL_METHOD Address("${faucet}") "lock_fee" Decimal("10");`;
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

it("keeps to a time that was set", async () => {
  const { stored, submitInWindow } = start();
  stored.administer((system) => setClock(system, { milliseconds: 60_000n }));
  expect((await submitInWindow()).body.message).toContain("TransactionProposerTimestampNotYetValid");
});
