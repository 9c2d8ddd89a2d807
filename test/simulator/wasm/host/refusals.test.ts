import { describe, expect, it } from "vitest";
import * as t from "../../../../src/sbor/codec.js";
import { decimal } from "../../../../src/values/decimal.js";
import { isEntity } from "../../../../src/values/entity.js";
import { METADATA_PACKAGE, ROLE_ASSIGNMENT_PACKAGE, XRD } from "../../../../src/values/wellKnown.js";
import { hex, sbor } from "../../../support/wat.js";
import {
  callFunction,
  callMethod,
  method,
  NEW_STORE,
  runBody,
  takeCoins,
  WatLedger,
} from "../../../support/watLedger.js";

const OBJECT = '(new "Test" (tuple))';
const NO_RESERVATION = "(hex 5c220000)";
const METADATA = `(id (blueprint_call ${hex(METADATA_PACKAGE)} "Metadata" "create" (tuple)))`;
const ROLES = `(id (blueprint_call ${hex(ROLE_ASSIGNMENT_PACKAGE)} "RoleAssignment" "create"
  (tuple (tuple (hex 5c220100) (hex 5c220000)) (hex 5c23222300))))`;
const withModules = (metadata: string, roles: string) =>
  `(object_globalize ${OBJECT} (join (hex 5c232220020100071e) ${metadata} (hex 0300071e) ${roles}) ${NO_RESERVATION})`;
const ENTRY = `(kv_store_open_entry ${NEW_STORE} (tuple) 0)`;

it.each([
  ["BlueprintDoesNotExist", '(new "Other" (tuple))'],
  ["MissingField", '(object_new "Test" (hex 5c23072100))'],
  ["InvalidFieldIndex", '(object_new "Test" (hex 5c230721010102 2007035c2100 0100))'],
  ["InvalidModules", `(object_globalize ${OBJECT} (tuple) ${NO_RESERVATION})`],
  ["MissingModule", `(object_globalize ${OBJECT} (hex 5c23222000) ${NO_RESERVATION})`],
  ["InvalidGlobalAddressReservation", `(object_globalize ${OBJECT} (hex 5c23222000) (tuple))`],
  ["InvalidModuleType", withModules(METADATA, METADATA)],
  ["AlreadyGlobalized", `(globalize (globalize ${OBJECT}))`],
  [
    "CannotSetRoleIfNotAttached",
    `(object_call ${ROLES} "set" (tuple (hex 5c220000) ${sbor(t.string, "a")} (hex 5c220000)))`,
  ],
  ["NotAFieldHandle", `(field_entry_read ${ENTRY})`],
  ["InvalidEventFlags", '(actor_emit_event "Sold" (tuple) 2)'],
  [
    "InvalidBlsPublicKeyOrMessage",
    `(crypto_utils_bls12381_v1_aggregate_verify (tuple) (bytes ${hex("00".repeat(96))}))`,
  ],
])("a function that misuses the host fails with %s", (code, body) => {
  const outcome = runBody(body);
  expect(outcome.code, outcome.message).toBe(code);
});

it.each([
  ["FieldDoesNotExist", "(actor_open_field 0 1 0)"],
  ["NotAKeyValueEntryHandle", "(kv_entry_read (actor_open_field 0 0 0))"],
])("a method that misuses the host fails with %s", (code, body) => {
  new WatLedger()
    .publish({ Test: { calls: { new: `(globalize ${OBJECT})`, run: method(body) } } })
    .instantiate()
    .fails(code, callMethod("run"));
});

it("lets no method write a field that was locked when its object was made", () => {
  const create = '(globalize (object_new "Test" (hex 5c230721010002 2007035c2100 0101)))';
  const calls = {
    new: create,
    read: method("(actor_open_field 0 0 0)"),
    write: method("(actor_open_field 0 0 1)"),
  };
  const ledger = new WatLedger().publish({ Test: { calls } }).instantiate();
  ledger.succeeds(callMethod("read"));
  ledger.fails("FieldLocked", callMethod("write"));
});

it("lets no vault that is not stored yet lock a fee", () => {
  const run = `(let $vault (id (object_call ${hex(XRD)} "create_empty_vault" (tuple))))
    (object_call $vault "put" $args)
    (object_call $vault "lock_fee" (tuple ${sbor(t.decimal, decimal("1"))} (hex 5c0100)))`;
  new WatLedger()
    .fund("alice")
    .publish({ Test: { calls: { run } } })
    .fails("LockUnmodifiedBaseOnHeapNode", takeCoins(5) + callFunction("run", 'Bucket("coins")'));
});

describe.each([
  ["TooManyLogs", '(sys_log (hex 5c220200) "hello")'],
  ["TooManyEvents", '(actor_emit_event "Sold" (tuple) 0)'],
])("%s", (code, body) => {
  it("is for the 257th", () => {
    const events = { Sold: t.struct("Sold", {}) };
    const ledger = new WatLedger().publish({ Test: { events, calls: { run: body } } });
    ledger.succeeds(callFunction("run").repeat(256));
    ledger.fails(code, callFunction("run").repeat(257));
  });
});

it("lets no vault that this transaction stored lock a fee", () => {
  const ledger = new WatLedger().fund("alice");
  const give = callMethod("try_deposit_or_abort", 'Bucket("coins") None', "bob");
  const lock = callMethod("lock_fee", 'Decimal("1")', "bob");
  ledger.fails("LockUnmodifiedBaseOnNewSubstate", takeCoins(5) + give + lock, { signers: ["alice", "bob"] });
});

it("lets no manifest name what a component owns, other than a vault", () => {
  const ledger = new WatLedger().publish({
    Test: { calls: { new: `(globalize (new "Test" (own ${NEW_STORE})))` } },
  });
  const { changes } = ledger.succeeds(callFunction("new"));
  ledger.nodes.set(
    "store",
    [...changes.keys()].find((node) => isEntity(node, "InternalKeyValueStore")),
  );
  expect(ledger.run(callFunction("new", 'Address("${store}")')).code).toBe(
    "ReferencedNodeDoesNotAllowDirectAccess",
  );
});

it("closes no entry while a store inside it is open", () => {
  const outcome = runBody(`(let $inner ${NEW_STORE}) (let $entry (kv_store_open_entry ${NEW_STORE} (tuple) 1))
    (kv_entry_write $entry (own $inner)) (drop (kv_store_open_entry $inner (tuple) 0)) (kv_entry_close $entry)`);
  expect(outcome.code, outcome.message).toBe("SubstateBorrowed");
});
