import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { simCommand } from "../../../src/apps/cli/sim/command.js";
// Loaded here, so that the first test does not wait for it.
import "../../../src/apps/cli/sim/perform.js";
import { folderWith, inProcess, RTM } from "../../support/cli.js";

const XRD = "resource_sim1tknxxxxxxxxxradxrdxxxxxxxxx009923554798xxxxxxxxxakj8n3";
const ACCOUNTS = "package_sim1pkgxxxxxxxxxaccntxxxxxxxxxx000929625493xxxxxxxxxrn8jm6";
let folder;

beforeEach(() => {
  folder = folderWith({ "config.sbor": "resim's", "000004.sst": "resim's" });
  vi.stubEnv("DATA_DIR", folder);
  vi.stubEnv("NO_COLOR", "1");
});
afterEach(() => void vi.unstubAllEnvs());

const sim = (...args) => inProcess(simCommand(), args);
const json = async (...args) => JSON.parse((await sim(...args, "--json")).text);
const create = async (...args) => (await json(...args)).newEntities[0];
const vaultOf = async (account, resource) =>
  (await json("show", account)).vaults.find((vault) => vault.resource === resource);
const failsWith = (status, text) => ({ status, text: expect.stringContaining(text) });

describe("accounts", () => {
  it("makes the first the default, and signs with its key alone", async () => {
    expect(await sim("show")).toEqual(failsWith(1, "no default account"));
    const [alice, bob] = [await json("new-account"), await json("new-account")];
    expect([alice.isDefault, bob.isDefault]).toEqual([true, false]);
    expect(await sim("transfer", `${XRD}:1`, bob.account, "-s", bob.privateKey)).toEqual(
      failsWith(1, "Transaction Status: COMMITTED FAILURE"),
    );
    expect(await sim("set-default-account", bob.account, bob.publicKey, bob.ownerBadge)).toEqual(
      failsWith(1, "public key"),
    );
    await sim("set-default-account", bob.account, bob.privateKey, bob.ownerBadge);
    await sim("transfer", `${XRD}:2.5`, alice.account);
    expect((await vaultOf(alice.account, XRD)).amount).toBe("10002.5");
    expect(await json("show-configs")).toMatchObject({
      account: bob.account,
      privateKey: bob.privateKey,
      nonce: 4,
    });
  });

  it.skipIf(process.platform === "win32")("keeps the key from other users", async () => {
    await sim("new-account");
    expect(statSync(join(folder, "rtmkit-ledger")).mode & 0o077).toBe(0);
  });
});

describe("resources", () => {
  it("mints only with the badge", async () => {
    const { account, ownerBadge } = await json("new-account");
    const token = await create("new-badge-mutable", ownerBadge);
    expect((await sim("mint", "7", token)).status).toBe(1);
    expect((await sim("mint", "0.5", token, "-p", ownerBadge)).status).toBe(1);
    await sim("mint", "7", token, "--proofs", `${XRD}:1`, ownerBadge);
    expect((await vaultOf(account, token)).amount).toBe("7");
    expect((await json("show", token)).owner).toContain(ownerBadge.split(":")[0]);
  });

  it("keeps a name as text, in the manifest and on the terminal", async () => {
    await sim("new-account");
    const name = '"); DROP_ALL_PROOFS; ${HOME}\n\u001b[2J';
    const path = join(folder, "out", "token.rtm");
    expect(await sim("new-token-fixed", "5", "--name", name, "--manifest", path)).toEqual({
      status: 0,
      text: "",
    });
    expect((await json("show-configs")).nonce).toBe(1);
    const token = await create("run", path);
    expect((await json("show", token)).metadata).toMatchObject([
      { key: "name", value: { data: { fields: { value: name } } } },
    ]);
    expect((await sim("show", token)).text).toContain("Divisibility: 18\nTotal Supply: 5\n");
    for (const args of [[token], []]) expect((await sim("show", ...args)).text).not.toContain("\u001b");
  });

  it("writes a manifest for another network", async () => {
    const path = join(folder, "account.rtm");
    await sim("new-account", "-m", path, "-n", "stokenet");
    expect(readFileSync(path, "utf8")).toContain("package_tdx_2_1");
  });
});

describe("calls", () => {
  it("fills buckets from the default account, also inside a compound value", async () => {
    const [alice, bob] = [await json("new-account"), await json("new-account")];
    await sim("call-method", bob.account, "try_deposit_or_abort", `${XRD}:5`, "None");
    const buckets = `Array<Bucket>(Bucket("${XRD}:1"), Bucket("${alice.ownerBadge}"))`;
    await sim("call-method", bob.account, "try_deposit_batch_or_abort", buckets, "None");
    expect((await vaultOf(bob.account, XRD)).amount).toBe("10006");
    expect((await vaultOf(bob.account, alice.ownerBadge.split(":")[0])).ids).toEqual(["#1#"]);
    expect((await sim("call-function", ACCOUNTS, "Account", "create")).text).toMatch(
      /└─ Component: account_sim1\w+\n/,
    );
  });

  it("says what is wrong with a call, and commits nothing", async () => {
    const { account } = await json("new-account");
    const call = (...args) => sim("call-method", account, ...args);
    expect(await call("withdraw", XRD, "ten")).toEqual(failsWith(1, '"ten" for amount (Decimal)'));
    expect(await call("withdraw", XRD)).toEqual(failsWith(1, "takes 2 arguments, but got 1"));
    expect(await call("withdrew")).toEqual(failsWith(1, 'Did you mean "withdraw"?'));
    expect(await sim("call-function", ACCOUNTS, "Account", "withdraw")).toEqual(
      failsWith(1, "has no function"),
    );
    expect(await sim("mint", "1", account)).toEqual(failsWith(2, "resource address"));
    expect((await json("show-configs")).nonce).toBe(1);
  });
});

describe("the ledger", () => {
  it("takes back whole commands", async () => {
    const { account } = await json("new-account");
    const token = await create("new-token-fixed", "5");
    await sim("set-current-epoch", "77");
    expect((await json("history")).versions.at(-1).description).toBe("Set the epoch to 77");
    expect(await sim("undo", "4")).toEqual(failsWith(1, "only 3 changes"));
    await sim("undo", "2");
    expect(await sim("show", token)).toEqual(failsWith(1, "has no"));
    expect((await json("show-configs")).account).toBe(account);
    expect((await json("undo")).version).toBe(1);
    expect((await json("show-configs")).account).toBe(null);
  });

  it("refuses a day that does not exist", async () => {
    expect(await sim("set-current-time", "2030-02-30T00:00:00Z")).toEqual(failsWith(2, "write a time"));
  });

  it("resets its own files only, even if they are damaged", async () => {
    await sim("new-account");
    writeFileSync(join(folder, "rtmkit-ledger", "ledger.json"), "?");
    expect(await sim("show")).toEqual(failsWith(2, "damaged"));
    expect((await sim("reset")).status).toBe(0);
    expect(readdirSync(folder).sort()).toEqual(["000004.sst", "config.sbor"]);
  });
});

it.skipIf(process.platform === "win32")(
  "plays a script that was written for resim",
  { timeout: 120_000 },
  () => {
    const script = String.raw`
    set -e
    resim() { "$NODE" "$RTM" sim "$@"; }
    export me=$(resim new-account | awk '/Account component address:/ {print $NF}')
    boss=$(resim new-simple-badge --name Boss | awk '/NonFungibleGlobalId:/ {print $NF}')
    export gum=$(resim new-token-mutable "$boss" --name Gum --symbol GUM | awk '/Resource:/ {print $NF}')
    resim mint 30 $gum --proofs "$boss" | grep Status
    resim run balance.rtm | grep Status
    resim show $me | grep $gum | awk '{print $3, $4, $5}'
    resim set-current-time 2031-05-06T07:08:09Z
    resim show-ledger > ledger.txt
    grep Time ledger.txt
    grep '─ ' ledger.txt | awk '{print $2}' | grep -c -e $me -e $gum
    resim mint --wrong --json | grep code`;
    const cwd = folderWith({
      "balance.rtm": `
      CALL_METHOD Address("component_sim1cptxxxxxxxxxfaucetxxxxxxxxx000527798379xxxxxxxxxhkrefh") "lock_fee" Decimal("10");
      CALL_METHOD Address("\${me}") "balance" Address("\${gum}");`,
    });
    const env = { ...process.env, NODE: process.execPath, RTM };
    const { stdout, stderr } = spawnSync("sh", ["-c", script], { cwd, env, encoding: "utf8" });
    expect(stderr).toBe("");
    expect(stdout.trim().split("\n")).toEqual([
      "Transaction Status: COMMITTED SUCCESS",
      "Transaction Status: COMMITTED SUCCESS",
      "30 Gum (GUM)",
      "Time set successfully",
      "Current Time: 2031-05-06T07:08:00Z",
      "2",
      '    "code": "usage",',
    ]);
  },
);
