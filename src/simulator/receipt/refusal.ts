import { locate } from "../../manifest/syntax/locate.js";
import type { ErrorCode } from "../../native/errors/codes.js";
import { formatAddress } from "../../values/address.js";
import { printable } from "../../values/text.js";
import { XRD } from "../../values/wellKnown.js";
import type { Namer } from "../engine/failure.js";
import type { Assembly, Source } from "../run/assembly.js";
import type { EntityNames } from "../run/bindings.js";
import { parentNeeds } from "./needs.js";
import { noFee, type Receipt, type ReceiptError } from "./receipt.js";

/** The network's name for each mistake. A mistake that only a compiler can find keeps our code. */
const REFERENCE_NAMES: Readonly<Record<string, ErrorCode>> = {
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
  "too-many-children": "TooManyValues",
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

export function diagnosticsOf(sources: readonly Source[]): Receipt["diagnostics"] {
  return sources.flatMap(({ refusals, warnings, text, child }) =>
    locate([...refusals, ...warnings], text).map((found) => ({
      ...found,
      ...(child !== undefined && { child }),
    })),
  );
}

function firstMistake(diagnostics: Receipt["diagnostics"]): Omit<ReceiptError, "stage" | "calls"> {
  const first = diagnostics.find(({ severity }) => severity === "error");
  if (!first) throw new TypeError("A manifest was refused without a reason");
  const { message, line, column, endLine, endColumn, child } = first;
  const place = { line, column, endLine, endColumn, ...(child !== undefined && { child }) };
  return { code: referenceName(first), message, ...place };
}

/**
 * The receipt of a transaction that never runs. `placeholders` names the entities that came from variables.
 */
export function refusalReceipt(
  { sources, violation, network }: Assembly,
  placeholders: EntityNames,
): Receipt {
  const diagnostics = diagnosticsOf(sources);
  const lone = sources.find(({ refusals }) => refusals.some(({ code }) => code === "lone-subintent"));
  const name: Namer = (node) =>
    node === XRD ? "XRD" : printable(placeholders.get(node) ?? formatAddress(node, network));
  return {
    status: "rejected",
    error: { ...(violation ?? firstMistake(diagnostics)), stage: "validation", calls: [] },
    ...(lone && { parentNeeds: parentNeeds(lone, name) }),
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
