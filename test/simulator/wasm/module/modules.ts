import loadWabt from "wabt";
import { fail, Failure } from "../../../../src/simulator/engine/failure.js";
import { prepareModule } from "../../../../src/simulator/wasm/module/prepare.js";
import type { ImportSignatures } from "../../../../src/simulator/wasm/module/rules.js";
import { type Host, runExport } from "../../../../src/simulator/wasm/module/run.js";

const wabt = await loadWabt();

export const MEMORY = '(memory (export "memory") 1)';

const IMPORTS: ImportSignatures = {
  tick: { params: [], results: [] },
  echo: { params: ["i32", "i32"], results: ["i64"] },
};
export const TICK = '(import "env" "tick" (func $tick))';
export const ECHO = '(import "env" "echo" (func $echo (param i32 i32) (result i64)))';
export const CONSUME = '(import "env" "buffer_consume" (func $consume (param i32 i32)))';

/** Plain WebAssembly text, which need not be valid. */
export function wasm(fields: string) {
  return wabt
    .parseWat("test.wat", `(module ${fields})`, { threads: true, exceptions: true, tail_call: true })
    .toBinary({}).buffer;
}

export const prepare = (fields: string, required: string[] = []) =>
  prepareModule(wasm(fields), IMPORTS, required);

export const main = (body: string) => `(func (export "main") (param $input i64) (result i64) ${body})`;

/** Runs `main` under the network's cost limit. */
export function run(fields: string, { input = new Uint8Array(), onTick = () => {} } = {}) {
  const { module, error } = prepare(fields, ["main"]);
  if (!module) throw new Error(error?.message);
  const seen = { units: 0, ticks: 0, loading: 2 * module.networkSize };
  const host: Host = {
    charge(units) {
      seen.units += units;
      if (seen.units > 100_000_000) fail("LimitExceeded", "too costly");
    },
    call(name, [pointer = 0, length = 0], guest) {
      if (name === "echo") return guest.buffer(guest.read(pointer, length));
      seen.ticks++;
      return onTick();
    },
  };
  try {
    return { output: [...runExport(module, "main", host, input)], ...seen };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { code: error.code, message: error.explain(String), ...seen };
  }
}
