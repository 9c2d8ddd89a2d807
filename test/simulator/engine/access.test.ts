import { describe, expect, it } from "vitest";
import * as t from "../../../src/sbor/codec.js";
import { componentAddress } from "../../../src/sbor/wellKnownTypes.js";
import type { Protocol } from "../../../src/simulator/engine/transaction.js";
import { decimal } from "../../../src/values/decimal.js";
import { XRD } from "../../../src/values/wellKnown.js";
import { aliceWithTokens, at, ids, on } from "../../support/accounts.js";
import { keyOf } from "../../support/ledger.js";
import { hex, sbor } from "../../support/wat.js";
import { callFunction, KEEP_ALL, NEW_STORE, WatLedger } from "../../support/watLedger.js";

function publishing(run: string) {
  const { core, nodes } = aliceWithTokens();
  const ledger = new WatLedger(core);
  for (const [name, node] of nodes) ledger.nodes.set(name, node);
  const events = { Paid: t.struct("Paid", { to: componentAddress }), Any: t.struct("Any", { it: t.any }) };
  return ledger.publish({ Test: { events, calls: { run } } });
}

const ALICE = `(ref ${hex(new WatLedger().nodes.get("alice"))})`;
const GIVEN = "(field $args 0)";
const lookUp = (key: string) =>
  `(let $store ${NEW_STORE}) (kv_entry_close (kv_store_open_entry $store ${key} 0)) (globalize (new "Test" (own $store)))`;

describe("an address that a package was never given", () => {
  it.each([
    ["NodeNotVisible", "a key", lookUp(ALICE)],
    ["NodeNotVisible", "a part of a key", lookUp(`(tuple (u32 1) ${ALICE})`)],
    ["BlueprintPayloadValidationError", "in an event", `(actor_emit_event "Paid" (tuple ${ALICE}) 0)`],
  ])("fails with %s as %s", (code, _, body) => {
    const ledger = publishing(body);
    ledger.fails(code, callFunction("run"));
    ledger.succeeds(callFunction("run", at("alice")));
  });
});

it("creates a key's account when its address is passed as a typed argument", () => {
  const ledger = aliceWithTokens();
  const { newEntities } = ledger.succeeds(
    `SET_METADATA ${at("alice")} "friend" Enum<Metadata::Address>(${at("bob")});`,
  );
  expect(newEntities).toEqual([ledger.nodes.get("bob")]);
});

describe("the address of a vault", () => {
  it.each([
    ["BlueprintPayloadValidationError", "a field", `(new "Test" (ref ${GIVEN}))`],
    ["BlueprintPayloadValidationError", "an event", `(actor_emit_event "Any" $args 0)`],
    ["KeyValueStorePayloadValidationError", "a key", lookUp("$args")],
    [
      "KeyValueStorePayloadValidationError",
      "an entry",
      `(kv_entry_write (kv_store_open_entry ${NEW_STORE} (tuple) 1) $args)`,
    ],
  ])("fails with %s in %s", (code, _, body) => {
    publishing(body).fails(code, callFunction("run", at("alice_gold_vault")));
  });

  it.each([
    ["Unauthorized", '"lock_amount" Decimal("1")'],
    ["BlueprintPayloadValidationError", '"take" 1u8'],
    ["ReceiverNotMatch", '"take" Decimal("1")'],
  ])("gives %s to the direct call %s", (code, call) => {
    aliceWithTokens().fails(code, `CALL_DIRECT_VAULT_METHOD ${at("alice_gold_vault")} ${call};`);
  });
});

describe("a receiver that the caller may not use so", () => {
  const ONE = `(tuple ${sbor(t.decimal, decimal("1"))})`;
  const OWN_VAULT = `(id (object_call ${hex(XRD)} "create_empty_vault" (tuple)))`;

  it.each([
    [`(object_call ${GIVEN} "take" ${ONE})`, "InvalidInvokeAccess", "NodeNotVisible"],
    [`(object_call ${GIVEN} "lock_amount" ${ONE})`, "Unauthorized", "NodeNotVisible"],
    [`(object_call_direct ${OWN_VAULT} "get_amount" (tuple))`, "InvalidInvokeAccess", "DirectRefNotFound"],
    [
      `(object_call_direct ${hex(XRD)} "get_total_supply" (tuple))`,
      "InvalidInvokeAccess",
      "ReceiverNotMatch",
    ],
  ])("%#: fails by protocol", (body, today, before) => {
    const ledger = publishing(body);
    const program = ledger.program(callFunction("run", at("alice_gold_vault")));
    const codeUnder = (protocol?: Protocol) =>
      ledger.core.simulate({ program, signers: [keyOf("alice")], freeCredit: decimal("100"), protocol }).stop
        ?.failure.code;
    const protocols = [undefined, "eagle-ray", "cuttlefish", "cuttlefish-part1"] as const;
    expect(protocols.map(codeUnder)).toEqual([today, today, before, before]);
  });

  it("fails so before a method is found to be missing", () => {
    const ledger = publishing(`
      (let $component (globalize (new "Test" (tuple))))
      (object_call_direct (local.get $component) "missing" (tuple))`);
    ledger.fails("InvalidInvokeAccess", callFunction("run"));
  });
});

describe("a take of ids by amount", () => {
  const withdraw = (from: string, ...numbers: number[]) =>
    on(from, `"withdraw_non_fungibles" ${at("ticket")} ${ids(...numbers)}`);
  const TO_BOB = on("bob", '"try_deposit_batch_or_abort" Expression("ENTIRE_WORKTOP") None');

  it("gets the lowest from a vault that is not stored yet", () => {
    const ledger = publishing(`
      (let $vault (object_call (object_get_outer_object ${GIVEN}) "create_empty_vault" (tuple)))
      (object_call (id $vault) "put" $args)
      (let $taken (object_call (id $vault) "take" (tuple ${sbor(t.decimal, decimal("1"))})))
      (globalize (new "Test" $vault))
      (return (local.get $taken))`);
    const { balances } = ledger.succeeds(
      `${withdraw("alice", 3, 1, 2)} TAKE_ALL_FROM_WORKTOP ${at("ticket")} Bucket("b");
       ${callFunction("run", 'Bucket("b")')} ${TO_BOB}`,
    );
    expect(balances.bob).toEqual({ ticket: "+#1#" });
  });

  it.each([1, 2, 3])("gets #%i#, which was just put in, even after the others were listed", (number) => {
    const { balances } = aliceWithTokens().succeeds(
      on("alice", `"non_fungible_local_ids" ${at("ticket")} 10u32`) +
        withdraw("alice", number) +
        KEEP_ALL +
        on("alice", `"withdraw" ${at("ticket")} Decimal("1")`) +
        TO_BOB,
    );
    expect(balances.bob).toEqual({ ticket: `+#${number}#` });
  });
});

it("decodes the arguments of a change of role before it asks who may make it", () => {
  const set = (rule: string) =>
    `CALL_ROLE_ASSIGNMENT_METHOD ${at("gold")} "set" Enum<ModuleId::Main>() "minter" ${rule};`;
  aliceWithTokens().fails("InputDecodeError", set("Enum<2u8>()"), { signers: [] });
  aliceWithTokens().fails("Unauthorized", set("Enum<AccessRule::AllowAll>()"), { signers: [] });
});
