import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { dryRun } from "rtmkit";
import { expect, it } from "vitest";
import { formatAddress } from "../../../src/values/address.js";
import { SIMULATOR } from "../../../src/values/network.js";
import { CONSENSUS_MANAGER, FAUCET } from "../../../src/values/wellKnown.js";
import { folderWith, RTM, rtm } from "../../support/cli.js";

const DIST = resolve(RTM, "../../dist");
const FINE = "No problems in 1 file.\n";

/** Checks a manifest with a copy of the command, after `change` has had its folder. */
function checkAfter(change, { flags = [], prelude = "" } = {}) {
  const folder = folderWith({});
  cpSync(join(DIST, "cli"), folder, { recursive: true });
  change((name) => join(folder, name));
  const before = readdirSync(folder);
  const code = `${prelude}; process.stderr.write(String(require(process.argv[1]).script.cachedDataRejected))`;
  const args = [...flags, "-e", code, join(folder, "start.cjs"), "check", "examples/transfer.rtm"];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", env: {} });
  expect(readdirSync(folder)).toEqual(before);
  return { stdout, cache: { false: "used", true: "rejected", undefined: "not offered" }[stderr] ?? stderr };
}

function edit(path, change) {
  writeFileSync(path, change(readFileSync(path, "latin1")), "latin1");
}

it("starts from its code cache, wherever the package lies", () => {
  expect(checkAfter(() => {})).toEqual({ stdout: FINE, cache: "used" });
});

it.each([
  ["missing", (at) => rmSync(at("main.cache"))],
  ["empty", (at) => edit(at("main.cache"), () => "")],
  ["damaged", (at) => edit(at("main.cache"), (text) => text.replace("No problems", "No progress"))],
])("does without a cache that is %s", (_, change) => {
  expect(checkAfter(change)).toEqual({ stdout: FINE, cache: "not offered" });
});

it("does without the cache of another Node, or of other V8 flags", () => {
  const prelude = 'Object.defineProperty(process, "version", { value: "v99.0.0" })';
  expect(checkAfter(() => {}, { prelude })).toEqual({ stdout: FINE, cache: "not offered" });
  expect(checkAfter(() => {}, { flags: ["--no-opt"] })).toEqual({ stdout: FINE, cache: "rejected" });
});

it("runs a patched bundle, though its length is the same", () => {
  const patch = (at) => edit(at("main.cjs"), (text) => text.replace('"No problems"', '"No troubles"'));
  expect(checkAfter(patch).stdout).toBe("No troubles in 1 file.\n");
});

it("gives the receipt of the source, from the genesis that the build worked out", () => {
  const input = `CALL_METHOD Address("${formatAddress(FAUCET, SIMULATOR)}") "free";
    CALL_METHOD Address("${formatAddress(CONSENSUS_MANAGER, SIMULATOR)}") "get_current_epoch";
    CALL_METADATA_METHOD Address("\${xrd}") "get" "symbol";
    CALL_METHOD Address("\${alice}") "deposit_batch" Expression("ENTIRE_WORKTOP");`;
  const receipt = JSON.parse(rtm(["run", "-", "--json"], { input }).stdout);
  expect(receipt.status).toBe("success");
  expect(receipt).toEqual(JSON.parse(JSON.stringify(dryRun(input))));
});

it("carries the licences of what it bundles", () => {
  const text = readFileSync(join(DIST, "LICENSES.txt"), "utf8");
  for (const name of ["chevrotain", "commander", "hono"]) expect(text).toContain(`---\n\n${name}\n\n`);
  expect(text).toContain("Apache License");
});
