import { describe, expect, it } from "vitest";
import { METADATA } from "../../../../src/native/modules.js";
import { fromHex } from "../../../../src/values/bytes.js";
import { ALLOW_ALL, at, on, signedBy, sweepTo } from "../../../support/accounts.js";
import { keyOf, TestLedger } from "../../../support/ledger.js";

const ownerOnly = (account) => on(account, '"set_default_deposit_rule" Enum<DefaultDepositRule::Accept>()');
const showBadge = (holder, id) =>
  on(
    holder,
    `"create_proof_of_non_fungibles" ${at("account_owner_badge")} Array<NonFungibleLocalId>(NonFungibleLocalId("${id}"))`,
  );
const metadata = (ledger, account, key) =>
  METADATA.calls.get.output.decode(
    ledger.succeeds(`CALL_METADATA_METHOD ${at(account)} "get" "${key}";`).outputs[0],
  );

describe("a key-derived account", () => {
  it("names its key, and the badge that it would get", () => {
    const ledger = new TestLedger();
    const keys = [{ curve: "Ed25519", bytes: fromHex(keyOf("bob").hex) }];
    expect(metadata(ledger, "bob", "owner_keys")).toEqual({ kind: "PublicKeyHashArray", value: keys });
    expect(metadata(ledger, "bob", "owner_badge").value).toBe(`[${ledger.nodes.get("bob")}]`);
    ledger.succeeds(`REMOVE_METADATA ${at("alice")} "owner_keys";`);
    ledger.fails("KeyValueEntryLocked", `REMOVE_METADATA ${at("alice")} "owner_badge";`);
  });

  it("does not let its key change the owner directly", () => {
    new TestLedger().fails("Unauthorized", `SET_OWNER_ROLE ${at("alice")} ${ALLOW_ALL};`);
  });

  it("is securified once, by its key, and then obeys only the badge", () => {
    const ledger = new TestLedger();
    const id = `[${ledger.nodes.get("alice")}]`;
    const securify = on("alice", '"securify"') + sweepTo("bob");
    ledger.fails("Unauthorized", securify, { signers: ["bob"] });

    const { balances, eventNames } = ledger.succeeds(securify);
    expect(balances).toEqual({ bob: { account_owner_badge: `+${id}` } });
    expect(eventNames.slice(0, 3)).toEqual([
      "SetRoleEvent",
      "MintNonFungibleResourceEvent",
      "SetOwnerRoleEvent",
    ]);

    ledger.fails("Unauthorized", ownerOnly("alice"));
    ledger.succeeds(showBadge("bob", id) + ownerOnly("alice"), { signers: ["bob"] });
    ledger.fails("Unauthorized", showBadge("bob", id) + securify, { signers: ["alice", "bob"] });
  });
});

describe("an allocated account", () => {
  it("made by create belongs to its badge", () => {
    const ledger = new TestLedger();
    ledger.succeeds(`CREATE_ACCOUNT; ${sweepTo("alice")}`, { names: ["shop"] });
    const id = metadata(ledger, "shop", "owner_badge").value;
    expect(ledger.variable("shop")).toMatch(/^account_sim1c/);
    ledger.fails("Unauthorized", ownerOnly("shop"));
    ledger.succeeds(showBadge("alice", id) + ownerOnly("shop"));
    ledger.fails("Unauthorized", showBadge("alice", id) + on("shop", '"securify"'));
  });

  it("made by create_advanced belongs to its rule, and never gets a badge", () => {
    const ledger = new TestLedger();
    ledger.succeeds(`CREATE_ACCOUNT_ADVANCED Enum<OwnerRole::Fixed>(${signedBy("alice")}) None;`, {
      names: ["shop"],
    });
    ledger.succeeds(ownerOnly("shop"));
    ledger.fails("Unauthorized", ownerOnly("shop"), { signers: ["bob"] });
    ledger.fails("Unauthorized", on("shop", '"securify"'));
    ledger.fails(
      "KeyValueEntryLocked",
      `SET_METADATA ${at("shop")} "owner_badge" Enum<Metadata::Bool>(true);`,
    );
  });

  it("takes an address that was reserved for an account, and no other", () => {
    const create = (reservedFor) => `
      ALLOCATE_GLOBAL_ADDRESS ${reservedFor} AddressReservation("place") NamedAddress("shop");
      CREATE_ACCOUNT_ADVANCED Enum<OwnerRole::None>() Some(AddressReservation("place"));
      ${on("faucet", '"free"')}
      CALL_METHOD NamedAddress("shop") "try_deposit_batch_or_abort" Expression("ENTIRE_WORKTOP") None;`;
    const ledger = new TestLedger();
    const { balances } = ledger.succeeds(create(`${at("account_package")} "Account"`), { names: ["shop"] });
    expect(balances.shop).toEqual({ xrd: "10000" });
    ledger.fails("InvalidBlueprintId", create(`${at("account_package")} "Other"`));
  });
});

it("only the account package mints owner badges", () => {
  new TestLedger().fails(
    "Unauthorized",
    `MINT_NON_FUNGIBLE ${at("account_owner_badge")}
       Map<NonFungibleLocalId, Tuple>(NonFungibleLocalId("[01]") => Tuple(Tuple("Mine", ${at("alice")})));`,
  );
});
