;; A piggy bank that anyone may fill or smash. package.ts declares its types.
;; This is WebAssembly text with the shorthands of test/support/wat.ts.

(fn PiggyBank_new
  (let $vault (object_call (field $args 0) "create_empty_vault" (tuple)))
  (return (ref (globalize (new "PiggyBank" (tuple $vault (u32 0)))))))

(fn PiggyBank_deposit
  (let $handle (actor_open_field 0 0 1))
  (let $state (field_entry_read $handle))
  (let $vault (field $state 0))
  (let $deposits (i64.load32_u (call $start (skip $state 35))))
  (let $amount (object_call (field $args 0) "get_amount" (tuple)))
  (object_call $vault "put" $args)
  (field_entry_write $handle (tuple (own $vault) (u32 (i64.add (local.get $deposits) (i64.const 1)))))
  (actor_emit_event "DepositEvent" (tuple $amount) 0)
  (sys_log (hex 5c220200) "Clink!") ;; Level::Info
  (let $balance (object_call $vault "get_amount" (tuple)))
  (field_entry_close $handle)
  (return (local.get $balance)))

(fn PiggyBank_smash
  (let $handle (actor_open_field 0 0 1))
  (let $vault (field (field_entry_read $handle) 0))
  (let $balance (object_call $vault "get_amount" (tuple)))
  (if (call $is_zero (skip $balance 2))
    (then (sys_panic "The piggy bank is empty @ piggy_bank.wat:27:11")))
  (let $coins (object_call $vault "take" (tuple $balance)))
  (field_entry_close $handle)
  (return (local.get $coins)))

;; A decimal has 24 bytes.
(func $is_zero (param $decimal i64) (result i32)
  (i64.eqz (i64.or (i64.load (call $start (local.get $decimal)))
    (i64.or (i64.load offset=8 (call $start (local.get $decimal)))
      (i64.load offset=16 (call $start (local.get $decimal)))))))
