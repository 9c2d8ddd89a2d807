import { describe, expect, it } from "vitest";
import { METADATA } from "../../../src/native/modules.js";
import { fromHex } from "../../../src/values/bytes.js";
import { derivedAddress } from "../../../src/values/keys.js";
import { at, on, signedBy, sweepTo } from "../../support/accounts.js";
import { keyOf, TestLedger } from "../../support/ledger.js";

const rename = `SET_METADATA ${at("persona")} "name" Enum<Metadata::String>("Al");`;
const securify = on("persona", '"securify"') + sweepTo("bob");
const showBadge = (ledger) =>
  on(
    "bob",
    `"create_proof_of_non_fungibles" ${at("identity_owner_badge")} Array<NonFungibleLocalId>(NonFungibleLocalId("[${ledger.nodes.get("persona")}]"))`,
  );
const asBob = { signers: ["bob"] };
const metadata = (ledger, key) =>
  METADATA.calls.get.output.decode(
    ledger.succeeds(`CALL_METADATA_METHOD ${at("persona")} "get" "${key}";`).outputs[0],
  )?.value;

function keyDerived() {
  const ledger = new TestLedger();
  ledger.nodes.set("persona", derivedAddress("identity", keyOf("alice")));
  return ledger;
}

describe("an identity", () => {
  it("made with a rule obeys the rule, and cannot be securified", () => {
    const ledger = new TestLedger();
    ledger.succeeds(`CREATE_IDENTITY_ADVANCED Enum<OwnerRole::Fixed>(${signedBy("alice")});`, {
      names: ["persona"],
    });
    ledger.succeeds(rename);
    ledger.fails("Unauthorized", rename, asBob);
    ledger.fails("Unauthorized", securify);
    expect(metadata(ledger, "owner_badge")).toBeUndefined();
  });

  it("made with a badge obeys the badge, which must be kept", () => {
    const ledger = new TestLedger();
    ledger.fails("DropNonEmptyBucket", "CREATE_IDENTITY;");
    const { balances } = ledger.succeeds(`CREATE_IDENTITY; ${sweepTo("bob")}`, { names: ["persona"] });
    const id = `[${ledger.nodes.get("persona")}]`;
    expect(balances).toEqual({ bob: { identity_owner_badge: `+${id}` } });
    expect(metadata(ledger, "owner_badge")).toBe(id);
    ledger.fails("Unauthorized", rename, asBob);
    ledger.succeeds(showBadge(ledger) + rename, asBob);
  });

  it("derived from a key obeys the key until it is securified, once", () => {
    const ledger = keyDerived();
    expect(metadata(ledger, "owner_keys")).toEqual([
      { curve: "Ed25519", bytes: fromHex(keyOf("alice").hex) },
    ]);
    ledger.succeeds(rename);
    ledger.fails("Unauthorized", securify, asBob);
    ledger.succeeds(securify);
    ledger.fails("Unauthorized", rename);
    ledger.succeeds(showBadge(ledger) + rename, asBob);
    ledger.fails("Unauthorized", showBadge(ledger) + securify, { signers: ["alice", "bob"] });
  });

  it("has no royalty module", () => {
    keyDerived().fails("ObjectModuleDoesNotExist", `CLAIM_COMPONENT_ROYALTIES ${at("persona")};`);
  });
});
