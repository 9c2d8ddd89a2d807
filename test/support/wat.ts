import loadWabt from "wabt";
import { ownerEntry } from "../../src/native/modules.js";
import type { Codec } from "../../src/sbor/codec.js";
import { encode } from "../../src/sbor/encode.js";
import { SCRYPTO } from "../../src/sbor/flavour.js";
import { fromHex, toHex, utf8 } from "../../src/values/bytes.js";
import { METADATA_PACKAGE, ROLE_ASSIGNMENT_PACKAGE } from "../../src/values/wellKnown.js";

// WebAssembly text with shorthands, so that a package is its calls to the host and little else.
// Every value is an i64: a number, or a slice of memory (its start in the upper half, its length in the lower).
// Each host import and each of SHORTHANDS is an instruction, whose operands may be "text", 12 or $local.

const wabt = await loadWabt();

/** Operands, then the result: `s` is a slice and `n` a number. */
const SIGNATURES: Record<string, string> = {
  actor_emit_event: "ssn:",
  actor_get_blueprint_name: ":s",
  actor_get_object_id: "n:s",
  actor_get_package_address: ":s",
  actor_open_field: "nnn:n",
  address_allocate: "ss:s",
  address_get_reservation_address: "s:s",
  blueprint_call: "ssss:s",
  buffer_consume: "nn:",
  costing_get_execution_cost_unit_limit: ":n",
  costing_get_execution_cost_unit_price: ":s",
  costing_get_fee_balance: ":s",
  costing_get_finalization_cost_unit_limit: ":n",
  costing_get_finalization_cost_unit_price: ":s",
  costing_get_tip_percentage: ":n",
  costing_get_usd_price: ":s",
  crypto_utils_blake2b_256_hash: "s:s",
  crypto_utils_bls12381_g2_signature_aggregate: "s:s",
  crypto_utils_bls12381_v1_aggregate_verify: "ss:n",
  crypto_utils_bls12381_v1_fast_aggregate_verify: "sss:n",
  crypto_utils_bls12381_v1_verify: "sss:n",
  crypto_utils_ed25519_verify: "sss:n",
  crypto_utils_keccak256_hash: "s:s",
  crypto_utils_secp256k1_ecdsa_verify: "sss:n",
  crypto_utils_secp256k1_ecdsa_verify_and_key_recover: "ss:s",
  crypto_utils_secp256k1_ecdsa_verify_and_key_recover_uncompressed: "ss:s",
  field_entry_close: "n:",
  field_entry_read: "n:s",
  field_entry_write: "ns:",
  kv_entry_close: "n:",
  kv_entry_read: "n:s",
  kv_entry_remove: "n:s",
  kv_entry_write: "ns:",
  kv_store_new: "s:s",
  kv_store_open_entry: "ssn:n",
  kv_store_remove_entry: "ss:s",
  object_call: "sss:s",
  object_call_direct: "sss:s",
  object_call_module: "snss:s",
  object_get_blueprint_id: "s:s",
  object_get_outer_object: "s:s",
  object_globalize: "sss:s",
  object_instance_of: "sss:n",
  object_new: "ss:s",
  sys_bech32_encode_address: "s:s",
  sys_generate_ruid: ":s",
  sys_get_transaction_hash: ":s",
  sys_log: "ss:",
  sys_panic: "s:",
};

export const hex = (bytes: string | Uint8Array) =>
  `(hex ${typeof bytes === "string" ? bytes : toHex(bytes)})`;

export const sbor = <T>(codec: Codec<T>, data: T) => hex(encode(codec.encode(data), SCRYPTO));

const NOBODY = `(tuple ${sbor(ownerEntry, { rule: { kind: "DenyAll" }, updater: "None" })} (hex 5c23222300))`;

/** A payload is a slice of SBOR with its prefix, and an id is a slice of 30 bytes. */
const SHORTHANDS: Record<string, (...operands: string[]) => string> = {
  join: (...slices) => slices.reduce((left, right) => `(call $join ${left} ${right})`),
  part: (slice, start, length) => `(call $part ${slice} ${start} ${length})`,
  skip: (slice, count) => `(call $skip ${slice} ${count})`,
  /** The id in a payload, counting the objects and references that it starts with from 0. */
  field: (tuple, index) => `(part ${tuple} (i64.add (i64.const 4) (i64.mul ${index} (i64.const 31))) 30)`,
  id: (payload) => `(skip ${payload} 2)`,
  own: (id) => `(join (hex 5c90) ${id})`,
  ref: (id) => `(join (hex 5c80) ${id})`,
  u32: (number) => `(join (hex 5c09) (call $little_endian ${number} (i64.const 4)))`,
  bytes: (slice) => `(join (hex 5c2007) (call $sized ${slice}))`,
  some: (payload) => `(join (hex 5c220101) (skip ${payload} 1))`,
  tuple: (...payloads) =>
    `(join (hex 5c210${payloads.length}) ${payloads.map((payload) => `(skip ${payload} 1)`).join(" ")})`,
  /** The id of a new object with one field. */
  new: (blueprint, state) =>
    `(object_new ${blueprint} (join (hex 5c230721010002) (skip (bytes ${state}) 1) (hex 0100)))`,
  /** Its address. `roles` are the arguments of `RoleAssignment::create`. */
  globalize: (id, roles = NOBODY, reservation = "(hex 5c220000)") => `(object_globalize ${id} (join
    (hex 5c232220020100071e) (id (blueprint_call ${hex(METADATA_PACKAGE)} "Metadata" "create" (tuple)))
    (hex 0300071e) (id (blueprint_call ${hex(ROLE_ASSIGNMENT_PACKAGE)} "RoleAssignment" "create" ${roles}))) ${reservation})`,
};

const RUNTIME = `
  (memory (export "memory") 2)
  (func $start (param $s i64) (result i32) (i32.wrap_i64 (i64.shr_u (local.get $s) (i64.const 32))))
  (func $length (param $s i64) (result i64) (i64.and (local.get $s) (i64.const 0xffffffff)))
  (func $part (param $s i64) (param $from i64) (param $length i64) (result i64)
    (i64.or (local.get $length)
      (i64.shl (i64.add (i64.shr_u (local.get $s) (i64.const 32)) (local.get $from)) (i64.const 32))))
  (func $skip (param $s i64) (param $count i64) (result i64)
    (part $s $count (i64.sub (call $length (local.get $s)) (local.get $count))))
  (func $allocate (param $length i64) (result i64)
    (part 0 (global.get $free) $length)
    (global.set $free (i64.add (global.get $free) (local.get $length))))
  (func $consume (param $buffer i64) (result i64) (local $s i64)
    (local.set $s (call $allocate (call $length (local.get $buffer))))
    (buffer_consume (i64.shr_u (local.get $buffer) (i64.const 32)) (i64.shr_u (local.get $s) (i64.const 32)))
    (local.get $s))
  (func $little_endian (param $number i64) (param $length i64) (result i64)
    (i64.store (i32.wrap_i64 (global.get $free)) (local.get $number))
    (call $allocate (local.get $length)))
  (func $copy (param $s i64) (result i64)
    (part 0 (global.get $free) (call $length (local.get $s)))
    (block (loop
      (br_if 1 (i64.eqz (call $length (local.get $s))))
      (drop (call $little_endian (i64.load8_u (call $start (local.get $s))) (i64.const 1)))
      (local.set $s (skip $s 1))
      (br 0))))
  (func $join (param $left i64) (param $right i64) (result i64)
    (i64.add (call $copy (local.get $left)) (call $length (call $copy (local.get $right)))))
  ;; Puts the length, of up to 16383, in front.
  (func $sized (param $s i64) (result i64) (local $n i64)
    (local.set $n (call $length (local.get $s)))
    (if (result i64) (i64.lt_u (local.get $n) (i64.const 128))
      (then (join (call $little_endian (local.get $n) (i64.const 1)) $s))
      (else (join (call $little_endian (i64.or (local.get $n) (i64.const 128)) (i64.const 1))
        (call $little_endian (i64.shr_u (local.get $n) (i64.const 7)) (i64.const 1)) $s))))`;

type Form = string | Form[];

function parse(text: string): Form[] {
  const open: Form[][] = [[]];
  for (const [token] of text.matchAll(/;;.*|"[^"]*"|[()]|[^\s()]+/g)) {
    if (token === "(") open.unshift([]);
    else if (token === ")") open[1].push(open.shift() ?? []);
    else if (!token.startsWith(";;")) open[0].push(token);
  }
  if (open.length > 1) throw new Error("a parenthesis is not closed");
  return open[0];
}

const print = (form: Form): string => (typeof form === "string" ? form : `(${form.map(print).join(" ")})`);

function operand(form: Form): string {
  if (typeof form !== "string") return print(form);
  if (form.startsWith('"')) return hex(utf8(form.slice(1, -1)));
  return form.startsWith("$") ? `(local.get ${form})` : `(i64.const ${form})`;
}

/** The import, and a function around it that takes and gives i64. */
function bind(name: string): [string, string] {
  const [[...operands], result] = SIGNATURES[name].split(":");
  const lowered = operands.flatMap((kind, index) => [
    ...(kind === "s" ? [`(call $start (local.get ${index}))`] : []),
    `(i32.wrap_i64 (local.get ${index}))`,
  ]);
  const [type, lift] = { s: ["i64", "(call $consume)"], n: ["i32", "(i64.extend_i32_u)"] }[result] ?? [
    "",
    "",
  ];
  return [
    `(import "env" "${name}" (func $env.${name} (param ${"i32 ".repeat(lowered.length)}) (result ${type})))`,
    `(func $${name} (param ${"i64 ".repeat(operands.length)}) (result ${type && "i64"}) (call $env.${name} ${lowered.join(" ")}) ${lift})`,
  ];
}

/**
 * Assembles the fields of a module. `(fn NAME …)` exports a function that has its arguments in `$args` and
 * returns the unit unless it says otherwise. In it, `(let $name …)` sets a local.
 */
export function assemble(fields: string): Uint8Array {
  const imports = new Set<string>();
  const locals = new Set<string>();
  let constants = "";

  const expandText = (text: string): string => parse(text).map(expand).join(" ");

  function expand(form: Form): string {
    if (typeof form === "string") return form;
    const [head, ...rest] = form;
    const name = print(head);
    if (name === "hex") {
      const digits = rest.join("");
      const slice = (BigInt(constants.length / 2) << 32n) | BigInt(fromHex(digits).length);
      constants += digits;
      return `(i64.const ${slice})`;
    }
    if (name === "let") {
      locals.add(`(local ${print(rest[0])} i64)`);
      return expandText(`(local.set ${print(rest[0])} ${operand(rest[1])})`);
    }
    if (name === "fn") {
      locals.clear();
      const body = expandText(
        `(let $args (call $consume (local.get 0))) ${rest.slice(1).map(print).join(" ")} (return (tuple))`,
      );
      return `(func (export "${print(rest[0])}") (param i64) (result i64) ${[...locals].join(" ")} ${body})`;
    }
    if (name in SHORTHANDS) return expandText(SHORTHANDS[name](...rest.map(operand)));
    if (!(name in SIGNATURES)) return `(${form.map(expand).join(" ")})`;
    imports.add(name);
    return expandText(`(call $${name} ${rest.map(operand).join(" ")})`);
  }

  const code = expandText(RUNTIME + fields);
  const bound = [...imports].map(bind);
  const module = wabt.parseWat(
    "package.wat",
    `(module ${bound.map(([declaration]) => declaration).join("\n")} ${bound.map(([, wrapper]) => wrapper).join("\n")}
      (global $free (mut i64) (i64.const ${constants.length / 2}))
      ${code}
      (data (i32.const 0) "${constants.replace(/../g, "\\$&")}"))`,
  );
  module.validate();
  const { buffer } = module.toBinary({});
  module.destroy();
  return buffer;
}
