import { writeRpd } from "../../src/native/rpd.js";
import * as t from "../../src/sbor/codec.js";
import { bucket, componentAddress, keyValueStore, resourceAddress } from "../../src/sbor/wellKnownTypes.js";
import { decimal } from "../../src/values/decimal.js";
import { CONSENSUS_MANAGER } from "../../src/values/wellKnown.js";
import { assemble, hex } from "./wat.js";
import { define } from "./watDefinition.js";
import { NEW_STORE } from "./watLedger.js";

// Two exchanges that trade one for one. Dex keeps its reserves in a native pool, as Radiswap does. Book keeps
// vaults in a store, owns a component and reads the clock, as Ociswap's pool does.

const trade = {
  self: "&mut self",
  input: { payment: bucket, paid: resourceAddress, wanted: resourceAddress },
  output: bucket,
} as const;

const definition = define({
  Dex: {
    state: t.struct("Dex", { pool: componentAddress }),
    calls: { new: { input: { pool: componentAddress }, output: componentAddress }, swap: trade },
  },
  Book: {
    state: t.struct("Book", { vaults: keyValueStore, counter: t.own() }),
    events: { Traded: t.struct("Traded", { number: t.u32, epoch: t.u64, time: t.i64 }) },
    roles: { keeper: ["_owner_"] },
    calls: {
      new: { input: {}, output: componentAddress },
      stock: { self: "&mut self", input: { goods: bucket, resource: resourceAddress } },
      swap: { ...trade, royalty: { kind: "Xrd", amount: decimal("2") } },
      close: { self: "&mut self", input: {}, access: ["keeper"] },
      constructor: { input: {}, rule: { kind: "DenyAll" } },
    },
  },
  Counter: {
    state: t.struct("Counter", { count: t.u32 }),
    calls: { next: { self: "&mut self", input: {}, output: t.u32 } },
  },
});

const code = assemble(`
  (fn Dex_new (return (ref (globalize (new "Dex" $args)))))
  (fn Dex_swap
    (let $pool (field (field_entry_read (actor_open_field 0 0 0)) 0))
    (let $amount (object_call (field $args 0) "get_amount" (tuple)))
    (object_call $pool "protected_deposit" (tuple (own (field $args 0))))
    (return (object_call $pool "protected_withdraw" (tuple (ref (field $args 2)) $amount (hex 5c220000)))))

  (fn Book_new
    (return (ref (globalize (new "Book" (tuple (own ${NEW_STORE}) (own (new "Counter" (tuple (u32 0))))))))))
  (fn Book_stock
    (let $store (field (field_entry_read (actor_open_field 0 0 0)) 0))
    (let $vault (object_call (field $args 1) "create_empty_vault" (tuple)))
    (object_call (id $vault) "put" (tuple (own (field $args 0))))
    (kv_entry_write (kv_store_open_entry $store (ref (field $args 1)) 1) $vault))
  (fn Book_swap
    (let $state (field_entry_read (actor_open_field 0 0 0)))
    (let $amount (object_call (field $args 0) "get_amount" (tuple)))
    (let $in (field (skip (kv_entry_read (kv_store_open_entry (field $state 0) (ref (field $args 1)) 0)) 1) 0))
    (let $out (field (skip (kv_entry_read (kv_store_open_entry (field $state 0) (ref (field $args 2)) 0)) 1) 0))
    (object_call $in "put" (tuple (own (field $args 0))))
    (actor_emit_event "Traded" (tuple
      (object_call (field $state 1) "next" (tuple))
      (object_call ${hex(CONSENSUS_MANAGER)} "get_current_epoch" (tuple))
      (object_call ${hex(CONSENSUS_MANAGER)} "get_current_time" (tuple (hex 5c220100)))) 0)
    (return (object_call $out "take" (tuple $amount))))
  (fn Book_close)
  (fn Book_constructor)

  (fn Counter_next
    (let $handle (actor_open_field 0 0 1))
    (let $count (u32 (i64.add (i64.load32_u (call $start (skip (field_entry_read $handle) 4))) (i64.const 1))))
    (field_entry_write $handle (tuple $count))
    (return (local.get $count)))
`);

export const MARKET_FILES: Record<string, Uint8Array> = {
  "market.wasm": code,
  "market.rpd": writeRpd(definition),
};
