export { Bench } from "./api/bench/bench.js";
export type { Snapshot } from "./api/snapshots.js";
export type {
  NewAccountOptions,
  BenchOptions,
  CallOptions,
  Holdings,
  ManifestRunOptions,
  NewNftsOptions,
  PlaceOptions,
  NewTokenOptions,
} from "./api/bench/options.js";
export { type Result, TransactionError } from "./api/bench/result.js";
export type { Component } from "./api/bench/typed.js";
