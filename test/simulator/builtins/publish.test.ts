import { expect, it } from "vitest";
import { blobsByHash } from "../../../src/manifest/compile/encode.js";
import { valueText } from "../../../src/manifest/compile/text/value.js";
import { packageDefinition } from "../../../src/native/packageDefinition.js";
import * as t from "../../../src/sbor/codec.js";
import { placePackage } from "../../../src/simulator/builtins/package/place.js";
import { decimal } from "../../../src/values/decimal.js";
import { keyOf } from "../../support/ledger.js";
import { assemble } from "../../support/wat.js";
import { type BlueprintSpec, define } from "../../support/watDefinition.js";
import { callFunction, callMethod, KEEP_ALL, WatLedger } from "../../support/watLedger.js";

const ADDRESS = `0d${"11".repeat(29)}`;

function place(specs: Record<string, BlueprintSpec>, body = "", change = (blueprint) => blueprint) {
  const ledger = new WatLedger();
  ledger.nodes.set("package", ADDRESS);
  const declared = packageDefinition.decode(define(specs)).blueprints;
  const definition = { blueprints: new Map([...declared].map(([name, init]) => [name, change(init)])) };
  const code = assemble(`(fn Test_run ${body})`);
  ledger.core.administer((system) => placePackage(system, { definition, code, address: ADDRESS }));
  return ledger;
}

const PLAIN = { calls: { run: {} } };
const guarded = (access: string[], roles = {}) => ({ roles, calls: { run: { self: "&self", access } } });
const priced = (amount: string) => ({
  calls: { run: { royalty: { kind: "Xrd", amount: decimal(amount) } } },
});

it.each([
  ["MissingRole", { Test: guarded(["admin"]) }],
  ["ReservedRoleKeyIsNotDefined", { Test: guarded(["_admin"]) }],
  ["DefiningReservedRoleKey", { Test: guarded([], { _owner_: [] }) }],
  ["InvalidName", { "Te st": PLAIN }],
  ["ExceededMaxBlueprintNameLen", { ["T".repeat(101)]: PLAIN }],
  ["ExceededMaxFunctionNameLen", { Test: { calls: { ["f".repeat(257)]: {} } } }],
  ["ExceededMaxTypeNameLen", { Test: { ...PLAIN, types: { ["T".repeat(101)]: t.u8 } } }],
  ["InvalidBlueprintSchema", { Test: { ...PLAIN, state: t.struct("Not a name", {}) } }],
  ["EventNameMismatch", { Test: { ...PLAIN, events: { Sold: t.struct("Bought", {}) } } }],
  ["InvalidEventSchema", { Test: { ...PLAIN, events: { Sold: t.u8 } } }],
  ["RoyaltyAmountIsNegative", { Test: priced("-1") }],
  ["RoyaltyAmountIsGreaterThanAllowed", { Test: priced("167") }],
  ["MissingExport", { Test: { calls: { walk: {} } } }],
])("refuses a package with %s", (code, specs) => {
  expect(() => place(specs)).toThrow(code);
});

it.each([
  ["MissingOuterBlueprint", { blueprint_type: { kind: "Inner", outer_blueprint: "Shop" } }],
  ["WasmUnsupported", { is_transient: true }],
  ["WasmUnsupported", { feature_set: new Set(["fast"]) }],
])("refuses with %s what only a built-in may have", (code, traits) => {
  expect(() => place({ Test: PLAIN }, "", (init) => ({ ...init, ...traits }))).toThrow(code);
});

const withAuth = (auth) => (init) => ({ ...init, auth_config: { ...init.auth_config, ...auth } });
const withSchema = (schema) => (init) => ({ ...init, schema: { ...init.schema, ...schema } });
const withTraits = (traits) => (init) => ({ ...init, ...traits });
const eachOf = (names: string[], value) => new Map(names.map((name) => [name, value]));
const functionRules = (...names) =>
  withAuth({ function_auth: { kind: "AccessRules", rules: eachOf(names, { kind: "AllowAll" }) } });
const methodRules = (roles, ...names) =>
  withAuth({
    method_auth: {
      kind: "StaticRoleDefinition",
      definition: { roles, methods: eachOf(names, { kind: "Public" }) },
    },
  });
const royalties = (...names) =>
  withTraits({ royalty_config: { kind: "Enabled", amounts: eachOf(names, { kind: "Free" }) } });
const NO_ROLES = { kind: "Normal", updaters: new Map() };
const GENERIC_EVENT = new Map([["Sold", { kind: "Generic", index: 0 }]]);

it.each([
  ["UnexpectedNumberOfFunctionAuth", functionRules()],
  ["MissingFunctionPermission", functionRules("walk")],
  ["UnexpectedNumberOfMethodAuth", methodRules(NO_ROLES)],
  ["MissingMethodPermission", methodRules(NO_ROLES, "walk")],
  ["InvalidAuthSetup", methodRules({ kind: "UseOuter" }, "view")],
  ["UnexpectedNumberOfFunctionRoyalties", royalties("run")],
  ["MissingFunctionRoyalty", royalties("run", "walk")],
  ["ExceededMaxFeatureNameLen", withTraits({ feature_set: new Set(["f".repeat(101)]) })],
  ["InvalidGenericId", withSchema({ events: GENERIC_EVENT })],
  ["EventGenericTypeNotSupported", withSchema({ events: GENERIC_EVENT, generics: ["Any"] })],
])("refuses a definition with %s", (code, change) => {
  expect(() => place({ Test: { calls: { run: {}, view: { self: "&self" } } } }, "", change)).toThrow(code);
});

it("refuses a blueprint inside one that is itself inner", () => {
  const outers = ["Shop", "Test"];
  const nested = (init) => ({ ...init, blueprint_type: { kind: "Inner", outer_blueprint: outers.shift() } });
  expect(() => place({ Test: PLAIN, Shop: PLAIN }, "", nested)).toThrow(
    "OuterBlueprintCantBeAnInnerBlueprint",
  );
});

it("checks the definitions and the code before it refuses what only a built-in may have", () => {
  const transient = (init) => ({ ...init, is_transient: true });
  expect(() => place({ Test: PLAIN, "Not a name": { calls: {} } }, "", transient)).toThrow("InvalidName");
  expect(() => place({ Test: { calls: { walk: {} } } }, "", transient)).toThrow("MissingExport");
});

it.each([
  ["WasmUnsupported", 255, {}],
  ["TooManySubstateSchemas", 256, {}],
  ["FeatureDoesNotExist", 1, { condition: { kind: "IfOuterFeature", feature: "fast" } }],
  ["InvalidTransientField", 1, { transience: { kind: "TransientStatic", default_value: Uint8Array.of(0) } }],
])("gives %s for %i fields with %o", (code, count, traits) => {
  const withFields = ({ schema, ...init }) => {
    const fields = Array(count).fill({ ...schema.state.fields[0], ...traits });
    return { ...init, schema: { ...schema, state: { fields, collections: [] } } };
  };
  expect(() => place({ Test: PLAIN }, "", withFields)).toThrow(code);
});

/** Commits a manifest, in which `DEFINITION` and `CODE` stand for a package that asks 2 XRD for `run`. */
function publishing(ledger: WatLedger, text: string) {
  const blobs = blobsByHash([assemble("(fn Test_run)")]);
  const definition = valueText(
    define({ Test: priced("2") }),
    packageDefinition.type,
    ledger.program(KEEP_ALL),
  );
  const program = ledger.program(
    text.replace("DEFINITION", definition).replace("CODE", `Blob("${[...blobs.keys()][0]}")`),
  );
  const transaction = { program, blobs, signers: [keyOf("alice")], freeCredit: decimal("1000") };
  const outcome = ledger.describe(ledger.core.commit(transaction), ["package"]);
  expect(outcome.status, outcome.message).toBe("success");
  return outcome;
}

it("gives the publisher a badge that claims the royalties", () => {
  const ledger = new WatLedger().fund("alice");
  publishing(ledger, `PUBLISH_PACKAGE DEFINITION CODE Map<String, Tuple>(); ${KEEP_ALL}`);
  ledger.succeeds(callFunction("run"));
  const claim = 'CLAIM_PACKAGE_ROYALTIES Address("${package}");' + KEEP_ALL;
  const show = callMethod(
    "create_proof_of_non_fungibles",
    `Address("\${package_owner_badge}") Array<NonFungibleLocalId>(NonFungibleLocalId("[${ledger.nodes.get("package")}]"))`,
    "alice",
  );
  ledger.fails("Unauthorized", claim);
  expect(ledger.succeeds(show + claim).balances.alice).toEqual({ xrd: "2" });
});

it("runs a package in the transaction that publishes it", () => {
  const { fee } = publishing(
    new WatLedger(),
    `ALLOCATE_GLOBAL_ADDRESS Address("\${package_package}") "Package" AddressReservation("place") NamedAddress("new");
    PUBLISH_PACKAGE_ADVANCED Enum<OwnerRole::None>() DEFINITION CODE Map<String, Tuple>() Some(AddressReservation("place"));
    CALL_FUNCTION NamedAddress("new") "Test" "run";`,
  );
  expect(fee.royalties).toBe(decimal("2"));
});

it("lets no manifest call a function that is for the root", () => {
  const rootOnly = (init) => ({
    ...init,
    auth_config: { ...init.auth_config, function_auth: { kind: "RootOnly" } },
  });
  place({ Test: PLAIN }, "", rootOnly).fails("Unauthorized", callFunction("run"));
});

it("keeps apart the packages that two ledgers have at one address", () => {
  const [calm, nervous] = [place({ Test: PLAIN }), place({ Test: PLAIN }, '(sys_panic "no")')];
  calm.succeeds(callFunction("run"));
  expect(nervous.fails("PanicMessage", callFunction("run")).message).toBe("Test panicked: no");
});
