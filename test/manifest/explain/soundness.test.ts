import fc from "fast-check";
import { expect, it } from "vitest";
import { explain } from "../../../src/manifest/explain/explain.js";
import { readEntity } from "../../../src/simulator/store/inspect/entity.js";
import { formatAddress } from "../../../src/values/address.js";
import { decimal, ONE } from "../../../src/values/decimal.js";
import { isAccount } from "../../../src/values/entity.js";
import { derivedAddress } from "../../../src/values/keys.js";
import { SIMULATOR } from "../../../src/values/network.js";
import { keyOf, TestLedger } from "../../support/ledger.js";
import "../../support/seed.js";

const at = (name: string) => `Address("\${${name}}")`;
const call = (target: string, method: string, args = "") => `CALL_METHOD ${at(target)} "${method}" ${args};`;
const send = (to: string) => call(to, "try_deposit_batch_or_abort", 'Expression("ENTIRE_WORKTOP") None');
const OPEN = "Enum<0u8>()";
const OWNED = `Enum<OwnerRole::Updatable>(${OPEN})`;
const BY_OWNER = "Some(Tuple(None, None))";
const PEOPLE = ["alice", "bob", "carol"];
const ENTITIES = [...PEOPLE, "dave", "persona", "gold", "locker"];

const ledger = new TestLedger().fund(...PEOPLE);
ledger.nodes.set("persona", derivedAddress("identity", keyOf("carol")));
ledger.succeeds(`CREATE_ACCOUNT_ADVANCED ${OWNED} None;`, { names: ["dave"] });
ledger.succeeds(
  `CREATE_FUNGIBLE_RESOURCE ${OWNED} true 18u8 Tuple(${BY_OWNER}, ${BY_OWNER}, None, ${BY_OWNER}, None, None)
    Tuple(Map<String, Tuple>(), Map<String, Enum>()) None;`,
  { names: ["gold"] },
);
ledger.succeeds(
  `CALL_FUNCTION ${at("locker_package")} "AccountLocker" "instantiate" ${OWNED} ${OPEN} ${OPEN} ${OPEN} ${OPEN} None;`,
  { names: ["locker"] },
);
const mint = `MINT_FUNGIBLE ${at("gold")} Decimal("100");`;
const bucket = (name: string) => `TAKE_ALL_FROM_WORKTOP ${at("gold")} Bucket("${name}");`;
for (const person of PEOPLE) {
  const store = call("locker", "store", `${at(person)} Bucket("a") false`);
  ledger.succeeds(`${mint} ${send(person)} ${mint} ${bucket("a")} ${store}`);
}
ledger.succeeds(`SET_METADATA ${at("persona")} "name" Enum<0u8>("C");`, { signers: ["carol"] });
const { store } = ledger.core;
const start = store.snapshot();
const address = (node: string) => formatAddress(node, SIMULATOR);

const one = fc.constantFrom;
const person = one(...PEOPLE);
const account = one(...PEOPLE, "dave");
const amount = one("1", "2.5", "7").map((value) => `Decimal("${value}")`);
const resource = one("gold", "xrd").map(at);
const rule = one(OPEN, "Enum<1u8>()", `Enum<2u8>(Enum<0u8>(Enum<0u8>(Enum<1u8>(${at("xrd")}))))`);

/** Fills each arbitrary into the text. `@` becomes a name that no other action uses. */
const action = (parts: TemplateStringsArray, ...values: (string | fc.Arbitrary<string>)[]) =>
  fc
    .tuple(...values.map((value) => (typeof value === "string" ? fc.constant(value) : value)))
    .map((chosen) => String.raw(parts, ...chosen));
const on = (target: fc.Arbitrary<string>) => target.map((name) => `CALL_METHOD ${at(name)}`);
const onLocker = on(one("locker"));

const actions = fc.oneof(
  action`${on(person)} "withdraw" ${resource} ${amount};`,
  action`${on(person)} "burn" ${at("gold")} ${amount};`,
  action`MINT_FUNGIBLE ${at("gold")} ${amount};`,
  action`${on(account)} "deposit_batch" Expression("ENTIRE_WORKTOP");`,
  action`TAKE_ALL_FROM_WORKTOP ${resource} Bucket("@"); ${on(account)} "try_deposit_or_${one("abort", "refund")}" Bucket("@") None;`,
  action`${onLocker} "${one("claim", "recover")}" ${person.map(at)} ${at("gold")} ${amount};`,
  action`${mint} ${bucket("@")} ${onLocker} "store" ${account.map(at)} Bucket("@") ${one("true", "false")};`,
  action`${mint} ${bucket("@")} ${onLocker} "airdrop" Map<Address, Enum>(${account.map(at)} => Enum<0u8>(${amount})) Bucket("@") true;`,
  action`${on(one(...PEOPLE, "persona"))} "securify";`,
  action`SET_OWNER_ROLE ${one("dave", "gold", "locker").map(at)} ${rule};`,
  action`SET_ROLE ${at("gold")} Enum<0u8>() "${one("minter", "burner", "recaller_updater")}" ${rule};`,
  action`SET_ROLE ${at("locker")} Enum<0u8>() "${one("storer", "recoverer")}" ${rule};`,
  action`REMOVE_METADATA ${one(...PEOPLE, "persona").map(at)} "${one("owner_keys", "name")}";`,
  action`${on(account)} "set_default_deposit_rule" Enum<${one("0", "1", "2")}u8>();`,
  action`${on(account)} "set_resource_preference" ${resource} Enum<${one("0", "1")}u8>();`,
  action`${on(account)} "add_authorized_depositor" Enum<1u8>(${resource});`,
);
const manifests = fc
  .tuple(fc.array(actions, { minLength: 1, maxLength: 5 }), account)
  .map(([list, last]) =>
    [...list.map((text, index) => text.replaceAll("@", `b${index}`)), send(last)].join("\n"),
  );

function readControl() {
  return ledger.core.read((reader) =>
    ENTITIES.map((name) => {
      const node = ledger.nodes.get(name);
      const { owner, roles, metadata } = readEntity(reader, node, SIMULATOR);
      const keys = metadata.find(({ key }) => key === "owner_keys")?.value.text;
      return { node, "owner-role": owner, role: JSON.stringify(roles), "owner-keys": keys };
    }),
  );
}

function bounds(portions = [], resource: string) {
  const portion =
    portions.find((each) => each.resource === resource) ?? portions.find((each) => !each.resource);
  const { min = "0", max = "0" } = portion ?? {};
  return { min: decimal(min), max: max === null ? 10n ** 60n : decimal(max) };
}

it("says whatever the engine then changes, and who must sign for it", () => {
  const before = readControl();
  const seen = new Set<string>();
  fc.assert(
    fc.property(manifests, (text) => {
      store.restore(start);
      const { status, events, vaultChanges } = ledger.run(text, { signers: PEOPLE });
      fc.pre(status === "success");
      const { controls, accounts, signers, warnings } = explain(text, { variables: ledger.variable });
      const expectControl = (node: string, kind: string, codes: string[]) => {
        seen.add(kind);
        const told = controls.some(
          ({ code, message }) => codes.includes(code) && message.includes(address(node)),
        );
        expect(told, `${kind} of ${ledger.nameOf(node)}`).toBe(true);
      };

      readControl().forEach((after, index) => {
        for (const kind of ["owner-role", "role", "owner-keys"])
          if (after[kind] !== before[index][kind]) expectControl(after.node, kind, [kind, "securify"]);
      });
      for (const { name, emitter } of events)
        if (/DepositRule|Preference|Depositor/.test(name))
          expectControl(emitter, "deposit-rule", ["deposit-rule"]);

      const signing = signers.map((signer) => signer.account);
      for (const change of vaultChanges.filter(({ owner }) => isAccount(owner))) {
        seen.add("balance");
        const owner = address(change.owner);
        const moved = change.amount ?? BigInt(change.added.length - change.removed.length) * ONE;
        const summary = accounts.find((each) => each.account === owner);
        const [gain, loss] = [summary?.reaches, summary?.leaves].map((side) =>
          bounds(side, address(change.resource)),
        );
        expect(moved).toBeGreaterThanOrEqual(gain.min - loss.max);
        expect(moved).toBeLessThanOrEqual(gain.max - loss.min);
        if (moved <= 0n || signing.includes(owner)) continue;
        seen.add("payout");
        expect(warnings.some(({ code, message }) => code === "payout" && message.startsWith(owner))).toBe(
          true,
        );
      }

      store.restore(start);
      const named = signing.map((name) =>
        name === ledger.variable("persona") ? ledger.variable("carol") : name,
      );
      ledger.succeeds(text, { signers: PEOPLE.filter((name) => named.includes(ledger.variable(name))) });
    }),
    { numRuns: 150 },
  );
  expect([...seen].sort()).toEqual(["balance", "deposit-rule", "owner-keys", "owner-role", "payout", "role"]);
});
