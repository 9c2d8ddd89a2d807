import { describe, expect, it } from "vitest";
import { Rejections } from "../../../../src/apps/server/core/rejections.js";
import { newMemoryStore } from "../../../../src/simulator/run/ledger.js";
import { setClock } from "../../../../src/simulator/setup/clock.js";
import { formatAddress } from "../../../../src/values/address.js";
import { toHex, utf8 } from "../../../../src/values/bytes.js";
import { decimal } from "../../../../src/values/decimal.js";
import { nodeIdFromHash } from "../../../../src/values/entity.js";
import { SIMULATOR } from "../../../../src/values/network.js";
import { alice, bob, coreServer } from "../../../support/coreApi.js";
import { notarize } from "../../../support/notarized.js";
import { depositAll, LOCK_FEE, withdraw } from "../../../support/run.js";
import type { Json } from "../../../support/server.js";
import { faucet, fundText, signed, transferText, xrd } from "../../../support/signed.js";

const transfer = (amount: number) => transferText(alice.account, bob.account, amount);

const amounts = (events: Json[]) =>
  events.map(({ type, data }) => [type.name, data.programmatic_json.fields[0].value]);

describe.each(["", "/lts"])("%s/transaction/submit and status", (prefix) => {
  async function start() {
    const server = await coreServer();
    const submit = (hex: string) =>
      server.post(`${prefix}/transaction/submit`, { notarized_transaction_hex: hex });
    const status = (intent_hash: string) => server.ok(`${prefix}/transaction/status`, { intent_hash });
    return { ...server, submit, status };
  }

  it("commits once, and says where when it comes again", async () => {
    const { submit, status, balance } = await start();
    const { hex, id, hash } = signed(transfer(5), alice);
    expect((await status(id)).intent_status).toBe("NotSeen");
    expect((await submit(hex)).body).toEqual({ duplicate: false });
    expect((await submit(hex)).body).toMatchObject({
      code: 400,
      details: {
        type: "IntentAlreadyCommitted",
        committed_as: { state_version: 3, is_same_transaction: true },
      },
    });
    const found = await status(hash.toUpperCase());
    expect(found).toMatchObject({
      intent_status: "CommittedSuccess",
      known_payloads: [{ state_version: 3 }],
    });
    expect(found.committed_state_version).toBe(prefix ? 3 : undefined);
    expect(await balance(bob)).toBe("5");
  });

  it("commits a failure with its fee", async () => {
    const { submit, status, balance, ok } = await start();
    const { hex, id } = signed(transfer(20_000), alice);
    expect((await submit(hex)).status).toBe(200);
    expect((await status(id)).intent_status).toBe("CommittedFailure");
    const { receipt } = (await ok("/transaction/receipt", { intent_hash: id })).committed;
    expect(receipt).toMatchObject({
      status: "Failed",
      error_message: expect.stringContaining("InsufficientBalance"),
    });
    expect(receipt.output).toBeUndefined();
    const paid = receipt.fee_source.from_vaults[0].xrd_amount;
    expect(amounts(receipt.events)).toEqual([
      ["LockFeeEvent", "10"],
      ["PayFeeEvent", paid],
      ["BurnFungibleResourceEvent", paid],
    ]);
    expect(decimal(await balance(alice))).toBe(
      decimal("10000") - decimal(receipt.fee_source.from_vaults[0].xrd_amount),
    );
  });

  it("remembers a temporary rejection, and takes the transaction once it can pay", async () => {
    const { submit, status, commit } = await start();
    const { hex, id } = signed(transferText(bob.account, alice.account, 1), bob);
    const before = Date.now();
    expect((await submit(hex)).body.details).toMatchObject({
      type: "Rejected",
      is_payload_rejection_permanent: false,
      invalid_from_epoch: 1000,
      retry_from_timestamp: { unix_timestamp_ms: expect.toSatisfy((time) => time >= before) },
    });
    expect(await status(id)).toMatchObject({
      intent_status: "FateUncertainButLikelyRejection",
      known_payloads: [{ status: "TransientlyRejected" }],
    });
    await commit(fundText(bob.account));
    await submit(hex);
    expect((await status(id)).known_payloads).toMatchObject([{ status: "CommittedSuccess" }]);
  });

  it("rejects for now before the epochs, and for good after them", async () => {
    const { submit, status, core } = await start();
    const { hex, id } = signed(transfer(1), alice, { epochs: [50, 60] });
    expect((await submit(hex)).body.details).toMatchObject({
      retry_from_epoch: 50,
      is_intent_rejection_permanent: false,
    });
    core.administer((system) => setClock(system, { epoch: 60n }));
    expect((await status(id)).intent_status).toBe("PermanentRejection");
    expect((await submit(hex)).body.details.is_intent_rejection_permanent).toBe(true);
  });

  it("says from when a transaction with a later time window can be tried", async () => {
    const { submit } = await start();
    const early = notarize({ text: LOCK_FEE, signers: ["alice"], times: [5000n, undefined] });
    const { details } = (await submit(toHex(early))).body;
    expect(details.retry_from_timestamp.unix_timestamp_ms).toBe(5_001_000);
    expect(details.retry_from_epoch).toBeUndefined();
  });

  it("forgets a rejection whose cause was rolled back", async () => {
    const { submit, status, core } = await start();
    const { hex, id } = signed(transfer(1), alice, { epochs: [0, 10] });
    core.administer((system) => setClock(system, { epoch: 10n }));
    await submit(hex);
    expect((await status(id)).intent_status).toBe("PermanentRejection");
    core.store.rollBack(() => 2);
    core.administer((system) => setClock(system, { epoch: 5n }));
    expect((await status(id)).intent_status).toBe("NotSeen");
  });

  it("does not bring back a rejection when the later commit is rolled back", async () => {
    const { submit, status, commit, core } = await start();
    const { hex, id } = signed(transferText(bob.account, alice.account, 1), bob);
    await submit(hex);
    await commit(fundText(bob.account));
    await submit(hex);
    core.store.rollBack(() => 3);
    expect(await status(id)).toMatchObject({ intent_status: "NotSeen", known_payloads: [] });
  });

  it.each(["", "0x", "\n"])("rejects a payload that is in hex twice, after %j", async (prefixText) => {
    const { submit, balance } = await start();
    const twice = toHex(utf8(prefixText + signed(transfer(1), alice).hex));
    expect((await submit(twice)).body.details).toMatchObject({
      error_message: expect.stringContaining("DecodeError"),
      is_payload_rejection_permanent: true,
    });
    expect(await balance(bob)).toBe("0");
  });

  it("holds a bad signature against the payload, and not against the intent", async () => {
    const { submit, status } = await start();
    const forged = signed(transfer(1), { key: alice.key, secret: bob.secret }, { nonce: 0 });
    expect((await submit(forged.hex)).body.details).toMatchObject({
      is_payload_rejection_permanent: true,
      is_intent_rejection_permanent: false,
    });
    expect((await status(forged.id)).intent_status).toBe("FateUncertainButLikelyRejection");
    await submit(signed(transfer(1), alice, { nonce: 0 }).hex);
    expect((await status(forged.id)).known_payloads).toMatchObject([
      { status: "CommittedSuccess" },
      { status: "PermanentlyRejected" },
    ]);
  });

  it("never takes unknown code for a success", async () => {
    const { submit, core, ok } = await start();
    const node = nodeIdFromHash("GlobalGenericComponent", "ab".repeat(32));
    core.administer((system) => system.declareOpaque(node));
    const manifest = `${transfer(1)} CALL_METHOD Address("${formatAddress(node, SIMULATOR)}") "swap";`;
    const error_message = expect.stringMatching(/^MissingCode: the outcome is unknown/);
    expect((await submit(signed(manifest, alice).hex)).body.details).toMatchObject({ error_message });
    const { receipt } = await ok("/transaction/preview", {
      manifest,
      flags: { assume_all_signature_proofs: true },
    });
    expect(receipt).toMatchObject({ status: "Rejected", error_message });
    expect(receipt.events).toBeUndefined();
  });

  it("names the cause of a bad request", async () => {
    const { submit, post } = await start();
    expect((await submit("xyz")).body.message).toContain("not hex");
    expect((await submit("4d22")).body.details.error_message).toContain("DecodeError");
    expect((await submit("")).status).toBe(400);
    expect((await submit(signed(transfer(1), alice, { network: 1 }).hex)).body.message).toContain(
      "InvalidNetwork",
    );
    expect((await post(`${prefix}/transaction/status`, { intent_hash: "ab" })).body.message).toContain(
      "intent_hash",
    );
  });
});

describe("/transaction/receipt", () => {
  it("gives a V1 transaction with its events, outputs and costs", async () => {
    const { ok } = await coreServer();
    const { hex, id } = signed(transfer(5), alice, { tip: 10 });
    await ok("/transaction/submit", { notarized_transaction_hex: hex });
    const { committed } = await ok("/transaction/receipt", { intent_hash: id });
    const { payload_hex, signed_intent } = committed.ledger_transaction.notarized_transaction;
    expect(payload_hex).toBe(hex);
    expect(signed_intent.intent).toMatchObject({
      hash_bech32m: id,
      header: { tip_percentage: 10 },
      instructions: expect.stringContaining('"withdraw"'),
    });
    const { events, output, fee_summary, costing_parameters, state_updates } = committed.receipt;
    expect(events.at(-3)).toMatchObject({
      type: { name: "DepositEvent", emitter: { entity: { entity_address: bob.account } } },
      data: { programmatic_json: { fields: [{ value: xrd }, { value: "5" }] } },
    });
    expect(output).toHaveLength(3);
    expect(costing_parameters.tip_proportion).toBe("0.1");
    expect(BigInt(fee_summary.execution_cost_units_consumed) * decimal("0.00000005")).toBe(
      decimal(fee_summary.xrd_total_execution_cost),
    );
    expect(state_updates.new_global_entities).toMatchObject([{ entity_address: bob.account }]);
    expect(committed.balance_changes).toBeUndefined();
  });

  it("gives a V2 transaction with its subintents, in the formats asked for", async () => {
    const { ok } = await coreServer();
    const child = {
      text: `${withdraw("alice", "5")} YIELD_TO_PARENT Expression("ENTIRE_WORKTOP");`,
      signers: ["alice"],
    };
    const text = `${LOCK_FEE} YIELD_TO_CHILD NamedIntent("c0"); ${depositAll("bob")}`;
    await ok("/transaction/submit", {
      notarized_transaction_hex: toHex(notarize({ text, signers: ["alice"], children: [child] })),
    });
    const page = await ok("/lts/stream/transaction-outcomes", { from_state_version: 3, limit: 1 });
    const { committed } = await ok("/transaction/receipt", {
      intent_hash: page.committed_transaction_outcomes[0].user_transaction_identifiers.intent_hash,
      transaction_format_options: {
        manifest: false,
        raw_notarized_transaction: false,
        balance_changes: true,
      },
    });
    const { payload_hex, signed_transaction_intent } = committed.ledger_transaction.notarized_transaction;
    const { root_intent_core, non_root_subintents } = signed_transaction_intent.transaction_intent;
    expect(root_intent_core.children_specifiers).toEqual([non_root_subintents[0].hash_bech32m]);
    expect([payload_hex, root_intent_core.instructions]).toEqual([undefined, undefined]);
    expect(committed.balance_changes.fungible_entity_balance_changes).toHaveLength(2);
  });

  it("gives every lock a payment event, the latest first", async () => {
    const { ok, commit } = await coreServer();
    const { id } = await commit(`CALL_METHOD Address("${faucet}") "lock_fee" Decimal("7"); ${transfer(5)}`);
    const { receipt } = (await ok("/transaction/receipt", { intent_hash: id })).committed;
    const paid = receipt.fee_destination.to_burn;
    expect(amounts(receipt.events.slice(-3))).toEqual([
      ["PayFeeEvent", paid],
      ["PayFeeEvent", "0"],
      ["BurnFungibleResourceEvent", paid],
    ]);
  });

  it("is a 404 for what is not committed", async () => {
    const { post } = await coreServer();
    expect((await post("/transaction/receipt", { intent_hash: "00".repeat(32) })).status).toBe(404);
  });
});

it("forgets the oldest rejections", () => {
  const [rejections, state] = [new Rejections(2), newMemoryStore()];
  const add = (intent: string, hash: string) =>
    rejections.add(state, intent, { payload: { hash, id: hash }, message: "", endEpoch: 1n });
  for (const intent of "abac") add(intent, "p");
  for (const payload of "qrstuv") add("c", payload);
  expect([..."abc"].map((intent) => rejections.of(state, intent).length)).toEqual([1, 0, 4]);
});
