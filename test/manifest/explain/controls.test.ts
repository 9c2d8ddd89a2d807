import picocolors from "picocolors";
import { describe, expect, it } from "vitest";
import { explain } from "../../../src/api/explain.js";
import { descriptionOf } from "../../../src/manifest/explain/descriptions.js";
import { toMermaid } from "../../../src/manifest/explain/mermaid.js";
import { renderExplanation } from "../../../src/manifest/explain/render.js";
import { Lines } from "../../../src/manifest/syntax/lines.js";
import { INTERFACES } from "../../../src/native/catalog.js";
import { parametersOf } from "../../../src/native/signature.js";
import { formatAddress } from "../../../src/values/address.js";
import { SIMULATOR } from "../../../src/values/network.js";
import { ED25519_SIGNATURE_RESOURCE } from "../../../src/values/wellKnown.js";

const address = (node: string) => formatAddress(node, SIMULATOR);
const COMPONENT = address(`c0${"12".repeat(29)}`);
const LOCKER = address(`68${"12".repeat(29)}`);
const CONTROLLER = address(`c3${"12".repeat(29)}`);
const at = (name: string) => `Address("${name.includes("_sim1") ? name : `\${${name}}`}")`;
const call = (target: string, method: string, args = "") =>
  `CALL_METHOD ${at(target)} "${method}" ${args};\n`;
const send = (to: string) => call(to, "try_deposit_batch_or_abort", 'Expression("ENTIRE_WORKTOP") None');
const withdraw = call("alice", "withdraw", `${at("gold")} Decimal("4")`);
const prove = call("alice", "create_proof_of_amount", `${at("badge")} Decimal("1")`);
const setRole = (role: string, rule: string, target = "gold", module = "Main") =>
  `SET_ROLE ${at(target)} Enum<ModuleId::${module}>() "${role}" ${rule};`;
const [OPEN, CLOSED] = ["Enum<AccessRule::AllowAll>()", "Enum<AccessRule::DenyAll>()"];
const badge = (name: string) => `Enum<1u8>(${at(name)})`;
const needs = (name: string) => `Enum<0u8>(Enum<0u8>(${badge(name)}))`;
const anyOf = (...parts: string[]) => `Enum<1u8>(Array<Enum>(${parts.join()}))`;
const allOf = (...parts: string[]) => `Enum<2u8>(Array<Enum>(${parts.join()}))`;
const countOf = (count: number, ...names: string[]) =>
  `Enum<0u8>(Enum<2u8>(${count}u8, Array<Enum>(${names.map(badge).join()})))`;

function read(text: string) {
  const explanation = explain(text);
  expect(explanation.readable, explanation.diagnostics[0]?.message).toBe(true);
  return explanation;
}
const messages = (list) => list.map(({ code, message }) => `${code}: ${message}`);
const controls = (text: string) => messages(read(text).controls);
const report = (text: string) =>
  renderExplanation(read(text), {
    source: { path: "a.rtm", lines: new Lines(text) },
    colours: picocolors.createColors(false),
    width: 100,
  });

describe("the descriptions", () => {
  // Buckets, proofs, the auth zone and vaults have no global address on which to call a method.
  const callables = INTERFACES.flatMap(({ id, calls }) =>
    Object.values(calls).filter(
      ({ receiver }) =>
        !/(Bucket|Proof|AuthZone|Vault)$/.test(id.name) || ["none", "direct"].includes(receiver),
    ),
  );

  it("cover every built-in that a manifest can call", () => {
    expect(callables.length).toBeGreaterThan(150);
    const missing = callables.filter((callable) => !descriptionOf(callable)?.text);
    expect(missing.map(({ blueprint, name }) => `${blueprint.name}.${name}`)).toEqual([]);
  });

  it("name only parameters that the signature has", () => {
    for (const callable of callables) {
      const { text, fee = "self" } = descriptionOf(callable);
      const names = [fee, ...Array.from(text.matchAll(/\{(\w+)\}/g), ([, name]) => name)];
      expect(["self", ...(parametersOf(callable).fieldNames ?? [])], text).toEqual(
        expect.arrayContaining(names),
      );
    }
  });

  it("spell out the roles of a new resource, which change nobody's control", () => {
    const { steps, controls } =
      read(`CREATE_FUNGIBLE_RESOURCE Enum<OwnerRole::Fixed>(Enum<2u8>(${needs("a")})) true 18u8
      Tuple(Some(Tuple(Some(${OPEN}), None)), None, None, None, None, None)
      Tuple(Map<String, Tuple>(), Map<String, Enum>()) None;`);
    expect(steps[0].description).toBe(
      "Creates a fungible resource, owned by whoever shows a proof of ${a} (for good), with these roles: minter: anybody; minter_updater: the owner.",
    );
    expect(controls).toEqual([]);
  });
});

describe("a change of control", () => {
  it("comes first, and says who gets a securified account", () => {
    const text = call("alice", "securify") + send("bob");
    expect(report(text).split("\n\n")[1].replace(/\s+/g, " ")).toBe(
      "What could hurt ! line 1: Control of ${alice} passes from its key to a new owner badge: whoever holds the badge owns it, " +
        "and the key no longer does. This cannot be undone. The badge goes to ${bob} (which does not sign). " +
        "! line 2: ${bob}, which does not sign, receives 1 account owner badge. That gives it control of an account.",
    );
    expect(toMermaid(read(text))).toMatch(/control0>"line 1: Control of /);
  });

  it.each([
    [setRole("minter", OPEN), /^role: The role "minter" changes: anybody may now mint \$\{gold\}\.$/],
    [setRole("minter", CLOSED), /nobody may now mint \$\{gold\}\.$/],
    [setRole("minter_updater", CLOSED), /nobody may now choose who may mint .* cannot be undone/],
    [setRole("non_fungible_data_updater", CLOSED), /nobody may now change the data of the units of \S+$/],
    [setRole("metadata_setter", OPEN, COMPONENT, "Metadata"), /anybody may now set and remove the metadata/],
    [setRole("storer", OPEN, LOCKER), /anybody may now call store and airdrop on locker_/],
    [setRole("minter", OPEN, COMPONENT), /"minter" of component_\w+, in module Main, now goes to anybody/],
    [setRole("constructor", "${rule}"), /^role: .*"constructor".*whoever meets the rule/],
    [`SET_OWNER_ROLE ${at("gold")} ${OPEN};`, /^owner-role: .*anybody may now act as the owner of \S+$/],
    [`SET_OWNER_ROLE ${at("gold")} ${CLOSED};`, /^owner-role: .*nobody .* cannot be undone/],
    [`LOCK_OWNER_ROLE ${at("gold")};`, /^lock: .*cannot be undone/],
    [`LOCK_METADATA ${at("gold")} "name";`, /^lock: .*"name".*cannot be undone/],
    [`LOCK_COMPONENT_ROYALTY ${at("dapp")} "buy";`, /^lock: .*"buy".*cannot be undone/],
    [`SET_COMPONENT_ROYALTY ${at("dapp")} "buy" Enum<2u8>(Decimal("3"));`, /^royalty: .*"buy".* 3 USD/],
    [
      `SET_METADATA ${at("alice")} "owner_keys" Enum<143u8>(Array<Enum>(Enum<1u8>(Bytes("${"ab".repeat(29)}"))));`,
      /^owner-keys: .*the Ed25519 key with hash (ab){29}/,
    ],
    [`REMOVE_METADATA ${at("alice")} "owner_keys";`, /^owner-keys: Removes/],
    [`REMOVE_METADATA ${at("alice")} "\${key}";`, /^owner-keys: .*may be "owner_keys"/],
    [call("alice", "set_default_deposit_rule", "Enum<1u8>()"), /^deposit-rule: .*now reject every resource/],
    [call("alice", "set_resource_preference", `${at("gold")} Enum<0u8>()`), /now accept \$\{gold\}/],
    [call("alice", "add_authorized_depositor", badge("pass")), /a proof of \$\{pass\} may now deposit/],
    [`FREEZE_VAULT ${at("vault")} Tuple(5u32);`, /^freeze: .*frozen for withdrawals and burning/],
    [`RECALL_FROM_VAULT ${at("vault")} Decimal("2"); ${send("bob")}`, /^recall: An amount of 2 /],
    [
      call(CONTROLLER, "timed_confirm_recovery", `Tuple(${OPEN}, ${CLOSED}, ${CLOSED}) None`),
      /^recovery: .*primary role: anybody; recovery role: nobody/,
    ],
    [call("dex", "swap") + call("dex", "securify"), /^securify: If \$\{dex\} is the built-in Account: /],
  ])("is told for %s", (text, expected) => expect(controls(text)).toEqual([expect.stringMatching(expected)]));

  it.each([
    [needs("a"), "whoever shows a proof of ${a}"],
    [
      anyOf(needs("a"), allOf(needs("b"), needs("c"))),
      "whoever shows a proof of ${a} or (a proof of ${b} and a proof of ${c})",
    ],
    [countOf(2, "a", "b", "c"), "whoever shows 2 of (a proof of ${a}; a proof of ${b}; a proof of ${c})"],
    [`Enum<0u8>(Enum<1u8>(Decimal("\${n}"), ${at("a")}))`, "whoever shows a proof of at least ${n} ${a}"],
    [
      `Enum<0u8>(Enum<0u8>(Enum<0u8>(NonFungibleGlobalId("${address(ED25519_SIGNATURE_RESOURCE)}:[${"ab".repeat(29)}]"))))`,
      `whoever shows the signature of the key of ${address(`51${"ab".repeat(29)}`)}`,
    ],
    [anyOf(needs("a"), allOf()), "anybody"],
    [countOf(0, "a"), "anybody"],
    [countOf(2, "a"), "nobody"],
    [allOf(needs("a"), anyOf()), "nobody"],
  ])("spells out the rule %s", (requirement, who) =>
    expect(controls(setRole("burner", `Enum<2u8>(${requirement})`))).toEqual([
      `role: The role "burner" changes: ${who} may now burn \${gold}.`,
    ]),
  );

  it("is not seen in a payment, a name, or a dApp's method of the same name", () => {
    const rename = `SET_METADATA ${at("alice")} "name" Enum<0u8>("me");`;
    expect(controls(withdraw + send("bob") + rename + call(COMPONENT, "securify"))).toEqual([]);
  });

  it("keeps the author's text as text", () =>
    expect(controls(setRole("{rule}\\u001b$&", OPEN))[0]).toContain('"{rule}\\u001b$&"'));
});

describe("a proof", () => {
  it("is listed where it is made, and is not handed over by lying in the auth zone", () => {
    const text = prove + call("dapp", "enter");
    expect(read(text)).toMatchObject({
      controls: [],
      proofs: [{ source: { name: "${alice}" }, of: { resource: "${badge}", amount: "1" }, line: 1 }],
    });
    expect(report(text)).toContain("Badges shown\n  - line 1: 1 ${badge}, held by ${alice}");
  });

  it("is handed over with the entire auth zone", () => {
    const text =
      prove + call(CONTROLLER, "create_proof") + call("dapp", "enter", 'Expression("ENTIRE_AUTH_ZONE")');
    const all = "proof: ${dapp} is handed every proof in the auth zone, including a proof of";
    expect(controls(text)).toEqual([
      `${all} 1 \${badge} held by \${alice}.`,
      `${all} the badge held by ${CONTROLLER}.`,
    ]);
  });

  it("is followed through pops, clones and buckets, however deep the argument", () => {
    const text = `${prove} POP_FROM_AUTH_ZONE Proof("a"); CLONE_PROOF Proof("a") Proof("b");
      ${withdraw} TAKE_ALL_FROM_WORKTOP ${at("gold")} Bucket("x"); CREATE_PROOF_FROM_BUCKET_OF_ALL Bucket("x") Proof("c");
      ${call("dapp", "enter", 'Some(Tuple(Proof("b"), Proof("c")))')} RETURN_TO_WORKTOP Bucket("x"); ${send("alice")}`;
    expect(controls(text)).toEqual([
      "proof: ${dapp} is handed a proof of 1 ${badge} held by ${alice}.",
      'proof: ${dapp} is handed a proof of 4 ${gold} held by bucket "x".',
    ]);
  });

  it("is in doubt if unknown code ran before it was popped", () => {
    const text = `${prove} ${call("dapp", "login")} POP_FROM_AUTH_ZONE Proof("a"); ${call("dapp", "enter", 'Proof("a")')}`;
    expect(controls(text)).toEqual([expect.stringContaining("or else one that unknown code returned")]);
  });
});

describe("money", () => {
  const warnings = (text: string) => messages(read(text).warnings);

  it("is flagged where it goes to somebody else, or is burnt", () => {
    expect(warnings(withdraw + send("alice"))).toEqual([]);
    expect(warnings(withdraw + send("bob"))).toEqual([
      "payout: ${bob}, which does not sign, receives 4 ${gold}.",
    ]);
    expect(warnings(withdraw + call("bob", "deposit_batch", 'Expression("ENTIRE_WORKTOP")'))).toEqual([
      "payout: ${bob}, which signs only to receive, receives 4 ${gold}.",
    ]);
    expect(warnings(call("alice", "burn", `${at("gold")} Decimal("2")`))).toEqual([
      "burn: This burns 2 ${gold}, which cannot be undone.",
    ]);
  });

  it("needs the claimant's signature to leave a locker", () => {
    const text = call(LOCKER, "claim", `${at("alice")} ${at("gold")} Decimal("9")`) + send("bob");
    expect(read(text).signers).toEqual([{ account: "${alice}", calls: [{ method: "claim", line: 1 }] }]);
    expect(warnings(text)).toEqual([
      `claim: This takes 9 \${gold} out of what ${LOCKER} keeps for \${alice}.`,
      "payout: ${bob}, which does not sign, receives 9 ${gold}.",
    ]);
  });

  it("is followed into a locker", () => {
    const text = `${withdraw} TAKE_ALL_FROM_WORKTOP ${at("gold")} Bucket("x"); ${call(LOCKER, "store", `${at("bob")} Bucket("x") false`)}`;
    expect(warnings(text)).toEqual([
      "payout: ${bob}, which does not sign, is given through a locker 4 ${gold}.",
    ]);
  });

  it("is a fee only where the code is known", () => {
    const lock = (target: string, method = "lock_fee") => read(call(target, method, 'Decimal("7")')).feeLocks;
    expect(lock(COMPONENT)).toEqual([]);
    for (const locks of [lock("alice"), lock("faucet"), lock(CONTROLLER, "lock_recovery_fee")])
      expect(locks).toMatchObject([{ locked: { amount: "7" } }]);
  });
});
