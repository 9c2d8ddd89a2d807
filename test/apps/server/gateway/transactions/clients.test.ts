import { GatewayApiClient } from "@radixdlt/babylon-gateway-api-sdk";
import {
  createEd25519KeyPair,
  createRadixWeb3Client,
  deriveAccountAddressFromPublicKey,
  manifests,
} from "radix-web3.js";
import { expect, it, onTestFinished, vi } from "vitest";
import { onMachineTime } from "../../../../../src/apps/server/machineTime.js";
import { LocalNode } from "../../../../../src/apps/server/node.js";
import { LedgerCore, newMemoryStore } from "../../../../../src/simulator/run/ledger.js";
import { formatAddress } from "../../../../../src/values/address.js";
import { toHex } from "../../../../../src/values/bytes.js";
import { decimal } from "../../../../../src/values/decimal.js";
import { networkWithId } from "../../../../../src/values/network.js";
import { XRD } from "../../../../../src/values/wellKnown.js";
import { listeningGateway } from "../../../../support/gateway.js";

const STOKENET = networkWithId(2);
const xrd = formatAddress(XRD, STOKENET);

/** A server on stokenet, and a radix-web3.js client whose account has the faucet's 10,000 XRD. */
async function start() {
  // The client prints its network for each transaction.
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  const node = new LocalNode(onMachineTime(new LedgerCore(newMemoryStore(STOKENET))));
  const { basePath, fetch } = await listeningGateway(node);
  const gateway = GatewayApiClient.initialize({
    basePath,
    fetchApi: fetch,
    applicationName: "rtmkit's tests",
  });
  const keys = [1, 2].map((byte) => createEd25519KeyPair(new Uint8Array(32).fill(byte)));
  const [sender, recipient] = await Promise.all(
    keys.map((key) => deriveAccountAddressFromPublicKey(key.publicKey(), STOKENET.id)),
  );
  const web3 = createRadixWeb3Client({
    networkId: "Stokenet",
    gatewayApiClient: gateway,
    notaryPublicKey: keys[0].publicKey(),
    notarizer: (hash) => keys[0].signToSignature(hash),
  });
  await web3.submitTransaction(manifests.getXrdFromFaucetManifest(sender));
  const send = (amount: string) =>
    web3.submitTransaction(
      manifests.sendResourceManifest({
        resourceAddress: xrd,
        fromAddress: sender,
        toAddress: recipient,
        amount,
      }),
      { message: "Rent" },
    );
  return { gateway, web3, sender, recipient, send };
}

it("lets radix-web3.js build, sign, submit and poll a transfer, and read the balances back", async () => {
  const { gateway, web3, sender, recipient, send } = await start();
  const { response, transactionId } = await send("25");
  expect(response.intent_status).toBe("CommittedSuccess");
  const { fee_paid } = (await gateway.transaction.getCommittedDetails(transactionId)).transaction;
  expect((await web3.getBalances(recipient)).fungibleTokens).toEqual([
    { resourceAddress: xrd, amount: "25", name: "Radix", symbol: "XRD", divisibility: 18 },
  ]);
  const [{ amount }] = (await web3.getBalances(sender)).fungibleTokens;
  expect(decimal(amount)).toBe(decimal("9975") - decimal(fee_paid));
  expect((await send("20000")).response).toMatchObject({
    intent_status: "CommittedFailure",
    error_message: expect.stringContaining("InsufficientBalance"),
  });
});

it("answers the official SDK's transaction and stream calls", async () => {
  const { gateway, sender, recipient, send } = await start();
  const { transaction, stream } = gateway;
  const { ledger_state } = await transaction.innerClient.transactionConstruction();
  expect(ledger_state).toMatchObject({ network: "stokenet", state_version: 2 });
  const { transactionId, compiledTransaction } = await send("25");
  const notarized_transaction_hex = toHex(compiledTransaction);
  expect(
    await transaction.innerClient.transactionSubmit({
      transactionSubmitRequest: { notarized_transaction_hex },
    }),
  ).toEqual({
    duplicate: true,
  });
  expect((await transaction.getStatus(transactionId)).status).toBe("CommittedSuccess");

  const details = (await transaction.getCommittedDetails(transactionId)).transaction;
  expect(details).toMatchObject({
    raw_hex: notarized_transaction_hex,
    confirmed_at: expect.any(Date),
    message: { content: { value: "Rent" } },
    affected_global_entities: expect.arrayContaining([sender, recipient]),
    receipt: { state_updates: { new_global_entities: [{ entity_address: recipient }] } },
  });
  expect(details.balance_changes.fungible_balance_changes.map((change) => change.balance_change)).toEqual([
    "-25",
    "25",
  ]);

  const { receipt } = await transaction.innerClient.transactionPreview({
    transactionPreviewRequest: {
      manifest: details.manifest_instructions,
      flags: { assume_all_signature_proofs: true },
    },
  });
  expect(receipt).toMatchObject({ status: "Succeeded" });

  const versions = async (entities?: string[]) =>
    (await stream.getTransactionsList(entities)).items.map((item) => item.state_version);
  expect([await versions(), await versions([recipient])]).toEqual([[3, 2], [3]]);
  const { items } = await stream.innerClient.streamTransactions({
    streamTransactionsRequest: {
      order: "Asc",
      from_ledger_state: { state_version: 3 },
      opt_ins: { detailed_events: true },
    },
  });
  expect(items[0].receipt.detailed_events).toContainEqual(
    expect.objectContaining({
      identifier: expect.objectContaining({ blueprint: "Account", event: "DepositEvent" }),
      emitter: expect.objectContaining({ global_emitter: recipient }),
    }),
  );

  await expect(transaction.getCommittedDetails(details.payload_hash)).rejects.toMatchObject({
    errorResponse: { code: 404, details: { type: "TransactionNotFoundError" } },
  });
});
