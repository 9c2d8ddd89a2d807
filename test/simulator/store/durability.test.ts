import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import fc from "fast-check";
import { afterAll, beforeAll, expect, it } from "vitest";
import { ACCOUNT } from "../../../src/native/account.js";
import { call } from "../../../src/simulator/engine/calls.js";
import { LedgerCore } from "../../../src/simulator/run/ledger.js";
import { openDiskStore } from "../../../src/simulator/store/disk/diskStore.js";
import { findTransaction } from "../../../src/simulator/store/history.js";
import { decimal } from "../../../src/values/decimal.js";
import { XRD } from "../../../src/values/wellKnown.js";
import { folderWith } from "../../support/cli.js";
import { TestLedger } from "../../support/ledger.js";

const { variable, nodes } = new TestLedger();
const SHARE_OUT = `
  CALL_METHOD Address("${variable("faucet")}") "free";
  TAKE_FROM_WORKTOP Address("${variable("xrd")}") Decimal("1") Bucket("one");
  CALL_METHOD Address("${variable("alice")}") "try_deposit_or_abort" Bucket("one") None;
  CALL_METHOD Address("${variable("bob")}") "try_deposit_batch_or_abort" Expression("ENTIRE_WORKTOP") None;`;

const bundle = mkdtempSync(join(tmpdir(), "rtm-"));
const outfile = join(bundle, "committer.mjs");
afterAll(() => rmSync(bundle, { recursive: true }));
beforeAll(async () => {
  symlinkSync(resolve("node_modules"), join(bundle, "node_modules"), "junction");
  const entryPoints = ["test/support/committer.ts"];
  await build({ entryPoints, outfile, bundle: true, format: "esm", platform: "node", external: ["lmdb"] });
});

/** Gives the hashes that the process reported. `killAfter` counts milliseconds from its first report. */
async function commit(directory: string, name: string, count: number, killAfter?: number) {
  const args = [outfile, directory, SHARE_OUT, name, String(count)];
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });
  let output = "";
  child.stdout.on("data", (chunk) => (output += chunk));
  if (killAfter !== undefined)
    child.stdout.once("data", () => setTimeout(() => child.kill("SIGKILL"), killAfter));
  expect(await once(child, "close")).toEqual(killAfter === undefined ? [0, null] : [null, "SIGKILL"]);
  return output.split("\n").slice(0, -1);
}

/** Gives the number of transactions. */
function audit(directory: string, reported: string[]) {
  const store = openDiskStore(directory);
  const core = new LedgerCore(store);
  const latest = store.read((state) => state.version);
  expect(store.read((state) => reported.filter((hash) => !findTransaction(state, hash)))).toEqual([]);
  for (let version = 1; version <= latest; version++) {
    const balance = (name: string) =>
      core.fork(
        (past) =>
          past.inspect((system) =>
            call(system, nodes.get(name) ?? "", ACCOUNT.calls.balance, { resource_address: XRD }),
          ),
        version,
      );
    const rounds = BigInt(version - 1);
    expect([balance("alice"), balance("bob")]).toEqual([rounds * decimal("1"), rounds * decimal("9999")]);
  }
  store.close();
  return latest - 1;
}

it("loses no reported commit and keeps no part of one, when processes are killed", async () => {
  const directory = folderWith({});
  const moments = fc.sample(fc.nat(60), 4);
  const reported: string[] = [];
  // In pairs, so that one may die while the other waits for its lock.
  for (const pair of [
    [0, 1],
    [2, 3],
  ])
    reported.push(
      ...(await Promise.all(pair.map((n) => commit(directory, `killed ${n}`, Infinity, moments[n])))).flat(),
    );
  expect(audit(directory, reported)).toBeLessThanOrEqual(reported.length + moments.length);
}, 60_000);

it("gives each commit its own version, when processes race to make and fill a ledger", async () => {
  const directory = join(folderWith({}), "ledger");
  const reports = await Promise.all(["a", "b", "c"].map((name) => commit(directory, name, 25)));
  expect(audit(directory, reports.flat())).toBe(75);
}, 60_000);
