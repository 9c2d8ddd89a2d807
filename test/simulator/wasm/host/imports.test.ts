import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import * as t from "../../../../src/sbor/codec.js";
import { EMPTY_SCHEMA } from "../../../../src/sbor/schema.js";
import { tupleValue } from "../../../../src/sbor/value.js";
import { HOST_IMPORTS } from "../../../../src/simulator/wasm/host/index.js";
import { fromHex, utf8 } from "../../../../src/values/bytes.js";
import { decimal } from "../../../../src/values/decimal.js";
import { RESOURCE_PACKAGE, XRD } from "../../../../src/values/wellKnown.js";
import { hex, sbor } from "../../../support/wat.js";
import {
  callFunction,
  callMethod,
  KEEP_ALL,
  method,
  runBody,
  valueOf,
  WatLedger,
} from "../../../support/watLedger.js";

const bytes = (node: string) => t.bytes.encode(fromHex(node));
const text = (content: string) => t.bytes.encode(utf8(content));
const NEW = '(return (ref (globalize (new "Test" (u32 0)))))';

it("every import of the host is called by a test package", () => {
  const files = [
    "test/support/wat.ts",
    ...readdirSync("test/simulator/wasm/host").map((file) => `test/simulator/wasm/host/${file}`),
  ];
  const source = files.map((file) => readFileSync(file, "utf8")).join("");
  expect(Object.keys(HOST_IMPORTS).filter((name) => !new RegExp(`\\(${name}[\\s)]`).test(source))).toEqual(
    [],
  );
});

describe("the transaction", () => {
  it.each([
    ["(u32 (costing_get_execution_cost_unit_limit))", t.u32.encode(100_000_000)],
    ["(u32 (costing_get_finalization_cost_unit_limit))", t.u32.encode(50_000_000)],
    ["(u32 (costing_get_tip_percentage))", t.u32.encode(0)],
    ["(costing_get_execution_cost_unit_price)", t.decimal.encode(decimal("0.00000005"))],
    ["(costing_get_finalization_cost_unit_price)", t.decimal.encode(decimal("0.00000005"))],
    ["(costing_get_usd_price)", t.decimal.encode(decimal("16.666666666666666666"))],
    ["(bytes (actor_get_blueprint_name))", text("Test")],
    [
      `(bytes (sys_bech32_encode_address (ref ${hex(XRD)})))`,
      text("resource_sim1tknxxxxxxxxxradxrdxxxxxxxxx009923554798xxxxxxxxxakj8n3"),
    ],
  ])("%s", (expression, value) => {
    expect(valueOf(`(return ${expression})`)).toEqual(value);
  });

  it("has a fee balance that falls as the package works", () => {
    const body =
      '(return (tuple (costing_get_fee_balance) (bytes (crypto_utils_blake2b_256_hash "")) (costing_get_fee_balance)))';
    const [before, , after] = t.tuple(t.decimal, t.bytes, t.decimal).decode(valueOf(body));
    expect(after).toBeLessThan(before);
  });

  it("has one hash and ever new RUIDs, the same on a replay", () => {
    const body =
      "(return (tuple (bytes (sys_get_transaction_hash)) (bytes (sys_get_transaction_hash)) (bytes (sys_generate_ruid)) (bytes (sys_generate_ruid))))";
    const drawn = t.tuple(t.bytes, t.bytes, t.bytes, t.bytes).decode(valueOf(body));
    expect(drawn.map(({ length }) => length)).toEqual([32, 32, 32, 32]);
    expect(drawn[0]).toEqual(drawn[1]);
    expect(new Set(drawn.map(String)).size).toBe(3);
    expect(valueOf(body)).toEqual(tupleValue(drawn.map(t.bytes.encode)));
  });

  it("keeps the logs of a package that panics", () => {
    const { code, message, logs } = runBody('(sys_log (hex 5c220100) "careful") (sys_panic "too late")');
    expect({ code, logs }).toEqual({ code: "PanicMessage", logs: [{ level: "warn", message: "careful" }] });
    expect(message).toContain("too late");
  });
});

describe("objects", () => {
  it("take the address that was reserved", () => {
    const ledger = new WatLedger().publish({
      Test: {
        calls: {
          new: `
      (let $reservation (field (address_allocate (actor_get_package_address) "Test") 0))
      (let $promised (address_get_reservation_address $reservation))
      (let $address (globalize (new "Test" (tuple)) (tuple (hex 5c2102220100220000) (hex 5c23222300)) (some (own $reservation))))
      (return (tuple $promised (ref $address)))`,
        },
      },
    });
    const { outputs, newEntities } = ledger.succeeds(callFunction("new"));
    expect(outputs[0]).toEqual(
      t.tuple(t.reference(), t.reference()).encode([newEntities[0], newEntities[0]]),
    );
  });

  it("tell their blueprint", () => {
    const is = (name: string) => `(u32 (object_instance_of ${hex(XRD)} ${hex(RESOURCE_PACKAGE)} "${name}"))`;
    expect(valueOf(`(return (tuple ${is("FungibleResourceManager")} ${is("FungibleVault")}))`)).toEqual(
      t.tuple(t.u32, t.u32).encode([1, 0]),
    );
    expect(valueOf(`(return (bytes (object_get_blueprint_id ${hex(XRD)})))`)).toEqual(
      t.bytes.encode(Uint8Array.of(...fromHex(RESOURCE_PACKAGE), ...utf8("FungibleResourceManager"))),
    );
  });

  it("have modules", () => {
    const symbol = valueOf(
      `(return (object_call_module ${hex(XRD)} 1 "get" ${sbor(t.tuple(t.string), ["symbol"])}))`,
    );
    expect(symbol).toMatchObject({ variant: 1, fields: [{ fields: [{ value: "XRD" }] }] });
  });

  it("may be owned by a component, whose address they then know", () => {
    const ledger = new WatLedger()
      .publish({
        Test: {
          calls: {
            new: '(return (ref (globalize (new "Test" (own (new "Part" (u32 7)))))))',
            ask: method(
              '(return (object_call (id (field_entry_read (actor_open_field 0 0 0))) "look" (tuple)))',
            ),
          },
        },
        Part: {
          calls: {
            look: method(
              "(return (tuple (bytes (actor_get_object_id 2)) (field_entry_read (actor_open_field 0 0 0))))",
            ),
          },
        },
      })
      .instantiate();
    expect(ledger.returns(callMethod("ask"))).toEqual(
      tupleValue([bytes(ledger.nodes.get("component")), t.u32.encode(7)]),
    );
  });

  it("tell their outer object", () => {
    const body = `
      (let $bucket (object_call ${hex(XRD)} "create_empty_bucket" (tuple)))
      (let $outer (object_get_outer_object (id $bucket)))
      (object_call $outer "drop_empty_bucket" (tuple $bucket))
      (return (bytes $outer))`;
    expect(valueOf(body)).toEqual(bytes(XRD));
  });

  it("are called by other packages", () => {
    const ledger = new WatLedger()
      .publish({ Test: { calls: { new: NEW, echo: method("(return (local.get $args))") } } })
      .publish(
        {
          Test: {
            calls: {
              run: '(return (object_call (id (blueprint_call (field $args 0) "Test" "new" (tuple))) "echo" (tuple (u32 5))))',
            },
          },
        },
        { name: "caller" },
      );
    expect(ledger.returns(callFunction("run", 'Address("${package}")', "Test", "caller"))).toEqual(
      t.tuple(t.u32).encode([5]),
    );
  });

  it("are recalled from directly, with the right to recall", () => {
    const ledger = new WatLedger().publish({
      Test: {
        calls: {
          recall: `(return (object_call_direct (field $args 0) "recall" ${sbor(t.tuple(t.decimal), [decimal("3")])}))`,
        },
      },
    });
    ledger.succeeds(
      `CREATE_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY Enum<0u8>() true 18u8 Decimal("10")
        Tuple(None, None, None, Some(Tuple(Some(Enum<AccessRule::AllowAll>()), None)), None, None)
        Tuple(Map<String, Tuple>(), Map<String, Enum>()) None;` +
        callMethod("try_deposit_batch_or_abort", 'Expression("ENTIRE_WORKTOP") None', "bob"),
      { names: ["token"] },
    );
    const { balances } = ledger.succeeds(callFunction("recall", 'Address("${bob_token_vault}")') + KEEP_ALL);
    expect(balances).toEqual({ alice: { token: "3" }, bob: { token: "-3" } });
    ledger
      .fund("bob")
      .fails("Unauthorized", callFunction("recall", 'Address("${bob_xrd_vault}")') + KEEP_ALL);
  });
});

describe("a key-value store of u32", () => {
  const STORE = "(id (field_entry_read (actor_open_field 0 0 0)))";
  const entry = (flags: number) => `(let $entry (kv_store_open_entry ${STORE} (u32 1) ${flags}))`;
  const setUp = () =>
    new WatLedger()
      .publish({
        Test: {
          calls: {
            new: `(let $store (kv_store_new (join (hex 5c220004) (skip ${sbor(t.any, EMPTY_SCHEMA)} 1) (hex 2200010709 2200010709 0100))))
          (return (ref (globalize (new "Test" (own $store)))))`,
            set: method(
              `${entry(1)} (kv_entry_write $entry (join (hex 5c) (skip $args 3))) (kv_entry_close $entry)`,
            ),
            get: method(`${entry(0)} (return (kv_entry_read $entry))`),
            clear: method(`${entry(1)} (return (kv_entry_remove $entry))`),
            remove: method(`(return (kv_store_remove_entry ${STORE} (u32 1)))`),
            sneak: method(`${entry(0)} (kv_entry_write $entry (u32 2))`),
            stray: method(`(kv_store_open_entry ${STORE} (tuple) 0)`),
          },
        },
      })
      .instantiate();
  const maybe = t.option(t.u32).encode;

  it.each(["clear", "remove"])("keeps an entry until %s", (name) => {
    const ledger = setUp();
    ledger.succeeds(callMethod("set", "9u32"));
    expect(["get", name, "get"].map((call) => ledger.returns(callMethod(call)))).toEqual(
      [9, 9, undefined].map(maybe),
    );
  });

  it("refuses other types, and writes through a read-only handle", () => {
    const ledger = setUp();
    ledger.fails("KeyValueStorePayloadValidationError", callMethod("set", '"nine"'));
    ledger.fails("KeyValueStorePayloadValidationError", callMethod("stray"));
    ledger.fails("NotAKeyValueEntryWriteHandle", callMethod("sneak"));
  });
});

it.each([
  ["BufferNotFound", "(buffer_consume 9 0)"],
  ["MemoryAccessError", "(sys_panic (part 0 0x7fff0000 8))"],
  ["InvalidString", "(sys_panic (hex ff))"],
  ["InvalidNodeId", '(object_call "short" "name" (tuple))'],
  ["InvalidPackageAddress", `(blueprint_call ${hex(XRD)} "Test" "run" (tuple))`],
  ["InvalidAttachedModuleId", `(object_call_module ${hex(XRD)} 0 "get" (tuple))`],
  ["InvalidLogLevel", '(sys_log (u32 1) "")'],
  ["InvalidObjectStates", '(object_new "Test" (tuple))'],
  ["InvalidKeyValueStoreSchema", "(kv_store_new (tuple))"],
  ["InvalidAddress", "(sys_bech32_encode_address (tuple))"],
  ["InvalidLockFlags", "(actor_open_field 0 0 64)"],
  ["InvalidLockFlags", "(actor_open_field 0 0 3)"],
  ["InvalidLockFlags", `(kv_store_open_entry ${hex(XRD)} (tuple) 5)`],
  ["InvalidActorStateHandle", "(actor_open_field 5 0 0)"],
  ["InvalidActorRefHandle", "(actor_get_object_id 5)"],
  ["ActorNodeIdDoesNotExist", "(actor_get_object_id 0)"],
  ["GlobalAddressDoesNotExist", "(actor_get_object_id 2)"],
  ["OuterObjectDoesNotExist", `(object_get_outer_object ${hex(XRD)})`],
  ["NotAnAddressReservation", `(address_get_reservation_address ${hex(XRD)})`],
  ["NotAKeyValueStore", `(kv_store_open_entry ${hex(XRD)} (tuple) 0)`],
  ["SubstateHandleDoesNotExist", "(field_entry_read 9999)"],
  ["ForceWriteEventFlagsNotAllowed", '(actor_emit_event "Event" (tuple) 1)'],
  ["OutputDecodeError", "(return (hex 5cff))"],
])("misuse fails with %s", (code, body) => {
  expect(runBody(body)).toMatchObject({ status: "failure", code });
});
