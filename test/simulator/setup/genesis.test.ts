import { expect, it } from "vitest";
import { METADATA } from "../../../src/native/modules.js";
import * as wellKnown from "../../../src/values/wellKnown.js";
import { ALLOW_ALL, at } from "../../support/accounts.js";
import { TestLedger } from "../../support/ledger.js";

it.each([
  ["xrd", "Radix"],
  ["faucet", "Test Faucet"],
  ["secp256k1_signature_resource", "ECDSA Secp256k1 Signature Resource"],
  ["ed25519_signature_resource", "EdDSA Ed25519 Signature Resource"],
  ["package_of_direct_caller_resource", "Package of Direct Caller Resource"],
  ["global_caller_resource", "Global Caller Resource"],
  ["system_execution_resource", "System Execution Resource"],
  ["package_owner_badge", "Package Owner Badges"],
  ["identity_owner_badge", "Identity Owner Badges"],
  ["account_owner_badge", "Account Owner Badges"],
  ["validator_owner_badge", "Validator Owner Badges"],
  ["consensus_manager", "Consensus Manager"],
  ["package_package", "Package Package"],
  ["role_assignment_package", "Access Rules Package"],
  ["locker_package", "Locker Package"],
])("a new ledger has %s, which no user controls", (entity, name) => {
  const ledger = new TestLedger();
  const { outputs } = ledger.succeeds(`CALL_METADATA_METHOD ${at(entity)} "get" "name";`);
  expect(METADATA.calls.get.output.decode(outputs[0])).toEqual({ kind: "String", value: name });
  ledger.fails("Unauthorized", `SET_METADATA ${at(entity)} "note" Enum<Metadata::Bool>(true);`);
});

it.each([
  `MINT_FUNGIBLE ${at("xrd")} Decimal("1");`,
  `SET_ROLE ${at("xrd")} Enum<ModuleId::Main>() "minter" ${ALLOW_ALL};`,
  `MINT_NON_FUNGIBLE ${at("system_execution_resource")}
     Map<NonFungibleLocalId, Tuple>(NonFungibleLocalId("#0#") => Tuple(Tuple()));`,
])("nobody may run %s", (manifest) => {
  new TestLedger().fails("Unauthorized", manifest);
});

it("has an object with metadata at every well-known address", () => {
  const reads = Object.keys(wellKnown).map(
    (name) => `CALL_METADATA_METHOD ${at(name.toLowerCase())} "get" "name";`,
  );
  expect(new TestLedger().succeeds(reads.join("")).outputs).toHaveLength(reads.length);
});
