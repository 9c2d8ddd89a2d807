import { locate } from "../../syntax/locate.js";
import type { Source } from "../assemble.js";
import { noFee, type Receipt } from "./receipt.js";

/** What the network's validation calls each mistake. Those that only a compiler can meet keep our code. */
const REFERENCE_NAMES: Readonly<Record<string, string>> = {
  "bucket-already-used": "BucketAlreadyUsed",
  "bucket-locked": "BucketConsumedWhilstLockedByProof",
  "child-too-deep": "SubintentExceedsMaxDepth",
  "invalid-assertion": "InvalidResourceConstraint",
  "lone-subintent": "InstructionNotSupportedInTransactionIntent",
  "missing-blob": "BlobNotRegistered",
  "missing-child": "ChildSubintentNotIncludedInTransaction",
  "missing-final-yield": "SubintentDoesNotEndWithYieldToParent",
  "missing-parent": "InstructionNotSupportedInTransactionIntent",
  "proof-already-used": "ProofAlreadyUsed",
  "reservation-already-used": "AddressReservationAlreadyUsed",
  "shared-child": "SubintentHasMultipleParents",
  "too-many-addresses": "TooManyReferences",
  "too-many-instructions": "TooManyInstructions",
  "unknown-address": "NamedAddressNotYetCreated",
  "unknown-bucket": "BucketNotYetCreated",
  "unknown-intent": "ChildIntentNotRegistered",
  "unknown-proof": "ProofNotYetCreated",
  "unknown-reservation": "AddressReservationNotYetCreated",
  "unmatched-yields": "MismatchingYieldChildAndYieldParentCountsForSubintent",
  "unreachable-child": "SubintentIsNotReachableFromTheTransactionIntent",
  "unused-bucket": "DanglingBucket",
  "unused-child": "MismatchingYieldChildAndYieldParentCountsForSubintent",
  "unused-reservation": "DanglingAddressReservation",
  "yielded-proof": "ProofCannotBePassedToAnotherIntent",
};

/** For manifests that never get to run. The first mistake is the error. */
export function refusalReceipt(sources: readonly Source[]): Receipt {
  const diagnostics = sources.flatMap(({ refusals, text, child }) =>
    locate(refusals, text).map((diagnostic) => ({ ...diagnostic, ...(child !== undefined && { child }) })),
  );
  const [first] = diagnostics;
  if (!first) throw new TypeError("A manifest was refused without a reason");
  const { message, line, column, endLine, endColumn, child } = first;
  const place = { line, column, endLine, endColumn, ...(child !== undefined && { child }) };
  return {
    status: "rejected",
    error: { code: referenceName(first), message, ...place, calls: [] },
    committed: false,
    assumptions: [],
    balanceChanges: [],
    newEntities: [],
    events: [],
    logs: [],
    fee: noFee(),
    diagnostics,
    labels: {},
  };
}

function referenceName({ code, labels }: Receipt["diagnostics"][number]): string {
  if (code !== "missing-next-call") return REFERENCE_NAMES[code] ?? code;
  // The label marks the instruction that follows, if there is one.
  return labels
    ? "InstructionFollowingNextCallAssertionWasNotInvocation"
    : "ManifestEndedWhilstExpectingNextCallAssertion";
}
