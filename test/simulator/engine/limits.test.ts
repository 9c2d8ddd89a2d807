import { describe, expect, it } from "vitest";
import * as t from "../../../src/sbor/codec.js";
import { tupleValue } from "../../../src/sbor/value.js";
import { decimal } from "../../../src/values/decimal.js";
import { assemble, hex } from "../../support/wat.js";
import { define } from "../../support/watDefinition.js";
import { callFunction, callMethod, NEW_STORE, WatLedger } from "../../support/watLedger.js";

const [KIB, MIB] = [1024, 1024 * 1024];

/** That many zeros, in memory of their own. */
const zeros = (count: number) =>
  `(block (result i64) (drop (memory.grow (i32.const 40))) (part 0 ${128 * KIB} ${count}))`;

/** A payload of exactly `size` bytes: a tuple that holds zeros. */
function payloadOf(size: number) {
  const lengthBytes = size > 16 * KIB ? 3 : 2;
  const count = size - 5 - lengthBytes;
  const length = Array.from(
    { length: lengthBytes },
    (_, index) => ((count >> (7 * index)) & 0x7f) | (index < lengthBytes - 1 ? 0x80 : 0),
  );
  const stores = [0x5c, 0x21, 1, 0x20, 7, ...length].map(
    (byte, index) => `(i32.store8 (i32.const ${128 * KIB + index}) (i32.const ${byte}))`,
  );
  return `(block (result i64) ${zeros(size)} ${stores.join(" ")})`;
}

/** `f` and `m` do not read their arguments, which would not fit their memory. */
function publishing(body: string) {
  const code = assemble(`
    (fn Test_new (return (ref (globalize (new "Test" (tuple))))))
    (fn Test_run ${body})
    (func (export "Test_f") (export "Test_m") (param i64) (result i64) (tuple))`);
  const self = "&mut self";
  const calls = { new: {}, run: { self }, f: {}, m: { self } };
  const events = { Big: t.struct("Big", { bytes: t.any }) };
  return new WatLedger().publishCode(code, define({ Test: { calls, events } }));
}

const codeOf = (body: string) => publishing(body).instantiate().run(callMethod("run")).code;

const keepInStore = (key: string, value: string) => `(let $store ${NEW_STORE})
  (let $entry (kv_store_open_entry $store ${key} 1)) (kv_entry_write $entry ${value}) (kv_entry_close $entry)
  (globalize (new "Test" (own $store)))`;

describe("a limit is met to the byte", () => {
  it.each<[string, string, number, (size: number) => string]>([
    [
      "a function's arguments, with its package, blueprint and name",
      "MaxInvokePayloadSizeExceeded",
      MIB - 30 - "Test".length - "f".length,
      (size) => `(blueprint_call (actor_get_package_address) "Test" "f" ${payloadOf(size)})`,
    ],
    [
      "a method's arguments, with its receiver and name",
      "MaxInvokePayloadSizeExceeded",
      MIB - 30 - "m".length,
      (size) => `(object_call (actor_get_object_id 2) "m" ${payloadOf(size)})`,
    ],
    [
      "a field",
      "MaxSubstateSizeExceeded",
      2 * MIB - 8,
      (size) => `(field_entry_write (actor_open_field 0 0 1) ${payloadOf(size)})`,
    ],
    ["an entry", "MaxSubstateSizeExceeded", 2 * MIB - 11, (size) => keepInStore("(tuple)", payloadOf(size))],
    ["a key", "MaxSubstateKeySizeExceeded", KIB, (size) => keepInStore(payloadOf(size), "(tuple)")],
    ["an event", "EventSizeTooLarge", 32 * KIB, (size) => `(actor_emit_event "Big" ${payloadOf(size)} 0)`],
    ["a log message", "LogSizeTooLarge", 32 * KIB, (size) => `(sys_log ${hex("5c220000")} ${zeros(size)})`],
  ])("by %s", (_, code, largest, body) => {
    expect([codeOf(body(largest)), codeOf(body(largest + 1))]).toEqual([undefined, code]);
  });

  it("by the message of a panic", () => {
    expect([32 * KIB, 32 * KIB + 1].map((size) => codeOf(`(sys_panic ${zeros(size)})`))).toEqual([
      "PanicMessage",
      "PanicMessageSizeTooLarge",
    ]);
  });

  it("by the name of a blueprint, which is part of a key", () => {
    const call = (length: number) => callFunction("new", "", "A".repeat(length), "account_package");
    expect([1001, 1002].map((length) => new WatLedger().run(call(length)).code)).toEqual([
      "AuthTemplateDoesNotExist",
      "MaxSubstateKeySizeExceeded",
    ]);
  });

  it("by a manifest's own call", () => {
    const ledger = publishing("");
    const draft = ledger.program(callFunction("f"));
    const codes = [0, 1].map((over) => {
      const args = tupleValue([t.bytes.encode(new Uint8Array(MIB - 35 - 8 + over))]);
      const program = { ...draft, instructions: [{ ...draft.instructions[0], args }] };
      return ledger.core.simulate({ program, signers: [], freeCredit: decimal("1000") }).stop?.failure.code;
    });
    expect(codes).toEqual([undefined, "MaxInvokePayloadSizeExceeded"]);
  });
});
