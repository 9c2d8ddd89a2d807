import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, it } from "vitest";
import { SCHEMA_FILE, stateJsonSchema } from "../../../scripts/stateSchema.js";
import { Ledger, type StartingState } from "../../../src/index.js";
import { runSeries } from "../../../src/simulator/run/series.js";
import { readClock } from "../../../src/simulator/setup/clock.js";
import { startFrom } from "../../../src/simulator/setup/state/start.js";
import { stateTarget } from "../../../src/simulator/setup/state/target.js";
import { parseStateText } from "../../../src/simulator/setup/state/validate.js";
import { formatAddress } from "../../../src/values/address.js";
import { MAINNET } from "../../../src/values/network.js";
import { folderWith, rtm } from "../../support/cli.js";
import { example } from "../../support/run.js";

const EXAMPLE_TEXT = readFileSync("examples/state.json", "utf8");
const EXAMPLE: StartingState = JSON.parse(EXAMPLE_TEXT);
const ACCOUNT = formatAddress(`c1${"07".repeat(29)}`, MAINNET);
const FAUCET_FEE = 'CALL_METHOD Address("${faucet}") "lock_fee" Decimal("10");';

const depositAll = (to: string) =>
  `CALL_METHOD Address("\${${to}}") "try_deposit_batch_or_abort" Expression("ENTIRE_WORKTOP") None;`;
const send = (from: string, amount: string, resource: string, to: string) =>
  `CALL_METHOD Address("\${${from}}") "withdraw" Address("\${${resource}}") Decimal("${amount}"); ${depositAll(to)}`;
const SEND_ID = `CALL_METHOD Address("\${alice}") "withdraw_non_fungibles" Address("\${pass}")
  Array<NonFungibleLocalId>(NonFungibleLocalId("#1#")); ${depositAll("bob")}`;

const runOn = (state: StartingState | undefined, texts: string[], signers?: string[]) =>
  runSeries(
    texts.map((text) => ({ text, signers })),
    state && stateTarget(startFrom(state), undefined),
  );
const outcomes = (...args: Parameters<typeof runOn>) =>
  runOn(...args).map(({ error }) => error?.code ?? "success");

describe("a starting state", () => {
  it("has a current JSON Schema", () => {
    expect(JSON.parse(readFileSync(SCHEMA_FILE, "utf8")), "run npm run schemas").toEqual(stateJsonSchema());
  });

  it("starts the library's ledger, which still assumes nothing", () => {
    const ledger = new Ledger({ state: EXAMPLE });
    const text = FAUCET_FEE + send("bob", "0.5", "token", "alice");
    expect(ledger.execute(text).error?.code).toBe("Unauthorized");
    expect(ledger.execute(text, { signers: ["bob"] }).assumptions).toEqual([]);
    const held = ["xrd", "token", "pass"].map(
      (name) => `${ledger.balance("alice", name)} ${ledger.balance("bob", name)}`,
    );
    expect(held).toEqual(["150 0", "13 39.5", "1 1"]);
  });

  it("sets the clock", () => {
    expect(startFrom(EXAMPLE).core.inspect(readClock)).toEqual({
      epoch: 1000n,
      milliseconds: 1738324800000n,
    });
  });

  it("assumes only the signature and the fee, and no signature once a signer is named", () => {
    const [receipt] = runOn(EXAMPLE, [example("transfer")]);
    expect(receipt?.assumptions.map(({ code }) => code)).toEqual(["owner-signature", "fee-paid"]);
    expect(receipt?.balanceChanges.map(({ owner }) => receipt.labels[owner])).toEqual(["alice", "bob"]);
    expect(outcomes(EXAMPLE, [example("transfer")], ["bob"])).toEqual(["Unauthorized"]);
    expect(outcomes(EXAMPLE, [send("alice", "151", "xrd", "bob")])).toEqual(["InsufficientBalance"]);
  });

  it("lets an account at an allocated address sign by name", () => {
    const state = { accounts: { alice: { address: ACCOUNT, balances: { xrd: 100 } }, bob: {} } };
    const [receipt] = runOn(state, [example("transfer")], ["alice"]);
    expect(receipt?.balanceChanges[0]).toMatchObject({ owner: ACCOUNT, amount: "-100" });
  });

  it("enforces roles, even of badges that guard each other", () => {
    const resources = { a: { minter: "b" }, b: { minter: "a" }, c: { minter: "alice" }, d: {} };
    const state = { resources, accounts: { alice: { balances: { b: 1, d: 1 } } } };
    const proof = 'CALL_METHOD Address("${alice}") "create_proof_of_amount" Address("${b}") Decimal("1");';
    const mint = (name: string) =>
      `MINT_FUNGIBLE Address("\${${name}}") Decimal("1"); ${depositAll("alice")}`;
    expect(outcomes(state, [proof + mint("a"), mint("c"), mint("a")], ["alice"])).toEqual([
      "success",
      "success",
      "Unauthorized",
    ]);
    expect(outcomes(state, [mint("c")])).toEqual(["Unauthorized"]);
    expect(outcomes(state, [proof + mint("d")])).toEqual(["Unauthorized"]);
  });

  it("types the data of non-fungibles", () => {
    const update = (field: string, value: string) =>
      `CALL_METHOD Address("\${pass}") "update_non_fungible_data" NonFungibleLocalId("#2#") "${field}" ${value};`;
    const succeeds = (text: string) => outcomes(EXAMPLE, [text], ["alice"])[0] === "success";
    expect([update("visits", "4u32"), update("visits", '"4"'), update("seat", '"B"')].map(succeeds)).toEqual([
      true,
      false,
      false,
    ]);
  });

  it("holds more accounts than one transaction could fund", () => {
    const accounts = Object.fromEntries(
      Array.from({ length: 150 }, (_, n) => [`a${n}`, { balances: { t: n } }]),
    );
    const ledger = new Ledger({ state: { resources: { t: {} }, accounts } });
    expect(["a0", "a149"].map((name) => `${ledger.balance(name, "t")}`)).toEqual(["0", "149"]);
  });

  const holding = (resource: string, balance: string) =>
    `{"resources": {"t": ${resource}}, "accounts": {"a": {"balances": {"t": ${balance}}}}}`;
  const NFT = '{"type": "non-fungible"}';

  it.each([
    ["[]", "the state: expected an object"],
    ['{"epoch": 1,\n}', "line 2: this is not JSON"],
    ['{"epoch": 1, "epoch": 2}', '"epoch" is given twice'],
    ['{"accounts": ["a"]}', "accounts: expected an object"],
    [
      '{"accounts": {"a": {"balance": {}}}}',
      'accounts.a.balance: there is no such setting. Did you mean "balances"?',
    ],
    ['{"accounts": {"a": {"balances": {"XRD": 1}}}}', 'Did you mean "xrd"?'],
    ['{"accounts": {"a b": {}}}', 'accounts["a b"]: expected a name'],
    ['{"resources": {"a": {}}, "accounts": {"a": {}}}', "accounts.a: this name is taken"],
    [
      `{"network": "stokenet", "accounts": {"a": {"address": "${ACCOUNT}"}}}`,
      "a.address: this is on mainnet",
    ],
    [`{"resources": {"t": {"address": "${ACCOUNT}"}}}`, "expected the address of a resource"],
    ['{"time": "2025-02-30T00:00:00Z"}', "is not a time"],
    ['{"epoch": -1}', "epoch: expected a whole number from 0"],
    [holding("{}", "1.00000000000000000001"), "Write it in quotes"],
    [holding("{}", '"-1"'), "cannot be negative"],
    [holding("{}", `"${"9".repeat(35)}"`), "resources.t: "],
    [
      holding('{"divisibility": 1}', '"0.25"'),
      "accounts.a.balances.t: the resource has only 1 decimal place",
    ],
    [holding('{"minter": "bob"}', "1"), "resources.t.minter: there is no such account or resource"],
    [holding("{}", '["#1#"]'), "t is fungible"],
    [holding(NFT, '["#1#", "#1#"]'), "t[1]: #1# is held twice"],
    [holding(NFT, '["#1#", "<a>"]'), "id type, Integer"],
    [holding('{"type": "non-fungible", "fields": {"n": "U8"}}', '["#1#"]'), "#1# has no data"],
  ])("refuses %s", (text, message) => {
    expect(() => startFrom(parseStateText(text))).toThrow(message);
  });
});

describe("several manifests", () => {
  it("share a starting state, and stop at the first that fails", () => {
    const there = send("alice", "100", "xrd", "bob");
    const texts = [there, send("bob", "20", "xrd", "alice"), there, there];
    expect(outcomes(EXAMPLE, texts)).toEqual(["success", "success", "InsufficientBalance"]);
  });

  it("share a scratch ledger, which supplies only what is still missing", () => {
    const mint = `MINT_FUNGIBLE Address("\${token}") Decimal("1"); ${depositAll("bob")}`;
    const receipts = runOn(undefined, [
      send("alice", "5", "token", "bob"),
      mint,
      send("bob", "6", "token", "alice"),
    ]);
    const isFunded = receipts.map(({ assumptions }) =>
      assumptions.some(({ code }) => code === "funded-account"),
    );
    expect(receipts).toMatchObject(Array(3).fill({ status: "success", committed: false }));
    expect(isFunded).toEqual([true, false, false]);
  });

  it("cannot send one non-fungible twice on a scratch ledger", () => {
    expect(runOn(undefined, [SEND_ID, SEND_ID]).map(({ status }) => status)).toEqual(["success", "failure"]);
  });
});

describe("rtm run", () => {
  it("reads a state in UTF-16, and reports on each manifest", () => {
    const cwd = folderWith({ "state.json": Buffer.from(`\ufeff${EXAMPLE_TEXT}`, "utf16le") });
    const file = resolve("examples/transfer.rtm");
    const { status, stdout } = rtm(["run", file, file, file, "--state", "state.json", "--json"], {
      cwd,
      env: { alice: "x" },
    });
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      status: "failure",
      receipts: [{ path: file, status: "success" }, { error: { code: "InsufficientBalance" } }],
      notRun: [file],
    });
  });

  it("keeps a series on a ledger only with --commit", () => {
    const cwd = folderWith({
      "get.rtm": `${FAUCET_FEE} CALL_METHOD Address("\${faucet}") "free"; ${depositAll("alice")}`,
      "spend.rtm": FAUCET_FEE + send("alice", "1", "xrd", "bob"),
    });
    const { nodes } = startFrom({ accounts: { alice: {}, bob: {} } }).names;
    const variables = [...nodes].map(([name, node]) => `--var=${name}=${formatAddress(node, MAINNET)}`);
    const run = (...args: string[]) =>
      rtm(["run", ...args, "--ledger=ledger", "--signer=alice", ...variables], { cwd }).status;
    const both = ["get.rtm", "spend.rtm"];
    expect([run(...both), run("spend.rtm"), run(...both, "--commit"), run("spend.rtm")]).toEqual([
      0, 1, 0, 0,
    ]);
  }, 30_000);
});
