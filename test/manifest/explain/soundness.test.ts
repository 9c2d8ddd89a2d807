import { inspect } from "node:util";
import fc from "fast-check";
import { expect, it } from "vitest";
import { explain } from "../../../src/manifest/explain/explain.js";
import { collectionPartition } from "../../../src/simulator/engine/partitions.js";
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
  `CREATE_FUNGIBLE_RESOURCE ${OWNED} true 18u8 Tuple(${BY_OWNER}, ${BY_OWNER}, ${BY_OWNER}, ${BY_OWNER}, None, None)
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
const ids = (...all: number[]) =>
  `Array<NonFungibleLocalId>(${all.map((id) => `NonFungibleLocalId("#${id}#")`)})`;
const mintTicket = (id: number | string) =>
  `MINT_NON_FUNGIBLE ${at("ticket")} Map<NonFungibleLocalId, Tuple>(NonFungibleLocalId("#${id}#") => Tuple(Tuple()));`;
ledger.succeeds(
  `CREATE_NON_FUNGIBLE_RESOURCE ${OWNED} Enum<1u8>() true
    Enum<0u8>(Enum<0u8>(Tuple(Array<Enum>(), Array<Tuple>(), Array<Enum>())), Enum<0u8>(66u8), Array<String>())
    Tuple(${BY_OWNER}, ${BY_OWNER}, ${BY_OWNER}, ${BY_OWNER}, None, None, None)
    Tuple(Map<String, Tuple>(), Map<String, Enum>()) None;`,
  { names: ["ticket"] },
);
/** Alice has the tickets 10 to 13, Bob 20 to 23, and Carol 30 to 33. */
const ticketsOf = (person: string) => [0, 1, 2, 3].map((id) => 10 * (PEOPLE.indexOf(person) + 1) + id);
for (const person of PEOPLE) ledger.succeeds(ticketsOf(person).map(mintTicket).join("") + send(person));
ledger.succeeds(
  `CALL_FUNCTION ${at("pool_package")} "OneResourcePool" "instantiate" ${OWNED} ${OPEN} ${at("gold")} None;`,
  { names: ["pool"] },
);
ledger.succeeds(`SET_METADATA ${at("persona")} "name" Enum<0u8>("C");`, { signers: ["carol"] });
const { store } = ledger.core;
const start = store.snapshot();
const address = (node: string) => formatAddress(node, SIMULATOR);

const one = fc.constantFrom;
const person = one(...PEOPLE);
const account = one(...PEOPLE, "dave");
const amount = one("1", "2.5", "7").map((value) => `Decimal("${value}")`);
const resource = one("gold", "xrd", "ticket").map(at);
const rule = one(OPEN, "Enum<1u8>()", `Enum<2u8>(Enum<0u8>(Enum<0u8>(Enum<1u8>(${at("xrd")}))))`);

/** Fills each arbitrary into the text. `@` becomes a name that no other action uses. */
const action = (parts: TemplateStringsArray, ...values: (string | fc.Arbitrary<string>)[]) =>
  fc
    .tuple(...values.map((value) => (typeof value === "string" ? fc.constant(value) : value)))
    .map((chosen) => String.raw(parts, ...chosen));
const on = (target: fc.Arbitrary<string>) => target.map((name) => `CALL_METHOD ${at(name)}`);
const onLocker = on(one("locker"));

const held = (write: (person: string, tickets: string) => string) =>
  person.chain((name) =>
    fc.subarray(ticketsOf(name), { minLength: 1 }).map((some) => write(name, ids(...some))),
  );
const vaultOf = (...resources: string[]) =>
  fc.tuple(person, one(...resources)).map(([name, token]) => at(`${name}_${token}_vault`));
const count = one("1", "2").map((value) => `Decimal("${value}")`);
const flags = one("1", "2", "4", "7").map((bits) => `Tuple(${bits}u32)`);
const royalty = one("Enum<0u8>()", 'Enum<1u8>(Decimal("1"))', 'Enum<2u8>(Decimal("0.5"))');
const pooled = one("redeem", "get_vault_amount");

const actions = fc.oneof(
  action`RECALL_FROM_VAULT ${vaultOf("gold", "ticket")} ${count};`,
  held((name, tickets) => `RECALL_NON_FUNGIBLES_FROM_VAULT ${at(`${name}_ticket_vault`)} ${tickets};`),
  action`${one("FREEZE", "UNFREEZE")}_VAULT ${vaultOf("gold", "ticket")} ${flags};`,
  action`SET_COMPONENT_ROYALTY ${at("pool")} "${pooled}" ${royalty};`,
  action`LOCK_COMPONENT_ROYALTY ${at("pool")} "${pooled}";`,
  action`${on(one("pool"))} "get_vault_amount"; CLAIM_COMPONENT_ROYALTIES ${at("pool")};`,
  held((name, tickets) => call(name, "withdraw_non_fungibles", `${at("ticket")} ${tickets}`)),
  held((name, tickets) => call(name, "burn_non_fungibles", `${at("ticket")} ${tickets}`)),
  fc
    .tuple(
      account,
      held(
        (name, tickets) =>
          `${call(name, "withdraw_non_fungibles", `${at("ticket")} ${tickets}`)}
     TAKE_NON_FUNGIBLES_FROM_WORKTOP ${at("ticket")} ${tickets} Bucket("@");`,
      ),
    )
    .map(([to, take]) => take + call(to, "try_deposit_or_refund", 'Bucket("@") None')),
  one(1, 2).map(mintTicket),
  action`RECALL_FROM_VAULT ${vaultOf("gold", "ticket")} Decimal("2");
    TAKE_FROM_WORKTOP ${one("gold", "ticket").map(at)} Decimal("1") Bucket("@");
    ${on(account)} "try_deposit_or_abort" Bucket("@") None;`,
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

/** Dave gets the same resource twice, once under the name of a vault. */
const RECALLED_AND_PAID = `RECALL_FROM_VAULT ${at("alice_gold_vault")} Decimal("2"); ${send("dave")} ${mint} ${send("dave")}`;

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

/** What is frozen of each vault, and what the pool charges. */
function readPowers() {
  const vaults = PEOPLE.flatMap((name) => ["gold", "ticket"].map((token) => `${name}_${token}_vault`));
  return ledger.core.read((reader) =>
    [...vaults, "pool"].map((name) => {
      const node = ledger.nodes.get(name);
      const [kind, state] =
        name === "pool"
          ? ["royalty", reader.values(node, collectionPartition("Royalty", 0))]
          : ["freeze", reader.field(node, "Main", 2)];
      return { node, kind, state: inspect(state, { depth: null }) };
    }),
  );
}

const NO_LIMIT = 10n ** 60n;

/** What is listed under the resource's address, or else all that it may be among. */
function bounds(portions = [], resource: string) {
  const most = ({ max }) => (max === null ? NO_LIMIT : decimal(max));
  const own = portions.find((each) => each.resource === resource);
  if (own) return { min: decimal(own.min), max: most(own) };
  const unnamed = portions.filter((each) => !each.resource?.startsWith("resource_"));
  return { min: 0n, max: unnamed.reduce((sum, each) => sum + most(each), 0n) };
}

/** The text does not tell whose a vault is, so a recall is listed under the vault. */
function recalled(steps, vault: string) {
  const portions = steps
    .flatMap(({ movements }) => movements)
    .flatMap(({ from, resources }) => (from.name === vault ? resources : []));
  return portions.reduce((sum, { amount }) => sum + decimal(amount), 0n);
}

it("says whatever the engine then changes, and who must sign for it", () => {
  const [before, powers] = [readControl(), readPowers()];
  const seen = new Set<string>();
  fc.assert(
    fc.property(manifests, (text) => {
      store.restore(start);
      const { status, events, vaultChanges } = ledger.run(text, { signers: PEOPLE });
      fc.pre(status === "success");
      const { controls, accounts, signers, steps, warnings } = explain(text, { variables: ledger.variable });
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

      for (const { name, emitter } of events)
        if (name === "RecallEvent") expectControl(emitter, "recall", ["recall"]);
      readPowers().forEach(({ node, kind, state }, index) => {
        if (state !== powers[index].state)
          expectControl(node, kind, kind === "royalty" ? [kind, "lock"] : [kind]);
      });

      const signing = signers.map((signer) => signer.account);
      for (const change of vaultChanges.filter(({ owner }) => isAccount(owner))) {
        seen.add("balance");
        const owner = address(change.owner);
        const net = change.amount ?? BigInt(change.added.length - change.removed.length) * ONE;
        const moved = net + recalled(steps, address(change.vault));
        const summary = accounts.find((each) => each.account === owner);
        const [gain, loss] = [summary?.reaches, summary?.leaves].map((side) =>
          bounds(side, address(change.resource)),
        );
        expect(moved).toBeGreaterThanOrEqual(gain.min - loss.max);
        expect(moved).toBeLessThanOrEqual(gain.max - loss.min);
        const told = (side) => side?.find(({ resource }) => resource === address(change.resource))?.ids ?? [];
        const onlyGains = !summary?.leaves.length && moved === net;
        for (const id of onlyGains ? told(summary?.reaches) : []) {
          seen.add("ids");
          expect(change.added).toContain(id);
        }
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
    { numRuns: 200, examples: [[RECALLED_AND_PAID]] },
  );
  expect([...seen].sort()).toEqual([
    "balance",
    "deposit-rule",
    "freeze",
    "ids",
    "owner-keys",
    "owner-role",
    "payout",
    "recall",
    "role",
    "royalty",
  ]);
}, 30_000);
