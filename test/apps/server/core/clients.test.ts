import { CoreApiClient } from "@radixdlt/babylon-core-api-sdk";
import { PrivateKey, RadixEngineToolkit, TransactionBuilder } from "@radixdlt/radix-engine-toolkit";
import { expect, it, onTestFinished } from "vitest";
import { listen } from "../../../../src/apps/server/listen.js";
import { toHex } from "../../../../src/values/bytes.js";
import { decimal } from "../../../../src/values/decimal.js";
import { bob, coreServer } from "../../../support/coreApi.js";
import { fundText, transferText } from "../../../support/signed.js";

it("lets the official clients build, preview, submit and follow a transfer", async () => {
  const { node, commit } = await coreServer();
  const server = await listen(node, "127.0.0.1", 0, {});
  onTestFinished(() => server.close());
  const network = "simulator";
  const client = await CoreApiClient.initialize({
    basePath: `http://127.0.0.1:${server.address.port}/core`,
    logicalNetworkName: network,
    fetch,
  });
  const { network_id: networkId, well_known_addresses } = await client.status.getNetworkConfiguration();
  const { current_epoch } = await client.lts.getConstructionMetadata();

  const key = new PrivateKey.Secp256k1("11".repeat(32));
  const account = await RadixEngineToolkit.Derive.virtualAccountAddressFromPublicKey(
    key.publicKey(),
    networkId,
  );
  await commit(fundText(account));
  const manifest = transferText(account, bob.account, 25);
  const transaction = await (
    await TransactionBuilder.new()
  )
    .header({
      networkId,
      startEpochInclusive: current_epoch,
      endEpochExclusive: current_epoch + 2,
      nonce: 7,
      notaryPublicKey: key.publicKey(),
      notaryIsSignatory: false,
      tipPercentage: 0,
    })
    .manifest({ instructions: { kind: "String", value: manifest }, blobs: [] })
    .sign(key)
    .notarize(key);
  const { id: intent_hash } = await RadixEngineToolkit.NotarizedTransaction.intentHash(transaction);

  const preview = await client.lowLevel.transaction.transactionPreviewPost({
    transactionPreviewRequest: {
      network,
      manifest,
      signer_public_keys: [{ key_type: "EcdsaSecp256k1", key_hex: key.publicKeyHex() }],
    },
  });
  expect(preview.receipt.status).toBe("Succeeded");

  const notarized_transaction_hex = toHex(await RadixEngineToolkit.NotarizedTransaction.compile(transaction));
  expect((await client.lts.submitTransaction({ notarized_transaction_hex })).result).toBe("Success");
  const status = () => client.lts.getTransactionStatus({ intent_hash });
  await expect.poll(async () => (await status()).intent_status).toBe("CommittedSuccess");

  const outcome = await client.lts.getTransactionOutcome({
    state_version: (await status()).committed_state_version ?? 0,
  });
  const balance = async (account_address: string) =>
    (
      await client.lts.getAccountFungibleResourceBalance({
        account_address,
        resource_address: well_known_addresses.xrd,
      })
    ).fungible_resource_balance.amount;
  expect(await balance(bob.account)).toBe("25");
  expect(decimal(await balance(account))).toBe(decimal("9975") - decimal(outcome?.total_fee ?? "0"));
  const { committed } = await client.lowLevel.transaction.transactionReceiptPost({
    transactionReceiptRequest: { network, intent_hash },
  });
  // The last two events are those of the fee, and a signature makes it larger than the preview's.
  expect(committed.receipt.events?.slice(0, -2)).toEqual(preview.receipt.events?.slice(0, -2));
});
