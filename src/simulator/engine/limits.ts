import { fail } from "./failure.js";

const KIB = 1024;

/** The network's limits on one transaction, by the name of the error. */
const LIMITS = {
  MaxCallDepthLimitReached: [8, "nested calls"],
  MaxInvokePayloadSizeExceeded: [KIB * KIB, "bytes in the arguments of a call"],
  TotalBlobSizeLimitExceeded: [KIB * KIB, "bytes of blobs in one instruction"],
  MaxSubstateKeySizeExceeded: [KIB, "bytes in a key"],
  MaxSubstateSizeExceeded: [2 * KIB * KIB, "bytes in a field or an entry"],
  EventSizeTooLarge: [32 * KIB, "bytes in an event"],
  LogSizeTooLarge: [32 * KIB, "bytes in a log message"],
  PanicMessageSizeTooLarge: [32 * KIB, "bytes in the message of a panic"],
  TooManyEvents: [256, "events"],
  TooManyLogs: [256, "log messages"],
} as const;

export function checkLimit(code: keyof typeof LIMITS, actual: number): void {
  if (actual <= LIMITS[code][0]) return;
  const [limit, unit] = LIMITS[code];
  fail(code, `the network allows at most ${limit} ${unit}, and this needs ${actual}`);
}
