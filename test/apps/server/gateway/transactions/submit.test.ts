import { describe, expect, it } from "vitest";
import { decodePayload } from "../../../../../src/manifest/compile/payload.js";
import * as t from "../../../../../src/sbor/codec.js";
import { decode } from "../../../../../src/sbor/decode.js";
import { encode } from "../../../../../src/sbor/encode.js";
import { MANIFEST } from "../../../../../src/sbor/flavour.js";
import { arrayValue, enumValue, type EnumValue, type TupleValue } from "../../../../../src/sbor/value.js";
import { setClock } from "../../../../../src/simulator/setup/clock.js";
import { toHex, utf8 } from "../../../../../src/values/bytes.js";
import { alice, bob } from "../../../../support/coreApi.js";
import { notarize } from "../../../../support/notarized.js";
import { depositAll, LOCK_FEE, withdraw } from "../../../../support/run.js";
import { fundText, signed, transferText } from "../../../../support/signed.js";
import { gatewayServer, pay } from "./support.js";

const INVALID = { code: 400, details: { type: "InvalidTransactionError" } };

describe("submit and status", () => {
  it("commits once, and calls the same payload a duplicate", async () => {
    const { submit, status } = await gatewayServer();
    const { hex, id } = signed(pay(5), alice);
    expect(await status(id)).toMatchObject({
      status: "Unknown",
      intent_status: "Unknown",
      known_payloads: [],
    });
    expect((await submit(hex)).body).toEqual({ duplicate: false });
    expect((await submit(hex)).body).toEqual({ duplicate: true });
    expect(await status(id)).toMatchObject({
      ledger_state: { state_version: 3 },
      status: "CommittedSuccess",
      intent_status: "CommittedSuccess",
      committed_state_version: 3,
      known_payloads: [{ payload_hash: expect.stringMatching(/^notarizedtransaction_sim1/) }],
    });
  });

  it("commits a failure, and says why it failed", async () => {
    const { submit, status } = await gatewayServer();
    const { hex, id } = signed(pay(20_000), alice);
    expect((await submit(hex)).body).toEqual({ duplicate: false });
    expect(await status(id)).toMatchObject({
      status: "CommittedFailure",
      error_message: expect.stringContaining("InsufficientBalance"),
    });
  });

  it("takes a temporary rejection with a 200, tells the Core API too, and runs it again", async () => {
    const { submit, status, commit, server } = await gatewayServer();
    const { hex, id } = signed(transferText(bob.account, alice.account, 1), bob);
    expect((await submit(hex)).body).toEqual({ duplicate: false });
    expect(await status(id)).toMatchObject({
      status: "Pending",
      intent_status: "LikelyButNotCertainRejection",
      permanently_rejects_at_epoch: 1000,
      known_payloads: [{ status: "Pending", payload_status: "TemporarilyRejected" }],
    });
    const core = await server.ok("/core/transaction/status", { network: "simulator", intent_hash: id });
    expect(core.intent_status).toBe("FateUncertainButLikelyRejection");
    await commit(fundText(bob.account));
    expect((await submit(hex)).body).toEqual({ duplicate: true });
    expect(await status(id)).toMatchObject({ status: "CommittedSuccess", known_payloads: [{}] });
  });

  it("takes a transaction one epoch early, and rejects it for good once it expires", async () => {
    const { submit, status, core } = await gatewayServer();
    expect((await submit(signed(pay(1), alice, { epochs: [4, 9] }).hex)).body).toMatchObject(INVALID);
    const { hex, id } = signed(pay(1), alice, { epochs: [3, 9] });
    expect((await submit(hex)).status).toBe(200);
    core.administer((system) => setClock(system, { epoch: 9n }));
    expect(await status(id)).toMatchObject({
      status: "Rejected",
      intent_status: "PermanentlyRejected",
      error_message: expect.stringContaining("expired"),
    });
    expect((await submit(hex)).body).toMatchObject(INVALID);
  });

  it("gives a 400 for a permanent rejection, and remembers it", async () => {
    const { submit, status, core } = await gatewayServer();
    core.administer((system) => setClock(system, { milliseconds: 600_000n }));
    const late = notarize({ text: LOCK_FEE, signers: ["alice"], times: [undefined, 60n] });
    expect((await submit(toHex(late))).body).toMatchObject(INVALID);
    expect((await status(decodePayload(late).value.transaction.root.id)).status).toBe("Rejected");
  });

  it("lists another payload of a committed intent as rejected", async () => {
    const { submit, status } = await gatewayServer();
    const [first, second] = [["alice"], ["alice", "bob"]].map((signers) =>
      notarize({ text: LOCK_FEE, signers }),
    );
    await submit(toHex(first));
    expect((await submit(toHex(second))).body).toEqual({ duplicate: false });
    expect((await submit(toHex(second))).body).toMatchObject(INVALID);
    expect((await status(decodePayload(first).value.transaction.root.id)).known_payloads).toMatchObject([
      { payload_status: "CommittedSuccess" },
      { payload_status: "PermanentlyRejected" },
    ]);
  });

  it("refuses what is invalid without remembering it", async () => {
    const { submit, status } = await gatewayServer();
    const forged = signed(pay(1), { key: alice.key, secret: bob.secret });
    for (const hex of [forged.hex, "4d22", toHex(utf8(signed(pay(1), alice).hex))])
      expect((await submit(hex)).body).toMatchObject(INVALID);
    expect((await status(forged.id)).status).toBe("Unknown");
    for (const hex of ["", "xyz"]) expect((await submit(hex)).body.details.type).toBe("InvalidRequestError");
  });

  it("takes a hash only in Bech32m", async () => {
    const { post } = await gatewayServer();
    for (const intent_hash of ["00".repeat(32), signed(pay(1), alice, { network: 1 }).id])
      expect((await post("/transaction/status", { intent_hash })).body.details).toMatchObject({
        validation_errors: [{ path: "intent_hash" }],
      });
  });
});

it("finalizes a subintent only with a success, and forgets that after a roll-back", async () => {
  const { submit, ok, core } = await gatewayServer();
  const child = {
    text: `${withdraw("alice", "5")} YIELD_TO_PARENT Expression("ENTIRE_WORKTOP");`,
    signers: ["alice"],
  };
  const parent = (rest: string) =>
    notarize({
      text: `${LOCK_FEE} YIELD_TO_CHILD NamedIntent("c0"); ${rest}`,
      signers: ["alice"],
      children: [child],
    });
  const good = parent(depositAll("bob"));
  const { root, subintents } = decodePayload(good).value.transaction;
  const status = () => ok("/transaction/subintent-status", { subintent_hash: subintents[0].id });
  await submit(toHex(parent("")));
  expect(await status()).toMatchObject({ ledger_state: { state_version: 3 }, subintent_status: "Unknown" });
  await submit(toHex(good));
  expect(await status()).toMatchObject({
    subintent_status: "CommittedSuccess",
    finalized_at_state_version: 4,
    finalized_at_transaction_intent_hash: root.id,
  });
  const opt_ins = { manifest_instructions: true };
  expect(
    (await ok("/transaction/committed-details", { intent_hash: root.id, opt_ins })).transaction,
  ).toMatchObject({
    child_subintent_hashes: [subintents[0].id],
    subintent_details: [
      { subintent_hash: subintents[0].id, manifest_instructions: expect.stringContaining("YIELD_TO_PARENT") },
    ],
  });
  core.store.rollBack(() => 3);
  await submit(signed(pay(1), alice).hex);
  expect((await status()).subintent_status).toBe("Unknown");
});

describe("previews", () => {
  const flags = { assume_all_signature_proofs: true };

  it("gives the Core API's receipt for a manifest", async () => {
    const { ok, server } = await gatewayServer();
    const request = { manifest: pay(5), flags };
    const { receipt } = await server.ok("/core/transaction/preview", { network: "simulator", ...request });
    expect(receipt.status).toBe("Succeeded");
    expect(await ok("/transaction/preview", request)).toEqual({
      receipt,
      logs: [],
      encoded_receipt: "",
      resource_changes: [],
    });
  });

  it("gives a V2 receipt only when asked", async () => {
    const { ok } = await gatewayServer();
    const [signedIntent] = (decode(notarize({ text: LOCK_FEE }), MANIFEST).value as EnumValue).fields;
    const parts = [
      (signedIntent as TupleValue).fields[0],
      arrayValue("Enum", []),
      t.array(t.bytes).encode([]),
    ];
    const preview_transaction = {
      type: "Compiled",
      preview_transaction_hex: toHex(encode(enumValue(15, parts), MANIFEST)),
    };
    const preview = (opt_ins?: object) =>
      ok("/transaction/preview-v2", { preview_transaction, flags, opt_ins });
    expect(await preview()).toEqual({ at_ledger_state_version: 2 });
    expect(await preview({ core_api_receipt: true, logs: true })).toMatchObject({
      receipt: { status: "Succeeded" },
      logs: [],
    });
  });

  it.each([
    ["preview", { manifest: "DROP_EVERYTHING;" }, "?"],
    ["preview", { manifest: pay(1), tip_percentage: 256 }, "tip_percentage"],
    [
      "preview",
      { manifest: pay(1), opt_ins: { radix_engine_toolkit_receipt: true } },
      "opt_ins.radix_engine_toolkit_receipt",
    ],
    ["preview-v2", { preview_transaction: { type: "Compiled", preview_transaction_hex: "4d22" } }, "?"],
  ])("refuses a bad %s: %j", async (endpoint, request, path) => {
    const { post } = await gatewayServer();
    expect((await post(`/transaction/${endpoint}`, request)).body).toMatchObject({
      code: 400,
      details: { type: "InvalidRequestError", validation_errors: [{ path }] },
    });
  });
});
