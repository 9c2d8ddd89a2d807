export { Bench, type Snapshot } from "./testing/bench.js";
export type {
  AccountOptions,
  BenchOptions,
  CallOptions,
  Holdings,
  ManifestRunOptions,
  NftOptions,
  PlaceOptions,
  TokenOptions,
} from "./testing/options.js";
export { type Result, TransactionError } from "./testing/result.js";
export type { Component } from "./testing/typed.js";
