import * as t from "../../../sbor/codec.js";
import { encodedSize } from "../../../sbor/measure.js";
import { localTypeId, schemaValue } from "../../../sbor/schema.js";
import { UNIT } from "../../../sbor/value.js";
import { packageAddress } from "../../../sbor/wellKnownTypes.js";
import { fromHex } from "../../../values/bytes.js";
import { EXECUTION } from "../../engine/costs.js";
import { fail } from "../../engine/failure.js";
import type { TypeSource } from "../../engine/nodeInfo.js";
import type { Slot } from "../../engine/system.js";
import {
  type HostCall,
  hostImport,
  type HostImports,
  NODE,
  oneOf,
  type OpenHandle,
  payload,
  toSbor,
  typed,
  U32,
} from "./declare.js";

const OWNER = oneOf({ 0: "self", 1: "outer" } as const, "InvalidActorStateHandle", "the owner of a field");
/**
 * The network allows other flags only to the vault that pays a fee, and refuses them elsewhere with the same
 * error.
 */
const MUTABLE = oneOf({ 0: false, 1: true }, "InvalidLockFlags", "the flags for opening state");
const FIELD = payload("BlueprintPayloadValidationError", "a field");
const KEY = payload("KeyValueStorePayloadValidationError", "a key");
const ENTRY = payload("KeyValueStorePayloadValidationError", "an entry");

const remoteType = t.struct("BlueprintTypeIdentifier", {
  home: packageAddress,
  blueprint: t.string,
  name: t.string,
});
const STORE_SCHEMA = typed(
  t.union("KeyValueStoreDataSchema", {
    Local: { schema: schemaValue, key: localTypeId, value: localTypeId, allowOwnership: t.bool },
    Remote: { key: remoteType, value: remoteType, allowOwnership: t.bool },
  }),
  "InvalidKeyValueStoreSchema",
  "the schema of a key-value store",
);
const optional = t.option(t.any);

function keep({ handles }: HostCall, kind: OpenHandle["kind"], slot: Slot): number {
  return handles.push({ kind, slot }) - 1;
}

function slotOf(
  { handles }: HostCall,
  handle: number,
  kind: OpenHandle["kind"],
  use: "" | "Write" = "",
): Slot {
  const open =
    handles[handle] ??
    fail("SubstateHandleDoesNotExist", `the code used the handle ${handle}, which is not open`);
  if (open.kind === kind) return open.slot;
  return fail(`NotA${kind}${use}Handle`, "the code mixed up the handles of a field and of an entry");
}

function close(call: HostCall, handle: number, kind: OpenHandle["kind"]): void {
  slotOf(call, handle, kind).close();
  call.handles[handle] = undefined;
}

function take(slot: Slot): Uint8Array {
  const value = slot.read();
  slot.write(undefined);
  return toSbor(optional.encode(value));
}

/** The imports for fields and key-value stores. */
export const STATE_IMPORTS: HostImports = {
  actor_open_field: hostImport([OWNER, U32, MUTABLE], "u32", (call, owner, index, mutable) =>
    // The network reads only the index's lowest byte.
    keep(call, "Field", call.system.openField(owner, index & 0xff, mutable)),
  ),
  field_entry_read: hostImport([U32], "buffer", (call, handle) => {
    const bytes = toSbor(slotOf(call, handle, "Field").read() ?? UNIT);
    call.system.fees.execute(EXECUTION.dataByte * bytes.length);
    return bytes;
  }),
  field_entry_write: hostImport([U32, FIELD], "nothing", (call, handle, value) =>
    slotOf(call, handle, "Field", "Write").write(value),
  ),
  field_entry_close: hostImport([U32], "nothing", (call, handle) => close(call, handle, "Field")),

  kv_store_new: hostImport([STORE_SCHEMA], "buffer", ({ system }, types) => {
    const source = (part: "key" | "value"): TypeSource => {
      if (types.kind === "Local") return { kind: "Local", schema: types.schema, type: types[part] };
      const { home, blueprint, name } = types[part];
      return { kind: "Remote", blueprint: { package: home, name: blueprint }, name };
    };
    if (types.kind === "Local") system.fees.execute(EXECUTION.dataByte * encodedSize(types.schema));
    const { allowOwnership } = types;
    return fromHex(system.newStore({ key: source("key"), value: source("value"), allowOwnership }));
  }),
  kv_store_open_entry: hostImport([NODE, KEY, MUTABLE], "u32", (call, store, key, mutable) =>
    keep(call, "KeyValueEntry", call.system.openStoreEntry(store, key, mutable)),
  ),
  kv_store_remove_entry: hostImport([NODE, KEY], "buffer", ({ system }, store, key) => {
    const slot = system.openStoreEntry(store, key, true);
    const removed = take(slot);
    slot.close();
    return removed;
  }),
  kv_entry_read: hostImport([U32], "buffer", (call, handle) => {
    const bytes = toSbor(optional.encode(slotOf(call, handle, "KeyValueEntry").read()));
    call.system.fees.execute(EXECUTION.dataByte * bytes.length);
    return bytes;
  }),
  kv_entry_write: hostImport([U32, ENTRY], "nothing", (call, handle, value) =>
    slotOf(call, handle, "KeyValueEntry", "Write").write(value),
  ),
  kv_entry_remove: hostImport([U32], "buffer", (call, handle) =>
    take(slotOf(call, handle, "KeyValueEntry", "Write")),
  ),
  kv_entry_close: hostImport([U32], "nothing", (call, handle) => close(call, handle, "KeyValueEntry")),
};
