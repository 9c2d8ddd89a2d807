import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, chownSync, readdirSync, readFileSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { openDiskStore } from "../../../src/simulator/store/disk/diskStore.js";
import { folderWith, RTM, rtm } from "../../support/cli.js";
import { spawnServer } from "../../support/server.js";
import { fundText, person, signed, transferText } from "../../support/signed.js";

const FUND = fundText(person("alice").account);
const MESSY = "DROP_ALL_PROOFS   ;";
const COMMIT = ["--ledger", "ledger", "--commit"];

function transactionsIn(cwd: string) {
  const store = openDiskStore(join(cwd, "ledger"));
  const count = store.read(({ version }) => version - 1);
  store.close();
  return count;
}

it("serves the new ledger after a reset, and keeps what it then commits", async () => {
  const cwd = folderWith({});
  const first = await spawnServer(["--ledger", "ledger"], cwd);
  const payer = person("rtmkit development key 0");
  const [before, after] = [1, 2].map((n) =>
    signed(transferText(payer.account, person("bob").account, n), payer),
  );
  const network = "simulator";
  await first.ok("/core/transaction/submit", { network, notarized_transaction_hex: before.hex });
  const folders = { DATA_DIR: "ledger", RTM_PUBLISHED_DIR: "published" };
  expect(rtm(["sim", "reset"], { cwd, env: folders }).status).toBe(0);
  await first.ok("/core/transaction/submit", { network, notarized_transaction_hex: after.hex });
  const statuses = async (server) => {
    const ask = ({ id }) => server.ok("/core/transaction/status", { network, intent_hash: id });
    return [(await ask(before)).intent_status, (await ask(after)).intent_status];
  };
  expect(await statuses(first)).toEqual(["NotSeen", "CommittedSuccess"]);
  expect(await first.stop("SIGTERM")).toEqual({ status: 0, stderr: expect.stringContaining("was reset") });
  expect(await statuses(await spawnServer(["--ledger", "ledger"], cwd))).toEqual([
    "NotSeen",
    "CommittedSuccess",
  ]);
});

describe.skipIf(process.platform === "win32")("a series of commits that ends early", () => {
  const COUNT = 3000;

  async function interrupt(signal: NodeJS.Signals, ...flags: string[]) {
    const cwd = folderWith({ a: FUND });
    expect(rtm(["run", "a", ...COMMIT], { cwd }).status).toBe(0);
    const child = spawn(process.execPath, [RTM, "run", ...Array(COUNT).fill("a"), ...COMMIT, ...flags], {
      cwd,
    });
    onTestFinished(() => void child.kill("SIGKILL"));
    let stdout = "";
    child.stdout.on("data", (chunk) => (stdout += chunk));
    const closed = once(child, "close");
    await expect.poll(() => transactionsIn(cwd), { interval: 20, timeout: 50_000 }).toBeGreaterThan(2);
    child.kill(signal);
    const [status] = await closed;
    return { status, stdout, committed: transactionsIn(cwd) - 1 };
  }

  it("prints a receipt for each commit before Ctrl-C", async () => {
    const { status, stdout, committed } = await interrupt("SIGINT");
    expect(status).toBe(130);
    expect(stdout.match(/^\d+\. a$/gm)).toHaveLength(committed);
    expect(stdout.match(/^Not run: a$/gm)).toHaveLength(COUNT - committed);
  });

  it("gives those so far as JSON, and does not call that a success", async () => {
    const { status, stdout, committed } = await interrupt("SIGTERM", "--json");
    const { receipts, notRun, ...rest } = JSON.parse(stdout);
    expect([status, rest]).toEqual([143, { status: "incomplete", interrupted: true }]);
    expect([receipts.length, notRun.length]).toEqual([committed, COUNT - committed]);
  });
});

it("takes an account of rtm sim as a signer, by address or by variable", () => {
  const cwd = folderWith({ "a.rtm": 'CALL_METHOD Address("${payer}") "lock_fee" Decimal("10");' });
  const create = () =>
    JSON.parse(rtm(["sim", "new-account", "--json"], { cwd, env: { DATA_DIR: "ledger" } }).stdout).account;
  const [first, second] = [create(), create()];
  const status = (payer: string, signer: string) =>
    rtm(["run", "a.rtm", "--ledger", "ledger", "--var", `payer=${payer}`, "--signer", signer], { cwd })
      .status;
  expect([status(first, first), status(second, "payer"), status(first, second)]).toEqual([0, 0, 1]);
});

it.each([["check"], ["check", "--json"], ["run"], ["run", "--json"]])(
  "cuts a long word short in %s %s",
  (...args) => {
    const { status, stdout, stderr } = rtm([...args, "-"], { input: `${"LONG".repeat(50_000)};` });
    expect(status).toBe(1);
    expect(stdout + stderr).toMatch(/no instruction (LONG)+…/);
    expect((stdout + stderr).length).toBeLessThan(5000);
  },
);

it("does not replace a read-only file, even as root", () => {
  const cwd = folderWith({ "a.rtm": MESSY });
  chmodSync(join(cwd, "a.rtm"), 0o444);
  const { status, stderr } = rtm(["fmt", "--write", "a.rtm"], { cwd });
  expect([status, stderr]).toEqual([2, "error: Cannot write a.rtm: it is read-only.\n"]);
  expect(readFileSync(join(cwd, "a.rtm"), "utf8")).toBe(MESSY);
});

// Root is refused nothing, so it runs these commands as nobody, if nobody can read the program.
const isRoot = process.getuid?.() === 0;
const NOBODY = 65534;
const asUser = (args: string[], cwd: string) =>
  spawnSync(process.execPath, [RTM, ...args], {
    cwd,
    encoding: "utf8",
    ...(isRoot && { uid: NOBODY, gid: NOBODY }),
  });

describe.skipIf(process.platform === "win32" || asUser(["--version"], tmpdir()).status !== 0)(
  "permissions",
  () => {
    function openFolder(files: Record<string, string>) {
      const cwd = folderWith(files);
      chmodSync(cwd, 0o777);
      for (const name of Object.keys(files)) chmodSync(join(cwd, name), 0o666);
      return cwd;
    }

    it.each([
      ["ledger", 0],
      ["ledger/rtmkit-ledger", 0],
      ["ledger/rtmkit-ledger/data.mdb", 0o444],
      ["ledger/rtmkit-ledger/lock.mdb", 0o444],
    ])("names them as the cause when %s is closed", (path, mode) => {
      const cwd = openFolder({ a: FUND });
      expect(asUser(["run", "a", ...COMMIT], cwd).status).toBe(0);
      chmodSync(join(cwd, path), mode);
      const { status, stderr } = asUser(["run", "a", ...COMMIT], cwd);
      chmodSync(join(cwd, path), 0o700);
      expect([status, stderr]).toEqual([
        2,
        "error: The ledger in ledger cannot be opened: permission is denied.\n",
      ]);
    });

    it.runIf(isRoot).each([
      [0o644, "permission is denied"],
      [0o666, "it belongs to another user"],
    ])("does not take over another user's file of mode %i", (mode, reason) => {
      const cwd = openFolder({ "a.rtm": MESSY });
      chmodSync(join(cwd, "a.rtm"), mode);
      const { status, stderr } = asUser(["fmt", "--write", "a.rtm"], cwd);
      expect([status, stderr]).toEqual([2, expect.stringContaining(reason)]);
      expect([readFileSync(join(cwd, "a.rtm"), "utf8"), readdirSync(cwd)]).toEqual([MESSY, ["a.rtm"]]);
    });

    it.runIf(isRoot)("keeps the owner when root writes", () => {
      const cwd = openFolder({ "a.rtm": MESSY });
      chownSync(join(cwd, "a.rtm"), NOBODY, NOBODY);
      expect(rtm(["fmt", "--write", "a.rtm"], { cwd }).status).toBe(0);
      expect(statSync(join(cwd, "a.rtm"))).toMatchObject({ uid: NOBODY, gid: NOBODY });
    });
  },
);

const SHELL_RTM = 'rtm() { "$NODE" "$RTM" "$@"; }';
const env = { ...process.env, NODE: process.execPath, RTM };

it.skipIf(process.platform === "win32")(
  "names a limit on file size, and reports the commits before it",
  () => {
    const cwd = folderWith({ a: FUND });
    const script = `${SHELL_RTM}; ulimit -f 800; rtm run ${"a ".repeat(400)} ${COMMIT.join(" ")} --json`;
    const { status, stdout } = spawnSync("sh", ["-c", script], { cwd, env, encoding: "utf8" });
    const { error, receipts, ...rest } = JSON.parse(stdout);
    expect([status, rest.status, error.message]).toEqual([
      2,
      "incomplete",
      expect.stringContaining("limit on its size"),
    ]);
    expect(receipts).toHaveLength(transactionsIn(cwd));
  },
);

// A file system of 1 MB, which only this one shell can see.
const onSmallDisk = (script: string, cwd: string) =>
  spawnSync(
    "unshare",
    ["-Urm", "sh", "-c", `mount -t tmpfs -o size=1m none . && cd "$PWD" || exit 9\n${script}`],
    {
      cwd,
      env: { ...env, PWD: cwd, FUND },
      encoding: "utf8",
    },
  );

it.for([
  ["making a ledger with 4 kB free", "fill 4", ""],
  ["making a ledger with 100 kB free", "fill 100", "data.mdb ledger.json lock.mdb"],
  ["opening one without a lock file", "commit; rm ledger/*/lock.mdb; fill 0", "data.mdb ledger.json"],
  [
    "opening one whose lock file is a hole",
    "commit; f=$(echo ledger/*/lock.mdb); : >$f; truncate -s 8272 $f; fill 0",
    "data.mdb ledger.json lock.mdb",
  ],
  ["a commit", "commit; fill 0", "data.mdb ledger.json lock.mdb"],
])("says that no space is left for %s, and goes on once there is", ([, setUp, left], { skip }) => {
  const cwd = folderWith({});
  if (onSmallDisk("true", cwd).status !== 0) skip("no small file system can be mounted here");
  const { stdout, stderr } = onSmallDisk(
    `${SHELL_RTM}
    commit() { echo "$FUND" | rtm run - ${COMMIT.join(" ")} >/dev/null; }
    fill() { head -c 1048576 /dev/zero >filler 2>/dev/null; truncate -s -$1K filler; }
    ${setUp}; commit; echo $?
    echo $(find ledger -type f -printf '%f\\n' | sort) $(find ledger -name '.*')
    rm filler; commit; echo $?`,
    cwd,
  );
  expect(stdout).toBe(`2\n${left}\n0\n`);
  expect(stderr).toMatch(
    /error: The ledger in ledger cannot be \w+: the disk is full \(no space left\)\.\n$/,
  );
});
