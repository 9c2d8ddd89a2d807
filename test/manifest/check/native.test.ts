import { describe, expect, it } from "vitest";
import { check } from "../../../src/manifest/check/check.js";
import { calleesOf } from "../../../src/manifest/language/callees.js";
import { readManifest } from "../../../src/manifest/language/read.js";
import { fieldSlots, pathOf, walkTyped } from "../../../src/manifest/language/typedWalk.js";
import { ACCOUNT } from "../../../src/native/account.js";
import { formatAddress } from "../../../src/values/address.js";
import { SIMULATOR } from "../../../src/values/network.js";
import { ACCOUNT_PACKAGE, RESOURCE_PACKAGE } from "../../../src/values/wellKnown.js";
import { addressOf, checkDiagnostics, variables as common } from "../../support/diagnostics.js";

const ADDRESSES = {
  accounts: formatAddress(ACCOUNT_PACKAGE, SIMULATOR),
  resources: formatAddress(RESOURCE_PACKAGE, SIMULATOR),
  locker: addressOf("GlobalAccountLocker"),
  validator: addressOf("GlobalValidator"),
  dex: addressOf("GlobalGenericComponent"),
};
const variables = (name) => ADDRESSES[name] ?? common(name);
const rules = ["unknown-method", "unknown-blueprint", "wrong-arguments", "doubtful-call"];
const options = { variables, dialect: "1.3" } as const;
const findings = (text) => check(text, options).diagnostics.filter(({ code }) => rules.includes(code));

function fixed(text) {
  const { fix } = check(text, options).diagnostics.find(({ severity }) => severity === "error");
  const { span, text: replacement } = fix?.edits[0] ?? {};
  return span && text.slice(0, span.start) + replacement + text.slice(span.end);
}

describe("arguments", () => {
  it("adds a forgotten None", () => {
    const call =
      'CALL_METHOD Address("${account}") "try_deposit_batch_or_abort" Expression("ENTIRE_WORKTOP")';
    expect(findings(`${call};`)).toMatchObject([
      {
        message:
          "`try_deposit_batch_or_abort` needs a second argument, `authorized_depositor_badge`; add `None`.",
      },
    ]);
    expect(fixed(`${call};`)).toBe(`${call} None;`);
    expect(findings(`${call} None;`)).toEqual([]);
  });

  it("says that two are swapped", () => {
    const [{ message }] = checkDiagnostics(
      `
      CALL_METHOD Address("\${account}") "burn"
        Decimal("1") Address("\${xrd}");
      # ^^^^^^^^^^^^ error: wrong-arguments
      #              ^^^^^^^^^^^^^^^^^ label: wrong-arguments
      SET_METADATA Address("\${account}") "name" Enum<Metadata::String>("Savings");
    `,
      { variables },
    );
    expect(message).toBe("Two arguments of `burn` are swapped: `resource_address` comes before `amount`.");
    expect(findings('CALL_METHOD Address("${account}") "burn" Address("${xrd}") Decimal("1");')).toEqual([]);
  });

  it("looks inside access rules and metadata", () => {
    const manifest = (badge, url) => `
      SET_OWNER_ROLE Address("\${account}") Enum<2u8>(Enum<0u8>(Enum<0u8>(Enum<1u8>(
        Address("\${${badge}}")))));${badge === "dex" ? "\n      # ^^^^^^^^^^^^^^^^^ error: wrong-arguments" : ""}
      SET_METADATA Address("\${account}") "icon_url" Enum<Metadata::Url>(
        ${url});${url === "true" ? "\n      # ^^^^ error: wrong-arguments" : ""}
    `;
    const [, { message }] = checkDiagnostics(manifest("dex", "true"), { variables });
    expect(message).toBe("In `value` of `SET_METADATA`: expected a String, not a Bool.");
    checkDiagnostics(manifest("xrd", '"https://example.com"'), { variables });
  });

  it.each([
    ['"deposit" Expression("ENTIRE_WORKTOP")', "expected a bucket, not an Expression"],
    ['"deposit_batch" Array<Decimal>()', "expected an Array<Bucket>, not an Array<Decimal>"],
    ['"lock_fee" Address("${unbound}")', "expected a Decimal, not an Address"],
    ['"lock_fee" Decimal("1") None', "takes 1 argument, not 2"],
    ['"lock_fee_and_withdraw" Address("${xrd}") Decimal("1")', "needs a first argument, `amount_to_lock`"],
    ['"set_default_deposit_rule" Enum<3u8>()', "DefaultDepositRule has no variant 3"],
    [
      '"burn_non_fungibles" Address("${nft}") Array<NonFungibleLocalId>(NonFungibleLocalId("#1#"), NonFungibleLocalId("#1#"))',
      "listed twice",
    ],
  ])("refuses %s", (call, message) => {
    expect(findings(`CALL_METHOD Address("\${account}") ${call};`)).toMatchObject([
      { severity: "error", message: expect.stringContaining(message) },
    ]);
  });

  it.each([
    '"withdraw" ${rest}',
    '"withdraw" Address("${token}") Decimal("${amount}")',
    '"deposit_batch" Array<Proof>()',
  ])("accepts %s", (call) => expect(findings(`CALL_METHOD Address("\${account}") ${call};`)).toEqual([]));

  it("tells an account from another component", () => {
    const ask = (who) =>
      findings(`CALL_METHOD Address("\${locker}") "get_amount" Address("\${${who}}") Address("\${xrd}");`);
    expect(ask("dex")).toMatchObject([{ code: "wrong-arguments" }]);
    expect(ask("account")).toEqual([]);
  });

  it("follows a named address to its blueprint", () => {
    const text = (call) => `
      ALLOCATE_GLOBAL_ADDRESS Address("\${resources}") "FungibleResourceManager" AddressReservation("r") NamedAddress("a");
      CALL_METHOD NamedAddress("a") ${call};
      CALL_METHOD Address("\${account}") "balance" NamedAddress("a");`;
    expect(findings(text('"mint" 5u8'))).toMatchObject([{ code: "wrong-arguments" }]);
    expect(findings(text('"mint" Decimal("5")'))).toEqual([]);
  });

  it.each([
    'CALL_METHOD Address("${my_account}") "withdraw" Decimal("1") Decimal("1");',
    'CALL_METHOD Address("${to}") "try_deposit_batch_or_abort" Expression("ENTIRE_WORKTOP");',
    'CALL_METHOD Address("${account}") "deposit_batch" Expression("ENTIRE_AUTH_ZONE");',
  ])("only warns of %s", (text) => {
    expect(findings(text).map(({ severity, fix }) => [severity, fix])).toEqual([["warning", undefined]]);
  });

  it("leaves other components alone", () => {
    expect(
      findings('CALL_METHOD Address("${dex}") "deposit" 1u8; CALL_METHOD Address("${pool}") "withdraw";'),
    ).toEqual([]);
  });
});

describe("names", () => {
  it.each([
    ['CALL_METHOD Address("${validator}") "regster";', 'Did you mean "register"?'],
    ['CALL_METHOD Address("${account}") "create_advanced";', "use CALL_FUNCTION"],
    ['CALL_METHOD Address("${account}") "set_owner";', "use CALL_ROLE_ASSIGNMENT_METHOD"],
    ['CALL_DIRECT_VAULT_METHOD Address("${vault}") "take" Decimal("1");', "Only the vault's owner"],
    ['CALL_FUNCTION Address("${accounts}") "Acount" "create";', 'Did you mean "Account"?'],
    ['CALL_METHOD Address("${account}") "create_proof_by_amount";', "create_proof_of_amount"],
  ])("explains %s", (text, hint) => {
    const { diagnostics } = check(text, options);
    expect(diagnostics).toContainEqual(
      expect.objectContaining({ severity: "error", hint: expect.stringContaining(hint) }),
    );
  });

  it.each([
    ['CALL_METHOD Address("${validator}") "Register";', 'CALL_METHOD Address("${validator}") "register";'],
    ['CALL_METHOD Address("${validator}") "regster";', undefined],
    ["DROP_ALL_PROOF;", undefined],
    ['CALL_METHOD Address("${dex}") "m" decimal("1");', 'CALL_METHOD Address("${dex}") "m" Decimal("1");'],
    ['CALL_METHOD Address("${dex}") "m" Array<U33>();', undefined],
    [
      'CALL_METHOD Address("${dex}") "m" Enum<OwnerRole::none>();',
      'CALL_METHOD Address("${dex}") "m" Enum<OwnerRole::None>();',
    ],
  ])("fixes %s only if that is certain", (text, after) => expect(fixed(text)).toBe(after));

  it("gives each value the name of its parameter or field", () => {
    const text =
      'CALL_METHOD Address("${account}") "add_authorized_depositor" Enum<0u8>(Tuple(Address("${nft}"), NonFungibleLocalId("#1#")));';
    const [{ instruction, callable }] = calleesOf(readManifest(text, { variables }).manifest).values();
    expect(callable).toBe(ACCOUNT.calls.add_authorized_depositor);
    const paths = [];
    for (const slot of fieldSlots(instruction.args, callable.input.type))
      walkTyped(slot, (each) => paths.push(pathOf(each)));
    expect(paths).toEqual(["badge", "badge", "badge.resource_address", "badge.local_id"]);
  });
});
