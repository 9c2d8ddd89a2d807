import { ed25519 } from "@noble/curves/ed25519.js";
import { GatewayApiClient } from "@radixdlt/babylon-gateway-api-sdk";
import { Rola } from "@radixdlt/rola";
import { expect, it } from "vitest";
import { LocalNode } from "../../../../src/apps/server/node.js";
import { LedgerCore, newMemoryStore } from "../../../../src/simulator/run/ledger.js";
import { formatAddress } from "../../../../src/values/address.js";
import { fromHex, hash, toHex, utf8 } from "../../../../src/values/bytes.js";
import { derivedAddress, hashKey } from "../../../../src/values/keys.js";
import { networkWithId } from "../../../../src/values/network.js";
import { sweepTo } from "../../../support/accounts.js";
import { listeningGateway } from "../../../support/gateway.js";
import { TestLedger } from "../../../support/ledger.js";
import { world } from "../engineState/support.js";
import { setMetadata } from "./support.js";

/** ROLA does not know the simulator's network. */
const STOKENET = networkWithId(2);

async function clientOf({ core }: TestLedger) {
  const { basePath, fetch } = await listeningGateway(new LocalNode(core));
  return GatewayApiClient.initialize({ basePath, fetchApi: fetch, applicationName: "rtmkit tests" });
}

it("answers the official SDK's state calls", async () => {
  const { ledger, at, shelve, shelves } = world();
  shelve("novels");
  const { state, status } = await clientOf(ledger);
  expect((await status.getNetworkConfiguration()).well_known_addresses.xrd).toBe(at("xrd"));
  expect((await status.getCurrent()).ledger_state.network).toBe("simulator");

  const alice = await state.getEntityDetailsVaultAggregated(at("alice"), { explicitMetadata: ["name"] });
  expect(alice.fungible_resources.items).toMatchObject([{ vaults: { items: [{ amount: "10000" }] } }]);
  const [tickets] = alice.non_fungible_resources.items;
  expect(tickets?.explicit_metadata?.items).toMatchObject([
    { value: { typed: { value: "Concert Ticket" } } },
  ]);
  expect(tickets?.vaults.items[0]?.items?.toSorted()).toEqual(["#1#", "#2#"]);

  expect(await state.getAllNonFungibleIds(at("ticket"))).toEqual(["#1#", "#2#"]);
  expect((await state.getNonFungibleData(at("ticket"), "#2#")).data?.programmatic_json).toMatchObject({
    type_name: "Ticket",
    fields: [{ field_name: "seat", value: "A2" }],
  });
  expect(await state.getNonFungibleLocation(at("ticket"), ["#1#"])).toMatchObject([
    { owning_vault_global_ancestor_address: at("alice") },
  ]);
  expect(await state.getAllEntityMetadata(at("ticket"))).toMatchObject([{ key: "name", is_locked: true }]);
  expect(await state.getAllValidators()).toEqual([]);
  const stateKeyValueStoreKeysRequest = { key_value_store_address: await shelves() };
  expect((await state.innerClient.keyValueStoreKeys({ stateKeyValueStoreKeysRequest })).items).toMatchObject([
    { key: { programmatic_json: { value: "novels" } } },
  ]);
  await expect(state.getEntityMetadata(at("alice").slice(0, -1))).rejects.toMatchObject({
    status: 400,
    errorResponse: { details: { type: "InvalidRequestError" } },
  });
});

it("lets the SDK follow the cursors of an account with more than a page of resources", async () => {
  const ledger = new TestLedger();
  const create = `CREATE_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY Enum<OwnerRole::None>() false 18u8 Decimal("1")
    Tuple(None, None, None, None, None, None) Tuple(Map<String, Tuple>(), Map<String, Enum>()) None;`;
  for (let batch = 0; batch < 7; batch++) ledger.succeeds(create.repeat(15) + sweepTo("alice"));
  const { state } = await clientOf(ledger);
  const { fungible_resources } = await state.getEntityDetailsVaultAggregated(ledger.variable("alice") ?? "");
  expect(new Set(fungible_resources.items.map((item) => item.resource_address)).size).toBe(105);
});

it("lets ROLA verify a challenge by an account's owner keys", async () => {
  const ledger = new TestLedger(new LedgerCore(newMemoryStore(STOKENET)));
  const secret = hash(utf8("a wallet's key"));
  const publicKey = ed25519.getPublicKey(secret);
  const keyHash = hashKey({ curve: "Ed25519", bytes: publicKey });
  const addressOf = (name: string) => formatAddress(ledger.nodes.get(name) ?? "", STOKENET);
  const [dAppDefinitionAddress, expectedOrigin, challenge] = [
    addressOf("carol"),
    "https://dapp.invalid",
    "ab".repeat(32),
  ];
  const rola = Rola({
    networkId: STOKENET.id,
    applicationName: "rtmkit tests",
    dAppDefinitionAddress,
    expectedOrigin,
    gatewayApiClient: await clientOf(ledger),
  });
  const message = [
    ...utf8("R"),
    ...fromHex(challenge),
    dAppDefinitionAddress.length,
    ...utf8(dAppDefinitionAddress + expectedOrigin),
  ];
  const signature = toHex(ed25519.sign(hash(Uint8Array.from(message)), secret));
  const proof = { publicKey: toHex(publicKey), signature, curve: "curve25519" } as const;
  const verdict = async (address: string, type: "account" | "persona" = "account") =>
    (await rola.verifySignedChallenge({ address, type, challenge, proof })).match(
      () => "verified",
      ({ reason }) => reason,
    );

  expect(await verdict(formatAddress(derivedAddress("account", keyHash), STOKENET))).toBe("verified");
  expect(await verdict(formatAddress(derivedAddress("identity", keyHash), STOKENET), "persona")).toBe(
    "verified",
  );
  expect(await verdict(addressOf("alice"))).toBe("invalidPublicKey");
  ledger.succeeds(
    setMetadata(
      "alice",
      "owner_keys",
      "PublicKeyHashArray",
      `Array<Enum>(Enum<1u8>(Bytes("${keyHash.hex}")))`,
    ),
  );
  expect(await verdict(addressOf("alice"))).toBe("verified");
});
