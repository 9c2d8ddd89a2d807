import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { code, definition } from "../../../examples/wasm/package.js";
import { checkCommand } from "../../../src/apps/cli/check.js";
import { runCommand } from "../../../src/apps/cli/run.js";
import { simCommand } from "../../../src/apps/cli/sim/command.js";
// Loaded here, so that the first test does not wait for it.
import "../../../src/apps/cli/sim/perform.js";
import { encode } from "../../../src/sbor/encode.js";
import { MANIFEST } from "../../../src/sbor/flavour.js";
import { formatAddress } from "../../../src/values/address.js";
import { SIMULATOR } from "../../../src/values/network.js";
import { folderWith, inProcess } from "../../support/cli.js";
import { assemble } from "../../support/wat.js";

const XRD = "resource_sim1tknxxxxxxxxxradxrdxxxxxxxxx009923554798xxxxxxxxxakj8n3";
const BUILT = "target/wasm32-unknown-unknown/release";
const rpd = encode(definition, MANIFEST);
const mute = assemble('(fn PiggyBank_new) (fn PiggyBank_deposit) (fn PiggyBank_smash (sys_panic "v2"))');

const sim = (...args) => inProcess(simCommand(), args);
const json = async (...args) => JSON.parse((await sim(...args, "--json")).text);
const at = (files, name = Object.keys(files)[0]) => join(folderWith(files), name);
const pair = (wasm = code) => at({ "bank.wasm": wasm, "bank.rpd": rpd });

async function findings(manifest, ...flags) {
  const { text } = await inProcess(checkCommand(), [at({ "a.rtm": manifest }), "--json", ...flags]);
  return JSON.parse(text).files[0].diagnostics.map(({ severity, code }) => `${severity} ${code}`);
}

afterEach(() => void vi.unstubAllEnvs());

describe("rtm sim publish", () => {
  let ledger;
  beforeEach(async () => {
    vi.stubEnv("DATA_DIR", (ledger = folderWith({})));
    await sim("new-account");
  });

  async function bank() {
    const { package: home } = await json("publish", pair());
    return [home, (await json("call-function", home, "PiggyBank", "new", XRD)).newEntities[0]];
  }

  it("finds the pair that was built in a folder, and exports the same definition", async () => {
    const files = { "bank.wasm": code, "bank.rpd": rpd, "bank_with_schema.wasm": code };
    const folder = folderWith(
      Object.fromEntries(Object.entries(files).map(([name, bytes]) => [`${BUILT}/${name}`, bytes])),
    );
    const [, home] = /^Success! New Package: (package_sim1\w+)\n$/.exec((await sim("publish", folder)).text);
    await sim("export-package-definition", home, join(folder, "out/a.rpd"));
    expect(new Uint8Array(readFileSync(join(folder, "out/a.rpd")))).toEqual(rpd);
    const { text } = await sim("show", home);
    expect(text).toContain(`Code size: ${code.length} bytes`);
    expect(text).not.toContain("0061736d");
  });

  it("writes a manifest and its blob, which run", async () => {
    const path = join(folderWith({}), "publish.rtm");
    const { blobs } = await json("publish", pair(), "--manifest", path);
    expect((await json("run", path, "--blobs", ...blobs)).newEntities[0]).toMatch(/^package_/);
  });

  it.each([
    [{ "a.wasm": code }, "a.rpd is missing"],
    [{ "a.wasm": "text", "a.rpd": rpd }, "a.wasm is not WebAssembly"],
    [{ "a.wasm": code, "a.rpd": rpd.slice(0, 40) }, "a.rpd is not a package definition"],
    [{ "a.wasm": code, "a.rpd": Uint8Array.of(0x4d, 0x21, 0) }, "a.rpd is not a package definition"],
    [{ "a.wasm": assemble("(fn Other_new)"), "a.rpd": rpd }, "a.rpd seems to belong to another package"],
    [
      {
        "a.wasm": Buffer.from(Buffer.from(code).toString("latin1").replace("sys_log", "sys_rmr"), "latin1"),
        "a.rpd": rpd,
      },
      "env.sys_rmr",
    ],
  ])("names the cause of a refusal: %#", async (files, cause) => {
    expect(await sim("publish", at(files))).toEqual({ status: 1, text: expect.stringContaining(cause) });
  });

  it("says how to build", async () => {
    expect((await sim("publish", folderWith({ "Cargo.toml": "" }))).text).toContain('run "scrypto build"');
  });

  it("replaces a package's code under its components, if the new code is valid", async () => {
    const [home, component] = await bank();
    expect((await sim("publish", pair(assemble("(fn X)")), "--package-address", home)).status).toBe(1);
    expect((await sim("publish", pair(mute), "--package-address", home)).text).toBe("Package updated!\n");
    expect((await json("call-method", component, "smash")).error.message).toContain("v2");
  });

  it("shows a component's state, and checks calls against the ledger without changing it", async () => {
    const [home, component] = await bank();
    await sim("call-method", component, "deposit", `${XRD}:3`);
    expect((await sim("show", component)).text).toMatch(/savings: internal_vault\w+\n +deposits: 1\n/);
    const data = () => readFileSync(join(ledger, "rtmkit-ledger/data.mdb"));
    const before = data();
    const manifest = `
      CALL_FUNCTION Address("${home}") "Piggy" "new";
      CALL_METHOD Address("${component}") "smsh";
      CALL_METHOD Address("${component}") "deposit" 1u8;`;
    expect(
      (await findings(manifest, "--ledger", ledger)).filter((found) => found.startsWith("error")),
    ).toEqual(["error unknown-blueprint", "error unknown-method", "error wrong-arguments"]);
    expect(data().equals(before)).toBe(true);
    expect((await inProcess(checkCommand(), ["a.rtm", "--ledger", join(ledger, "none")])).status).toBe(2);
    expect(existsSync(join(ledger, "none"))).toBe(false);
  });
});

describe("rtm check --package", () => {
  const deposit = 'CALL_METHOD Address("${me}") "deposit_batch" Expression("ENTIRE_WORKTOP");';
  it.each([
    ['CALL_FUNCTION Address("${p}") "PiggyBank" "new" Address("${r}");', []],
    ['CALL_FUNCTION Address("${p}") "PiggyBank" "new" "${r}";', ["error wrong-arguments"]],
    ['CALL_FUNCTION Address("${p}") "PiggyBank" "smash";', ["error unknown-method"]],
    ['CALL_FUNCTION Address("${p}") "Other" "new" 1u8;', []],
    ['CALL_METHOD Address("${c}") "smash";', []],
    ['CALL_METHOD Address("${c}") "smash" 1u8;', ["warning doubtful-call"]],
    ['CALL_METHOD Address("${c}") "other" 1u8;', []],
    ['CALL_METHOD Address("${c}") "smahs";', ["warning doubtful-call"]],
  ])("%s", async (call, expected) => {
    expect(await findings(call + deposit, "--package", at({ "bank.rpd": rpd }))).toEqual(expected);
  });

  it("expects resources only of a call whose result can hold some", async () => {
    const found = (call) => findings(call, "--package", at({ "bank.rpd": rpd }));
    expect(await found('CALL_METHOD Address("${c}") "smash";')).toEqual(["warning undeposited-returns"]);
    expect(await found('CALL_FUNCTION Address("${p}") "PiggyBank" "new" Address("${r}");')).toEqual([]);
  });
});

describe("a starting state with packages", () => {
  const NEW = 'CALL_FUNCTION Address("${code}") "PiggyBank" "new" Address("${xrd}");';
  const CALL = { package: "code", blueprint: "PiggyBank", function: "new", arguments: ["${xrd}"] };
  const state = (bank, entry = { path: "out/bank.wasm" }) =>
    at({
      "state.json": JSON.stringify({
        accounts: { alice: { balances: { xrd: "10" } } },
        packages: { code: entry },
        components: { bank },
      }),
      "out/bank.wasm": code,
      "out/bank.rpd": rpd,
      "new.rtm": NEW,
    });
  const run = (manifest, file, ...flags) =>
    inProcess(runCommand(), [at({ "a.rtm": manifest }), "--state", file, ...flags]);
  const DEPOSIT = `CALL_METHOD Address("\${alice}") "withdraw" Address("\${xrd}") Decimal("2.5");
    TAKE_ALL_FROM_WORKTOP Address("\${xrd}") Bucket("coins");
    CALL_METHOD Address("\${bank}") "deposit" Bucket("coins");`;

  it.each([CALL, { manifest: "new.rtm" }])(
    "decodes events and returns of a component from %j",
    async (entry) => {
      const { events, returns } = JSON.parse((await run(DEPOSIT, state(entry), "--json")).text);
      expect(events[0]).toMatchObject({ name: "WithdrawEvent", data: { amount: "2.5" } });
      expect(events.at(-1)).toMatchObject({ name: "DepositEvent", data: { amount: "2.5" } });
      expect(returns).toEqual([
        { line: 3, blueprint: "PiggyBank", name: "deposit", data: "2.5", text: "2.5" },
      ]);
    },
  );

  it("shows people only the package's own events", async () => {
    expect((await run(DEPOSIT, state(CALL))).text).toContain(
      "Returned\n  line 3: deposit → 2.5\n\nEvents\n  - DepositEvent { amount: 2.5 } from bank\n\nLogs\n  info: Clink!",
    );
  });

  it("shows a panic and its place in the source under the manifest's line", async () => {
    const { text } = await run('CALL_METHOD Address("${bank}") "smash";', state(CALL));
    expect(text).toMatch(/The piggy bank is empty[^@]*"smash";[^@]*= panicked at piggy_bank.wat:\d+:\d+/);
  });

  it("places a package at a chosen address", async () => {
    const address = formatAddress(`0d${"ab".repeat(29)}`, SIMULATOR);
    const file = state(CALL, { path: "out/bank.wasm", address });
    expect((await run(NEW.replace("${code}", address), file)).status).toBe(0);
  });

  it("checks calls by its names", async () => {
    expect(await findings('CALL_METHOD Address("${bank}") "deposit";', "--state", state(CALL))).toContain(
      "error wrong-arguments",
    );
  });

  it.each([
    [CALL, {}, "packages.code.path: this is missing"],
    [CALL, { path: "none.wasm" }, "packages.code.path: there is no file none.wasm"],
    [{ ...CALL, function: "nwe" }, undefined, 'components.bank: PiggyBank has no function "nwe"'],
    [
      { ...CALL, arguments: ["${usd}"] },
      undefined,
      "components.bank.arguments: nothing that fits is named usd",
    ],
    [{ ...CALL, resources: ["badge"] }, undefined, "it creates 0 resources"],
    [{ ...CALL, manifest: "new.rtm" }, undefined, "does not go with a manifest"],
  ])("says where a mistake is: %#", async (bank, entry, message) => {
    expect(await run(NEW, state(bank, entry))).toEqual({ status: 2, text: expect.stringContaining(message) });
  });
});
