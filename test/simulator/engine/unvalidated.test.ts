import { expect, it } from "vitest";
import { encodeBech32m } from "../../../src/values/bech32m.js";
import { decimal } from "../../../src/values/decimal.js";
import { keyOf, TestLedger } from "../../support/ledger.js";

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

it("the engine fails on a yield to a child that it was not given", () => {
  const ledger = new TestLedger();
  const id = encodeBech32m({ label: "subtxid_sim", hex: "07".repeat(32) });
  const program = ledger.program(
    `USE_CHILD NamedIntent("c") Intent("${id}"); YIELD_TO_CHILD NamedIntent("c");`,
  );
  expect(ledger.core.simulate({ program, signers: [], freeCredit: decimal("10") }).stop?.failure.code).toBe(
    "InvalidIntentIndex",
  );
});

it("the engine passes no proof to a child", () => {
  const ledger = new TestLedger().fund("alice");
  const id = encodeBech32m({ label: "subtxid_sim", hex: "07".repeat(32) });
  const program = ledger.program(`USE_CHILD NamedIntent("c") Intent("${id}");
    CALL_METHOD Address("\${alice}") "create_proof_of_amount" Address("\${xrd}") Decimal("1");
    POP_FROM_AUTH_ZONE Proof("p"); YIELD_TO_CHILD NamedIntent("c") Proof("p");`);
  const children = [{ program: ledger.program("YIELD_TO_PARENT;"), signers: [] }];
  const transaction = { program, children, signers: [keyOf("alice")], freeCredit: decimal("10") };
  expect(ledger.core.simulate(transaction).stop?.failure.code).toBe("CannotYieldProof");
});
