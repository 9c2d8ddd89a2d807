import { fail } from "../../engine/failure.js";
import { GLOBAL_PREFIX, globalName } from "./instrument.js";
import { LIMITS, PAGE_BYTES } from "./limits.js";
import type { Outline } from "./outline.js";
import type { Global, Memory } from "./webAssembly.js";

/** The most bytes that one store writes. */
const WIDEST_STORE = 8;

/**
 * The memory and the globals of an instance, which are all that a call can change. The network allows no
 * instruction that writes to a table.
 */
export class InstanceState {
  private readonly memory: Memory;
  private readonly maximum: number;
  private bytes: Uint8Array;
  private readonly initialBytes: Uint8Array;
  private readonly initialGlobals: readonly (readonly [Global, unknown])[];
  /** The size that the code sees, which `sizeInCode` mirrors. The real memory is zero beyond it. */
  private size: number;
  private readonly sizeInCode: Global<bigint>;
  private readonly lowestEndInCode: Global<bigint>;
  private lowestHostWrite: number = Infinity;

  /** No code of the instance may have run yet. */
  constructor(exports: Readonly<Record<string, unknown>>, { memory }: Outline) {
    this.memory = exports["memory"] as Memory;
    this.maximum = (memory?.maximum ?? LIMITS.memoryPages) * PAGE_BYTES;
    this.bytes = new Uint8Array(this.memory.buffer);
    this.initialBytes = this.bytes.slice();
    this.size = this.bytes.length;
    this.sizeInCode = exports[globalName("size")] as Global<bigint>;
    this.lowestEndInCode = exports[globalName("lowest")] as Global<bigint>;
    this.initialGlobals = Object.keys(exports)
      .filter((name) => name.startsWith(GLOBAL_PREFIX))
      .map((name) => exports[name] as Global)
      .map((global) => [global, global.value]);
  }

  /** Returns a copy. */
  read(pointer: number, length: number): Uint8Array {
    this.checkBounds(pointer, length);
    return this.bytes.slice(pointer, pointer + length);
  }

  write(pointer: number, bytes: Uint8Array): void {
    this.checkBounds(pointer, bytes.length);
    this.lowestHostWrite = Math.min(this.lowestHostWrite, pointer);
    this.bytes.set(bytes, pointer);
  }

  /** As `memory.grow`, it returns the number of pages that there were, or -1. */
  grow(pages: number): number {
    const [before, after] = [this.size, this.size + pages * PAGE_BYTES];
    if (after > this.maximum) return -1;
    if (after > this.bytes.length) {
      this.memory.grow((after - this.bytes.length) / PAGE_BYTES);
      this.bytes = new Uint8Array(this.memory.buffer);
    }
    this.size = after;
    this.sizeInCode.value = BigInt(after);
    return before / PAGE_BYTES;
  }

  /** Rust's stack fills the first megabyte from the top, so most of the memory lies below every access. */
  restore(): void {
    const { bytes, initialBytes } = this;
    const lowestStore = Math.max(Number(this.lowestEndInCode.value) - WIDEST_STORE, 0);
    const start = Math.min(lowestStore, this.lowestHostWrite);
    bytes.set(initialBytes.subarray(start), start);
    bytes.fill(0, initialBytes.length, this.size);
    for (const [global, value] of this.initialGlobals) global.value = value;
    this.size = initialBytes.length;
    this.lowestHostWrite = Infinity;
  }

  private checkBounds(pointer: number, length: number): void {
    if (pointer + length > this.size)
      fail(
        "MemoryAccessError",
        `the package's code points to bytes ${pointer} to ${pointer + length} of a memory of ${this.size}`,
      );
  }
}
