import { describe, expect, it } from "vitest";
import { ACCOUNT } from "../../../../src/native/account.js";
import { requireBadge } from "../../../../src/native/badges.js";
import { INTERFACES } from "../../../../src/native/catalog.js";
import { AUTH_ZONE, NON_FUNGIBLE_BUCKET, NON_FUNGIBLE_PROOF } from "../../../../src/native/containers.js";
import { METADATA } from "../../../../src/native/modules.js";
import { FUNGIBLE_RESOURCE, FUNGIBLE_VAULT } from "../../../../src/native/resource.js";
import { builtInPackages } from "../../../../src/simulator/builtins/builtIns.js";
import { call, callFunction } from "../../../../src/simulator/engine/calls.js";
import { amountOf, emptyVault } from "../../../../src/simulator/engine/containers.js";
import { Failure } from "../../../../src/simulator/engine/failure.js";
import { decimal, ONE } from "../../../../src/values/decimal.js";
import { RESOURCE_PACKAGE } from "../../../../src/values/wellKnown.js";
import { aliceWithTokens, at, on } from "../../../support/accounts.js";
import { sbor } from "../../../support/wat.js";
import { callFunction as callTest, KEEP_ALL, WatLedger } from "../../../support/watLedger.js";

// The calls that only a blueprint can make.

const ledger = aliceWithTokens();
const [alice, gold, ticket] = ["alice", "gold", "ticket"].map((name) => ledger.nodes.get(name));
const [BUCKET, PROOF, VAULT] = [NON_FUNGIBLE_BUCKET.calls, NON_FUNGIBLE_PROOF.calls, FUNGIBLE_VAULT.calls];
const WRONG = { kind: "Bool", value: true };
const DOWN = { kind: "Rounded", mode: "ToZero" };

/** What the work returns, or the code with which it fails. What it leaves lying about does not matter. */
function outcome(work) {
  let result;
  try {
    ledger.core.inspect((system) => (result = { value: work(system) }));
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    if (!result) return error.code;
  }
  return result.value;
}

const three = (system, resource_address) =>
  call(system, alice, ACCOUNT.calls.withdraw, { resource_address, amount: 3n * ONE });
const proofOf = (system, resource) => call(system, three(system, resource), BUCKET.create_proof_of_all, {});

function vaultOf(system, resource) {
  const vault = emptyVault(system, resource);
  call(system, vault, VAULT.put, { bucket: three(system, resource) });
  return vault;
}

describe.each([
  ["Fungible", gold, ticket],
  ["NonFungible", ticket, gold],
])("%s containers", (kind, resource, other) => {
  it.each([
    ["bucket", three],
    ["vault", vaultOf],
  ])("round what is taken from a %s, and refuse what is not there", (_, make) => {
    const take = (amount) =>
      outcome((system) => {
        const request = { amount: decimal(amount), withdraw_strategy: DOWN };
        return amountOf(system, call(system, make(system, resource), BUCKET.take_advanced, request));
      });
    expect(take("1.5")).toBe(resource === gold ? decimal("1.5") : ONE);
    expect(take("4")).toBe(
      resource === ticket && make === vaultOf ? "NotEnoughAmount" : "InsufficientBalance",
    );
    expect(take("-1")).toBe("InvalidAmount");
  });

  it("know their resource, and take no other", () => {
    expect(outcome((system) => call(system, three(system, resource), BUCKET.get_resource_address, {}))).toBe(
      resource,
    );
    expect(
      outcome((system) =>
        call(system, three(system, resource), BUCKET.put, { bucket: three(system, other) }),
      ),
    ).toBe("InvalidDropAccess");
  });

  it("show the same in a clone of a proof", () => {
    const shown = outcome((system) => {
      const clone = call(system, proofOf(system, resource), PROOF.clone, {});
      return [
        call(system, clone, PROOF.Proof_get_amount, {}),
        call(system, clone, PROOF.Proof_get_resource_address, {}),
      ];
    });
    expect(shown).toEqual([3n * ONE, resource]);
  });

  it.each([
    [`${kind}ResourceManager`, () => resource],
    [`${kind}Vault`, vaultOf],
    [`${kind}Bucket`, three],
    [`${kind}Proof`, proofOf],
    ["AuthZone", (system) => system.authZone()],
  ])("refuse wrong arguments in every method of %s", (blueprint, make) => {
    for (const [name, { receiver }] of builtInPackages(RESOURCE_PACKAGE).get(blueprint).calls) {
      if (receiver === "none" || receiver === "direct") continue;
      const code = outcome((system) => system.callMethod(make(system, resource), "Main", name, WRONG));
      expect(code, name).toBe("BlueprintPayloadValidationError");
    }
  });
});

it("finds an id in a bucket, and rounds an amount of ids", () => {
  const has = (id) =>
    outcome((system) => call(system, three(system, ticket), BUCKET.contains_non_fungible, { id }));
  expect([has("#1#"), has("#9#")]).toEqual([true, false]);
  const request = { request_amount: decimal("2.5"), withdraw_strategy: DOWN };
  expect(
    outcome((system) => call(system, ticket, FUNGIBLE_RESOURCE.calls.amount_for_withdrawal, request)),
  ).toBe(2n * ONE);
});

it("locks a fee only in XRD", () => {
  expect(
    outcome((system) =>
      call(system, vaultOf(system, gold), VAULT.lock_fee, { amount: ONE, contingent: false }),
    ),
  ).toBe("LockFeeNotRadixToken");
});

it("drains an auth zone", () => {
  const counts = outcome((system) => {
    call(system, system.authZone(), AUTH_ZONE.calls.push, { proof: proofOf(system, gold) });
    return [1, 2].map(() => call(system, system.authZone(), AUTH_ZONE.calls.drain, {}).length);
  });
  expect(counts).toEqual([1, 0]);
});

it("asserts a rule against the proofs of a package's caller", () => {
  const wat = new WatLedger().fund("alice");
  const rule = sbor(AUTH_ZONE.calls.assert_access_rule.input, { rule: requireBadge(wat.nodes.get("xrd")) });
  wat.publish({
    Test: { calls: { run: `(object_call (actor_get_object_id 8) "assert_access_rule" ${rule})` } },
  });
  wat.fails("AssertAccessRuleFailed", callTest("run"));
  wat.succeeds(on("alice", `"create_proof_of_amount" ${at("xrd")} Decimal("1")`) + callTest("run"));
});

it("makes empty metadata", () => {
  const found = outcome((system) => {
    const module = callFunction(system, METADATA.calls.create, {});
    return [call(system, module, { ...METADATA.calls.get, module: "Main" }, { key: "name" })];
  });
  expect(found).toEqual([undefined]);
});

it("refuses wrong arguments in every built-in function", () => {
  for (const { id, calls } of INTERFACES) {
    for (const { name } of Object.values(calls).filter(({ receiver }) => receiver === "none"))
      expect(
        outcome((system) => system.callFunction(id, name, WRONG)),
        name,
      ).toBe("BlueprintPayloadValidationError");
  }
});

it("refuses wrong arguments in the views of global built-ins", () => {
  const refuses = (text) => ledger.fails("BlueprintPayloadValidationError", text);
  ledger.succeeds(
    `${on("faucet", '"free"')} TAKE_ALL_FROM_WORKTOP ${at("xrd")} Bucket("xrd");
    CREATE_VALIDATOR Bytes("02${"11".repeat(32)}") Decimal("0") Bucket("xrd"); ${KEEP_ALL}`,
    { names: ["validator"] },
  );
  const views = {
    alice: ["balance"],
    consensus_manager: ["get_current_epoch", "get_current_time", "compare_current_time"],
    validator: ["accepts_delegated_stake", "total_stake_xrd_amount", "total_stake_unit_supply"],
  };
  for (const [entity, names] of Object.entries(views))
    for (const name of names) refuses(on(entity, `"${name}" true`));
  refuses(`CALL_METADATA_METHOD ${at("alice")} "get" true;`);
  for (const name of ["get", "get_owner_role"])
    refuses(`CALL_ROLE_ASSIGNMENT_METHOD ${at("alice")} "${name}" true;`);
});
