import { expect, it } from "vitest";
import { manifestEntities } from "../../../../../src/apps/server/gateway/transactions/manifestCalls.js";
import { manifestClasses } from "../../../../../src/apps/server/gateway/transactions/manifestClasses.js";
import { type EntityType, nodeIdFromHash } from "../../../../../src/values/entity.js";
import { TestLedger } from "../../../../support/ledger.js";
import { depositAll, LOCK_FEE, withdraw } from "../../../../support/run.js";

const ledger = new TestLedger();
const ENTITIES: Record<string, EntityType> = {
  validator: "GlobalValidator",
  pool: "GlobalTwoResourcePool",
  locker: "GlobalAccountLocker",
  unit: "GlobalFungibleResourceManager",
  claim: "GlobalNonFungibleResourceManager",
};
for (const [name, type] of Object.entries(ENTITIES))
  ledger.nodes.set(name, nodeIdFromHash(type, "ab".repeat(32)));

const give = (resource: string, target: string, method: string, recipient = "alice") => `${LOCK_FEE}
  CALL_METHOD Address("\${alice}") "withdraw" Address("\${${resource}}") Decimal("1");
  TAKE_ALL_FROM_WORKTOP Address("\${${resource}}") Bucket("given");
  CALL_METHOD Address("\${${target}}") "${method}" Bucket("given");
  ${depositAll(recipient)}`;

it.each([
  [give("xrd", "validator", "stake"), ["ValidatorStake", "General"]],
  [give("xrd", "validator", "stake", "bob"), ["General"]],
  [give("unit", "validator", "unstake"), ["ValidatorUnstake", "General"]],
  [give("claim", "validator", "claim_xrd"), ["ValidatorClaim", "General"]],
  [give("xrd", "pool", "contribute"), ["PoolContribution", "General"]],
  [give("unit", "pool", "redeem"), ["PoolRedemption", "General"]],
  [give("xrd", "validator", "stake_as_owner"), []],
  [withdraw("alice", "1") + depositAll("bob"), ["Transfer", "General"]],
  [withdraw("alice", "1") + depositAll("bob").replace("abort", "refund"), []],
  [`${LOCK_FEE} SET_METADATA Address("\${alice}") "name" Enum<0u8>("A");`, []],
])("classifies manifest %#", (text, classes) => {
  expect(manifestClasses(ledger.program(text))).toEqual(classes);
});

it("counts a claim and a change of metadata as calls by the account's owner", () => {
  const program = ledger.program(`
    CALL_METHOD Address("\${locker}") "claim" Address("\${alice}") Address("\${xrd}") Decimal("1");
    SET_METADATA Address("\${bob}") "name" Enum<0u8>("B");
    ${depositAll("carol")}`);
  expect(manifestEntities(program).ownerCall.map(ledger.nameOf)).toEqual(["alice", "bob"]);
});
