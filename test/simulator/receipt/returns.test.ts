import { expect, it } from "vitest";
import { run } from "../../../src/simulator/run/run.js";
import { SIMULATOR } from "../../../src/values/network.js";
import { aliceWithTokens, at, on } from "../../support/accounts.js";
import type { TestLedger } from "../../support/ledger.js";
import { callFunction, KEEP_ALL, takeCoins, WatLedger } from "../../support/watLedger.js";

function returnsOf({ core, variable: variables }: TestLedger, text: string) {
  const switches = { freeCredit: true, assumeAllSignatures: true };
  const receipt = run({ text, variables, network: SIMULATOR, switches }, { core, commit: false });
  expect(receipt.error).toBeUndefined();
  return receipt.returns;
}

it("has the answers of built-ins and of their modules, and not what they hand over", () => {
  const returns = returnsOf(
    aliceWithTokens(),
    [
      on("ticket", '"non_fungible_exists" NonFungibleLocalId("#2#")'),
      `CALL_ROLE_ASSIGNMENT_METHOD ${at("gold")} "get_owner_role";`,
      `CALL_METADATA_METHOD ${at("xrd")} "get" "symbol";`,
      on("alice", `"withdraw" ${at("gold")} Decimal("1")`),
      on("alice", '"try_deposit_batch_or_refund" Expression("ENTIRE_WORKTOP") None'),
    ].join("\n"),
  );
  expect(returns).toMatchObject([
    { line: 1, name: "non_fungible_exists", data: true },
    { line: 2, blueprint: "RoleAssignment", data: { rule: { variant: "DenyAll" } } },
    { line: 3, blueprint: "Metadata", text: 'Some(String("XRD"))' },
  ]);
});

it("says what a bucket held when it was returned", () => {
  const ledger = new WatLedger()
    .fund("alice")
    .publish({ Test: { calls: { echo: "(return (local.get $args))" } } });
  const text = `${takeCoins(5)} ${callFunction("echo", 'Bucket("coins")')}
    TAKE_FROM_WORKTOP ${at("xrd")} Decimal("2") Bucket("part"); ${callFunction("echo", 'Bucket("part")')} ${KEEP_ALL}`;
  const resource = ledger.variable("xrd");
  expect(returnsOf(ledger, text)).toMatchObject([
    { text: "(Bucket(5 XRD))", data: [{ resource, amount: "5" }] },
    { text: "(Bucket(2 XRD))", data: [{ resource, amount: "2" }] },
  ]);
});

it("says what a returned proof showed", () => {
  const prove = `(let $bucket (field $args 0))
    (return (tuple (object_call $bucket "create_proof_of_all" (tuple)) (own $bucket)))`;
  const ledger = new WatLedger().fund("alice").publish({ Test: { calls: { prove } } });
  const text = `${takeCoins(7)} ${callFunction("prove", 'Bucket("coins")')} DROP_AUTH_ZONE_REGULAR_PROOFS; ${KEEP_ALL}`;
  expect(returnsOf(ledger, text)).toMatchObject([{ text: "(Proof(7 XRD), Bucket(7 XRD))" }]);
});
