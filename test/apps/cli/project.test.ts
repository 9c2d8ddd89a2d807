import { join } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { code, definition } from "../../../examples/wasm/package.js";
import { checkCommand } from "../../../src/apps/cli/check.js";
import { explainCommand } from "../../../src/apps/cli/explain.js";
import { inspectCommand } from "../../../src/apps/cli/inspect.js";
import { runCommand } from "../../../src/apps/cli/run.js";
import { simCommand } from "../../../src/apps/cli/sim/command.js";
// Loaded here, so that the first test does not wait for them.
import "../../../src/apps/cli/runFile.js";
import "../../../src/apps/cli/sim/perform.js";
import { writeRpd } from "../../../src/native/rpd.js";
import * as t from "../../../src/sbor/codec.js";
import { formatAddress } from "../../../src/values/address.js";
import { type EntityType, nodeIdFromHash } from "../../../src/values/entity.js";
import { MAINNET } from "../../../src/values/network.js";
import { XRD } from "../../../src/values/wellKnown.js";
import { Bench } from "../../../src/testing.js";
import { folderWith, inProcess } from "../../support/cli.js";
import { rpdOf, SHOP } from "../../support/shop.js";
import { assemble, hex } from "../../support/wat.js";

afterEach(() => void vi.unstubAllEnvs());

const json = async (command, ...args) => JSON.parse((await inProcess(command(), [...args, "--json"])).text);
const CONFIG = JSON.stringify({ packages: { code: "target/shop.wasm" }, components: { shop: "Shop" } });
const WRONG = 'CALL_METHOD Address("${shop}") "buy" 1u8;';

describe("the packages of a config", () => {
  it("are found beside it by check, explain and run", async () => {
    const path = join(
      folderWith({ "rtmkit.config.json": CONFIG, "target/shop.rpd": SHOP, "a/b.rtm": WRONG }),
      "a/b.rtm",
    );
    expect((await json(checkCommand, path)).files[0].diagnostics).toMatchObject([
      { code: "undeposited-returns" },
      { code: "wrong-arguments" },
    ]);
    expect((await json(explainCommand, path)).diagnostics[1].code).toBe("wrong-arguments");
    expect(await json(runCommand, path)).toMatchObject({
      status: "incomplete",
      whatIf: { status: "failure" },
    });
  });

  it.each([
    [{}, "there is no file target/shop.rpd"],
    [{ "target/shop.rpd": "text" }, "target/shop.rpd is not a package definition"],
    [{ "target/shop.rpd/file": "" }, "Cannot read"],
  ])("end each command with the place of a mistake: %#", async (files, problem) => {
    const path = join(folderWith({ "rtmkit.config.json": CONFIG, "a.rtm": WRONG, ...files }), "a.rtm");
    for (const command of [checkCommand, explainCommand, runCommand]) {
      const { status, text } = await inProcess(command(), [path]);
      expect(status).toBe(2);
      expect(text).toContain(`rtmkit.config.json: packages["code"]: ${problem}`);
    }
  });

  it("are all that explain and run read it for", async () => {
    const path = join(folderWith({ "rtmkit.config.json": "{ oops", "a.rtm": "DROP_ALL_PROOFS;" }), "a.rtm");
    for (const command of [explainCommand, runCommand])
      expect((await inProcess(command(), [path])).status).toBe(0);
  });
});

describe("rtm inspect", () => {
  const fileOf = (rpd: Uint8Array) => join(folderWith({ "a.rpd": rpd }), "a.rpd");

  it("gives full types, access, royalties and roles", async () => {
    const [shop] = (await json(inspectCommand, fileOf(SHOP))).blueprints;
    const method = (wanted: string) => shop.methods.find(({ name }) => name === wanted);
    expect(shop.functions).toEqual([
      {
        name: "open",
        parameters: [
          { name: "token", type: "ResourceAddress" },
          { name: "limit", type: "U64" },
        ],
        returns: "ComponentAddress",
        access: { kind: "public" },
        royalty: null,
      },
    ]);
    expect(method("follow").parameters[0].type).toBe(
      "Route { Stop | Hop { via: ComponentAddress, rest: Route } | Split { parts: Array<Route> } }",
    );
    expect(method("buy")).toMatchObject({ mutable: true, royalty: { amount: "2", unit: "XRD" } });
    expect(method("guard").access).toEqual({ kind: "roles", roles: ["admin"] });
    expect(shop).toMatchObject({
      events: [{ name: "Sold" }],
      roles: [{ name: "admin", updaters: ["_owner_"] }],
    });
    const { text } = await inProcess(inspectCommand(), [fileOf(SHOP)]);
    expect(text).toContain("    buy(&mut self, payment: Bucket) -> Bucket\n      royalty: 2 XRD\n");
    expect(text).toContain('may be called by the role "admin"');
    expect(text).toContain("    Order { side: Side, price: Decimal, note: Option<String> }\n");
  });

  it("keeps a package's text from the terminal, and ends on a type that doubles at each level", async () => {
    let huge: t.Codec<unknown> = t.u8;
    for (let level = 0; level < 40; level++) huge = t.tuple(huge, huge);
    const loud = t.reference(undefined, { is: "GlobalTyped", blueprint: "\u001b[2J" });
    const { text } = await inProcess(inspectCommand(), [
      fileOf(rpdOf({ A: { calls: { f: { input: { huge, loud } } } } })),
    ]);
    expect(text).toContain("loud: Global<\\u001b[2J>");
    expect(text.length).toBeLessThan(100_000);
  });

  it("reads a package from a ledger as from its file", async () => {
    const folder = folderWith({ "bank.wasm": code, "bank.rpd": writeRpd(definition) });
    const [ledger, file] = [join(folder, "ledger"), join(folder, "bank.wasm")];
    vi.stubEnv("DATA_DIR", ledger);
    const { account } = await json(simCommand, "new-account");
    const address = (await json(simCommand, "publish", file)).package;
    expect(await json(inspectCommand, address, "--ledger", ledger)).toEqual(await json(inspectCommand, file));
    const refusal = async (...args) => (await inProcess(inspectCommand(), args)).text;
    expect(await refusal(address)).toContain("--ledger must say which ledger has it");
    expect(await refusal(account, "--ledger", ledger)).toContain("Its blueprint is Account, of package_sim1");
    expect(await refusal(address, "--ledger", join(folder, "none"))).toContain("There is no ledger");
  });
});

describe("a package with built-in addresses", () => {
  const types: EntityType[] = ["GlobalFungibleResourceManager", "GlobalGenericComponent", "GlobalPackage"];
  const nodes = types.map((type) => nodeIdFromHash(type, "07".repeat(32)));
  const [token, bank, home] = nodes.map((node) => formatAddress(node, MAINNET));
  const filesFor = (dependencies: string[], body: string) => ({
    "bank.wasm": code,
    "bank.rpd": writeRpd(definition),
    "user.wasm": assemble(`(fn User_run ${body})`),
    "user.rpd": rpdOf({ User: { dependencies: [XRD, ...dependencies], calls: { run: { input: {} } } } }),
  });
  const coins = `(object_call ${hex(nodes[0])} "create_empty_bucket" (tuple))`;
  const FILES = filesFor(nodes, `(object_call ${hex(nodes[1])} "deposit" (tuple ${coins}))`);
  const CALL = 'CALL_FUNCTION Address("${user}") "User" "run";';

  it("has them listed by rtm inspect", async () => {
    const file = join(folderWith(FILES), "user.wasm");
    expect((await json(inspectCommand, file)).blueprints[0].dependencies.slice(1)).toEqual([
      token,
      bank,
      home,
    ]);
    expect((await inProcess(inspectCommand(), [file, "--network", "stokenet"])).text).toContain(
      "component_tdx_2_1",
    );
  });

  it("gets one error on a bench, whose advice works", () => {
    const folder = folderWith(FILES);
    const start = (bench: Bench) => (bench.publish("user", join(folder, "user.wasm")), bench);
    const { error } = start(new Bench()).simulate(CALL);
    expect(error.message).toContain(
      `3 addresses built in that this ledger lacks: ${token} (bench.newToken), ${bank} (bench.instantiate) and ${home} (bench.publish).`,
    );
    expect(error.message).toContain('new Bench({ network: "mainnet" })');
    const bench = start(new Bench({ network: "mainnet" }));
    bench.newToken("usd", 5, { address: token });
    bench.publish("banks", join(folder, "bank.wasm"), { address: home });
    expect(() => bench.callFunction("User", "run")).toThrow(/an address built in/);
    bench.instantiate("bank", "PiggyBank", "new", { resource: "usd" }, { address: bank });
    expect(bench.callFunction("User", "run").receipt.status).toBe("success");
  });

  it("gets one error in a state, whose advice works", async () => {
    const user = { path: "user.wasm" };
    const states = {
      "lacking.json": { packages: { user } },
      "whole.json": {
        resources: { usd: { address: token } },
        packages: { user, banks: { path: "bank.wasm", address: home } },
        components: {
          bank: {
            package: "banks",
            blueprint: "PiggyBank",
            function: "new",
            arguments: ["${usd}"],
            address: bank,
          },
        },
      },
    };
    const texts = Object.entries(states).map(([name, state]) => [name, JSON.stringify(state)]);
    const folder = folderWith({ ...FILES, ...Object.fromEntries(texts), "a.rtm": CALL });
    const run = (state: string) => json(runCommand, join(folder, "a.rtm"), "--state", join(folder, state));
    expect((await run("lacking.json")).error.message).toContain(
      `${token} (a state's "resources"), ${bank} (a state's "components") and ${home} (a state's "packages")`,
    );
    expect((await run("whole.json")).status).toBe("success");
  });

  it("gets one error from rtm sim publish, whose advice works", async () => {
    const folder = folderWith(filesFor(nodes.slice(1), ""));
    vi.stubEnv("DATA_DIR", join(folder, "ledger"));
    vi.stubEnv("RTM_PUBLISHED_DIR", join(folder, "published"));
    const sim = (...args) => inProcess(simCommand(), args);
    await sim("new-account");
    const refused = await sim("publish", join(folder, "user.wasm"));
    expect(refused.status).toBe(1);
    expect(refused.text).toContain(
      `${bank} (rtm sim call-function) and ${home} (rtm sim publish MODULE.ts).`,
    );
    const module = (await json(simCommand, "publish", "examples/hello/hello.ts", "--address", home)).package;
    await sim("call-function", module, "Hello", "instantiate_hello", "--address", bank);
    expect((await sim("publish", join(folder, "user.wasm"))).text).toContain("Success! New Package");
  }, 30_000);
});
