import { describe, expect, it } from "vitest";
import { requireBadge } from "../../../../src/native/badges.js";
import { ownerEntry, roleInit } from "../../../../src/native/modules.js";
import * as t from "../../../../src/sbor/codec.js";
import { bucket, moduleId, packageAddress } from "../../../../src/sbor/wellKnownTypes.js";
import { decimal } from "../../../../src/values/decimal.js";
import { signatureBadge } from "../../../../src/values/keys.js";
import { XRD } from "../../../../src/values/wellKnown.js";
import { keyOf } from "../../../support/ledger.js";
import { hex, sbor } from "../../../support/wat.js";
import { callFunction, callMethod, KEEP_ALL, method, WatLedger } from "../../../support/watLedger.js";

const signedBy = (person: string) => requireBadge(signatureBadge(keyOf(person)));

describe("auth", () => {
  const roles = sbor(t.tuple(ownerEntry, t.map(moduleId, roleInit)), [
    { rule: signedBy("alice"), updater: "None" },
    new Map([["Main", new Map([["clerk", signedBy("bob")]])]]),
  ]);
  const setUp = () =>
    new WatLedger()
      .publish({
        Test: {
          roles: { clerk: ["_owner_"], unassigned: [] },
          calls: {
            new: `(return (ref (globalize (new "Test" (tuple)) ${roles})))`,
            for_bob: { rule: signedBy("bob"), body: "" },
            open: method(""),
            file: method("", { access: ["clerk"] }),
            fall_back: method("", { access: ["unassigned"] }),
            nobody: method("", { access: [] }),
            internal: method("", { access: "OwnPackageOnly" }),
            relay: '(object_call (field $args 0) "internal" (tuple))',
            relay_file: '(object_call (field $args 0) "file" (tuple))',
          },
        },
      })
      .instantiate();
  const allowed = (ledger: WatLedger, text: string) =>
    ["alice", "bob", "carol"].filter((person) => {
      const { code } = ledger.run(text, { signers: [person] });
      expect([undefined, "Unauthorized"]).toContain(code);
      return !code;
    });

  it.each([
    [callFunction("for_bob"), ["bob"]],
    [callMethod("open"), ["alice", "bob", "carol"]],
    [callMethod("file"), ["bob"]],
    [callMethod("fall_back"), ["alice"]],
    [callMethod("nobody"), []],
    [callMethod("internal"), []],
    [callFunction("relay", 'Address("${component}")'), ["alice", "bob", "carol"]],
    [callFunction("relay_file", 'Address("${component}")'), []],
  ])("%s is for %j", (text, people) => {
    expect(allowed(setUp(), text)).toEqual(people);
  });

  it("lets only its updater change a role", () => {
    const ledger = setUp();
    const open = (role: string) =>
      `SET_ROLE Address("\${component}") Enum<ModuleId::Main>() "${role}" Enum<AccessRule::AllowAll>();`;
    expect(allowed(ledger, open("unassigned"))).toEqual([]);
    expect(allowed(ledger, open("clerk"))).toEqual(["alice"]);
    expect(allowed(ledger, callMethod("file"))).toHaveLength(3);
  });
});

describe("schemas", () => {
  const count = t.struct("Count", { count: t.u32 });
  const VALUE = "(local.get $args)";
  const setUp = () =>
    new WatLedger()
      .publish({
        Test: {
          state: count,
          events: { Count: count },
          calls: {
            new: `(return (ref (globalize (new "Test" ${VALUE}))))`,
            take: { input: { count: t.u32 }, body: "" },
            give: { output: count, body: `(return ${VALUE})` },
            emit: `(actor_emit_event "Count" ${VALUE} 0)`,
            store: method(`(field_entry_write (actor_open_field 0 0 1) ${VALUE})`),
            emit_other: '(actor_emit_event "Other" (tuple) 0)',
            false_bucket: {
              output: bucket,
              body: `(return (object_call ${hex(XRD)} "create_empty_vault" (tuple)))`,
            },
          },
        },
      })
      .instantiate("0u32");

  it.each([
    ["arguments", (args: string) => callFunction("take", args)],
    ["returns", (args: string) => callFunction("give", args)],
    ["events", (args: string) => callFunction("emit", args)],
    ["new state", (args: string) => callFunction("new", args)],
    ["written state", (args: string) => callMethod("store", args)],
  ])("hold for %s", (_, call) => {
    const ledger = setUp();
    ledger.succeeds(call("1u32"));
    for (const args of ["1u64", "", "1u32 2u32"]) ledger.fails("BlueprintPayloadValidationError", call(args));
  });

  it.each([
    ["BlueprintPayloadDoesNotExist", callFunction("emit_other")],
    ["BlueprintPayloadValidationError", callFunction("false_bucket")],
    ["ReceiverNotMatch", callFunction("store", "1u32")],
    ["ReceiverNotMatch", callMethod("take", "1u32")],
  ])("give %s for %s", (code, text) => {
    setUp().fails(code, text);
  });
});

describe("a remote type", () => {
  const typeId = t.tuple(packageAddress, t.string, t.string);
  const schema = t.union("Schema", { Local: {}, Remote: { key: typeId, value: typeId, owns: t.bool } });

  function setUp(name: string) {
    const ledger = new WatLedger().publish(
      { Types: { types: { Count: t.u32 }, calls: {} } },
      { name: "types" },
    );
    const type = [ledger.nodes.get("types"), "Types", name] as const;
    const run = `
      (let $store (kv_store_new ${sbor(schema, { kind: "Remote", key: type, value: type, owns: false })}))
      (let $entry (kv_store_open_entry $store (u32 1) 1))
      (kv_entry_write $entry (join (hex 5c) (skip $args 3)))
      (kv_entry_close $entry)
      (globalize (new "Test" (own $store)))`;
    return ledger.publish({ Test: { dependencies: [type[0]], calls: { run } } });
  }

  it("is enforced", () => {
    const ledger = setUp("Count");
    ledger.succeeds(callFunction("run", "1u32"));
    ledger.fails("KeyValueStorePayloadValidationError", callFunction("run", "1u8"));
  });

  it("must exist", () => {
    setUp("Missing").fails("InvalidBlueprintTypeIdentifier", callFunction("run", "1u32"));
  });
});

it("package royalties are charged for calls that succeed, and go to the owner", () => {
  const royalty = { kind: "Xrd", amount: decimal("2") } as const;
  const ledger = new WatLedger().fund("alice").publish({
    Test: {
      calls: {
        free: "",
        paid: { royalty, body: "" },
        in_dollars: { royalty: { kind: "Usd", amount: decimal("3") }, body: "" },
        broken: { royalty, body: '(sys_panic "no")' },
      },
    },
  });
  const charged = (name: string) =>
    ledger.run(callMethod("lock_fee", 'Decimal("100")', "alice") + callFunction(name), { paysFee: true }).fee
      .royalties;
  expect(["free", "paid", "in_dollars", "broken"].map(charged)).toEqual(
    ["0", "2", "49.999999999999999998", "0"].map(decimal),
  );

  const claim = 'CLAIM_PACKAGE_ROYALTIES Address("${package}");' + KEEP_ALL;
  expect(ledger.fails("Unauthorized", claim, { signers: ["bob"] }).stop?.instruction).toBe(0);
  expect(ledger.succeeds(claim).balances.alice).toEqual({ xrd: "51.999999999999999998" });
});
