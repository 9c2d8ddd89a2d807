import { excerpt } from "../../../values/text.js";
import { fail } from "../../engine/failure.js";
import type { Meter } from "./instrument.js";
import { LIMITS, PRICES } from "./limits.js";
import type { PreparedModule } from "./prepare.js";
import { InstanceState } from "./state.js";
import { WebAssembly } from "./webAssembly.js";

/** The running code, as its host sees it. */
export interface Guest {
  /** A copy of part of its memory. */
  read(pointer: number, length: number): Uint8Array;
  /** Keeps bytes for the code to fetch, and returns the i64 that names them. */
  buffer(bytes: Uint8Array): bigint;
}

export interface Host {
  /** Takes execution cost units before the work is done. It must throw at the limit: nothing else ends a loop. */
  charge(units: number): void;
  /**
   * Runs a function of `env` other than `buffer_consume`. It takes unsigned i32s, and returns a number for an
   * i32 and a bigint for an i64.
   */
  call(name: string, args: readonly number[], guest: Guest): unknown;
}

/** Each holds a megabyte or more, and reserves gigabytes of address space. */
const MAX_IDLE = 16;

/** The instances that are as good as new, the least recently used first. One that is running is not here. */
const idle: Instance[] = [];

/** Calls an export of an instance that the code cannot tell from a new one. */
export function runExport(module: PreparedModule, name: string, host: Host, input: Uint8Array): Uint8Array {
  host.charge(module.networkSize * PRICES.unitsPerCodeByte);
  const index = idle.findLastIndex((instance) => instance.module === module);
  const [instance = new Instance(module)] = index < 0 ? [] : idle.splice(index, 1);
  try {
    return instance.run(name, host, input);
  } finally {
    instance.restore();
    if (idle.push(instance) > MAX_IDLE) idle.shift();
  }
}

class Instance implements Guest {
  private readonly exports: Readonly<Record<string, unknown>>;
  private readonly state: InstanceState;
  private buffers = new Buffers();
  /** It is set only during a call, so that an idle instance keeps no ledger alive. */
  private host: Host | undefined;

  constructor(readonly module: PreparedModule) {
    const env = Object.fromEntries(module.outline.imports.map(({ name }) => [name, this.importOf(name)]));
    this.exports = new WebAssembly.Instance(module.compiled, { env, meter: { ...this.meter() } }).exports;
    this.state = new InstanceState(this.exports, module.outline);
  }

  run(name: string, host: Host, input: Uint8Array): Uint8Array {
    const entry = this.exports[name];
    if (typeof entry !== "function")
      fail("UnknownExport", `the code does not export the function ${excerpt(name)}`);
    this.host = host;
    const slice = call(entry as (input: bigint) => unknown, this.buffer(input));
    if (typeof slice !== "bigint") fail("InvalidWasmPointer", `${excerpt(name)} does not return an i64`);
    return this.read(Number(BigInt.asUintN(32, slice >> 32n)), Number(BigInt.asUintN(32, slice)));
  }

  restore(): void {
    this.host = undefined;
    this.buffers = new Buffers();
    this.state.restore();
  }

  read(pointer: number, length: number): Uint8Array {
    return this.state.read(pointer, length);
  }

  buffer(bytes: Uint8Array): bigint {
    return this.buffers.add(bytes);
  }

  private importOf(name: string): (...args: number[]) => unknown {
    if (name === "buffer_consume")
      return (id = 0, pointer = 0) =>
        this.state.write(toUnsigned(pointer), this.buffers.take(toUnsigned(id)));
    return (...args) => this.host?.call(name, args.map(toUnsigned), this);
  }

  private meter(): Meter {
    return {
      pay: (weight) => this.host?.charge(Math.floor((weight + PRICES.prepaidWeight) / PRICES.weightPerUnit)),
      overflow: () =>
        fail(
          "ExecutionError",
          `the package's code recursed too deeply: its stack may hold ${LIMITS.stackHeight} values`,
        ),
      grow: (pages) => this.state.grow(toUnsigned(pages)),
    };
  }
}

function toUnsigned(i32: number): number {
  return i32 >>> 0;
}

function call(entry: (input: bigint) => unknown, input: bigint): unknown {
  try {
    return entry(input);
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError)) throw error;
    return fail("ExecutionError", `the package's code trapped: ${error.message}`);
  }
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
