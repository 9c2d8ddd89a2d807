import { expect, it } from "vitest";
import { TestLedger } from "../../support/ledger.js";

const withdraw = 'CALL_METHOD Address("${alice}") "withdraw" Address("${xrd}") Decimal("10");';
const deposit = 'CALL_METHOD Address("${alice}") "deposit_batch" Expression("ENTIRE_WORKTOP");';
const ledger = new TestLedger().fund("alice");

it("splits what is on the worktop between buckets", () => {
  const { balances } = ledger.succeeds(`${withdraw}
    TAKE_FROM_WORKTOP Address("\${xrd}") Decimal("2.5") Bucket("gift");
    TAKE_ALL_FROM_WORKTOP Address("\${xrd}") Bucket("rest");
    CALL_METHOD Address("\${bob}") "try_deposit_or_abort" Bucket("gift") None;
    RETURN_TO_WORKTOP Bucket("rest");
    ASSERT_WORKTOP_CONTAINS Address("\${xrd}") Decimal("7.5");
    ${deposit}`);
  expect(balances).toEqual({ alice: { xrd: "-2.5" }, bob: { xrd: "2.5" } });
});

it.each([
  [
    `${withdraw} TAKE_FROM_WORKTOP Address("\${xrd}") Decimal("11") Bucket("b"); RETURN_TO_WORKTOP Bucket("b");`,
    "InsufficientBalance",
    "the worktop holds 10 xrd, and 11 was asked for",
  ],
  [
    `${withdraw} ASSERT_WORKTOP_CONTAINS Address("\${xrd}") Decimal("10.1"); ${deposit}`,
    "ResourceConstraintFailed",
    "the worktop holds 10 xrd, and the assertion wants at least 10.1",
  ],
  ['ASSERT_WORKTOP_CONTAINS_ANY Address("${xrd}");', "ResourceConstraintFailed", "the assertion wants some"],
  [withdraw, "DropNonEmptyBucket", "10 xrd would be left on the worktop"],
  [
    `${withdraw} TAKE_ALL_FROM_WORKTOP Address("\${xrd}") Bucket("b");`,
    "OrphanedNodes",
    "a bucket of 10 xrd",
  ],
  ['POP_FROM_AUTH_ZONE Proof("p");', "AuthZoneIsEmpty", "Signatures cannot be popped"],
  [`DROP_AUTH_ZONE_SIGNATURE_PROOFS; ${withdraw}`, "Unauthorized", "needs the signature of the key of alice"],
  ['CALL_METHOD Address("${alice}") "widthraw";', "NoMethodMapping", 'Did you mean "withdraw"?'],
  [
    'CALL_METHOD Address("${alice}") "withdraw" Decimal("1") Address("${xrd}");',
    "BlueprintPayloadValidationError",
    "at resource_address, expected a resource address, found a Decimal",
  ],
  ['CALL_FUNCTION Address("${account_package}") "Acount" "create";', "AuthTemplateDoesNotExist", '"Acount"'],
])("refuses %s", (manifest, code, words) => {
  expect(ledger.fails(code, manifest).message).toContain(words);
});

it("does not let a bucket move while a proof in the auth zone locks it", () => {
  const locked = `${withdraw}
    TAKE_ALL_FROM_WORKTOP Address("\${xrd}") Bucket("b");
    CREATE_PROOF_FROM_BUCKET_OF_ALL Bucket("b") Proof("p");
    PUSH_TO_AUTH_ZONE Proof("p");`;
  const store = 'CALL_METHOD Address("${alice}") "deposit" Bucket("b");';
  ledger.fails("NodeBorrowed", locked + store);
  ledger.succeeds(`${locked} DROP_AUTH_ZONE_REGULAR_PROOFS; ${store}`);
});

it("makes an account at a reserved address, and only an account", () => {
  const manifest = (blueprint: string) => `
    ALLOCATE_GLOBAL_ADDRESS Address("\${account_package}") "${blueprint}" AddressReservation("r") NamedAddress("new");
    CREATE_ACCOUNT_ADVANCED Enum<OwnerRole::None>() Some(AddressReservation("r"));
    ${withdraw}
    CALL_METHOD NamedAddress("new") "try_deposit_batch_or_abort" Expression("ENTIRE_WORKTOP") None;`;
  expect(ledger.succeeds(manifest("Account"), { names: ["dave"] }).balances.dave).toEqual({ xrd: "10" });
  ledger.fails("InvalidBlueprintId", manifest("Other"));
});
