import { readFileSync } from "node:fs";
import * as t from "../../src/sbor/codec.js";
import type { Value } from "../../src/sbor/value.js";
import { bucket, componentAddress, resourceAddress, vault } from "../../src/sbor/wellKnownTypes.js";
import { assemble } from "../../test/support/wat.js";
import { define } from "../../test/support/watDefinition.js";

export const code: Uint8Array = assemble(readFileSync(new URL("piggy_bank.wat", import.meta.url), "utf8"));

export const definition: Value = define({
  PiggyBank: {
    state: t.struct("PiggyBank", { savings: vault, deposits: t.u32 }),
    events: { DepositEvent: t.struct("DepositEvent", { amount: t.decimal }) },
    calls: {
      new: { input: { resource: resourceAddress }, output: componentAddress },
      deposit: { self: "&mut self", input: { coins: bucket }, output: t.decimal },
      smash: { self: "&mut self", input: {}, output: bucket },
    },
  },
});
