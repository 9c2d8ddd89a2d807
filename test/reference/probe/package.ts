import { readFileSync } from "node:fs";
import { ownerEntry } from "../../../src/native/modules.js";
import * as t from "../../../src/sbor/codec.js";
import { EMPTY_SCHEMA } from "../../../src/sbor/schema.js";
import { keyValueStore, vault } from "../../../src/sbor/wellKnownTypes.js";
import { decimal } from "../../../src/values/decimal.js";
import * as known from "../../../src/values/wellKnown.js";
import { assemble, hex, sbor } from "../../support/wat.js";
import { type CallSpec, define } from "../../support/watDefinition.js";

/** Each stands for its value in probe.wat. */
const CONSTANTS: Record<string, string> = {
  METADATA_PACKAGE: hex(known.METADATA_PACKAGE),
  ROYALTY_PACKAGE: hex(known.ROYALTY_PACKAGE),
  ROLE_ASSIGNMENT_PACKAGE: hex(known.ROLE_ASSIGNMENT_PACKAGE),
  XRD: hex(known.XRD),
  OPEN_ROLES: `(tuple ${sbor(ownerEntry, { rule: { kind: "AllowAll" }, updater: "Owner" })} (hex 5c23222300))`,
  OPEN_STORE: `(join (hex 5c220004) (skip ${sbor(t.any, EMPTY_SCHEMA)} 1) (hex 2200010740 2200010740 0100))`,
};

const source = readFileSync(new URL("probe.wat", import.meta.url), "utf8");

export const code = assemble(source.replace(/\b[A-Z_]{3,}\b/g, (name) => CONSTANTS[name] ?? name));

const METHODS: Record<string, CallSpec> = {
  on_vault: { self: "&self" },
  put_key: { self: "&self" },
  put_value: { self: "&self" },
  guarded: { self: "&self", input: {}, access: ["keeper", "deputy"] },
  paid: { self: "&self", input: {}, royalty: { kind: "Usd", amount: decimal("0.07") } },
};

const exported = Array.from(source.matchAll(/(?<=Probe_)\w+/g), ([name]) => [name, METHODS[name] ?? {}]);

export const definition = define({
  Probe: {
    state: t.struct("Probe", { vault, store: keyValueStore }),
    events: { Note: t.struct("Note", { text: t.bytes }) },
    types: { Card: t.struct("Card", { name: t.string, level: t.u32, worth: t.decimal }) },
    roles: { keeper: ["deputy"], deputy: ["_owner_"] },
    calls: Object.fromEntries(exported),
  },
});
