import { expect, it } from "vitest";
import { decimal } from "../../../src/values/decimal.js";
import { TestLedger } from "../../support/ledger.js";

// Validation refuses all of these, but the engine must not count on it.

const BUCKET = 'TAKE_ALL_FROM_WORKTOP Address("${xrd}") Bucket("b");';
const RESERVATION =
  'ALLOCATE_GLOBAL_ADDRESS Address("${account_package}") "Account" AddressReservation("r") NamedAddress("a");';

it.each([
  ["BucketNotFound", `${BUCKET} RETURN_TO_WORKTOP Bucket("b");`],
  ["ProofNotFound", 'POP_FROM_AUTH_ZONE Proof("p"); DROP_PROOF Proof("p");'],
  ["AddressNotFound", `${RESERVATION} CALL_METHOD NamedAddress("a") "free";`],
  [
    "AddressReservationNotFound",
    `${RESERVATION} CREATE_ACCOUNT_ADVANCED Enum<0u8>() Some(AddressReservation("r"));`,
  ],
  ["NoParentToYieldTo", "YIELD_TO_PARENT;"],
  ["CannotVerifyParentOnRoot", "VERIFY_PARENT Enum<AccessRule::AllowAll>();"],
])("the engine fails with %s on the last instruction of %s alone", (code, text) => {
  const ledger = new TestLedger();
  const whole = ledger.program(text);
  const program = { ...whole, instructions: whole.instructions.slice(-1) };
  expect(ledger.core.simulate({ program, signers: [], freeCredit: decimal("10") }).stop?.failure.code).toBe(
    code,
  );
});
