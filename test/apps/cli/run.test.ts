import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { Ledger } from "../../../src/index.js";
import { folderWith, rtm } from "../../support/cli.js";
import { variables } from "../../support/diagnostics.js";
import { balancesOf, depositAll, LOCK_FEE, withdraw } from "../../support/run.js";

const FAUCET = 'Address("component_sim1cptxxxxxxxxxfaucetxxxxxxxxx000527798379xxxxxxxxxhkrefh")';

describe("rtm run", () => {
  it("prints the first example's receipt", () => {
    const { status, stdout, stderr } = rtm(["run", "examples/transfer.rtm"]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(stdout).toMatch(/^Success\.[^]*\$\{alice\} +-100 {2}XRD\n +\$\{bob\} +\+100 {2}XRD/);
  });

  it("takes variables from flags, files and the environment, and a manifest from standard input", () => {
    const cwd = folderWith({ env: "a=9\nb=2" });
    const input = withdraw("alice", "${a}${b}${c}") + depositAll("bob");
    const args = ["run", "-", "--json", "--var", "a=1", "--env-file", "env"];
    const { stdout } = rtm(args, { cwd, input, env: { a: "8", b: "8", c: "3" } });
    expect(balancesOf(JSON.parse(stdout))).toContain("${bob} 123 XRD");
  });

  it("changes a ledger only under --commit", () => {
    const ledger = new Ledger();
    const cwd = folderWith({
      env: `alice=${ledger.newAccount()}`,
      "fund.rtm": `CALL_METHOD ${FAUCET} "lock_fee" Decimal("10"); CALL_METHOD ${FAUCET} "free"; ${depositAll("alice")}`,
      "pay.rtm": LOCK_FEE,
    });
    const run = (...args: string[]) =>
      rtm(["run", ...args, "--env-file", "env", "--ledger", "data"], { cwd }).status;
    const pay = () => run("pay.rtm", "--signer", "alice");
    expect([run("fund.rtm"), pay(), run("fund.rtm", "--commit"), pay()]).toEqual([0, 1, 0, 0]);
  });

  it("shows a child's failure in the child's file", () => {
    const cwd = folderWith({
      "root.rtm": `USE_CHILD NamedIntent("c") Intent("${variables("child")}"); YIELD_TO_CHILD NamedIntent("c");`,
      "child.rtm": `\n${withdraw("bob", "-1")}\nYIELD_TO_PARENT;`,
    });
    const args = ["run", "root.rtm", "--child", "c=child.rtm", "--child-signer"];
    expect(rtm([...args, "c=bob"], { cwd })).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("child.rtm:2:1"),
    });
    expect(rtm([...args, "d=bob"], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("no such child"),
    });
  });

  it.each([
    [["a.rtm", "--commit"], "--commit needs --ledger"],
    [["a.rtm", "--child", "b.rtm"], "--child takes ID=FILE"],
    [["a.rtm", "--signer", "zz"], "not a public key"],
    [["a.rtm", "--ledger", "a.rtm"], "a.rtm"],
    [["missing.rtm", "--ledger", "data"], "Cannot read missing.rtm"],
  ])("refuses %j with status 2", (args, message) => {
    const cwd = folderWith({ "a.rtm": "DROP_ALL_PROOFS;" });
    const { status, stdout } = rtm(["run", ...args, "--json"], { cwd });
    expect(status).toBe(2);
    expect(JSON.parse(stdout).error.message).toContain(message);
    expect(existsSync(join(cwd, "data"))).toBe(false);
  });
});
