import type { ErrorGroup } from "./group.js";

export const FEE_ERRORS = {
  title: "Fees",
  advice: "Lock a larger fee in the first instruction.",
  codes: {
    CannotLockFeeInChildSubintent: [
      "A subintent locks a fee that is not contingent.",
      "Lock the fee in the root.",
    ],
    LoanRepaymentFailed: "The free first cost units ran out before enough was locked.",
    LockFeeInsufficientBalance: [
      "The vault holds less XRD than the lock.",
      "Lock less, or from another account.",
    ],
    LockFeeNotRadixToken: [
      "A fee is locked from a vault that does not hold XRD.",
      "Lock it from an XRD vault.",
    ],
    LockUnmodifiedBaseOnHeapNode: [
      "A fee is locked from a vault that is not stored yet.",
      "Use a vault that existed before.",
    ],
    LockUnmodifiedBaseOnNewSubstate: [
      "A fee is locked from a vault that this transaction made.",
      "Use a vault that existed before.",
    ],
    LockUnmodifiedBaseOnOnUpdatedSubstate: [
      "A fee is locked from a vault that has already changed.",
      "Lock once, before any other use.",
    ],
    SuccessButFeeLoanNotRepaid: "The manifest ran, and its locks do not cover the fee.",
  },
} satisfies ErrorGroup;

export const AUTH_ERRORS = {
  title: "Authorisation",
  advice: "Add the signer, or create the proof before the call.",
  codes: {
    AssertAccessRuleFailed: "The called code asked for a badge that is not in the auth zone.",
    AuthZoneIsEmpty: ["There is no proof to pop.", "Create a proof first. Signatures cannot be popped."],
    EmptyProofNotAllowed: ["A proof would be of nothing.", "Prove an amount above zero."],
    InsufficientBaseProofs: [
      "The auth zone's proofs cover less than the new proof.",
      "Prove at least that much first.",
    ],
    InvalidOuterObjectMapping: [
      "A method is for an outer object, and its receiver has none.",
      "Do not call it directly.",
    ],
    Trap: [
      "A proof is composed from an auth zone that mixes fungibles and non-fungibles.",
      "Drop the other proofs first.",
    ],
    Unauthorized: "The auth zone does not meet the rule that guards the call.",
    VerifyParentFailed: "The parent does not meet the rule of `VERIFY_PARENT`.",
  },
} satisfies ErrorGroup;

export const ASSERTION_ERRORS = {
  title: "Assertions",
  advice: "Compare the assertion with the receipt. It may be protecting you from a bad price.",
  codes: {
    ExpectedAtLeastAmount: "There is less than the assertion allows.",
    ExpectedAtMostAmount: "There is more than the assertion allows.",
    ExpectedExactAmount: "The amount is not the asserted one.",
    ExpectedNonZeroAmount: "There is none of the resource.",
    NonFungibleConstraintNotValidForFungibleResource: [
      "An assertion names ids of a fungible.",
      "Assert an amount.",
    ],
    NonFungibleMissing: "A required id is not there.",
    NonFungibleNotAllowed: "An id is there that the assertion does not allow.",
    ResourceConstraintFailed: "The worktop does not hold, or a call does not return, what is asserted.",
    UnexpectedNonZeroBalanceOfUnspecifiedResource: "A resource is there that the assertion does not list.",
  },
} satisfies ErrorGroup;

export const CALL_ERRORS = {
  title: "Calls",
  advice: "Check the address, the name and the arguments against the blueprint.",
  codes: {
    AddressNotFound: ["A named address was never allocated.", "Allocate it first."],
    AddressReservationNotFound: [
      "A reservation was never made, or is used up.",
      "Use each reservation once.",
    ],
    AuthTemplateDoesNotExist: "The package has no such blueprint.",
    BlobNotFound: ["No blob has the hash.", "Attach the file with `--blob`."],
    BlueprintDoesNotExist: "The package has no such blueprint.",
    BlueprintPayloadDoesNotExist: "The blueprint declares no such function, method or event.",
    BlueprintPayloadValidationError: "Arguments, a result, state or an event do not fit their type.",
    BucketNotFound: ["A bucket was never filled, or is used up.", "Use each bucket once."],
    CannotVerifyParentOnRoot: ["The root uses `VERIFY_PARENT`.", "Move it to a subintent."],
    CannotYieldProof: ["A yield carries a proof.", "Use `VERIFY_PARENT` instead."],
    DuplicateKey: ["An argument lists one id or key twice.", "Remove the repeat."],
    InputDecodeError: "The arguments of a call cannot be decoded.",
    InvalidIntentIndex: ["A yield names a child that does not exist.", "Declare it with `USE_CHILD`."],
    NoFunction: "The blueprint has no such function.",
    NoMethodMapping: "The blueprint has no such method.",
    NoParentToYieldTo: ["The root yields to a parent.", "Move the yield to a subintent."],
    NotAnAddressReservation: "An argument is not an address reservation.",
    NotAnObject: "The receiver is no object, or is not created yet.",
    NotPackageAddress: "A function is called on something that is no package.",
    ObjectModuleDoesNotExist: "The entity has no such module, such as royalties.",
    PanicMessage: ["The called code gave up, and the message says why.", "Read the message."],
    ProofNotFound: ["A proof was never made, or is used up.", "Use each proof once."],
    ReceiverNotMatch: "A function is called as a method, or a method in the wrong way.",
  },
} satisfies ErrorGroup;

export const LIMIT_ERRORS = {
  title: "Limits",
  advice: "Do less in one transaction, or use smaller values.",
  codes: {
    EventSizeTooLarge: "An event is too large.",
    LimitExceeded: "The transaction needs more cost units than one may use.",
    LogSizeTooLarge: "A log message is too long.",
    MaxCallDepthLimitReached: "Calls nest too deeply.",
    MaxInvokePayloadSizeExceeded: "A call's arguments are too large.",
    MaxSubstateKeySizeExceeded: "A key is too long.",
    MaxSubstateSizeExceeded: "A stored value is too large.",
    PanicMessageSizeTooLarge: "A panic's message is too long.",
    TooManyEvents: "The transaction emits too many events.",
    TooManyLogs: "The transaction logs too many messages.",
    TooManyValues: "There are too many children, or more values than the simulator holds.",
    TotalBlobSizeLimitExceeded: "The blobs that the calls use are too large together.",
  },
} satisfies ErrorGroup;

export const SIMULATOR_ERRORS = {
  title: "What the simulator cannot do",
  advice: "Give the package, or a mock of the call.",
  codes: {
    InvalidMock: ["A mock cannot do what it says.", "Correct the mock."],
    MissingCode: "The run reaches code that the ledger does not have.",
    MissingState: [
      "A run on a fork reaches state that its snapshot lacks, or that a Gateway cannot give.",
      "Refresh the snapshot as the message says.",
    ],
    TooManyIds: ["A run would have to make up too many ids.", "Give the holdings in a state file."],
  },
} satisfies ErrorGroup;
