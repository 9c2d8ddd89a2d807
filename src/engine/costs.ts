import { decimal } from "../values/decimal.js";

// The fee model. `docs/simulator.md` explains it.

/** The network's prices and limits. */
export const UNIT_PRICE: bigint = decimal("0.00000005");
export const BYTE_PRICE: bigint = decimal("0.00009536743");
export const LOAN_UNITS = 4_000_000;
export const EXECUTION_LIMIT = 100_000_000;
export const FINALIZATION_LIMIT = 50_000_000;

/** Cost units of execution. */
export const EXECUTION = {
  intent: 160_000,
  signature: 7_000,
  payloadByte: 40,
  readFound: 40_000,
  readMissing: 160_000,
  /** The definition, auth rules, schema and code of a blueprint, read on its first call. */
  blueprint: 240_000,
  call: 45_000,
  event: 500,
  dataByte: 2,
} as const;

/** Cost units of finalization. */
export const FINALIZATION = {
  intent: 100_000,
  substate: 100_000,
  event: 5_000,
  log: 1_000,
  byte: 0.25,
} as const;

/** What the network stores beside a substate's own key and value. */
export const SUBSTATE_OVERHEAD_BYTES = 40;
