/**
 * The network's limits on a package's code, under protocol Eagle Ray. Upstream sets most in
 * `radix-common/constants/wasm.rs`, and the stack's height in `vm/wasm/wasm_validator_config.rs`.
 */
export const LIMITS = {
  memoryPages: 64,
  tableEntries: 1024,
  branchTargets: 256,
  functions: 8192,
  parameters: 32,
  locals: 256,
  globals: 512,
  /** Locals and operands, over all the active functions of one instance. */
  stackHeight: 1024,
  buffers: 4,
} as const;

export const PAGE_BYTES = 65_536;

/** Instructions have weights, which are far finer than cost units (`vm/wasm/weights.rs`). */
export const PRICES = {
  unitsPerCodeByte: 2,
  weightPerUnit: 4500,
  weightPerMeteredBlock: 28_000,
  weightPerLocal: 1651,
  /** Running code is paid for this far ahead, and the rest is not refunded. */
  prepaidWeight: 1_000_000,
} as const;
