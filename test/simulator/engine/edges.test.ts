import { describe, expect, it } from "vitest";
import { blobsByHash } from "../../../src/manifest/compile/encode.js";
import { run } from "../../../src/simulator/run/run.js";
import { formatAddress } from "../../../src/values/address.js";
import { decimal } from "../../../src/values/decimal.js";
import { SIMULATOR } from "../../../src/values/network.js";
import { aliceWithTokens, ALLOW_ALL, at, DENY_ALL, ids, on } from "../../support/accounts.js";
import { TestLedger } from "../../support/ledger.js";
import { callFunction, KEEP_ALL, runBody, WatLedger } from "../../support/watLedger.js";

const fn = (home, call) => `CALL_FUNCTION ${at(`${home}_package`)} ${call};`;
const gold = (amount) =>
  `${on("alice", `"withdraw" ${at("gold")} Decimal("${amount}")`)} TAKE_ALL_FROM_WORKTOP ${at("gold")} Bucket("b");`;
const RETURN = `RETURN_TO_WORKTOP Bucket("b"); ${KEEP_ALL}`;
const PROVE_GOLD = on("alice", `"create_proof_of_amount" ${at("gold")} Decimal("1")`);
const RESERVE = `ALLOCATE_GLOBAL_ADDRESS ${at("account_package")} "Account" AddressReservation("r") NamedAddress("a");`;
const CREATE = 'CREATE_ACCOUNT_ADVANCED Enum<OwnerRole::None>() Some(AddressReservation("r"));';
const locker = (rule, reservation) =>
  fn("locker", `"AccountLocker" "instantiate" Enum<OwnerRole::None>() ${rule.repeat(4)} ${reservation}`);
const DEEP_RULE = `Enum<AccessRule::Protected>(${"Enum<1u8>(Array<Enum>(".repeat(2)}${"Enum<1u8>(Array<Enum>()),".repeat(64)}${"))".repeat(2)})`;

describe("a manifest at the edge", () => {
  const ledger = aliceWithTokens();

  it.each([
    ["NoFunction", fn("package", '"Package" "nothing"')],
    ["NoFunction", fn("consensus_manager", '"ConsensusManager" "get_current_epoch"')],
    ["BlueprintPayloadDoesNotExist", fn("account", '"Account" "nothing"')],
    ["ReceiverNotMatch", fn("account", '"Account" "securify"')],
    ["NoMethodMapping", on("alice", '"create"')],
    ["NoMethodMapping", on("alice", `"withdraw_non_fungibles" ${at("gold")} ${ids(1)}`)],
    ["Unauthorized", fn("transaction_processor", '"TransactionProcessor" "run"')],
    ["Unauthorized", fn("transaction_tracker", '"TransactionTracker" "create"')],
    ["Unauthorized", `DROP_AUTH_ZONE_SIGNATURE_PROOFS; ${PROVE_GOLD}`],
    ["Unauthorized", `RECALL_FROM_VAULT ${at("alice_gold_vault")} Decimal("1");`],
    ["Unauthorized", `SET_ROLE ${at("alice")} Enum<ModuleId::RoleAssignment>() "a" ${ALLOW_ALL};`],
    ["BlueprintPayloadValidationError", gold(1) + fn("resource", '"Worktop" "Worktop_drop" Bucket("b")')],
    ["InvalidAmount", gold(-1) + RETURN],
    [
      "EmptyProofNotAllowed",
      `${gold(0)} CREATE_PROOF_FROM_BUCKET_OF_ALL Bucket("b") Proof("p"); DROP_ALL_PROOFS; ${RETURN}`,
    ],
    ["InvalidDropAccess", gold(1) + on("ticket", '"burn" Bucket("b")')],
    ["DropNonEmptyBucket", gold(1) + on("gold", '"drop_empty_bucket" Bucket("b")')],
    [
      "NodeBorrowed",
      `${gold(1)} CREATE_PROOF_FROM_BUCKET_OF_ALL Bucket("b") Proof("p"); PUSH_TO_AUTH_ZONE Proof("p"); ${RETURN}`,
    ],
    [
      "InvalidDropAccess",
      `${PROVE_GOLD} POP_FROM_AUTH_ZONE Proof("p"); ${fn("resource", '"NonFungibleProof" "Proof_drop" Proof("p")')}`,
    ],
    ["OrphanedNodes", on("gold", '"create_empty_vault"')],
    ["OrphanedNodes", fn("metadata", '"Metadata" "create"')],
    ["DuplicateKey", on("alice", `"withdraw_non_fungibles" ${at("ticket")} ${ids(1, 1)}`)],
    ["NotAnObject", `${RESERVE} CALL_METHOD NamedAddress("a") "balance" ${at("xrd")}; ${CREATE}`],
    ["NotAnObject", `${RESERVE} SET_METADATA NamedAddress("a") "k" Enum<Metadata::Bool>(true); ${CREATE}`],
    ["NotPackageAddress", `${RESERVE} CALL_FUNCTION NamedAddress("a") "A" "b"; ${CREATE}`],
    ["InvalidGlobalizeAccess", RESERVE + locker(DENY_ALL, 'Some(AddressReservation("r"))')],
    ["ExceededMaxAccessRuleNodes", locker(DEEP_RULE, "None")],
  ])("%#: fails with %s", (code, manifest) => void ledger.fails(code, manifest));

  it("may store a reserved address before it is taken", () => {
    const store = `SET_METADATA ${at("alice")} "k" Enum<Metadata::Address>(NamedAddress("a"));`;
    expect(ledger.succeeds(RESERVE + store + CREATE).newEntities).toHaveLength(1);
  });

  it("fails on a rule that asks for an id of a fungible, once the search gets there", () => {
    const [id, any] = [
      `Enum<0u8>(Tuple(${at("gold")}, NonFungibleLocalId("#1#")))`,
      `Enum<1u8>(${at("gold")})`,
    ];
    const attempt = (badges) => {
      const rule = `Enum<AccessRule::Protected>(Enum<0u8>(Enum<BasicRequirement::AnyOf>(Array<Enum>(${badges}))))`;
      ledger.succeeds(`CREATE_ACCOUNT_ADVANCED Enum<OwnerRole::Fixed>(${rule}) None;`, { names: ["odd"] });
      return ledger.run(PROVE_GOLD + on("odd", '"deposit_batch" Array<Bucket>()')).status;
    };
    expect([attempt([any, id]), attempt([id, any])]).toEqual(["success", "failure"]);
  });

  it("cannot repeat a blob beyond 1 MiB in one instruction", () => {
    const blobs = blobsByHash([new Uint8Array(600_000)]);
    const program = ledger.program(on("faucet", `"free" ${`Blob("${[...blobs.keys()][0]}")`.repeat(2)}`));
    const { stop } = ledger.core.simulate({ program, signers: [], blobs, freeCredit: decimal("1000") });
    expect(stop?.failure.code).toBe("TotalBlobSizeLimitExceeded");
  });

  it.each([
    ["NotMintable", `MINT_FUNGIBLE ${at("gold")} Decimal("1");`],
    ["NotMintable", `MINT_NON_FUNGIBLE ${at("ticket")} Map<NonFungibleLocalId, Tuple>();`],
    [
      "NotBurnable",
      `TAKE_ALL_FROM_WORKTOP ${at("account_owner_badge")} Bucket("b"); BURN_RESOURCE Bucket("b");`,
    ],
    ["NotRecallable", `RECALL_FROM_VAULT ${at("alice_gold_vault")} Decimal("1");`],
    ["NotFreezable", `FREEZE_VAULT ${at("alice_ticket_vault")} Tuple(1u32);`],
  ])("%#: gives %s even without auth, and cannot be committed so", (code, manifest) => {
    const transaction = { program: ledger.program(manifest), signers: [], preview: { disableAuth: true } };
    expect(ledger.core.simulate(transaction).stop?.failure.code).toBe(code);
    expect(() => ledger.core.commit(transaction)).toThrow("--disable-auth is for dry runs");
  });
});

describe("a preallocated address", () => {
  const FREE = formatAddress(`c1${"ab".repeat(29)}`, SIMULATOR);
  const use = (address, name = "r") =>
    `USE_PREALLOCATED_ADDRESS ${at("account_package")} "Account" AddressReservation("${name}") Address("${address}");`;

  it("is given once, and the receipt says that no user could do it", () => {
    const { core, variable: variables } = new TestLedger();
    const text = use(FREE) + on("faucet", '"lock_fee" Decimal("10")') + CREATE;
    const submit = () => run({ text, variables, network: SIMULATOR }, { core, commit: true });
    expect(submit()).toMatchObject({
      status: "success",
      newEntities: [FREE],
      assumptions: [{ code: "system-transaction" }],
    });
    expect(submit()).toMatchObject({ status: "rejected", error: { code: "AddressTaken" } });
  });

  it.each([
    ["AddressTaken", use("${xrd}") + CREATE],
    ["AddressTaken", use(FREE) + use(FREE, "s") + CREATE + CREATE.replace('"r"', '"s"')],
    ["InvalidAddress", use("${bob}") + CREATE],
  ])("%#: is rejected with %s", (code, manifest) => {
    expect(new TestLedger().run(manifest)).toMatchObject({ status: "rejected", code });
  });
});

describe("a package at the edge", () => {
  const repeat = (count, body) =>
    `(let $left ${count}) (let $mark (global.get $free))
     (loop ${body} (let $left (i64.sub (local.get $left) (i64.const 1))) (br_if 0 (i64.ne (local.get $left) (i64.const 0))))`;

  it("meets the cost limit, not the end of our stack, when it nests objects deeply", () => {
    // Each turn writes the id of the last object into the fields of the next.
    const copyId = [0, 8, 16, 22].map(
      (at) =>
        `(i64.store offset=${12 + at} (call $start (local.get $fields)) (i64.load offset=${at} (call $start (local.get $inner))))`,
    );
    const nest = `${copyId.join(" ")} (global.set $free (local.get $mark)) (let $inner (object_new "Test" $fields))`;
    const body = `(let $inner (new "Test" (u32 0))) (let $fields (join (hex 5c230721010002 200720 5c90) $inner (hex 0100)))
      ${repeat(10_000, nest)} (return (ref (globalize $inner)))`;
    expect(runBody(body).message).toMatch(/units of finalization/);
  });

  it("is stopped before its values fill our memory", () => {
    // An array of 16383 times `false`, as the one field of a new object.
    const fields = `(let $fields (join (hex 5c2307210100022007 848001 5c2001ff7f) (part 0 100000 16383) (hex 0100)))`;
    const body =
      fields + repeat(300, '(drop (object_new "Test" $fields)) (global.set $free (local.get $mark))');
    expect(runBody(body)).toMatchObject({ status: "incomplete", code: "TooManyValues" });
  });

  it("gets NoFunction for a name that its access rules lack", () => {
    const ledger = new WatLedger().publish({
      Test: { calls: { run: { body: "", rule: { kind: "AllowAll" } } } },
    });
    ledger.succeeds(callFunction("run"));
    ledger.fails("NoFunction", callFunction("walk"));
  });
});
