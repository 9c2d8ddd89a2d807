import { describe, expect, it } from "vitest";
import { decode } from "../../../../../src/sbor/decode.js";
import { encode } from "../../../../../src/sbor/encode.js";
import { SCRYPTO } from "../../../../../src/sbor/flavour.js";
import { readSchema } from "../../../../../src/sbor/schema.js";
import { enumValue } from "../../../../../src/sbor/value.js";
import { fromHex, hash, toHex } from "../../../../../src/values/bytes.js";
import {
  CONSENSUS_MANAGER,
  RESOURCE_PACKAGE,
  TRANSACTION_TRACKER,
} from "../../../../../src/values/wellKnown.js";
import { alice, bob } from "../../../../support/coreApi.js";
import { officialValidator } from "../../../../support/openApi.js";
import { createToken, example } from "../../../../support/run.js";
import type { Json } from "../../../../support/server.js";
import { faucet, fundText, person, signed, xrd } from "../../../../support/signed.js";
import { address, ALICE_KEEPS, ALICE_PAYS, gatewayServer, Gumballs, pay } from "./support.js";

const [tracker, manager] = [TRANSACTION_TRACKER, CONSENSUS_MANAGER].map(address);
const open = (home: string) =>
  `${ALICE_PAYS} CALL_FUNCTION Address("${home}") "Gumballs" "open"; ${ALICE_KEEPS}`;
const tickets = example("create-non-fungible")
  .replace("${minter_badge}", xrd)
  .replaceAll("${alice}", alice.account);
const TICKETS = ALICE_PAYS + tickets.slice(tickets.search(/^CREATE_NON/m));

it("gives only the output unless asked, and each opt-in by itself", async () => {
  const { commit, ok } = await gatewayServer();
  const plain = await commit(pay(5));
  expect(plain).toMatchObject({
    state_version: 3,
    transaction_status: "CommittedSuccess",
    manifest_classes: ["Transfer", "General"],
  });
  expect(Object.keys(plain.receipt)).toEqual(["status", "output"]);
  const members = (info: Json) => [
    ...Object.keys(info),
    ...Object.keys(info.receipt).map((name) => `receipt.${name}`),
  ];
  const added = async (opt_ins: object) => {
    const { transaction } = await ok("/transaction/committed-details", {
      intent_hash: plain.intent_hash,
      opt_ins,
    });
    return members(transaction).filter((name) => !members(plain).includes(name));
  };
  for (const name of ["raw_hex", "manifest_instructions", "affected_global_entities", "balance_changes"])
    expect(await added({ [name]: true })).toEqual([name]);
  for (const name of ["fee_summary", "fee_source", "fee_destination", "costing_parameters", "events"])
    expect(await added({ [`receipt_${name}`]: true })).toEqual([`receipt.${name}`]);
  expect(await added({ receipt_state_changes: true })).toEqual(["receipt.state_updates"]);
  expect(await added({ detailed_events: true })).toEqual(["receipt.detailed_events"]);
  expect((await commit(pay(5), { receipt_output: false })).receipt).toEqual({ status: "CommittedSuccess" });
});

it("is a 404 for what is not committed at the version", async () => {
  const { commit, post } = await gatewayServer();
  const { intent_hash } = await commit(pay(5));
  for (const request of [
    { intent_hash: signed(pay(1), alice).id },
    { intent_hash, at_ledger_state: { state_version: 2 } },
  ])
    expect((await post("/transaction/committed-details", request)).body).toMatchObject({
      code: 404,
      details: { type: "TransactionNotFoundError", intent_hash: request.intent_hash },
    });
});

it("lists the fee apart from the other balance changes", async () => {
  const { commit } = await gatewayServer();
  const { balance_changes, fee_paid } = await commit(pay(5), { balance_changes: true });
  const change = (entity_address: string, balance_change: string) => ({
    entity_address,
    resource_address: xrd,
    balance_change,
  });
  expect(balance_changes).toEqual({
    fungible_fee_balance_changes: [{ type: "FeePayment", ...change(alice.account, `-${fee_paid}`) }],
    fungible_balance_changes: [change(alice.account, "-5"), change(bob.account, "5")],
    non_fungible_balance_changes: [],
  });
  expect(
    (await commit(TICKETS, { balance_changes: true })).balance_changes.non_fungible_balance_changes,
  ).toMatchObject([{ entity_address: alice.account, added: ["#1#", "#2#"], removed: [] }]);
});

describe("affected_global_entities", () => {
  const wanted = { affected_global_entities: true, receipt_state_changes: true };

  it("has the gumball example's component, badge and token at 2, 3 and 4", async () => {
    const { commit, publish, server } = await gatewayServer();
    const affected = (await commit(open(publish(Gumballs)), wanted)).affected_global_entities;
    const nameOf = async (entity_address: string) =>
      (
        await server.ok("/engine-state/object/attached-modules/metadata/entry", {
          entity_address,
          key: "name",
        })
      ).content.value;
    expect([
      ...affected.slice(0, 3),
      await nameOf(affected[3]),
      await nameOf(affected[4]),
      ...affected.slice(5),
    ]).toEqual([
      tracker,
      alice.account,
      expect.stringMatching(/^component_/),
      "Owner badge",
      "Gumball",
      manager,
    ]);
  });

  it("has those with a new substate first, and the others in the manifest's order", async () => {
    const { commit } = await gatewayServer();
    const affected = async (text: string) => (await commit(text, wanted)).affected_global_entities;
    expect(await affected(pay(1))).toEqual([tracker, bob.account, manager, alice.account]);
    expect(await affected(pay(1))).toEqual([tracker, manager, alice.account, bob.account]);
    expect(await affected(pay(20_000))).toEqual([tracker, manager, alice.account]);
    const carol = person("carol").account;
    expect(await affected(fundText(carol))).toEqual([tracker, faucet, carol, manager]);
    expect(await affected(pay(0))).toEqual([tracker, manager, alice.account]);
  });
});

it("gives each event its package, blueprint, emitters and type", async () => {
  const { commit, publish, server } = await gatewayServer();
  const home = publish(Gumballs);
  const opened = await commit(open(home), { detailed_events: true, affected_global_entities: true });
  const [, , machine, , gumball] = opened.affected_global_entities;
  expect(opened.receipt.detailed_events[1]).toMatchObject({
    identifier: { package: home, blueprint: "Gumballs", event: "Opened" },
    emitter: { type: "PackageFunction", function_emitter: { blueprint: "Gumballs" } },
  });
  const buy = `${ALICE_PAYS} CALL_METHOD Address("${machine}") "buy"; ${ALICE_KEEPS}`;
  const { receipt } = await commit(buy, { detailed_events: true, receipt_events: true });
  const [, sold, withdrawn] = receipt.detailed_events;
  expect(sold).toMatchObject({
    identifier: { package: home, blueprint: "Gumballs", event: "Sold" },
    emitter: {
      type: "EntityMethod",
      method_emitter: { entity: machine, module: "Main" },
      global_emitter: machine,
    },
    payload: { programmatic_json: { fields: [{ field_name: "count", value: "1" }] } },
  });
  expect(withdrawn).toMatchObject({
    identifier: { package: address(RESOURCE_PACKAGE), blueprint: "FungibleVault", event: "WithdrawEvent" },
    emitter: { outer_emitter: gumball, global_emitter: machine },
  });
  expect(receipt.events[1]).toMatchObject({
    name: "Sold",
    emitter: { type: "Method" },
    data: sold.payload.programmatic_json,
  });

  for (const { identifier, payload_type_definition: type } of receipt.detailed_events) {
    const { content } = await server.ok("/engine-state/entity/schema/entry", {
      entity_address: type.entity,
      schema_hash: type.schema_hash_hex,
      sbor_format_options: { raw_hex: true },
    });
    const schema = readSchema(decode(fromHex(content.raw_hex), SCRYPTO).value).value;
    expect(schema({ kind: "SchemaLocalIndex", index: BigInt(type.local_type_id) }).name).toBe(
      identifier.event,
    );
  }
});

describe("receipt_state_changes", () => {
  /** The Gateway's schema leaves this part open, so it is checked as part of a Core API receipt. */
  async function created(text: string) {
    const { commit, publish, server } = await gatewayServer();
    const info = await commit(text || open(publish(Gumballs)), { receipt_state_changes: true });
    const { state_updates } = info.receipt;
    const core = await server.ok("/core/transaction/receipt", {
      network: "simulator",
      intent_hash: info.intent_hash,
    });
    expect(state_updates.new_global_entities).toEqual(
      core.committed.receipt.state_updates.new_global_entities,
    );
    core.committed.receipt.state_updates = state_updates;
    expect(officialValidator("core")?.problem("/transaction/receipt", 200, core)).toBeUndefined();
    return (entityType: string): Json[] =>
      state_updates.created_substates
        .filter(({ substate_id }: Json) => substate_id.entity_type === entityType)
        .map(({ value }: Json) => value.substate_data);
  }

  /** Finds a type as a client of the network does: the entry holds the schema without its version. */
  function resolve(substates: Json[], { scoped_type_id: { schema_hash, local_type_id } }: Json) {
    const entry = substates.find(({ key }) => key?.schema_hash === schema_hash);
    const versioned = enumValue(0, [decode(fromHex(entry.value.schema.sbor_data.hex), SCRYPTO).value]);
    expect(toHex(hash(encode(versioned, SCRYPTO)))).toBe(schema_hash);
    return readSchema(versioned).value({ kind: "SchemaLocalIndex", index: BigInt(local_type_id.id) });
  }

  it("has a resource's features and its vault's outer object", async () => {
    const of = await created(ALICE_PAYS + createToken("5") + ALICE_KEEPS);
    expect(of("GlobalFungibleResource")[0].value.details).toMatchObject({
      global: true,
      blueprint_info: { blueprint_name: "FungibleResourceManager", features: ["track_total_supply"] },
    });
    expect(of("InternalFungibleVault")[0].value.details).toMatchObject({
      global: false,
      module_versions: [],
      blueprint_info: { outer_object: expect.stringMatching(/^resource_sim1t/) },
    });
  });

  it("has the type of a non-fungible's data", async () => {
    const substates = (await created(TICKETS))("GlobalNonFungibleResource");
    const { features, generic_substitutions } = substates[0].value.details.blueprint_info;
    expect(features).toEqual(["track_total_supply", "mint"]);
    expect(resolve(substates, generic_substitutions[0])).toMatchObject({
      name: "Ticket",
      fieldNames: ["seat"],
    });
  });

  it("has the types of a store", async () => {
    const substates = (await created(""))("InternalKeyValueStore");
    const { value_generic_substitution } = substates[0].value.details.key_value_store_info;
    expect(resolve(substates, value_generic_substitution)).toMatchObject({ fieldNames: ["price"] });
  });
});
