import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { simCommand } from "../../../src/apps/cli/sim/command.js";
import { knownAddresses } from "../../../src/index.js";
import { folderWith, inProcess } from "../../support/cli.js";

const { xrd, faucet } = knownAddresses("simulator");
const LOCK_FEE = `CALL_METHOD Address("${faucet}") "lock_fee" Decimal("10");\n`;
let folder;
let account;

const sim = (...args) => inProcess(simCommand(), args);
const receiptOf = ({ text }) => text.slice(text.indexOf("Transaction Status: "));
const after = (title, text) =>
  Array.from(text.matchAll(new RegExp(`${title}: (.*)`, "g")), ([, rest]) => rest);

function run(text, variables = {}) {
  for (const [name, value] of Object.entries({ account, ...variables })) vi.stubEnv(name, value);
  writeFileSync(join(folder, "a.rtm"), LOCK_FEE + text);
  return sim("run", join(folder, "a.rtm"));
}

beforeEach(async () => {
  folder = folderWith({});
  vi.stubEnv("DATA_DIR", folder);
  vi.stubEnv("RTM_PUBLISHED_DIR", join(folder, "published"));
  vi.stubEnv("NO_COLOR", "1");
  ({ account } = JSON.parse((await sim("new-account", "--json")).text));
});
afterEach(() => void vi.unstubAllEnvs());

describe("resim's receipt", () => {
  it("has its sections in order, and the fee among the changes", async () => {
    const text = receiptOf(await sim("new-token-fixed", "1000"));
    expect(text.match(/^\w[\w ]*(?=: )/gm)).toEqual([
      ...[
        "Transaction Status",
        "Transaction Cost",
        "Logs",
        "Events",
        "Outputs",
        "Balance Changes",
        "New Entities",
      ],
    ]);
    const [cost] = after("Transaction Cost", text);
    expect(after("Change", text)).toEqual([`-${cost.replace(" XRD", "")}`, "1000"]);
    expect(after("ResAddr", text)).toEqual([xrd, ...after("Resource", text)]);
    expect(text).toContain('   Event: MintFungibleResourceEvent {\n     amount: Decimal("1000"),\n   }\n');
    expect(text).toMatch(
      /Outputs: 3\n├─ Unit\n├─ Tuple\(\n {5}Reference\("resource_\w+"\),\n {5}Own\("\w+"\),\n {3}\)\n/,
    );
  });

  it("gives one change for a vault that also pays the fee, and None for what is no call", async () => {
    const text = receiptOf(
      await run(`CALL_METHOD Address("\${account}") "lock_fee" Decimal("10");
        CALL_METHOD Address("\${account}") "withdraw" Address("${xrd}") Decimal("100");
        TAKE_ALL_FROM_WORKTOP Address("${xrd}") Bucket("b");
        CALL_METHOD Address("\${account}") "deposit" Bucket("b");
        CALL_METHOD Address("${faucet}") "free";
        CALL_METHOD Address("\${account}") "deposit_batch" Expression("ENTIRE_WORKTOP");`),
    );
    const [gain, loss] = after("Change", text).map(Number);
    expect([gain + parseFloat(after("Transaction Cost", text)[0]), loss]).toEqual([
      expect.closeTo(10000),
      -10000,
    ]);
    expect(text).toContain("\n├─ None\n");
  });

  it("lists the ids that moved", async () => {
    expect(after("Change", (await sim("new-simple-badge", "--trace")).text)).toContain("+{#1#}, -{}");
  });

  it("has a cost and no outputs after a failure", async () => {
    const text = receiptOf(await run(`ASSERT_WORKTOP_CONTAINS_ANY Address("${xrd}");`));
    expect(text).toMatch(/^Transaction Status: COMMITTED FAILURE.*\nTransaction Cost: 0\.\d+ XRD\n/);
    expect(text).not.toContain("Outputs: ");
    expect(after("New Entities", text)).toEqual(["0"]);
  });
});

it("takes the flags of resim's compiler", async () => {
  const published = await sim(
    "publish",
    "examples/hello/hello.ts",
    "--disable-wasm-opt",
    "--log-level",
    "TRACE",
  );
  expect(published).toEqual({ status: 0, text: expect.stringContaining("Success! New Package: ") });
});

it("writes no manifest under DISABLE_MANIFEST_OUTPUT", async () => {
  vi.stubEnv("DISABLE_MANIFEST_OUTPUT", "1");
  expect((await sim("new-token-fixed", "1", "-m", join(folder, "out.rtm"))).status).toBe(0);
  expect(existsSync(join(folder, "out.rtm"))).toBe(false);
});

describe("a variable in run", () => {
  const outputs = ({ text }) => after("Outputs", text);

  it("is put in as text where instructions stand", async () => {
    expect(outputs(await run("${more}\n", { more: "DROP_ALL_PROOFS; DROP_NAMED_PROOFS;" }))).toEqual(["3"]);
    expect(outputs(await run("${name};", { name: "DROP_ALL_PROOFS" }))).toEqual(["2"]);
    expect(outputs(await run("DROP_${which}_PROOFS${end}", { which: "ALL", end: ";" }))).toEqual(["2"]);
  });

  it("stands for no instruction if it is not set", async () => {
    const result = await run("${not_exported}\nDROP_ALL_PROOFS;");
    expect(outputs(result)).toEqual(["2"]);
    expect(result.text).toContain("${not_exported} is not exported");
  });

  it("is still a value in a string", async () => {
    const text = 'SET_METADATA Address("${account}") "a" Enum<Metadata::String>("${note}");\n${more}';
    const note = '"); DROP_ALL_PROOFS; #';
    expect(outputs(await run(text, { note, more: "" }))).toEqual(["2"]);
  });
});
