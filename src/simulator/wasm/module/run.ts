import { excerpt } from "../../../values/text.js";
import { fail } from "../../engine/failure.js";
import type { Meter } from "./instrument.js";
import { LIMITS, PRICES } from "./limits.js";
import type { PreparedModule } from "./prepare.js";
import { type Memory, WebAssembly } from "./webAssembly.js";

/** The running code, as its host sees it. */
export interface Guest {
  /** A copy of part of its memory. */
  readonly read: (pointer: number, length: number) => Uint8Array;
  /** Keeps bytes for the code to fetch, and returns the i64 that names them. */
  readonly buffer: (bytes: Uint8Array) => bigint;
}

/** Takes unsigned i32s. Returns a number for an i32 and a bigint for an i64. */
export type HostFunction = (...args: number[]) => unknown;

export interface Host {
  /** Takes execution cost units before the work is done. It must throw at the limit: nothing else ends a loop. */
  readonly charge: (units: number) => void;
  /** The functions of `env`, apart from `buffer_consume`. */
  readonly functions: (guest: Guest) => Readonly<Record<string, HostFunction>>;
}

/** Calls an export of a fresh instance. */
export function runExport(module: PreparedModule, name: string, host: Host, input: Uint8Array): Uint8Array {
  host.charge(module.networkSize * PRICES.unitsPerCodeByte);
  const buffers = new Buffers();
  const view = (pointer: number, length: number): Uint8Array =>
    viewOf(exports["memory"] as Memory, pointer, length);
  const guest: Guest = {
    read: (pointer, length) => view(pointer, length).slice(),
    buffer: (bytes) => buffers.add(bytes),
  };
  const env = linked(module, {
    ...host.functions(guest),
    buffer_consume: (id, pointer) => {
      const bytes = buffers.take(id);
      view(pointer, bytes.length).set(bytes);
    },
  });
  const { exports } = new WebAssembly.Instance(module.compiled, { env, meter: { ...meterFor(host) } });
  const entry = exports[name];
  if (typeof entry !== "function")
    fail("UnknownExport", `the code does not export the function ${excerpt(name)}`);
  const slice = call(entry as (input: bigint) => unknown, buffers.add(input));
  if (typeof slice !== "bigint") fail("InvalidWasmPointer", `${excerpt(name)} does not return an i64`);
  return guest.read(Number(BigInt.asUintN(32, slice >> 32n)), Number(BigInt.asUintN(32, slice)));
}

function call(entry: (input: bigint) => unknown, input: bigint): unknown {
  try {
    return entry(input);
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError)) throw error;
    return fail("ExecutionError", `the package's code trapped: ${error.message}`);
  }
}

function linked(
  module: PreparedModule,
  functions: Readonly<Record<string, HostFunction>>,
): Record<string, HostFunction> {
  return Object.fromEntries(
    module.outline.imports.map(({ name }): [string, HostFunction] => {
      const target = functions[name];
      if (!target) throw new Error(`the host has no function ${name}`);
      return [name, (...args) => target(...args.map((arg) => arg >>> 0))];
    }),
  );
}

function meterFor(host: Host): Meter {
  return {
    pay: (weight) => {
      host.charge(Math.floor((Number(weight) + PRICES.prepaidWeight) / PRICES.weightPerUnit));
    },
    overflow: () =>
      fail(
        "ExecutionError",
        `the package's code recursed too deeply: its stack may hold ${LIMITS.stackHeight} values`,
      ),
  };
}

function viewOf({ buffer }: Memory, pointer: number, length: number): Uint8Array {
  if (pointer + length > buffer.byteLength)
    fail(
      "MemoryAccessError",
      `the package's code points to bytes ${pointer} to ${pointer + length} of a memory of ${buffer.byteLength}`,
    );
  return new Uint8Array(buffer, pointer, length);
}

/** Bytes on their way into the code, which makes room for them and then fetches them once. */
class Buffers {
  private readonly waiting = new Map<number, Uint8Array>();
  private nextId = 0;

  add(bytes: Uint8Array): bigint {
    if (this.waiting.size >= LIMITS.buffers)
      fail("TooManyBuffers", `the package's code leaves more than ${LIMITS.buffers} buffers unread`);
    this.waiting.set(this.nextId, bytes);
    return (BigInt(this.nextId++) << 32n) | BigInt(bytes.length);
  }

  take(id: number): Uint8Array {
    const bytes =
      this.waiting.get(id) ??
      fail("BufferNotFound", `the package's code asks for buffer ${id}, which is not there`);
    this.waiting.delete(id);
    return bytes;
  }
}
