import { expect, it } from "vitest";
import { dryRun } from "../../../src/index.js";
import { notarize } from "../../support/notarized.js";
import { bucket, KEEP_ALL, literal, manifest } from "../../support/shorthand.js";

const COINS = bucket("b", 5, "@xrd");
const RETURN = 'RETURN_TO_WORKTOP Bucket("b")';
const PROVE = 'CREATE_PROOF_FROM_BUCKET_OF_ALL Bucket("b") Proof("p")';
const DROP = 'DROP_PROOF Proof("p")';
const RESERVE =
  'ALLOCATE_GLOBAL_ADDRESS @account_package "Account" AddressReservation("r") NamedAddress("a")';
const CREATE = 'CREATE_ACCOUNT_ADVANCED Enum<OwnerRole::None>() Some(AddressReservation("r"))';
const accounts = (count: number) =>
  Array.from({ length: count }, (_, index) => literal(`51${index.toString(16).padStart(58, "0")}`));

it.each([
  ["BucketAlreadyUsed", [...COINS, RETURN, RETURN, KEEP_ALL]],
  ["BucketConsumedWhilstLockedByProof", [...COINS, PROVE, RETURN, DROP, KEEP_ALL]],
  ["ProofAlreadyUsed", [...COINS, PROVE, DROP, DROP, RETURN, KEEP_ALL]],
  ["AddressReservationAlreadyUsed", [RESERVE, CREATE, CREATE]],
  ["DanglingAddressReservation", [RESERVE]],
  ["BucketNotYetCreated", ["RETURN_TO_WORKTOP Bucket(0u32)"]],
  ["ProofNotYetCreated", ["DROP_PROOF Proof(0u32)"]],
  ["NamedAddressNotYetCreated", ['CALL_METHOD NamedAddress(0u32) "free"']],
  ["AddressReservationNotYetCreated", [CREATE.replace('"r"', "0u32")]],
  ["ChildIntentNotRegistered", ['YIELD_TO_CHILD NamedIntent("absent")']],
  [
    "InvalidResourceConstraint",
    [
      'ASSERT_WORKTOP_RESOURCES_ONLY Map<Address, Enum>(@xrd => Enum<ResourceConstraint::ExactAmount>(Decimal("-1")))',
    ],
  ],
  [
    "InstructionFollowingNextCallAssertionWasNotInvocation",
    ["ASSERT_NEXT_CALL_RETURNS_ONLY Map<Address, Enum>()", "DROP_ALL_PROOFS"],
  ],
  ["ProofCannotBePassedToAnotherIntent", ['POP_FROM_AUTH_ZONE Proof("p")', 'YIELD_TO_PARENT Proof("p")']],
  ["TooManyInstructions", Array(1001).fill("DROP_ALL_PROOFS")],
  ["TooManyReferences", [`@faucet "free" ${accounts(513).join(" ")}`]],
])("a manifest is rejected before it runs, under the network's name %s", (code, steps) => {
  const { status, error } = dryRun(manifest(...steps));
  expect({ status, code: error?.code, stage: error?.stage }).toEqual({
    status: "rejected",
    code,
    stage: "validation",
  });
});

it("a notarized transaction of more than a mebibyte is rejected", () => {
  const text = `CALL_METHOD Address("\${faucet}") "free" Bytes("${"00".repeat(600_000)}");`;
  const half = { text: `${text} YIELD_TO_PARENT;` };
  const bytes = notarize({ text: `${text} YIELD_TO_CHILD NamedIntent("c0");`, children: [half] });
  expect(dryRun(bytes).error?.code).toBe("TransactionTooLarge");
});
