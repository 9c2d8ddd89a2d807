import { appendFileSync, cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { checkCommand } from "../../../src/apps/cli/check.js";
import { openLedger } from "../../../src/apps/cli/openLedger.js";
import { runCommand } from "../../../src/apps/cli/run.js";
import { simCommand } from "../../../src/apps/cli/sim/command.js";
import { Ledger } from "../../../src/index.js";
import { format } from "../../../src/manifest/format/format.js";
import { inventAddress } from "../../../src/simulator/setup/scratch/invent.js";
import { formatAddress } from "../../../src/values/address.js";
import { networkNamed } from "../../../src/values/network.js";
import { folderWith, inProcess, rtm } from "../../support/cli.js";

const onMainnet = (type) => formatAddress(inventAddress(type, "real"), networkNamed("mainnet"));
const PACKAGE = onMainnet("GlobalPackage");
const COMPONENT = onMainnet("GlobalGenericComponent");

const ORACLE = `
import { writeFileSync } from "node:fs";
import { blueprint, t } from "rtmkit/blueprint";
import { PRICE } from "./price.js";
writeFileSync(new URL("ran", import.meta.url), "");
export const Oracle = blueprint("Oracle")
  .function("new", { returns: t.component }, ({ instantiate }) => instantiate({}))
  .function("nothing", {}, () => {})
  .view("price", { returns: t.decimal }, () => PRICE);`;
const NEW = { package: "code", blueprint: "Oracle", function: "new", address: COMPONENT };

const sim = (...args) => inProcess(simCommand(), args);
const run = (...args) => inProcess(runCommand(), args);

/** A project in which rtmkit is not installed. */
function project(files = {}, component: object = NEW, path = "oracle.ts") {
  const folder = folderWith({
    "oracle.ts": ORACLE,
    "price.ts": 'import data from "./price.json"; export const PRICE: string = data.price;',
    "price.json": '{ "price": "12.75" }',
    "price.rtm": `CALL_METHOD Address("${COMPONENT}") "price";`,
    "state.json": JSON.stringify({
      packages: { code: { path, address: PACKAGE } },
      components: { oracle: component },
    }),
    ...files,
  });
  const at = (name) => join(folder, name);
  vi.stubEnv("DATA_DIR", at("ledger"));
  vi.stubEnv("RTM_PUBLISHED_DIR", at("published"));
  return at;
}

async function published() {
  const at = project();
  await sim("new-account");
  const address = JSON.parse(
    (await sim("publish", at("oracle.ts"), "--address", PACKAGE, "--json")).text,
  ).package;
  expect(await sim("call-function", address, "Oracle", "new", "--address", COMPONENT)).toMatchObject({
    status: 0,
  });
  rmSync(at("ran"));
  const price = async (ledger = "ledger") =>
    (await run(at("price.rtm"), "--ledger", at(ledger), "--free-credit", "--json")).text;
  return { at, address, price };
}

afterEach(() => vi.unstubAllEnvs());

describe("a published module", () => {
  it("stands in for a mainnet component, and is loaded only by a call", async () => {
    const { at, address, price } = await published();
    expect((await sim("show", address)).status).toBe(0);
    expect((await inProcess(checkCommand(), [at("price.rtm"), "--ledger", at("ledger")])).status).toBe(0);
    expect(existsSync(at("ran"))).toBe(false);
    expect(await price()).toContain("12.75");
  });

  it.each(["oracle.ts", "price.ts", "price.json"])("is not run once %s has changed", async (file) => {
    const { at, address, price } = await published();
    appendFileSync(at(file), "\n");
    const { status, error } = JSON.parse(await price());
    expect(status).toBe("incomplete");
    expect(error.message).toContain(`${file} has changed`);
    expect(error.message).toContain(`give ${address} today's code`);
    expect(existsSync(at("ran"))).toBe(false);
  });

  it("can be replaced, and the replacement undone", async () => {
    const { at, address, price } = await published();
    writeFileSync(at("price.json"), '{ "price": "99.5" }');
    await sim("publish", at("oracle.ts"), "--package-address", address);
    expect(await price()).toContain("99.5");
    await sim("undo");
    writeFileSync(at("price.json"), '{ "price": "12.75" }');
    expect(await price()).toContain("12.75");
  });

  it("is reported when it is gone, also to a server that starts", async () => {
    const { at, price } = await published();
    rmSync(at("oracle.ts"));
    expect(await price()).toContain("oracle.ts is gone");
    const ledger = await openLedger({ ledger: at("ledger") });
    expect(ledger.loadModules()).toEqual([expect.stringContaining("oracle.ts is gone")]);
    ledger.close();
  });

  it("is not loaded for another folder, or for another user", async () => {
    const { at, price } = await published();
    cpSync(at("ledger"), at("copy"), { recursive: true });
    expect(JSON.parse(await price("copy")).status).toBe("incomplete");
    vi.stubEnv("RTM_PUBLISHED_DIR", at("another"));
    expect(JSON.parse(await price()).status).toBe("incomplete");
    expect(existsSync(at("ran"))).toBe(false);
  });

  it("refuses an address that cannot be had, and keeps nothing", async () => {
    const { at, address } = await published();
    const before = await sim("history");
    const free = formatAddress(inventAddress("GlobalGenericComponent", "free"), networkNamed("mainnet"));
    const call = (name, place) => sim("call-function", address, "Oracle", name, "--address", place);
    expect((await sim("publish", at("oracle.ts"), "--address", PACKAGE)).text).toContain("already");
    expect((await call("new", COMPONENT)).text).toContain("already");
    expect((await call("new", PACKAGE)).text).toContain('starts "component_"');
    expect((await call("nothing", free)).text).toContain("creates no Oracle");
    expect(await sim("history")).toEqual(before);
  });

  it.each([
    ["const a = 1;\nconst = 2;", /bad\.ts:2: syntax error: Unexpected token\.$/],
    ['import "./inner.js";', /inner\.ts:3: syntax error/],
    ['type A = 1;\n\nthrow new Error("no luck");', /bad\.ts:3: no luck\.$/],
    ['throw "text";', /it threw text/],
    ['import "./absent.js";', /bad\.ts:1: Cannot find module '\.\/absent\.js'\.$/],
    ["await 1;", /cannot await at its top level/],
    ["export const a = 1;", /exports no blueprint/],
    [
      'import { blueprint } from "rtmkit/blueprint";\nblueprint("A", { stat: {} });',
      /bad\.ts:2: A can have no/,
    ],
  ])("explains the fault in %j in one line", async (code, message) => {
    const at = project({ "bad.ts": code, "inner.ts": "\n\nlet let;" });
    await sim("new-account");
    const { status, text } = await sim("publish", at("bad.ts"));
    expect(status).toBe(1);
    expect(text.trim()).toMatch(message);
    expect(text.trim()).not.toContain("\n");
  });
});

describe("a module in a state", () => {
  it.each(["ts", "mts", "js", "mjs"])("stands in for a mainnet component, as .%s", async (extension) => {
    const path = `other.${extension}`;
    const at = project({ [path]: ORACLE, "package.json": '{ "type": "module" }' }, NEW, path);
    const result = await run(at("price.rtm"), "--state", at("state.json"), "--json");
    expect(result).toMatchObject({ status: 0, text: expect.stringContaining("12.75") });
  });

  it("is loaded by the built command", () => {
    const at = project();
    const { status, stdout } = rtm(["run", at("price.rtm"), "--state", at("state.json"), "--json"]);
    expect({ status, stdout }).toEqual({ status: 0, stdout: expect.stringContaining("12.75") });
  });

  it("places a component that a manifest creates, given its blueprint", async () => {
    const files = { "new.rtm": 'CALL_FUNCTION Address("${code}") "Oracle" "new";' };
    const price = (at) => run(at("price.rtm"), "--state", at("state.json"));
    expect((await price(project(files, { ...NEW, function: undefined, manifest: "new.rtm" }))).status).toBe(
      0,
    );
    const { text } = await price(project(files, { address: COMPONENT, manifest: "new.rtm" }));
    expect(text).toContain('components.oracle.address: this needs a "package"');
  });

  it("is run by a check only when asked, and never by the library", async () => {
    const at = project({ "typo.rtm": `CALL_METHOD Address("${COMPONENT}") "prise";` });
    const check = (...more) =>
      inProcess(checkCommand(), [at("typo.rtm"), "--state", at("state.json"), ...more]);
    expect(await check()).toMatchObject({ status: 2, text: expect.stringContaining("--run-modules") });
    expect(() => new Ledger({ state: { packages: { code: { path: at("oracle.ts") } } } })).toThrow(
      "only the rtm",
    );
    expect(existsSync(at("ran"))).toBe(false);
    expect(await check("--run-modules")).toMatchObject({
      status: 1,
      text: expect.stringContaining('"price"'),
    });
  });
});

it.each([
  "hello/free-token",
  "radiswap/add-liquidity",
  "radiswap/swap",
  "radiswap/remove-liquidity",
  "swap/new",
  "swap/swap",
  "blind-boxes/buy",
  "blind-boxes/reveal",
  "blind-boxes/collect",
])("examples/%s.rtm is formatted, and runs as its header says", async (name) => {
  const text = readFileSync(`examples/${name}.rtm`, "utf8");
  expect(format(text).text).toBe(text);
  expect(await run(...text.match(/rtm run (.*)/)[1].split(" "))).toMatchObject({ status: 0 });
});

it("keeps what a module logs out of the JSON", () => {
  const logging = ORACLE.replace("() => PRICE", '() => (console.info("asked"), PRICE)');
  const at = project({ "oracle.ts": `${logging}\nconsole.log("loaded");` });
  const { stdout, stderr } = rtm(["run", at("price.rtm"), "--state", at("state.json"), "--json"], {
    env: { FORCE_COLOR: undefined },
  });
  expect(JSON.parse(stdout).status).toBe("success");
  expect(stderr).toMatch(/^loaded\n(asked\n)+$/);
});
