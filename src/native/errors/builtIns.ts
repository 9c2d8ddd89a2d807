import type { ErrorGroup } from "./group.js";

export const RESOURCE_ERRORS = {
  title: "Resources and accounts",
  advice: "Check the resource, the amount and the ids.",
  codes: {
    DecimalOverflow: "An amount does not fit in a Decimal once it is rounded.",
    DepositIsDisallowed: [
      "The account's rules refuse the resource.",
      "Show an authorised depositor's badge, or use a locker.",
    ],
    DropNonEmptyBucket: ["Resources are left on the worktop or in a bucket.", "Deposit them before the end."],
    InsufficientBalance: [
      "A vault, a bucket, the worktop or the fee reserve holds too little.",
      "Take less, or put more there first.",
    ],
    InvalidAmount: "An amount is negative, or finer than the resource allows.",
    InvalidDropAccess: "A bucket holds another resource, or code drops an object that is not its own.",
    InvalidNonFungibleIdType: [
      "RUIDs are minted for a resource with other ids, or the reverse.",
      "Use the other mint instruction.",
    ],
    MaxMintAmountExceeded: "Too much is minted at once.",
    MissingId: "A vault does not hold the id.",
    MissingNonFungibleLocalId: "A bucket does not hold the id.",
    NonFungibleAlreadyExists: ["The id exists.", "Mint another id."],
    NonFungibleIdTypeDoesNotMatch: "The id is not of the resource's type.",
    NonFungibleNotFound: "The resource has no such id.",
    NonFungibleOperationNotSupported: ["Ids are asked of a fungible.", "Use an amount."],
    NotAllBucketsCouldBeDeposited: [
      "The account's rules refuse part of a batch.",
      "Show an authorised depositor's badge, or use a locker.",
    ],
    NotAnAuthorizedDepositor: [
      "The account does not list the badge that was shown.",
      "Show a badge that it lists.",
    ],
    NotBurnable: ["The resource was created without burning.", "Nothing can change that."],
    NotEnoughAmount: "A vault holds fewer ids than are taken.",
    NotFreezable: ["The resource was created without freezing.", "Nothing can change that."],
    NotMintable: ["The resource was created without minting.", "Nothing can change that."],
    NotRecallable: ["The resource was created without recall.", "Nothing can change that."],
    UnknownMutableFieldName: [
      "The non-fungible's data has no such mutable field.",
      "Name a field that was made mutable.",
    ],
    VaultDoesNotExist: "The account has never held the resource.",
    VaultIsFrozen: ["The vault is frozen for this action.", "Have the freezer unfreeze it."],
  },
} satisfies ErrorGroup;

export const CREATION_ERRORS = {
  title: "New resources, metadata, roles and royalties",
  advice: "Correct the argument that the message names.",
  codes: {
    CannotSetRoleIfNotAttached: [
      "A role is changed before its entity has an address.",
      "Give the role at creation.",
    ],
    EmptyString: "A role's name is empty.",
    ExceededMaxAccessRuleDepth: "An access rule nests too deeply.",
    ExceededMaxAccessRuleNodes: "An access rule has too many requirements.",
    ExceededMaxRoleNameLen: "A role's name is too long.",
    ExceededMaxRoles: "A module has too many roles.",
    FieldLocked: ["A field, such as the owner role, was locked.", "Nothing can change that."],
    InvalidChar: "A role's name is not an identifier.",
    InvalidDivisibility: "The divisibility is above 18.",
    InvalidLength: "A metadata key or value is too long.",
    InvalidLocalTypeId: "A schema lacks the type that is chosen from it.",
    InvalidOrigin: "A metadata origin is malformed.",
    InvalidURL: "A metadata URL is malformed.",
    KeyValueEntryLocked: [
      "An entry was locked, such as a metadata key or the id of a burnt non-fungible.",
      "Nothing can change that.",
    ],
    MissingFieldNames: "Fields are made mutable in data whose fields have no names.",
    MutableFieldDoesNotExist: "The data lacks a field that is made mutable.",
    NonFungibleLocalIdProvidedForRUIDType: "Ids are given for a resource whose ids the ledger generates.",
    NotATuple: "A non-fungible's data is not a tuple.",
    RoyaltyAmountIsGreaterThanAllowed: "A royalty is above the limit.",
    RoyaltyAmountIsNegative: "A royalty is negative.",
    SchemaValidationError: "The schema of a non-fungible's data is invalid.",
    UsedReservedRole: "A role's name starts with `_`.",
    UsedReservedSpace: "The role-assignment module is given roles.",
  },
} satisfies ErrorGroup;

export const POOL_ERRORS = {
  title: "Pools",
  advice: "Check the resources and amounts against the pool.",
  codes: {
    CantCreatePoolWithLessThanOneResource: "A pool is created with no resource.",
    ContributionOfEmptyBucketError: "The contributed bucket is empty.",
    DecimalOverflowError: "The pool's arithmetic overflows.",
    InvalidGetRedemptionAmount: "The units to value are not above zero, or exceed the supply.",
    InvalidPoolUnitResource: "The bucket does not hold this pool's units.",
    LargerContributionRequiredToMeetRatio: [
      "At the pool's ratio, one resource comes to nothing.",
      "Contribute more.",
    ],
    NoMinimumRatio: ["The contribution is too large to compare with the reserves.", "Contribute less."],
    NonFungibleResourcesAreNotAccepted: "A pool is created with a non-fungible.",
    NonZeroPoolUnitSupplyButZeroReserves: [
      "The pool has units and no reserves.",
      "Have its manager deposit reserves.",
    ],
    PoolCreationWithSameResource: "A pool of two resources is given one twice.",
    RedeemedZeroTokens: ["The units are worth nothing once rounded.", "Redeem more."],
    ResourceDoesNotBelongToPool: "The pool does not hold the resource.",
    ZeroPoolUnitsMinted: ["The contribution earns no units.", "Contribute more."],
  },
} satisfies ErrorGroup;

export const STAKING_ERRORS = {
  title: "Validators and the clock",
  advice: "Correct the argument that the message names.",
  codes: {
    AlreadyStarted: ["The first epoch is started again.", "Remove the call."],
    EpochMathOverflow: "An epoch is out of range.",
    EpochUnlockHasNotOccurredYet: [
      "An unstake is claimed too early.",
      "Wait, or advance the ledger's epochs.",
    ],
    ExceededValidatorCount: "Too many validators may be active.",
    InvalidClaimResource: "The bucket does not hold this validator's claims.",
    InvalidConsensusTime: "A time is out of range.",
    InvalidProtocolVersionNameLength: "A protocol version's name has the wrong length.",
    InvalidValidatorFeeFactor: "A validator's fee is not from 0 to 1.",
    NotXrd: "A validator is paid for in another resource.",
    UnexpectedDecimalComputationError: "A stake's worth does not fit in a Decimal.",
    ValidatorIsNotAcceptingDelegatedStake: [
      "The validator takes stake only from its owner.",
      "Choose another validator.",
    ],
  },
} satisfies ErrorGroup;

export const RECOVERY_ERRORS = {
  title: "Access controllers",
  advice: "Check which proposal is open, and which role made it.",
  codes: {
    BadgeWithdrawAttemptAlreadyExistsForProposer: [
      "The role has already asked to withdraw the badge.",
      "Cancel that attempt first.",
    ],
    NoBadgeWithdrawAttemptExistsForProposer: "The role has not asked to withdraw the badge.",
    NoRecoveryExistsForProposer: "The role has proposed no recovery.",
    NoTimedRecoveriesFound: "No timed recovery is running.",
    NoXrdFeeVault: ["Nobody has contributed a recovery fee.", "Call `contribute_recovery_fee` first."],
    OperationRequiresUnlockedPrimaryRole: [
      "The primary role is locked.",
      "Have the recovery role unlock it.",
    ],
    RecoveryAlreadyExistsForProposer: ["The role has an open proposal.", "Cancel that proposal first."],
    RecoveryProposalMismatch: "The rules to confirm are not the proposed ones.",
    TimedRecoveryDelayHasNotElapsed: [
      "A timed recovery is confirmed too early.",
      "Wait, or move the ledger's clock.",
    ],
  },
} satisfies ErrorGroup;
