import { fail } from "./failure.js";

const KIB = 1024;

/**
 * The network's limits on one transaction, by the name of the error. Upstream sets the main ones in
 * `radix-common/constants/transaction_execution.rs`, and enforces them in
 * `system/system_modules/limits/module.rs`.
 */
const LIMITS = {
  MaxCallDepthLimitReached: [8, "nested calls"],
  MaxInvokePayloadSizeExceeded: [
    KIB * KIB,
    "bytes in a call, which are its arguments, its name and what it is called on",
  ],
  TotalBlobSizeLimitExceeded: [KIB * KIB, "bytes of blobs in one instruction"],
  MaxSubstateKeySizeExceeded: [KIB, "bytes in a key"],
  MaxSubstateSizeExceeded: [2 * KIB * KIB, "bytes in a field or an entry as it stores them"],
  EventSizeTooLarge: [32 * KIB, "bytes in an event"],
  LogSizeTooLarge: [32 * KIB, "bytes in a log message"],
  PanicMessageSizeTooLarge: [32 * KIB, "bytes in the message of a panic"],
  TooManyEvents: [256, "events"],
  TooManyLogs: [256, "log messages"],
} as const;

/** What the network puts round a value that it stores: a version, a lock, an option (`system_substates.rs`). */
export const WRAPPER_BYTES = { Field: 8, KeyValue: 11, Index: 3 } as const;

export type SubstateKind = keyof typeof WRAPPER_BYTES;

export function checkSubstateSize(kind: SubstateKind, payloadBytes: number): void {
  checkLimit("MaxSubstateSizeExceeded", payloadBytes + WRAPPER_BYTES[kind]);
}

export function checkLimit(code: keyof typeof LIMITS, actual: number): void {
  if (actual <= LIMITS[code][0]) return;
  const [limit, unit] = LIMITS[code];
  fail(code, `the network allows at most ${limit} ${unit}, and this needs ${actual}`);
}
