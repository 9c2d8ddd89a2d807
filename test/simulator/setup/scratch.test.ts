import { describe, expect, it } from "vitest";
import { dryRun } from "../../../src/index.js";
import { readManifest } from "../../../src/manifest/language/read.js";
import { toProgram } from "../../../src/manifest/language/toProgram.js";
import type { Intent } from "../../../src/simulator/engine/intent.js";
import { Analysis } from "../../../src/simulator/setup/scratch/analysis.js";
import { ScratchLedger } from "../../../src/simulator/setup/scratch/scratchLedger.js";
import { inventStandIns } from "../../../src/simulator/setup/scratch/standIns.js";
import { supply } from "../../../src/simulator/setup/scratch/supply.js";
import { encodeBech32, formatAddress, parseAddress } from "../../../src/values/address.js";
import { formatDecimal } from "../../../src/values/decimal.js";
import { entityFacts } from "../../../src/values/entity.js";
import { MAINNET, SIMULATOR } from "../../../src/values/network.js";
import * as known from "../../../src/values/wellKnown.js";

const address = (node: string) => `Address("${formatAddress(node, SIMULATOR)}")`;

/** `@name` is short for `Address("${name}")`, and `[#1#, #2#]` for an array of ids. */
const expand = (text: string) =>
  text.replace(/@(\w+)/g, 'Address("$${$1}")').replace(/ \[(.*?)\](?=[ ;])/g, (_, ids: string) => {
    const items = ids.split(", ").map((id) => `NonFungibleLocalId("${id}")`);
    return ` Array<NonFungibleLocalId>(${items.join(", ")})`;
  });

function intentOf(text: string, names: Map<string, string>): Intent {
  const standIns = inventStandIns(readManifest(expand(text)).manifest);
  const read = readManifest(expand(text), { variables: (name) => standIns.variables.get(name) });
  const { program, diagnostics } = toProgram(read.manifest);
  if (!program) throw new Error([...read.diagnostics, ...diagnostics].map((d) => d.message).join("\n"));
  for (const [node, label] of standIns.names) names.set(node, label);
  return { program, signers: [] };
}

function run(text: string, ...children: string[]) {
  const names = new Map<string, string>();
  const root = { ...intentOf(text, names), children: children.map((child) => intentOf(child, names)) };
  const { core, transaction, assumptions } = supply(
    root,
    names,
    new ScratchLedger(new Analysis(root, names)),
  );
  const execution = core.simulate(transaction);
  const name = (node: string) => names.get(node)?.slice(2, -1) ?? entityFacts(node)?.noun ?? node;
  const said = (code: string) => assumptions.filter((a) => a.code === code).map((a) => a.explain(name));
  return {
    ...execution,
    outcome: `${execution.status} ${execution.stop?.failure.code ?? ""}`.trim(),
    codes: assumptions.map(({ code }) => code),
    said,
    funded: said("funded-account"),
    moved: execution.vaultChanges.map(
      (change) =>
        `${name(change.owner)} ${"amount" in change ? formatDecimal(change.amount) : `+${change.added.join("")} -${change.removed.join("")}`}`,
    ),
  };
}

const withdraw = (account: string, resource: string, amount: string) =>
  `CALL_METHOD @${account} "withdraw" @${resource} Decimal("${amount}");`;
const prove = (amount: string) => `CALL_METHOD @alice "create_proof_of_amount" @gold Decimal("${amount}");`;
const giveAll = (account: string) =>
  `CALL_METHOD @${account} "try_deposit_batch_or_abort" Expression("ENTIRE_WORKTOP") None;`;
const withdrawIds = (account: string, ids: string) =>
  `CALL_METHOD @${account} "withdraw_non_fungibles" @ticket [${ids}];`;
const mintId = (id: string, data = "Tuple()") =>
  `MINT_NON_FUNGIBLE @ticket Map<NonFungibleLocalId, Tuple>(NonFungibleLocalId("${id}") => Tuple(${data}));`;
const lock = (amount: string) => `CALL_METHOD @alice "lock_fee" Decimal("${amount}");`;
const createToken = (reservation = "None") => `
  CREATE_FUNGIBLE_RESOURCE Enum<OwnerRole::None>() true 18u8 Tuple(None, None, None, None, None, None)
    Tuple(Map<String, Tuple>(), Map<String, Enum>()) ${reservation};`;

describe("stand-ins for placeholders", () => {
  const typeOf = (text: string, name = "x") => {
    const value = inventStandIns(readManifest(expand(text)).manifest).variables.get(name);
    const node = value && parseAddress(value).value?.node;
    return node === known.XRD ? "XRD" : node === known.FAUCET ? "faucet" : node && entityFacts(node)?.noun;
  };

  it.each([
    ["account", withdraw("x", "gold", "1")],
    ["account", giveAll("x")],
    ["account", `${giveAll("x")} CALL_METHOD @x "withdrw";`],
    ["component", `CALL_METHOD @x "withdraw" Decimal("1");`],
    ["component", `CALL_METHOD @x "lock_fee" Decimal("1"); CALL_METHOD @x "swap";`],
    ["component", `CALL_METHOD @x "constructor";`],
    ["component", `CALL_METHOD @x "mint" Decimal("1");`],
    ["fungible resource", withdraw("alice", "x", "1")],
    ["fungible resource", `MINT_FUNGIBLE @x Decimal("1");`],
    ["fungible resource", `SET_OWNER_ROLE @y Enum<2u8>(Enum<0u8>(Enum<0u8>(Enum<1u8>(@x))));`],
    ["non-fungible resource", `CALL_METHOD @alice "withdraw_non_fungibles" @x [#1#];`],
    ["non-fungible resource", `CALL_METHOD @y "vote" NonFungibleGlobalId("\${x}:#1#");`],
    [
      "non-fungible resource",
      `TAKE_ALL_FROM_WORKTOP @x Bucket("b"); CREATE_PROOF_FROM_BUCKET_OF_NON_FUNGIBLES Bucket("b") [#1#] Proof("p");`,
    ],
    ["package", `CALL_FUNCTION @x "Hello" "new";`],
    ["fungible vault", `RECALL_FROM_VAULT @x Decimal("1");`],
    ["non-fungible vault", `RECALL_NON_FUNGIBLES_FROM_VAULT @x [#1#];`],
    [undefined, `CALL_METHOD @y "f" Decimal("\${x}");`],
    [undefined, `CALL_METHOD @y "f" "\${x}" NonFungibleLocalId("\${x}");`],
    [undefined, `CALL_METHOD @x "f" Decimal("\${x}");`],
  ])("takes it for %s in %s", (type, text) => expect(typeOf(text)).toBe(type));

  it.each([
    ["xrd_resource_address", "XRD", withdraw("alice", "NAME", "1")],
    ["tokenXRD", "XRD", `CALL_METHOD @pool "price" @NAME;`],
    ["xrd_lp", "fungible resource", withdraw("alice", "NAME", "1")],
    ["xrd", "account", giveAll("NAME")],
    ["faucet", "faucet", `CALL_METHOD @NAME "lock_fee" Decimal("1");`],
    ["faucet", "component", `CALL_METHOD @NAME "drip";`],
    ["payer", "account", `CALL_METHOD @NAME "lock_fee" Decimal("1");`],
    ["pool_component", "component", withdraw("NAME", "gold", "1")],
    ["my_account", "account", `SET_METADATA @NAME "name" Enum<0u8>("a");`],
  ])("takes %s for %s", (name, type, text) => expect(typeOf(text.replace("NAME", name), name)).toBe(type));

  it("uses the manifest's network", () => {
    const text = `CALL_METHOD @alice "balance" Address("${formatAddress(known.XRD, MAINNET)}");`;
    expect(inventStandIns(readManifest(expand(text)).manifest).variables.get("alice")).toMatch(
      /^account_rdx1/,
    );
  });

  it("fills a placeholder outside quotes", () => {
    const text = `CALL_METHOD Address(\${alice}) "withdraw" @gold Decimal("1"); ${giveAll("bob")}`;
    expect(run(text).outcome).toBe("success");
  });
});

describe("funds", () => {
  it("supplies a plain transfer, and lists all of it", () => {
    const result = run(withdraw("alice", "xrd", "100") + giveAll("bob"));
    expect(result).toMatchObject({ outcome: "success", moved: ["alice -100", "bob 100"], newEntities: [] });
    expect(result.funded).toEqual(["alice holds 100 xrd"]);
    expect(result.said("owner-signature")).toEqual(["the owner of alice signs"]);
    expect(result.codes).toEqual([
      ...["well-known-placeholder", "stand-in-account", "stand-in-account"],
      ...["funded-account", "owner-signature", "fee-paid"],
    ]);
  });

  it("gives an allocated account an owner", () => {
    const text = `CALL_METHOD ${address(`c1${"ab".repeat(29)}`)} "withdraw" @gold Decimal("1"); ${giveAll("bob")}`;
    expect(run(text).outcome).toBe("success");
  });

  it.each([
    [withdraw("bob", "gold", "5") + giveAll("alice") + withdraw("alice", "gold", "5"), ["bob holds 5 gold"]],
    [
      withdraw("bob", "gold", "5") + giveAll("alice") + withdraw("alice", "gold", "7"),
      ["bob holds 5 gold", "alice holds 2 gold"],
    ],
    [prove("10") + prove("4") + withdraw("alice", "gold", "5"), ["alice holds 15 gold"]],
    [
      `${prove("10")} DROP_AUTH_ZONE_REGULAR_PROOFS; ${withdraw("alice", "gold", "5")}`,
      ["alice holds 10 gold"],
    ],
    [lock("10") + withdraw("alice", "xrd", "5"), ["alice holds 15 xrd"]],
    [withdraw("alice", "gold", "0"), ["alice holds an empty vault of gold"]],
    [
      withdrawIds("bob", "#1#") + giveAll("alice") + withdrawIds("alice", "#1#, #2#"),
      ["bob holds #1# of ticket", "alice holds #2# of ticket"],
    ],
    [mintId("<a>", 'Tuple("x", 1u8)') + giveAll("alice") + withdrawIds("alice", "<a>"), []],
  ])("supplies only the shortfall in %s", (text, funded) => {
    expect(run(text + giveAll("carol"))).toMatchObject({ outcome: "success", funded });
  });

  it("supplies more accounts than set-up could make events for", () => {
    const text = Array.from({ length: 100 }, (_, n) => withdraw(`account${n}`, "gold", "1")).join("");
    expect(run(text + giveAll("bob"))).toMatchObject({ outcome: "success", funded: { length: 100 } });
  });

  it("supplies RUIDs and the network's owner badges, but no signature badge", () => {
    const ruid = `{${Array(4).fill("1".repeat(16)).join("-")}}`;
    expect(run(withdrawIds("alice", ruid) + giveAll("bob")).outcome).toBe("success");
    const proveBadge = (badge: string) =>
      run(`CALL_METHOD @alice "create_proof_of_non_fungibles" ${address(badge)} [[ab]];`).outcome;
    expect(proveBadge(known.PACKAGE_OWNER_BADGE)).toBe("success");
    expect(proveBadge(known.VALIDATOR_OWNER_BADGE)).toBe("success");
    expect(proveBadge(known.ED25519_SIGNATURE_RESOURCE)).toBe("failure VaultDoesNotExist");
  });

  it("funds and signs a child intent", () => {
    const child = `${withdraw("alice", "gold", "3")} YIELD_TO_PARENT Expression("ENTIRE_WORKTOP");`;
    const id = encodeBech32({ prefix: "subtxid", network: SIMULATOR, hex: "00".repeat(32) });
    const root = `USE_CHILD NamedIntent("c") Intent("${id}"); YIELD_TO_CHILD NamedIntent("c"); ${giveAll("bob")}`;
    const result = run(root, child);
    expect(result).toMatchObject({ outcome: "success", moved: ["alice -3", "bob 3"] });
    expect(result.said("owner-signature")).toEqual(["the owner of alice signs the subintent that uses it"]);
  });

  it("stops at unknown code", () => {
    const text = `${withdraw("alice", "gold", "2")} CALL_METHOD @dex "swap" Expression("ENTIRE_WORKTOP");`;
    expect(run(text)).toMatchObject({ outcome: "incomplete MissingCode", moved: ["alice -2"] });
  });

  it("keeps a stand-in apart from a new entity that would have had its address", () => {
    const text = (node: string) => `${createToken()} CALL_METHOD @alice "balance" ${address(node)};`;
    const [first = ""] = run(text(`5d${"ab".repeat(29)}`)).newEntities;
    const again = run(text(first));
    expect(again).toMatchObject({ outcome: "success", newEntities: { length: 1 } });
    expect(again.newEntities).not.toContain(first);
  });
});

describe("non-fungibles by amount", () => {
  const hasIds = `CALL_METHOD @carol "has_non_fungible" @ticket NonFungibleLocalId("#900#");`;

  it("makes up ids, and says so", () => {
    const result = run(hasIds + withdraw("alice", "ticket", "2") + giveAll("bob"));
    expect(result).toMatchObject({ outcome: "success", codes: expect.arrayContaining(["invented-ids"]) });
  });

  it("prefers the ids that the manifest expects", () => {
    const take = `TAKE_NON_FUNGIBLES_FROM_WORKTOP @ticket [#7#] Bucket("b"); RETURN_TO_WORKTOP Bucket("b");`;
    expect(run(withdraw("alice", "ticket", "1") + take + giveAll("bob")).moved).toEqual([
      "alice + -#7#",
      "bob +#7# -",
    ]);
  });

  it.each(["#1#", "#2#", "#3#", "<a>"])("leaves %s for a later withdrawal by id", (id) => {
    expect(run(withdraw("alice", "ticket", "5") + withdrawIds("alice", id) + giveAll("bob")).outcome).toBe(
      "success",
    );
  });

  it("refuses a huge amount", () => {
    const result = run(hasIds + withdraw("alice", "ticket", "1000000000") + giveAll("bob"));
    expect(result.outcome).toBe("failure NotEnoughAmount");
    expect(result.codes).toContain("too-many-ids");
  });
});

describe("rights", () => {
  const rights = (text: string) => {
    const result = run(text);
    expect(result.outcome).toBe("success");
    return result.said("resource-rights").map((text) => /anybody (.*);/.exec(text)?.[1]);
  };

  it.each([
    [withdraw("alice", "gold", "1") + giveAll("bob"), []],
    [`MINT_FUNGIBLE @gold Decimal("1"); ${giveAll("bob")}`, ["mint it"]],
    [`MINT_RUID_NON_FUNGIBLE @ticket Array<Tuple>(Tuple(Tuple(1u8))); ${giveAll("bob")}`, ["mint it"]],
    [`CALL_METHOD @alice "burn" @gold Decimal("1");`, ["burn it"]],
    [
      `${withdrawIds("alice", "#1#")} TAKE_ALL_FROM_WORKTOP @ticket Bucket("b"); BURN_RESOURCE Bucket("b");`,
      ["burn it"],
    ],
    [
      `CALL_METHOD @ticket "update_non_fungible_data" NonFungibleLocalId("#1#") "used" true;`,
      ["update its data"],
    ],
    [
      `SET_METADATA @token "name" Enum<0u8>("Gold"); LOCK_OWNER_ROLE @token;`,
      ["change its metadata and roles"],
    ],
    [
      `RECALL_NON_FUNGIBLES_FROM_VAULT @vault [#1#]; TAKE_ALL_FROM_WORKTOP @staff Bucket("b"); BURN_RESOURCE Bucket("b");`,
      ["recall it and burn it"],
    ],
    [`FREEZE_VAULT @vault Tuple(1u32);`, ["freeze it"]],
    [`RECALL_NON_FUNGIBLES_FROM_VAULT @vault [<a>]; ${giveAll("bob")}`, ["recall it"]],
    [
      `RECALL_FROM_VAULT @vault Decimal("2"); TAKE_FROM_WORKTOP @gold Decimal("2") Bucket("b");
       CALL_METHOD @bob "deposit" Bucket("b");`,
      ["recall it"],
    ],
  ])("lists those that %s needs", (text, expected) => expect(rights(text)).toEqual(expected));
});

describe("the manifest's own mistakes", () => {
  const gold = withdraw("alice", "gold", "5");
  const allocate = `ALLOCATE_GLOBAL_ADDRESS ${address(known.RESOURCE_PACKAGE)} "FungibleResourceManager"
    AddressReservation("r") NamedAddress("new"); ${createToken('Some(AddressReservation("r"))')}`;

  it.each([
    [
      "failure InsufficientBalance",
      `${gold} TAKE_FROM_WORKTOP @gold Decimal("6") Bucket("b"); RETURN_TO_WORKTOP Bucket("b");`,
    ],
    ["failure DropNonEmptyBucket", gold],
    ["failure Unauthorized", `DROP_ALL_PROOFS; ${gold}`],
    ["rejected InsufficientBalance", lock("0.001") + gold + giveAll("bob")],
    ["rejected LockUnmodifiedBaseOnOnUpdatedSubstate", withdraw("alice", "xrd", "1") + lock("10")],
    ["failure InvalidAmount", withdraw("alice", "gold", "-1")],
    ["failure InvalidAmount", withdrawIds("alice", "#1#") + withdraw("alice", "ticket", "1.5")],
    ["failure MissingId", withdrawIds("alice", "#1#, <a>")],
    ["failure MissingId", withdrawIds("alice", "#1#") + withdrawIds("alice", "#1#")],
    ["failure MissingId", mintId("#1#") + giveAll("bob") + withdrawIds("alice", "#1#")],
    ["failure DuplicateKey", withdrawIds("alice", "#1#, #1#")],
    ["failure NonFungibleAlreadyExists", withdrawIds("alice", "#1#") + mintId("#1#")],
    ["failure NonFungibleIdTypeDoesNotMatch", mintId("#1#") + mintId("<a>")],
    ["failure BlueprintPayloadValidationError", mintId("#1#") + mintId("#2#", "Tuple(1u8)")],
    ["failure Unauthorized", `${allocate} MINT_FUNGIBLE NamedAddress("new") Decimal("1");`],
    [
      "failure VaultDoesNotExist",
      `${allocate} CALL_METHOD @alice "withdraw" NamedAddress("new") Decimal("1");`,
    ],
    ["failure Unauthorized", `MINT_FUNGIBLE @xrd Decimal("1");`],
    [
      "failure NotAllBucketsCouldBeDeposited",
      `CALL_METHOD @bob "set_default_deposit_rule" Enum<1u8>(); ${gold} ${giveAll("bob")}`,
    ],
  ])("still ends as %s: %s", (outcome, text) => expect(run(text).outcome).toBe(outcome));

  it("adds no fee to a lock, but does to a contingent one", () => {
    expect(run(lock("10")).codes).not.toContain("fee-paid");
    const contingent = run(`CALL_METHOD @alice "lock_contingent_fee" Decimal("1");`);
    expect(contingent).toMatchObject({ outcome: "success", codes: expect.arrayContaining(["fee-paid"]) });
  });
});

it("lists a placeholder that it takes for a built-in package", () => {
  const { status, assumptions } = dryRun(
    'CALL_FUNCTION Address("${home}") "Account" "create_advanced" Enum<OwnerRole::None>() None;',
  );
  expect(status).toBe("success");
  expect(assumptions[0].message).toBe("${home} is the built-in package that has its blueprint.");
});

it("takes a placeholder that is shown to a validator for its owner badge", () => {
  const { error } = dryRun(`
    CALL_METHOD Address("\${account}") "create_proof_of_non_fungibles" Address("\${owner_badge}")
      Array<NonFungibleLocalId>(NonFungibleLocalId("[ab]"));
    CALL_METHOD Address("\${validator}") "update_accept_delegated_stake" true;`);
  expect(error).toBeUndefined();
});
