import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { Ledger } from "../../../src/index.js";
import { newMemoryStore } from "../../../src/simulator/run/ledger.js";
import { openDiskStore } from "../../../src/simulator/store/disk/diskStore.js";

/** Alice and Bob have the Secp256k1 private keys 1 and 2. */
const ADDRESSES = {
  alice: "account_sim168fghy4kapzfnwpmq7t7753425lwklk65r82ys7pz2xzleehgpzql2",
  bob: "account_sim168xl3zsangfxv76ma08hfsrdqt546w8mttjy6h7q7stfnngpdu3se2",
  xrd: "resource_sim1tknxxxxxxxxxradxrdxxxxxxxxx009923554798xxxxxxxxxakj8n3",
  faucet: "component_sim1cptxxxxxxxxxfaucetxxxxxxxxx000527798379xxxxxxxxxhkrefh",
  badges: "resource_sim1nfxxxxxxxxxxvdrwnrxxxxxxxxx004365253834xxxxxxxxxjxu0rl",
};

const lock = (amount = "10") => `CALL_METHOD Address("\${alice}") "lock_fee" Decimal("${amount}");`;
const take = (resource, amount, bucket = "b") => `
  CALL_METHOD Address("\${alice}") "withdraw" Address("\${${resource}}") Decimal("${amount}");
  TAKE_ALL_FROM_WORKTOP Address("\${${resource}}") Bucket("${bucket}");`;
const KEEP = 'CALL_METHOD Address("${alice}") "deposit_batch" Expression("ENTIRE_WORKTOP");';
const PAY = 'CALL_METHOD Address("${bob}") "try_deposit_or_abort" Bucket("b") None;';
const SET_NAME = 'SET_METADATA Address("${alice}") "name" Enum<Metadata::String>("Alice");';
const AS_OWNER = `
  CALL_METHOD Address("\${alice}") "create_proof_of_non_fungibles" Address("\${badges}")
    Array<NonFungibleLocalId>(NonFungibleLocalId("\${badge}"));`;

/** One after the other from genesis, with the fees that radix-engine 1.4.0 charged when Alice signed them. */
const TRANSACTIONS = [
  {
    name: "funds from the faucet",
    text:
      `CALL_METHOD Address("\${faucet}") "lock_fee" Decimal("10"); CALL_METHOD Address("\${faucet}") "free";` +
      KEEP,
    total: "0.58835912985",
    storage: "0.18072127985",
  },
  {
    name: "a transfer that creates the recipient",
    text: lock() + take("xrd", 5) + PAY,
    total: "0.44839501089",
    storage: "0.19292831089",
  },
  {
    name: "a second transfer",
    text: lock() + take("xrd", 5) + PAY,
    total: "0.25149922364",
    storage: "0.09040832364",
  },
  {
    name: "a failed transfer",
    text: lock() + take("xrd", 99999) + PAY,
    status: "failure",
    total: "0.13573403701",
    storage: "0.04835128701",
  },
  { name: "new metadata", text: lock() + SET_NAME, total: "0.19127701767", storage: "0.05426406767" },
  {
    name: "removing it",
    text: lock() + 'REMOVE_METADATA Address("${alice}") "name";',
    total: "0.17843102556",
    storage: "0.04692077556",
  },
  {
    name: "setting it again, where the network kept an empty entry",
    text: lock() + SET_NAME,
    total: "0.18051554617",
    storage: "0.04949569617",
  },
  {
    name: "a new token",
    text:
      lock() +
      `CREATE_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY Enum<OwnerRole::None>() true 18u8 Decimal("1000")
  Tuple(None, None, None, None, None, None) Tuple(Map<String, Tuple>(), Map<String, Enum>()) None;` +
      KEEP,
    makes: { token: "resource_sim1t" },
    total: "0.51409051864",
    storage: "0.23345946864",
  },
  {
    name: "a new pool",
    text:
      lock() +
      `CALL_FUNCTION Address("package_sim1pkgxxxxxxxxxplxxxxxxxxxxxxx020379220524xxxxxxxxxl5e8k6") "TwoResourcePool" "instantiate"
  Enum<OwnerRole::None>() Enum<AccessRule::AllowAll>() Tuple(Address("\${xrd}"), Address("\${token}")) None;`,
    makes: { pool: "pool_" },
    total: "0.72264719278",
    storage: "0.35724639278",
  },
  {
    name: "a contribution",
    text:
      lock() +
      take("xrd", 100) +
      take("token", 50, "c") +
      'CALL_METHOD Address("${pool}") "contribute" Tuple(Bucket("b"), Bucket("c"));' +
      KEEP,
    total: "0.52714856623",
    storage: "0.20608901623",
  },
  {
    name: "a lock that runs out in finalization",
    text:
      lock("0.7") +
      take("xrd", 2000) +
      `CREATE_VALIDATOR Bytes("${"02".repeat(33)}") Decimal("0.1") Bucket("b");` +
      KEEP,
    status: "failure",
    total: "0.69749750202",
    storage: "0.05855560202",
  },
  {
    name: "a new validator",
    text:
      lock() +
      take("xrd", 2000) +
      `CREATE_VALIDATOR Bytes("${"02".repeat(33)}") Decimal("0.1") Bucket("b");` +
      KEEP,
    makes: { validator: "validator_", units: "resource_sim1t" },
    total: "1.49885282459",
    storage: "0.82139967459",
  },
  {
    name: "its owner's stake",
    text:
      lock() +
      AS_OWNER +
      take("xrd", 1000) +
      'CALL_METHOD Address("${validator}") "stake_as_owner" Bucket("b");' +
      KEEP,
    total: "0.49587312311",
    storage: "0.16946792311",
  },
  {
    name: "registering it",
    text: lock() + AS_OWNER + 'CALL_METHOD Address("${validator}") "register";',
    total: "0.30440652428",
    storage: "0.07591247428",
  },
  {
    name: "unstaking",
    text: lock() + take("units", 10) + 'CALL_METHOD Address("${validator}") "unstake" Bucket("b");' + KEEP,
    total: "0.56568205949",
    storage: "0.19483565949",
  },
];

it("estimates each of the reference engine's totals within 1%, and its storage exactly", () => {
  const ledger = new Ledger();
  const variables: Record<string, string> = { ...ADDRESSES };
  for (const { name, text, makes = {}, status = "success", total, storage } of TRANSACTIONS) {
    const receipt = ledger.execute(text, { network: "simulator", signers: [ADDRESSES.alice], variables });
    expect([receipt.status, receipt.fee.storage], name).toEqual([status, storage]);
    expect(Math.abs(Number(receipt.fee.total) / Number(total) - 1), name).toBeLessThan(0.01);
    for (const [variable, prefix] of Object.entries(makes))
      variables[variable] = receipt.newEntities.find((address) => address.startsWith(prefix));
    if ("validator" in makes) variables.badge = receipt.balanceChanges.flatMap(({ added }) => added ?? [])[0];
  }
});

function diskStore() {
  const folder = mkdtempSync(join(tmpdir(), "rtmkit-fees-"));
  const store = openDiskStore(folder);
  onTestFinished(() => {
    store.close();
    rmSync(folder, { recursive: true });
  });
  return store;
}

it.each([
  ["in memory", newMemoryStore],
  ["on disk", diskStore],
])("knows %s that an entry was removed, from that version on", (_, open) => {
  const store = open();
  const node = "c0".repeat(30);
  store.update(() => ({ commit: new Map() }));
  const before = store.read(({ version }) => version);
  store.update(() => ({ commit: new Map([[node, new Map([[65, new Map([["aa01", undefined]])]])]]) }));
  store.read((state) => {
    expect(["aa00", "aa01", "aa02"].map((key) => state.wasWritten(node, 65, key))).toEqual([
      false,
      true,
      false,
    ]);
    expect(state.at(before).wasWritten(node, 65, "aa01")).toBe(false);
  });
});
