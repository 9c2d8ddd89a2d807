import { describe, expect, it } from "vitest";
import { ROLE_ASSIGNMENT } from "../../../src/native/modules.js";
import { call } from "../../../src/simulator/engine/calls.js";
import { ALLOW_ALL, at, DENY_ALL, signedBy } from "../../support/accounts.js";
import { TestLedger } from "../../support/ledger.js";

const BOB = { signers: ["bob"] };
const setOwner = (rule) => `SET_OWNER_ROLE ${at("shop")} ${rule};`;
const LOCK_OWNER = `LOCK_OWNER_ROLE ${at("shop")};`;
const setRole = (role, rule, module = "Metadata") =>
  `SET_ROLE ${at("shop")} Enum<ModuleId::${module}>() "${role}" ${rule};`;
const RENAME = `SET_METADATA ${at("shop")} "name" Enum<Metadata::String>("Shop");`;

function alicesShop(ownerRole = "Updatable") {
  const ledger = new TestLedger();
  ledger.succeeds(`CREATE_ACCOUNT_ADVANCED Enum<OwnerRole::${ownerRole}>(${signedBy("alice")}) None;`, {
    names: ["shop"],
  });
  return ledger;
}

function ask(ledger, method, args = "") {
  const { outputs } = ledger.succeeds(`CALL_ROLE_ASSIGNMENT_METHOD ${at("shop")} "${method}" ${args};`, {
    signers: [],
  });
  return ROLE_ASSIGNMENT.calls[method].output.decode(outputs[0]);
}

describe("the owner role", () => {
  it("passes from its holder to another", () => {
    const ledger = alicesShop();
    ledger.fails("Unauthorized", setOwner(signedBy("bob")), BOB);
    expect(ledger.succeeds(setOwner(signedBy("bob"))).eventNames).toEqual(["SetOwnerRoleEvent"]);
    ledger.fails("Unauthorized", RENAME);
    ledger.succeeds(RENAME + setOwner(ALLOW_ALL), BOB);
    expect(ask(ledger, "get_owner_role")).toEqual({ rule: { kind: "AllowAll" }, updater: "Owner" });
  });

  it("is locked by its holder, for good", () => {
    const ledger = alicesShop();
    ledger.fails("Unauthorized", LOCK_OWNER, BOB);
    expect(ledger.succeeds(LOCK_OWNER + RENAME).eventNames).toEqual([
      "LockOwnerRoleEvent",
      "SetMetadataEvent",
    ]);
    ledger.fails("Unauthorized", setOwner(ALLOW_ALL));
    expect(ask(ledger, "get_owner_role").updater).toBe("None");
  });

  it.each([setOwner(ALLOW_ALL), LOCK_OWNER])("refuses %s when it is fixed", (change) => {
    alicesShop("Fixed").fails("Unauthorized", change);
  });
});

describe("other roles", () => {
  it("fall to the owner until they are set", () => {
    const ledger = alicesShop();
    const setter = () => ask(ledger, "get", 'Enum<ModuleId::Metadata>() "metadata_setter"');
    expect(setter()).toBeUndefined();
    expect(ledger.succeeds(RENAME + setRole("metadata_setter", DENY_ALL)).eventNames.at(-1)).toBe(
      "SetRoleEvent",
    );
    expect(setter()).toEqual({ kind: "DenyAll" });
    ledger.fails("Unauthorized", RENAME);
  });

  it("are set by their updaters", () => {
    const ledger = alicesShop();
    ledger.succeeds(setRole("metadata_setter_updater", signedBy("bob")));
    ledger.fails("Unauthorized", setRole("metadata_setter", ALLOW_ALL));
    ledger.succeeds(setRole("metadata_setter", ALLOW_ALL), BOB);
  });

  it.each([
    ["unknown", "Main"],
    ["_owner_", "Main"],
    ["securify", "Main"],
    ["metadata_setter", "RoleAssignment"],
  ])("%s of %s has no updater that the owner meets", (role, module) => {
    alicesShop().fails("Unauthorized", setRole(role, ALLOW_ALL, module));
  });
});

describe("limits", () => {
  const anyOf = (parts) => `Enum<1u8>(Array<Enum>(${parts.join(", ")}))`;
  const wide = (nodes) => `Enum<AccessRule::Protected>(${anyOf(Array(nodes - 1).fill(anyOf([])))})`;

  it.each([setOwner, (rule) => setRole("metadata_setter", rule)])(
    "bound the size of a rule (%#)",
    (change) => {
      alicesShop().succeeds(change(wide(64)));
      alicesShop().fails("ExceededMaxAccessRuleNodes", change(wide(65)));
    },
  );

  // Manifest text cannot nest this deep, but a blueprint can.
  it("bound the depth of a rule", () => {
    const ledger = alicesShop();
    const nested = (depth) => ({ kind: "AnyOf", requirements: depth ? [nested(depth - 1)] : [] });
    const setDepth = (depth) =>
      ledger.core.administer((system) =>
        call(system, ledger.nodes.get("shop"), ROLE_ASSIGNMENT.calls.set_owner, {
          rule: { kind: "Protected", requirement: nested(depth) },
        }),
      );
    setDepth(8);
    expect(() => setDepth(9)).toThrow("ExceededMaxAccessRuleDepth");
    expect(ask(ledger, "get_owner_role").rule.requirement).toEqual(nested(8));
  });

  it.each([
    ["UsedReservedSpace", "RoleAssignment", ["a"]],
    ["UsedReservedRole", "Main", ["_mine"]],
    ["EmptyString", "Main", [""]],
    ["InvalidChar", "Main", ["two words"]],
    ["InvalidChar", "Main", ["1st"]],
    ["ExceededMaxRoleNameLen", "Main", ["r".repeat(101)]],
    ["ExceededMaxRoles", "Main", Array.from({ length: 51 }, (_, n) => `r${n}`)],
  ])("refuse a new module with %s", (code, module, names) => {
    new TestLedger().fails(
      code,
      `CALL_FUNCTION ${at("role_assignment_package")} "RoleAssignment" "create" Tuple(${DENY_ALL}, Enum<0u8>())
         Map<Enum, Map>(Enum<ModuleId::${module}>() => Map<String, Enum>(${names.map((name) => `"${name}" => None`).join(", ")}));`,
    );
  });
});
