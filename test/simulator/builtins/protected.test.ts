import { beforeAll, describe, expect, it } from "vitest";
import { INTERFACES, MODULE_CALLS } from "../../../src/native/catalog.js";
import type { Callable } from "../../../src/native/signature.js";
import { UNIT } from "../../../src/sbor/value.js";
import { builtInPackages } from "../../../src/simulator/builtins/builtIns.js";
import { emptyBucket, emptyVault } from "../../../src/simulator/engine/containers.js";
import { execute } from "../../../src/simulator/engine/execute.js";
import type { System } from "../../../src/simulator/engine/system.js";
import { LedgerCore } from "../../../src/simulator/run/ledger.js";
import { MemoryStore } from "../../../src/simulator/store/memoryStore.js";
import { decimal } from "../../../src/values/decimal.js";
import { derivedAddress } from "../../../src/values/keys.js";
import { FAUCET_PACKAGE } from "../../../src/values/wellKnown.js";
import { ALLOW_ALL, at, on, signedBy, sweepTo } from "../../support/accounts.js";
import { keyOf, TestLedger } from "../../support/ledger.js";

// Auth comes before the arguments are read, so a call without arguments shows whether it was let in.

const ALICE = signedBy("alice");
const OWNED = `Enum<OwnerRole::Updatable>(${ALICE})`;
const NO_METADATA = "Tuple(Map<String, Tuple>(), Map<String, Enum>())";
const ownersRoles = (count: number) => `Tuple(${Array(count).fill("Some(Tuple(None, None))").join(", ")})`;
const pool = (blueprint: string, resources: string) =>
  `CALL_FUNCTION ${at("pool_package")} "${blueprint}" "instantiate" ${OWNED} ${ALICE} ${resources} None;`;
const takeXrd = (amount: number) =>
  `${on("faucet", '"free"')} TAKE_FROM_WORKTOP ${at("xrd")} Decimal("${amount}") Bucket("xrd");`;

/** Alice has every role of each of these. */
const SET_UP = {
  coin: `CREATE_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY ${OWNED} true 18u8 Decimal("1") ${ownersRoles(6)} ${NO_METADATA} None;`,
  card: `CREATE_NON_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY ${OWNED} Enum<NonFungibleIdType::Integer>() true
    Enum<0u8>(Enum<0u8>(Tuple(Array<Enum>(), Array<Tuple>(), Array<Enum>())), Enum<0u8>(66u8), Array<String>())
    Map<NonFungibleLocalId, Tuple>(NonFungibleLocalId("#1#") => Tuple(Tuple())) ${ownersRoles(7)} ${NO_METADATA} None;`,
  one: pool("OneResourcePool", at("xrd")),
  two: pool("TwoResourcePool", `Tuple(${at("xrd")}, ${at("coin")})`),
  multi: pool("MultiResourcePool", `Array<Address>(${at("xrd")})`),
  locker: `CALL_FUNCTION ${at("locker_package")} "AccountLocker" "instantiate" ${OWNED} ${ALICE.repeat(4)} None;`,
  controller: `${takeXrd(1)} CREATE_ACCESS_CONTROLLER Bucket("xrd") Tuple(${ALICE}, ${ALICE}, ${ALICE}) None None;`,
  validator: `${takeXrd(10000)} CREATE_VALIDATOR Bytes("02${"11".repeat(32)}") Decimal("0") Bucket("xrd");`,
};

/** The entity on which each blueprint is tried; for a vault or a bucket, its resource. */
const TARGETS = {
  Package: "account_package",
  FungibleResourceManager: "coin",
  NonFungibleResourceManager: "card",
  FungibleVault: "coin",
  NonFungibleVault: "card",
  FungibleBucket: "coin",
  NonFungibleBucket: "card",
  ConsensusManager: "consensus_manager",
  Validator: "validator",
  Account: "alice",
  Identity: "persona",
  AccessController: "controller",
  OneResourcePool: "one",
  TwoResourcePool: "two",
  MultiResourcePool: "multi",
  AccountLocker: "locker",
  Metadata: "one",
  RoleAssignment: "one",
  ComponentRoyalty: "one",
};

/** Their roles belong to the network. */
const NOT_ALICES = ["Package", "ConsensusManager"];

const store = new MemoryStore();
const ledger = new TestLedger(new LedgerCore(store));

/** Runs a manifest on a ledger whose faucet does `work` in place of `free`, as a component of somebody's might. */
function codeOf(text: string, signer: string, work?: (system: System) => unknown) {
  const faucet = builtInPackages(FAUCET_PACKAGE).get("Faucet");
  const calls = new Map(faucet.calls).set("free", { ...faucet.calls.get("free"), run: work });
  const probe = { ...faucet, calls, trusted: false, dependencies: [...ledger.nodes.values()] };
  const packages = (address) =>
    address === FAUCET_PACKAGE ? new Map([["Faucet", probe]]) : builtInPackages(address);
  const transaction = {
    program: ledger.program(text),
    signers: [keyOf(signer)],
    freeCredit: decimal("1000"),
  };
  const { status, stop } = store.read((state) => execute({ state, packages, seed: "probe" }, transaction));
  return { code: stop?.failure.code ?? status, call: stop?.calls.at(-1)?.name };
}

function attempt({ blueprint, module, name, receiver, access }: Callable, signer: string) {
  const target = TARGETS[blueprint.name];
  if (!target) throw new Error(`${blueprint.name} has protected calls, and no entity to try them on`);
  const badge = on(
    "alice",
    `"create_proof_of_non_fungibles" ${at("validator_owner_badge")} Array<NonFungibleLocalId>(NonFungibleLocalId("[${ledger.nodes.get("validator")}]"))`,
  );
  const fromManifest = (text) => codeOf((signer === "alice" ? badge : "") + text, signer);
  const fromComponent = (work) => codeOf(on("faucet", '"free"'), signer, work);

  if (receiver === "none") return fromComponent((system) => system.callFunction(blueprint, name, UNIT));
  if (receiver === "direct")
    return fromManifest(`CALL_DIRECT_VAULT_METHOD ${at(`alice_${target}_vault`)} "${name}";`);
  const make = { Vault: emptyVault, Bucket: emptyBucket }[blueprint.name.replace(/^(Non)?Fungible/, "")];
  if (make)
    return fromComponent((system) =>
      system.callMethod(make(system, ledger.nodes.get(target)), module, name, UNIT),
    );
  const instruction =
    Object.entries(MODULE_CALLS).find(([, of]) => of.module === module)?.[0] ?? "CALL_METHOD";
  const args =
    access.kind === "roleUpdater" ? `Enum<ModuleId::Metadata>() "metadata_setter" ${ALLOW_ALL}` : "";
  return fromManifest(`${instruction} ${at(target)} "${name}" ${args};`);
}

const PROTECTED = INTERFACES.flatMap(({ calls }) => Object.values(calls)).filter(
  ({ access }) => access.kind !== "public",
);
const ALICES = PROTECTED.filter(
  ({ blueprint, access }) =>
    !NOT_ALICES.includes(blueprint.name) && ["roles", "roleUpdater", "ownerUpdater"].includes(access.kind),
);

describe("the protected calls of the built-ins", () => {
  beforeAll(() => {
    ledger.nodes.set("persona", derivedAddress("identity", keyOf("alice")));
    for (const [name, text] of Object.entries(SET_UP))
      ledger.succeeds(text + sweepTo("alice"), { names: [name] });
  });

  it("are tried on every blueprint that has any", () => {
    expect(new Set(PROTECTED.map(({ blueprint }) => blueprint.name))).toEqual(new Set(Object.keys(TARGETS)));
  });

  it.each(PROTECTED)("refuse a stranger: $blueprint.name $name", (callable) => {
    expect(attempt(callable, "bob")).toEqual({ code: "Unauthorized", call: callable.name });
  });

  it.each(ALICES)("let in the holder of the badge: $blueprint.name $name", (callable) => {
    const { code, call } = attempt(callable, "alice");
    const needsArguments = callable.input.type.fields.length > 0 && callable.access.kind !== "roleUpdater";
    if (needsArguments)
      expect({ code, call }).toEqual({ code: "BlueprintPayloadValidationError", call: callable.name });
    else {
      expect(code).not.toBe("Unauthorized");
      expect(call).not.toBe("create_proof_of_non_fungibles");
    }
  });
});
