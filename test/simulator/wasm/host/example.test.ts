import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { code, definition } from "../../../../examples/wasm/package.js";
import { format } from "../../../../src/index.js";
import * as t from "../../../../src/sbor/codec.js";
import { decimal } from "../../../../src/values/decimal.js";
import { WatLedger } from "../../../support/watLedger.js";

const manifest = (name: string) => readFileSync(`examples/wasm/${name}.rtm`, "utf8");

it.each(["new", "deposit", "smash"])("examples/wasm/%s.rtm is formatted", (name) => {
  expect(format(manifest(name)).text).toBe(manifest(name));
});

it("the piggy bank saves, pays out, and panics when it is empty", () => {
  const ledger = new WatLedger().fund("alice").publishCode(code, definition);
  ledger.succeeds(manifest("new"), { names: ["piggy_bank"] });
  ledger.succeeds(manifest("deposit"));

  const { outputs, logs, events } = ledger.succeeds(manifest("deposit"));
  expect(outputs.at(-1)).toEqual(t.decimal.encode(decimal("50")));
  expect(logs).toEqual([{ level: "info", message: "Clink!" }]);
  expect(events.at(-1)).toMatchObject({
    name: "DepositEvent",
    emitter: ledger.nodes.get("piggy_bank"),
    payload: t.tuple(t.decimal).encode([decimal("25")]),
    type: { fieldNames: ["amount"] },
  });

  expect(ledger.succeeds(manifest("smash")).balances).toEqual({
    alice: { xrd: "50" },
    piggy_bank: { xrd: "-50" },
  });
  expect(ledger.fails("PanicMessage", manifest("smash")).message).toContain("The piggy bank is empty");
});
