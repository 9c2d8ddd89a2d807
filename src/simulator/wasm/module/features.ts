import { fail } from "../../engine/failure.js";
import { type Reader, TYPE } from "./binary.js";

export type ValueType = "i32" | "i64";

const FLOATS = "floating-point numbers";
export const BULK_MEMORY = "bulk memory operations";
export const REFERENCES = "reference types";
export const MULTI_VALUE = "multiple values";
export const MULTI_MEMORY = "multiple memories";

/**
 * The network runs WebAssembly 1.0 without floats, plus sign extension and mutable globals. Upstream defines
 * this in `vm/wasm/prepare.rs`.
 */
export function forbid(feature: string): never {
  return fail("ValidationError", `the code uses ${feature}, which the network does not allow`);
}

export function valueType(code: number): ValueType {
  if (code === TYPE.i32) return "i32";
  if (code === TYPE.i64) return "i64";
  return forbid(code === 0x7d || code === 0x7c ? FLOATS : code === 0x7b ? "SIMD" : REFERENCES);
}

/** How many values a block leaves. */
export function readBlockArity(reader: Reader): number {
  const code = reader.byte();
  if (code === TYPE.none) return 0;
  if (code < TYPE.none || code >= 0x80) forbid(MULTI_VALUE);
  valueType(code);
  return 1;
}

export function forbidOpcode(opcode: number, reader: Reader): never {
  if (opcode === 0xfc) return forbid(reader.unsigned() < 8 ? FLOATS : BULK_MEMORY);
  if (opcode === 0xfd) return forbid("SIMD");
  // All integer instructions in this range are allowed, so a refused one must be a float instruction.
  return forbid(opcode >= 0x2a && opcode <= 0xbf ? FLOATS : `the instruction 0x${opcode.toString(16)}`);
}
