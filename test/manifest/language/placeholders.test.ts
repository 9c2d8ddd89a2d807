import { describe, expect, it } from "vitest";
import { placeholdersOf } from "../../../src/manifest/language/placeholders.js";
import { readManifest } from "../../../src/manifest/language/read.js";
import { inventStandIns } from "../../../src/simulator/setup/scratch/standIns.js";
import { POOL_PACKAGE, RESOURCE_PACKAGE } from "../../../src/values/wellKnown.js";

const read = (text: string) => readManifest(text.replace(/@(\w+)/g, 'Address("$${$1}")')).manifest;
const judge = (text: string, name: string) => placeholdersOf(read(text)).get(`\${${name}}`);

const take = (resource: string, bucket = "b") => `TAKE_ALL_FROM_WORKTOP @${resource} Bucket("${bucket}");`;
const pay = (resource = "xrd") =>
  `CALL_METHOD @account "withdraw" @${resource} Decimal("1"); ${take(resource)}`;
const keep = 'CALL_METHOD @account "deposit_batch" Expression("ENTIRE_WORKTOP");';
const send = 'CALL_METHOD @bob "try_deposit_batch_or_abort" Expression("ENTIRE_WORKTOP") None;';
const WITHDRAW = 'CALL_METHOD @X "withdraw" @gold Decimal("1");';
const give = (method: string) => `${pay()} CALL_METHOD @X "${method}" Bucket("b");`;

describe("a placeholder that is called", () => {
  it.each([
    ...["dapp", "bank", "vault", "treasury", "xyz"].flatMap((name) => [
      [name, "component", give("deposit")],
      [name, "component", WITHDRAW + keep],
    ]),
    ["bank", "component", WITHDRAW + send],
    ["xyz", "account", WITHDRAW + send],
    ["alice", "account", WITHDRAW + keep],
    ["bob", "account", give("deposit")],
    ["savings_account", "account", give("deposit")],
    ["treasury", "account", `CALL_METHOD @X "lock_fee" Decimal("1"); ${WITHDRAW} ${keep}`],
    ["dapp", "component", 'CALL_METHOD @X "deposit_batch" Expression("ENTIRE_WORKTOP");'],
    ["margin_account", "component", 'CALL_METHOD @X "get_info";'],
    ["margin_account", "component", 'CALL_METHOD @X "rebalance";'],
    ["margin_account", "component", `${give("deposit")} CALL_METHOD @X "borrow";`],
    ["my_account", "account", 'CALL_METHOD @X "withdrw" @gold Decimal("1");'],
    ["savings_account", "account", 'CALL_METHOD @X "withdrw" @gold Decimal("1");'],
    ["my_account", "account", `${WITHDRAW} CALL_METHOD @X "buy_gumball";`],
    ["persona", "identity", 'CALL_METHOD @X "securify";'],
    ["identity", "identity", 'SET_METADATA @X "name" Enum<0u8>("me");'],
    ["validator", "validator", give("stake")],
    ["validator", "component", give("swap")],
    ["validator", "component", `${pay("gold")} CALL_METHOD @X "stake" Bucket("b");`],
    ["farm", "component", give("stake")],
    ["node", "validator", give("stake_as_owner")],
    ["pool", "component", give("swap")],
    ["lending_pool", "component", give("redeem")],
    ["pool", "oneResourcePool", give("contribute")],
    ["pool", "twoResourcePool", give("redeem") + take("a", "a") + take("c", "c")],
    ["multi_resource_pool", "multiResourcePool", give("redeem")],
    ["reserve", "oneResourcePool", give("protected_deposit")],
    ["pool", "multiResourcePool", 'CALL_METHOD @X "contribute" Expression("ENTIRE_WORKTOP");'],
    ["locker", "locker", 'CALL_METHOD @X "claim" @who @gold Decimal("1");'],
    ["airdrop", "component", 'CALL_METHOD @X "claim" @who @gold Decimal("1");'],
    ["access_controller", "accessController", 'CALL_METHOD @X "create_proof";'],
    ["shield", "accessController", 'CALL_METHOD @X "lock_primary_role";'],
    ["gate", "component", 'CALL_METHOD @X "create_proof";'],
  ])("%s is taken for %s in %s", (name, role, text) =>
    expect(judge(text.replaceAll("@X", `@${name}`), name)?.role).toBe(role),
  );
});

describe("an argument of a built-in", () => {
  it("is an account where a locker wants a claimant", () =>
    expect(judge('CALL_METHOD @locker "claim" @who @gold Decimal("1");', "who")?.role).toBe("account"));

  it.each([
    'CALL_METHOD @validator "stake" Bucket("b");',
    'CREATE_VALIDATOR Bytes("02") Decimal("0") Bucket("b");',
  ])("is XRD in %s, unless another placeholder is", (call) => {
    expect(judge(pay("token") + call, "token")?.role).toBe("xrd");
    expect(judge(`${pay("token")} ${call} ${take("xrd", "c")}`, "token")?.role).toBe("resource");
  });
});

describe("a resource", () => {
  it.each([
    'CALL_METHOD @account "withdraw_non_fungibles" @r Array<NonFungibleLocalId>(${ids});',
    'CALL_METHOD @account "create_proof_of_non_fungibles" @r ${ids};',
    'TAKE_NON_FUNGIBLES_FROM_WORKTOP @r Array<NonFungibleLocalId>(NonFungibleLocalId("#${id}#")) Bucket("b");',
    'CALL_METHOD @dapp "vote" NonFungibleGlobalId("${r}:${id}");',
    `${pay("r")} CALL_METHOD @dapp "vote" Array<Tuple>(NonFungibleGlobalId("\${r}:#1#"));`,
    `${pay("r")} CALL_METHOD @validator "claim_xrd" Bucket("b");`,
    'CALL_METHOD @locker "claim_non_fungibles" @who @r Array<NonFungibleLocalId>(${ids});',
  ])("is non-fungible, and gets a stand-in, in %s", (text) => {
    expect(judge(text, "r")).toMatchObject({ role: "resource", hasIds: true });
    expect(inventStandIns(read(text)).variables.get("r")).toMatch(/^resource_sim1n/);
  });
});

describe("a package", () => {
  const allocate = (blueprint: string) =>
    `ALLOCATE_GLOBAL_ADDRESS @p "${blueprint}" AddressReservation("r") NamedAddress("a");`;

  it.each([
    [RESOURCE_PACKAGE, allocate("FungibleResourceManager")],
    [POOL_PACKAGE, 'CALL_FUNCTION @p "OneResourcePool" "instantiate" Enum<0u8>() Enum<0u8>() @gold None;'],
    [undefined, 'CALL_FUNCTION @p "OneResourcePool" "instantiate" @gold;'],
    [undefined, `${allocate("Account")} CALL_FUNCTION @p "Account" "open" AddressReservation("r");`],
    [undefined, allocate("Shop")],
  ])("is the built-in %s in %s", (node, text) => expect(judge(text, "p")?.builtInPackage).toBe(node));
});
