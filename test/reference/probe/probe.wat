;; Makes the calls that a manifest cannot make for itself, and reaches the network's limits.
;; package.ts declares its types. This is WebAssembly text with the shorthands of test/support/wat.ts.

;; A relayed call is the last two arguments, from byte $at: a method's name, and its arguments as one value.
(func $name_at (param $args i64) (param $at i64) (result i64)
  (part $args (i64.add (local.get $at) (i64.const 2))
    (i64.load8_u offset=1 (call $start (skip $args $at)))))
(func $arguments_at (param $args i64) (param $at i64) (result i64)
  (join (hex 5c) (skip (skip $args $at)
    (i64.add (i64.const 2) (i64.load8_u offset=1 (call $start (skip $args $at)))))))
(func $relay (param $object i64) (param $args i64) (param $at i64) (result i64)
  (object_call $object
    (call $name_at (local.get $args) (local.get $at)) (call $arguments_at (local.get $args) (local.get $at))))
(func $relay_function (param $package i64) (param $blueprint i64) (param $args i64) (result i64)
  (id (blueprint_call $package $blueprint
    (call $name_at (local.get $args) (i64.const 3)) (call $arguments_at (local.get $args) (i64.const 3)))))

(func $no_metadata (result i64) (id (blueprint_call METADATA_PACKAGE "Metadata" "create" (tuple))))
(func $no_royalties (result i64)
  (id (blueprint_call ROYALTY_PACKAGE "ComponentRoyalty" "create" (tuple (tuple (hex 5c230c2100))))))
(func $open_roles (result i64) (id (blueprint_call ROLE_ASSIGNMENT_PACKAGE "RoleAssignment" "create" OPEN_ROLES)))
(func $xrd_vault (result i64) (object_call XRD "create_empty_vault" (tuple)))

;; A component has a vault, and a store that takes any key and value.
(func $component (param $vault i64) (param $metadata i64) (param $royalties i64) (param $roles i64) (result i64)
  (ref (object_globalize (new "Probe" (tuple $vault (own (kv_store_new OPEN_STORE))))
    (join (hex 5c232220030100071e) $metadata (hex 0200071e) $royalties (hex 0300071e) $roles)
    (hex 5c220000))))

(fn Probe_with_metadata
  (let $blueprint "Metadata")
  (return (call $component (call $xrd_vault)
    (call $relay_function METADATA_PACKAGE (local.get $blueprint) (local.get $args))
    (call $no_royalties) (call $open_roles))))
(fn Probe_with_royalties
  (let $blueprint "ComponentRoyalty")
  (return (call $component (call $xrd_vault) (call $no_metadata)
    (call $relay_function ROYALTY_PACKAGE (local.get $blueprint) (local.get $args)) (call $open_roles))))
(fn Probe_with_roles
  (let $blueprint "RoleAssignment")
  (return (call $component (call $xrd_vault) (call $no_metadata) (call $no_royalties)
    (call $relay_function ROLE_ASSIGNMENT_PACKAGE (local.get $blueprint) (local.get $args)))))

(fn Probe_on_bucket
  (return (tuple (call $relay (field $args 0) (local.get $args) (i64.const 34)) (own (field $args 0)))))
(fn Probe_on_proof
  (return (call $relay (field $args 0) (local.get $args) (i64.const 34))))
(fn Probe_on_new_proof
  (let $proof (id (object_call (field $args 0) "create_proof_of_all" (tuple))))
  (return (tuple (call $relay (local.get $proof) (local.get $args) (i64.const 34)) (own (field $args 0)))))

;; The auth zone starts with a proof of the whole bucket.
(fn Probe_on_zone
  (let $zone (actor_get_object_id 8))
  (drop (object_call $zone "push" (tuple (object_call (field $args 0) "create_proof_of_all" (tuple)))))
  (let $result (call $relay (local.get $zone) (local.get $args) (i64.const 34)))
  (drop (object_call $zone "drop_proofs" (tuple)))
  (return (tuple $result (own (field $args 0)))))

;; The call meets a vault that has just been filled with the bucket, and is not stored yet.
(fn Probe_on_new_vault
  (let $resource (id (object_call (field $args 0) "get_resource_address" (tuple))))
  (let $vault (object_call $resource "create_empty_vault" (tuple)))
  (drop (object_call (id $vault) "put" (tuple (own (field $args 0)))))
  (let $result (call $relay (id $vault) (local.get $args) (i64.const 34)))
  (return (tuple $result
    (call $component (local.get $vault) (call $no_metadata) (call $no_royalties) (call $open_roles)))))
(fn Probe_on_vault
  (let $handle (actor_open_field 0 0 0))
  (let $result (call $relay (field (field_entry_read $handle) 0) (local.get $args) (i64.const 3)))
  (field_entry_close $handle)
  (return (local.get $result)))

(fn Probe_guarded)
(fn Probe_paid)

;; The rest take a count, and the bytes that start a payload. `$padded` adds that many zeros to them.
(func $count (param $args i64) (result i64) (i64.load32_u offset=4 (call $start (local.get $args))))
(func $padded (param $args i64) (result i64)
  (drop (memory.grow (i32.wrap_i64 (i64.shr_u (call $count (local.get $args)) (i64.const 16)))))
  (i64.add (call $copy (skip $args 11)) (call $length (call $allocate (call $count (local.get $args))))))
(func $put (param $key i64) (param $value i64) (local $entry i64)
  (local.set $entry (kv_store_open_entry (field (field_entry_read (actor_open_field 0 0 0)) 1) $key 1))
  (kv_entry_write $entry $value)
  (kv_entry_close $entry))

(fn Probe_log (sys_log (hex 5c220200) (call $padded (local.get $args))))
(fn Probe_panic (sys_panic (call $padded (local.get $args))))
(fn Probe_emit (actor_emit_event "Note" (call $padded (local.get $args)) 0))
(fn Probe_send (drop (blueprint_call (actor_get_package_address) "Probe" "ignore" (call $padded (local.get $args)))))
(fn Probe_put_key (call $put (call $padded (local.get $args)) (tuple)))
(fn Probe_put_value (call $put (tuple) (call $padded (local.get $args))))
(func (export "Probe_ignore") (param i64) (result i64) (tuple))

(fn Probe_log_often
  (let $left (call $count (local.get $args)))
  (loop
    (sys_log (hex 5c220200) "Again")
    (let $left (i64.sub (local.get $left) (i64.const 1)))
    (br_if 0 (i64.ne (local.get $left) (i64.const 0)))))
(fn Probe_emit_often
  (let $left (call $count (local.get $args)))
  (loop
    (actor_emit_event "Note" (hex 5c2101200700) 0)
    (let $left (i64.sub (local.get $left) (i64.const 1)))
    (br_if 0 (i64.ne (local.get $left) (i64.const 0)))))
(fn Probe_recurse
  (let $left (i64.sub (call $count (local.get $args)) (i64.const 1)))
  (if (i64.ne (local.get $left) (i64.const 0))
    (then (drop (blueprint_call (actor_get_package_address) "Probe" "recurse" (tuple (u32 $left)))))))
