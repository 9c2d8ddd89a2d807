import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { Fork, Ledger } from "../../../src/index.js";
import { encode } from "../../../src/sbor/encode.js";
import { SCRYPTO } from "../../../src/sbor/flavour.js";
import { fromProgrammatic } from "../../../src/sbor/readProgrammatic.js";
import { state as controllerState } from "../../../src/simulator/builtins/accessController/state.js";
import { NON_FUNGIBLE_DATA } from "../../../src/simulator/builtins/resource/nonFungible.js";
import {
  collectionPartition,
  entryKey,
  STORE_PARTITION,
  storedInfo,
} from "../../../src/simulator/engine/partitions.js";
import { readShape, rule } from "../../../src/simulator/fork/gateway/scalars.js";
import { Remote } from "../../../src/simulator/fork/remote.js";
import { readSnapshot } from "../../../src/simulator/fork/snapshot.js";
import { controllerField } from "../../../src/simulator/fork/translate/builtInStates.js";
import { parseAddress } from "../../../src/values/address.js";
import { toHex } from "../../../src/values/bytes.js";
import { decimal } from "../../../src/values/decimal.js";
import { MAINNET } from "../../../src/values/network.js";
import type { Json } from "../../support/server.js";

// These read answers that real Gateways gave. None is committed: docs/guide/fork.md says which files to put in the folder.

const folder = process.env.GATEWAY_ANSWERS ?? "";
const files = (pattern: RegExp): Json[] =>
  readdirSync(folder)
    .filter((name) => pattern.test(name))
    .map((name) => JSON.parse(readFileSync(join(folder, name), "utf8")));
const nodeOf = (address: string) => parseAddress(address).value?.node ?? "";
const hexOf = (substate: Json) => toHex(encode(substate.value, SCRYPTO));

const PINNED = { state_version: 1, epoch: 1, proposer_round_timestamp: "2025-01-01T00:00:00Z" };
const textOf = (ledger_state: Json, answers: Json) =>
  JSON.stringify({ rtmkit_fork_snapshot: 1, ledger_state: { ...PINNED, ...ledger_state }, answers });
const stateOf = (ledger_state: Json, answers: Json) =>
  Remote.offline({ ...readSnapshot(textOf(ledger_state, answers), "It"), name: "It" }, { advice: () => "" })
    .state;

/** No recording has the creation of the resource that it is about. */
const withoutCreation = (item: Json) => ({
  [`entity ${item.address}`]: item,
  [`creation ${item.address}`]: [],
  [`schemas ${item.address}`]: [],
});

/** The details of a resource that a recording only names. */
function someResource(address: string, details: Json = {}) {
  const role_assignments = { owner: { rule: { type: "DenyAll" }, updater: "None" }, entries: [] };
  const own = {
    type: "NonFungibleResource",
    non_fungible_id_type: "Bytes",
    total_supply: "1",
    role_assignments,
    ...details,
  };
  return withoutCreation({ address, metadata: { items: [] }, details: own });
}

function* objectsIn(json: Json): Generator<Json> {
  if (typeof json !== "object" || !json) return;
  yield json;
  for (const part of Object.values(json)) yield* objectsIn(part);
}

describe.runIf(folder)("recorded answers", () => {
  it("give the entities, their metadata, their roles and their vaults", () => {
    const counts = { entities: 0, unused: 0, metadata: 0, roles: 0, vaults: 0 };
    for (const { ledger_state, items } of files(/^response_entity_details__/)) {
      for (const item of items) {
        const [state, node] = [stateOf(ledger_state, withoutCreation(item)), nodeOf(item.address)];
        counts.entities++;
        if (!storedInfo(state, node)) {
          expect(item.fungible_resources.items).toEqual([]);
          counts.unused++;
          continue;
        }
        for (const { key, value, is_locked } of item.metadata.items) {
          const substate = state.get(
            node,
            collectionPartition("Metadata", 0),
            entryKey({ kind: "String", value: key }),
          );
          expect([hexOf(substate), substate?.locked]).toEqual([value.raw_hex, is_locked]);
          counts.metadata++;
        }
        const explicit = item.details.role_assignments.entries.filter(
          ({ assignment }) => assignment.explicit_rule,
        );
        expect(state.keys(node, collectionPartition("RoleAssignment", 0))).toHaveLength(explicit.length);
        counts.roles += explicit.length;
        for (const held of objectsIn([item.fungible_resources, item.non_fungible_resources])) {
          if (!held.vault_address) continue;
          expect(state.get(nodeOf(held.vault_address), 64, "00")?.value).toEqual({
            kind: "Decimal",
            value: decimal(String(held.amount ?? held.total_count)),
          });
          counts.vaults++;
        }
      }
    }
    expect(counts).toEqual({ entities: 6, unused: 1, metadata: 10, roles: 27, vaults: 19 });
  });

  it("let a real account send a token to itself", () => {
    const [
      {
        ledger_state,
        items: [account],
      },
    ] = files(/many_nfts_and_fungibles/);
    const [xrd] = files(/details__fungible_resource/);
    const [{ resource_address: address, vaults }] = account.fungible_resources.items.filter((item) =>
      item.resource_address.includes("xxxradxrd"),
    );
    const answers = { ...withoutCreation(account), ...someResource(address, xrd) };
    const ledger = new Ledger({ fork: Fork.fromSnapshot(textOf(ledger_state, answers)) });
    expect(ledger.balance(account.address).toString()).toBe(vaults.items[0].amount);
    const receipt = ledger.execute(`
      CALL_METHOD Address("${account.address}") "lock_fee_and_withdraw" Decimal("5") Address("${address}") Decimal("1");
      CALL_METHOD Address("${account.address}") "deposit_batch" Expression("ENTIRE_WORKTOP");`);
    expect(receipt).toMatchObject({
      status: "success",
      fee: { payers: [{ vault: vaults.items[0].vault_address }] },
    });
  });

  it("give a non-fungible resource, and the data of its ids", () => {
    const [details] = files(/details__non_fungible_resource/);
    const recorded = files(/^request_non_fungible_data/);
    expect(recorded).toHaveLength(2);
    for (const {
      ledger_state,
      resource_address: address,
      non_fungible_ids: [item],
    } of recorded) {
      const state = stateOf(ledger_state, {
        ...someResource(address, details),
        [`non-fungible ${address} ${item.non_fungible_id}`]: item,
      });
      const key = entryKey({ kind: "NonFungibleLocalId", value: item.non_fungible_id });
      expect(
        hexOf(state.get(nodeOf(address), collectionPartition("Main", NON_FUNGIBLE_DATA.index), key)),
      ).toBe(item.data.raw_hex);
    }
  });

  it("give the entries of a store, whose JSON has the same bytes", async () => {
    const {
      poolStatesKvs: { ledger_state, key_value_store_address: store, entries },
    } = await import(join(folder, "poolStatesKvs.ts"));
    const holder = "component_rdx1cptxxxxxxxxxfaucetxxxxxxxxx000527798379xxxxxxxxxfaucet";
    const state = stateOf(ledger_state, {
      [`entity ${store}`]: {
        address: store,
        metadata: { items: [] },
        ancestor_identities: { global_address: holder },
      },
      [`creation ${holder}`]: [],
      ...Object.fromEntries(entries.map((entry) => [`entry ${store} ${entry.key.raw_hex}`, entry])),
    });
    expect(entries).toHaveLength(9);
    for (const { key, value } of entries) {
      expect(hexOf(state.get(nodeOf(store), STORE_PARTITION, key.raw_hex))).toBe(value.raw_hex);
      expect(hexOf(fromProgrammatic(value.programmatic_json, MAINNET, "value"))).toBe(value.raw_hex);
    }
  });

  it("give the features and the type of a new resource, access controllers and rules", () => {
    const previews = files(/^apply_security_shield/);
    const [attempt] = files(/^ac_state_details_recovery_attempt/);
    expect(previews).toHaveLength(2);
    for (const { receipt } of previews) {
      const created = receipt.state_updates.created_substates;
      const ofType = (pattern: RegExp) =>
        created.filter(({ substate_id }) => pattern.test(substate_id.substate_type));
      const { entity_address: address } = ofType(/SchemaEntry/)[0].substate_id;
      const state = stateOf(
        { network: "mainnet" },
        { ...someResource(address), [`creation ${address}`]: ofType(/TypeInfo|SchemaEntry/) },
      );
      expect(storedInfo(state, nodeOf(address))).toMatchObject({
        features: ["track_total_supply", "mint", "burn"],
        generics: [{ kind: "Local", type: { kind: "WellKnown", id: 66 } }],
      });
      const recorded = ofType(/AccessControllerFieldState/)[0].value.substate_data.value;
      const { value } = readShape(
        controllerField,
        { ...recorded, recovery_role_recovery_attempt: attempt },
        "It",
      );
      expect(controllerState.controller.of([value])).toMatchObject({
        controlled_asset: nodeOf(recorded.controlled_vault.entity_address),
        Recovery: { allowed_after: 1761739860n, proposal: { timed_recovery_delay_in_minutes: 5 } },
      });
    }
    const rules = [...objectsIn(files(/\.json$/))].filter(({ type }) =>
      /^(?:Protected|AllowAll|DenyAll)$/.test(type),
    );
    expect(rules.filter((json) => readShape(rule, json, "It").kind === json.type)).toHaveLength(108);
  });
});
