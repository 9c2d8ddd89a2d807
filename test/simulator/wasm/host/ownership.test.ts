import { describe, expect, it } from "vitest";
import * as t from "../../../../src/sbor/codec.js";
import { RESOURCE_PACKAGE, XRD } from "../../../../src/values/wellKnown.js";
import { hex } from "../../../support/wat.js";
import {
  callFunction,
  callMethod,
  KEEP_ALL,
  method,
  runBody,
  takeCoins,
  WatLedger,
} from "../../../support/watLedger.js";

const NEW_VAULT = `(object_call ${hex(XRD)} "create_empty_vault" (tuple))`;
const [READ, WRITE] = [0, 1].map((flags) => `(actor_open_field 0 0 ${flags})`);

describe("objects", () => {
  it("cannot be dropped", () => {
    const ledger = new WatLedger()
      .fund("alice")
      .publish({ Test: { calls: { drop: "", hand_back: "(return (local.get $args))" } } });
    ledger.succeeds(takeCoins(5) + callFunction("hand_back", 'Bucket("coins")') + KEEP_ALL);
    const { message, balances } = ledger.fails(
      "OrphanedNodes",
      takeCoins(5) + callFunction("drop", 'Bucket("coins")'),
    );
    expect(message).toContain("a bucket of 5");
    expect(balances).toEqual({});
  });

  it.each([
    ["OrphanedNodes", NEW_VAULT],
    ["OrphanedNodes", '(new "Test" (tuple))'],
    ["OrphanedNodes", '(address_allocate (actor_get_package_address) "Test")'],
    ["ContainsDuplicateOwns", `(let $vault ${NEW_VAULT}) (new "Test" (tuple $vault $vault))`],
    [
      "OwnNotFound",
      `(let $vault ${NEW_VAULT}) (globalize (new "Test" $vault)) (globalize (new "Test" $vault))`,
    ],
    [
      "CannotPersistPinnedNode",
      `(globalize (new "Test" (object_call ${hex(XRD)} "create_empty_bucket" (tuple))))`,
    ],
  ])("fail with %s in %s", (code, body) => {
    expect(runBody(body).code).toBe(code);
  });
});

describe("state", () => {
  const again = (name: string) => `(object_call (actor_get_object_id 2) "${name}" (tuple))`;
  const setUp = () =>
    new WatLedger()
      .publish({
        Test: {
          calls: {
            new: `(return (ref (globalize (new "Test" ${NEW_VAULT}))))`,
            replace_vault: method(`(field_entry_write ${WRITE} ${NEW_VAULT})`),
            return_vault: method(`(return (field_entry_read ${WRITE}))`),
            write_read_only: method(
              `(let $field ${READ}) (field_entry_write $field (field_entry_read $field))`,
              { self: "&self" },
            ),
            use_after_close: method(
              `(let $field ${READ}) (let $vault (id (field_entry_read $field))) (field_entry_close $field) (object_call $vault "get_amount" (tuple))`,
            ),
            read: method(READ),
            write: method(WRITE),
            read_in_read: method(READ + again("read")),
            write_in_read: method(READ + again("write")),
            read_in_write: method(WRITE + again("read")),
            write_after_write: method(`(field_entry_close ${WRITE}) ${again("write")}`),
          },
        },
      })
      .instantiate();

  it.each([
    ["replace_vault", "CantDropNodeInStore"],
    ["return_vault", "OwnNotFound"],
    ["write_read_only", "NotAFieldWriteHandle"],
    ["use_after_close", "NodeNotVisible"],
    ["write_in_read", "SubstateLocked"],
    ["read_in_write", "SubstateLocked"],
  ])("%s fails with %s", (name, code) => {
    setUp().fails(code, callMethod(name));
  });

  it("may be re-entered to read, or once it is closed", () => {
    setUp().succeeds(
      ["read_in_read", "write_after_write", "write", "write"].map((name) => callMethod(name)).join(""),
    );
  });
});

describe("a reference", () => {
  const ledgerWithAlice = () => new WatLedger().fund("alice");
  const alice = new WatLedger().nodes.get("alice");
  const balance = `(object_call ${hex(alice)} "balance" (tuple (ref ${hex(XRD)})))`;

  it.each([
    ["NodeNotVisible", balance],
    ["GlobalRefNotFound", `(return (ref ${hex(alice)}))`],
    ["RefNotFound", `(globalize (new "Test" (ref ${hex(alice)})))`],
  ])("fails with %s unless it was given", (code, run) => {
    const ledger = ledgerWithAlice().publish({ Test: { calls: { run } } });
    ledger.fails(code, callFunction("run"));
    ledger.succeeds(callFunction("run", 'Address("${alice}")'));
  });

  it("may be a declared dependency", () => {
    ledgerWithAlice()
      .publish({ Test: { dependencies: [alice], calls: { run: balance } } })
      .succeeds(callFunction("run"));
  });
});

describe("a proof that was passed in", () => {
  function pass(body: string) {
    const ledger = new WatLedger().fund("alice").publish({ Test: { calls: { run: body, other: "" } } });
    const prove = callMethod("create_proof_of_amount", 'Address("${xrd}") Decimal("1")', "alice");
    return ledger.run(`${prove} POP_FROM_AUTH_ZONE Proof("proof"); ${callFunction("run", 'Proof("proof")')}`);
  }

  it.each([
    '(blueprint_call (actor_get_package_address) "Test" "other" $args)',
    '(object_call (actor_get_object_id 8) "push" $args)',
    // The manifest pushes what is returned to its auth zone.
    "(return (local.get $args))",
  ])("cannot be passed on by %s", (body) => {
    expect(pass(body).code).toBe("PanicMessage");
  });

  it.each(["", `(blueprint_call ${hex(RESOURCE_PACKAGE)} "FungibleProof" "Proof_drop" $args)`])(
    "may be left or dropped: %s",
    (body) => {
      expect(pass(body).status).toBe("success");
    },
  );
});

describe("an instance", () => {
  const fields = "(global $calls (mut i64) (i64.const 0))";
  const count = `
    (global.set $calls (i64.add (global.get $calls) (i64.const 1)))
    (i64.store (i32.const 100000) (i64.add (i64.load (i32.const 100000)) (i64.const 1)))
    (return (tuple (u32 (global.get $calls)) (u32 (i64.load (i32.const 100000))) (u32 (i64.extend_i32_u (memory.grow (i32.const 1))))))`;
  const FRESH = t.tuple(t.u32, t.u32, t.u32).encode([1, 1, 2]);
  const nested =
    '(global.set $calls (i64.const 9)) (return (blueprint_call (actor_get_package_address) "Test" "count" (tuple)))';

  it("keeps no global and no memory for the next call", () => {
    const ledger = new WatLedger().publish({ Test: { calls: { count, nested } } }, { fields });
    const text = callFunction("count") + callFunction("count") + callFunction("nested");
    for (let round = 0; round < 2; round++)
      expect(ledger.succeeds(text).outputs).toEqual([FRESH, FRESH, FRESH]);
  });

  it.each([
    ["an endless loop", "LimitExceeded", "(loop (br 0))"],
    ["endless recursion", "ExecutionError", "(call $recurse)"],
    [
      "endless calls",
      "MaxCallDepthLimitReached",
      '(blueprint_call (actor_get_package_address) "Test" "away" (tuple))',
    ],
    [
      "endless growth",
      "ExecutionError",
      "(loop (br_if 0 (i32.ge_s (memory.grow (i32.const 1)) (i32.const 0)))) unreachable",
    ],
  ])("leaves the ledger usable after %s", { timeout: 60_000 }, (_, code, away) => {
    const ledger = new WatLedger()
      .fund("alice")
      .publish({ Test: { calls: { count, away } } }, { fields: `${fields} (func $recurse (call $recurse))` });
    const { balances } = ledger.fails(
      code,
      takeCoins(5) + callFunction("away") + callMethod("deposit", 'Bucket("coins")', "alice"),
    );
    expect(balances).toEqual({});
    expect(
      ledger.returns(
        takeCoins(10_000) + 'RETURN_TO_WORKTOP Bucket("coins");' + KEEP_ALL + callFunction("count"),
      ),
    ).toEqual(FRESH);
  });
});
