export { Bench, type Snapshot } from "./testing/bench.js";
export type {
  NewAccountOptions,
  BenchOptions,
  CallOptions,
  Holdings,
  ManifestRunOptions,
  NewNftsOptions,
  PlaceOptions,
  NewTokenOptions,
} from "./testing/options.js";
export { type Result, TransactionError } from "./testing/result.js";
export type { Component } from "./testing/typed.js";
