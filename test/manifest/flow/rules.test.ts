import { expect, it } from "vitest";
import { check } from "../../../src/manifest/check/check.js";
import { addressOf, checkDiagnostics, variables as usual } from "../../support/diagnostics.js";

const variables = (name: string) =>
  name === "keyed" ? addressOf("GlobalPreallocatedEd25519Account") : usual(name);
const says = (text: string) =>
  checkDiagnostics(text, { variables, rules: {} })
    .map(({ message }) => message)
    .join();

it("finds a take of more than is there, once", () => {
  const message = says(`
    CALL_METHOD Address("\${account}") "withdraw" Address("\${xrd}") Decimal("4");
  # ^^^^^^^^^^^ label: worktop-shortfall
    TAKE_FROM_WORKTOP Address("\${xrd}") Decimal("5") Bucket("b");
  #                                     ^^^^^^^^^^^^ error: worktop-shortfall
    RETURN_TO_WORKTOP Bucket("b");
    CALL_METHOD Address("\${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");`);
  expect(message).toMatch(/This takes 5 of .*, but the worktop holds 4/);
  says(`
    CALL_METHOD Address("\${account}") "withdraw" Address("\${xrd}") Decimal("5");
    TAKE_FROM_WORKTOP Address("\${xrd}") Decimal("5") Bucket("b");
    RETURN_TO_WORKTOP Bucket("b");
    CALL_METHOD Address("\${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");`);
});

it("finds an id that is not there", () => {
  const message = says(`
    CALL_METHOD Address("\${account}") "withdraw_non_fungibles" Address("\${nft}") Array<NonFungibleLocalId>(NonFungibleLocalId("#1#"));
  # ^^^^^^^^^^^ label: worktop-shortfall
    TAKE_NON_FUNGIBLES_FROM_WORKTOP Address("\${nft}") Array<NonFungibleLocalId>(NonFungibleLocalId("#2#")) Bucket("b");
  #                                                   ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error: worktop-shortfall
    RETURN_TO_WORKTOP Bucket("b");
    CALL_METHOD Address("\${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");`);
  expect(message).toMatch(/takes #2# .* holds #1#/);
  says(`
    CALL_METHOD Address("\${account}") "withdraw_non_fungibles" Address("\${nft}") Array<NonFungibleLocalId>(NonFungibleLocalId("#1#"));
    TAKE_NON_FUNGIBLES_FROM_WORKTOP Address("\${nft}") Array<NonFungibleLocalId>(NonFungibleLocalId("#1#")) Bucket("b");
    RETURN_TO_WORKTOP Bucket("b");
    CALL_METHOD Address("\${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");`);
});

it("only warns where two placeholders may be one resource", () => {
  const message = says(`
    CALL_METHOD Address("\${account}") "withdraw" Address("\${a}") Decimal("5");
  # ^^^^^^^^^^^ label: likely-worktop-shortfall
    TAKE_FROM_WORKTOP Address("\${b}") Decimal("5") Bucket("b");
  #                   ^^^^^^^^^^^^^^^ warning: likely-worktop-shortfall
    RETURN_TO_WORKTOP Bucket("b");
    CALL_METHOD Address("\${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");`);
  expect(message).toMatch(/holds none/);
  says(`
    CALL_METHOD Address("\${account}") "withdraw" Address("\${xrd}") Decimal("5");
    TAKE_FROM_WORKTOP Address("\${b}") Decimal("5") Bucket("b");
    RETURN_TO_WORKTOP Bucket("b");
    CALL_METHOD Address("\${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");`);
});

it("only warns where the receiver may be anybody's component", () => {
  const message = says(`
    CALL_METHOD Address("\${my_account}") "withdraw" Address("\${xrd}") Decimal("4");
  # ^^^^^^^^^^^ label: likely-worktop-shortfall
    TAKE_FROM_WORKTOP Address("\${xrd}") Decimal("5") Bucket("b");
  #                                     ^^^^^^^^^^^^ warning: likely-worktop-shortfall
    BURN_RESOURCE Bucket("b");`);
  expect(message).toMatch(/holds 4/);
  says(`
    CALL_METHOD Address("\${my_account}") "withdraw" Address("\${xrd}") Decimal("5");
    TAKE_FROM_WORKTOP Address("\${xrd}") Decimal("5") Bucket("b");
    BURN_RESOURCE Bucket("b");`);
});

it("counts with placeholders", () => {
  const message = says(`
    CALL_METHOD Address("\${account}") "withdraw" Address("\${xrd}") Decimal("\${n}");
    TAKE_FROM_WORKTOP Address("\${xrd}") Decimal("1") Bucket("b");
  # ^^^^^^^^^^^^^^^^^ label: failing-assertion
    ASSERT_WORKTOP_CONTAINS Address("\${xrd}") Decimal("\${n}");
  #                                           ^^^^^^^^^^^^^^^ error: failing-assertion
    RETURN_TO_WORKTOP Bucket("b");
    CALL_METHOD Address("\${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");`);
  expect(message).toMatch(/n} - 1 of/);
  says(`
    CALL_METHOD Address("\${account}") "withdraw" Address("\${xrd}") Decimal("\${n}");
    TAKE_FROM_WORKTOP Address("\${xrd}") Decimal("1") Bucket("b");
    RETURN_TO_WORKTOP Bucket("b");
    ASSERT_WORKTOP_CONTAINS Address("\${xrd}") Decimal("\${n}");
    CALL_METHOD Address("\${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");`);
});

it("narrows an unknown call by an assertion", () => {
  const message = says(`
    ASSERT_NEXT_CALL_RETURNS_ONLY Map<Address, Enum>(Address("\${xrd}") => Enum<ResourceConstraint::ExactAmount>(Decimal("3")));
    CALL_METHOD Address("\${dex}") "claim";
  # ^^^^^^^^^^^ label: worktop-shortfall
    TAKE_FROM_WORKTOP Address("\${xrd}") Decimal("5") Bucket("b");
  #                                     ^^^^^^^^^^^^ error: worktop-shortfall
    RETURN_TO_WORKTOP Bucket("b");
    CALL_METHOD Address("\${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");`);
  expect(message).toMatch(/holds 3/);
  says(`
    CALL_METHOD Address("\${dex}") "claim";
    TAKE_FROM_WORKTOP Address("\${xrd}") Decimal("5") Bucket("b");
    RETURN_TO_WORKTOP Bucket("b");
    CALL_METHOD Address("\${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");`);
});

it("finds what is left at the end", () => {
  const message = says(`
    CALL_METHOD Address("\${account}") "withdraw" Address("\${xrd}") Decimal("5");
  # ^^^^^^^^^^^ label: leftover-resources
    CALL_METHOD Address("\${account}") "lock_fee" Decimal("1");
  # ^^^^^^^^^^^ error: leftover-resources`);
  expect(message).toMatch(/ends with 5 of/);
  says(`
    CALL_METHOD Address("\${account}") "withdraw" Address("\${xrd}") Decimal("5");
    CALL_METHOD Address("\${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");`);
});

it("only warns of a leftover that may be zero", () => {
  const message = says(`
    CALL_METHOD Address("\${account}") "withdraw" Address("\${xrd}") Decimal("\${n}");
  # ^^^^^^^^^^^ warning: likely-leftover-resources`);
  expect(message).toMatch(/n} of/);
  says(`
    CALL_METHOD Address("\${account}") "withdraw" Address("\${xrd}") Decimal("\${n}");
    TAKE_FROM_WORKTOP Address("\${xrd}") Decimal("\${n}") Bucket("b");
    BURN_RESOURCE Bucket("b");`);
});

it("finds an owner's call without signatures or proofs", () => {
  const message = says(`
    DROP_ALL_PROOFS;
  # ^^^^^^^^^^^^^^^ label: dropped-signature
    CALL_METHOD Address("\${keyed}") "lock_fee" Decimal("1");
  #                                 ^^^^^^^^^^ error: dropped-signature
    CALL_METHOD Address("\${keyed}") "set_default_deposit_rule" Enum<0u8>();`);
  expect(message).toMatch(/signatures are gone/);
  says(`
    DROP_AUTH_ZONE_REGULAR_PROOFS;
    CALL_METHOD Address("\${keyed}") "lock_fee" Decimal("1");`);
});

it("only warns where the account may be open to all", () => {
  const message = says(`
    DROP_ALL_PROOFS;
  # ^^^^^^^^^^^^^^^ label: likely-dropped-signature
    CALL_METHOD Address("\${account}") "lock_fee" Decimal("1");
  #                                   ^^^^^^^^^^ warning: likely-dropped-signature`);
  expect(message).toMatch(/signatures are gone/);
  says(`
    CALL_METHOD Address("\${keyed}") "create_proof_of_amount" Address("\${token}") Decimal("1");
    DROP_AUTH_ZONE_SIGNATURE_PROOFS;
    CALL_METHOD Address("\${account}") "lock_fee" Decimal("1");`);
});

it("follows a lock through the worktop", () => {
  const message = says(`
    CALL_METHOD Address("\${account}") "withdraw" Address("\${xrd}") Decimal("1");
    TAKE_ALL_FROM_WORKTOP Address("\${xrd}") Bucket("b");
    CREATE_PROOF_FROM_BUCKET_OF_ALL Bucket("b") Proof("p");
    PUSH_TO_AUTH_ZONE Proof("p");
  # ^^^^^^^^^^^^^^^^^ label: locked-by-auth-zone
    RETURN_TO_WORKTOP Bucket("b");
    CALL_METHOD Address("\${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");
  #                                                   ^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error: locked-by-auth-zone`);
  expect(message).toMatch(/still locks/);
  says(`
    CALL_METHOD Address("\${account}") "withdraw" Address("\${xrd}") Decimal("1");
    TAKE_ALL_FROM_WORKTOP Address("\${xrd}") Bucket("b");
    CREATE_PROOF_FROM_BUCKET_OF_ALL Bucket("b") Proof("p");
    PUSH_TO_AUTH_ZONE Proof("p");
    RETURN_TO_WORKTOP Bucket("b");
    DROP_AUTH_ZONE_REGULAR_PROOFS;
    CALL_METHOD Address("\${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");`);
});

it("warns of returns that nothing deposits", () => {
  const message = says(`
    CALL_METHOD Address("\${dex}") "claim";
  # ^^^^^^^^^^^ warning: undeposited-returns`);
  expect(message).toMatch(/Nothing deposits/);
  says(`
    CALL_METHOD Address("\${dex}") "claim";
    CALL_METHOD Address("\${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");`);
});

it("warns of a swap whose proceeds nothing asserts", () => {
  const message = says(`
    CALL_METHOD Address("\${account}") "withdraw" Address("\${xrd}") Decimal("5");
    CALL_METHOD Address("\${dex}") "swap" Expression("ENTIRE_WORKTOP");
  #                               ^^^^^^ warning: unguarded-swap
    CALL_METHOD Address("\${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");`);
  expect(message).toMatch(/asserts what comes back/);
  says(`
    CALL_METHOD Address("\${account}") "withdraw" Address("\${xrd}") Decimal("5");
    CALL_METHOD Address("\${dex}") "swap" Expression("ENTIRE_WORKTOP");
    ASSERT_WORKTOP_CONTAINS Address("\${b}") Decimal("1");
    CALL_METHOD Address("\${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");`);
});

it("warns of a recipient who would have to sign", () => {
  const message = says(`
    CALL_METHOD Address("\${keyed}") "withdraw" Address("\${xrd}") Decimal("5");
    CALL_METHOD Address("\${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");
  #                                   ^^^^^^^^^^^^^^^ warning: deposit-needs-signature`);
  expect(message).toMatch(/signs nothing else/);
  says(`
    CALL_METHOD Address("\${keyed}") "withdraw" Address("\${xrd}") Decimal("5");
    CALL_METHOD Address("\${account}") "try_deposit_batch_or_abort" Expression("ENTIRE_WORKTOP") None;`);
});

it("warns of a zero amount", () => {
  const message = says(`
    CALL_METHOD Address("\${account}") "withdraw" Address("\${xrd}") Decimal("0");
  #                                                                ^^^^^^^^^^^^ warning: zero-amount
    CALL_METHOD Address("\${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");`);
  expect(message).toMatch(/comes to 0/);
  says(`
    CALL_METHOD Address("\${account}") "withdraw" Address("\${xrd}") Decimal("1");
    CALL_METHOD Address("\${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");`);
});

it("warns of a bucket that is empty", () => {
  const message = says(`
    TAKE_ALL_FROM_WORKTOP Address("\${xrd}") Bucket("b");
  #                       ^^^^^^^^^^^^^^^^^ warning: empty-take
    RETURN_TO_WORKTOP Bucket("b");`);
  expect(message).toMatch(/bucket is empty/);
  says(`
    CALL_METHOD Address("\${account}") "withdraw" Address("\${xrd}") Decimal("1");
    TAKE_ALL_FROM_WORKTOP Address("\${xrd}") Bucket("b");
    CALL_METHOD Address("\${keyed}") "try_deposit_or_refund" Bucket("b") None;
    TAKE_FROM_WORKTOP Address("\${xrd}") Decimal("1") Bucket("c");
    BURN_RESOURCE Bucket("c");`);
});

it.each([
  ["wallet-lock-fee", 'CALL_METHOD Address("${account}") "lock_contingent_fee" Decimal("1");'],
  [
    "wallet-lock-fee",
    'CALL_METHOD Address("${account}") "lock_fee_and_withdraw" Decimal("1") Address("${xrd}") Decimal("1");',
  ],
  ["wallet-securify", 'CALL_METHOD Address("${account}") "securify";'],
  ["wallet-owner-keys", 'LOCK_METADATA Address("${account}") "owner_keys";'],
  [
    "wallet-access-controller",
    `CALL_METHOD Address("${addressOf("GlobalAccessController")}") "create_proof";`,
  ],
])("gives %s only for the wallet", (code, call) => {
  const text = `${call} CALL_METHOD Address("\${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");`;
  expect(check(text, { variables, wallet: true }).diagnostics).toMatchObject([{ code, severity: "warning" }]);
  expect(check(text, { variables }).diagnostics).toEqual([]);
});
