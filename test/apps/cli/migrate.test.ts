import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { folderWith, rtm } from "../../support/cli.js";
import { addressOf } from "../../support/diagnostics.js";

const [OLD, NEW] = ["CLEAR_SIGNATURE_PROOFS;\n", "DROP_AUTH_ZONE_SIGNATURE_PROOFS;\n"];
const DEAD = `02${"ab".repeat(26)}`;
const CALL = `CALL_METHOD ComponentAddress("${DEAD}") "ping";\n`;
const read = (cwd: string, name: string) => readFileSync(join(cwd, name), "utf8");

it("prints the manifest, or a diff", () => {
  expect(rtm(["migrate", "-"], { input: OLD })).toEqual({ status: 0, stdout: NEW, stderr: "" });
  expect(rtm(["migrate", "--diff", "--check", "-"], { input: OLD })).toMatchObject({
    status: 1,
    stdout: `--- <stdin>\n+++ <stdin>\n@@ -1,1 +1,1 @@\n-${OLD}+${NEW}`,
  });
});

it("writes a folder and sums it up", () => {
  const cwd = folderWith({ "a.rtm": OLD, "b.rtm": NEW, "c.rtm": CALL });
  const { status, stderr } = rtm(["migrate", "--write", "."], { cwd });
  expect(status).toBe(0);
  expect(stderr).toMatch(/3 files: 1 migrated, 1 needs input, 1 unchanged.\n$/);
  expect(read(cwd, "a.rtm")).toBe(NEW);
  expect(rtm(["migrate", "--check", "."], { cwd }).status).toBe(0);
});

it("does not call a file migrated if the result fails the check", () => {
  const input = 'CREATE_PROOF_FROM_BUCKET Bucket("none") Proof("p");';
  const { status, stdout } = rtm(["migrate", "--json", "--from", "0.9", "-"], { input });
  expect(status).toBe(1);
  expect(JSON.parse(stdout).files).toMatchObject([
    { status: "needs-input", changed: true, diagnostics: [{ code: "invalid-result" }] },
  ]);
});

it("writes the skeleton of a map, and reads it back", () => {
  const cwd = folderWith({
    "a.rtm": CALL,
    "b.rtm": 'CALL_METHOD Address("${ping_component}") "${component}";',
  });
  rtm(["migrate", "--write-map", "map.json", "."], { cwd });
  const skeleton = JSON.parse(read(cwd, "map.json"));
  expect(Object.keys(skeleton)).toEqual([DEAD]);
  expect(read(cwd, "b.rtm")).not.toContain(skeleton[DEAD]);

  const component = addressOf("GlobalGenericComponent");
  writeFileSync(join(cwd, "map.json"), JSON.stringify({ [DEAD]: component }));
  expect(rtm(["migrate", "--write-map", "map.json", "."], { cwd }).status).toBe(2);
  const { stdout } = rtm(["migrate", "--json", "--no-fee", "--map", "map.json", "a.rtm"], { cwd });
  expect(JSON.parse(stdout).files).toMatchObject([
    { dialect: "0.4", status: "migrated", text: `CALL_METHOD Address("${component}") "ping";\n` },
  ]);
});

it.each([
  ["--map", "a.rtm"],
  ["--fee", "much"],
])("refuses %s %s before it writes anything", (...flags) => {
  const cwd = folderWith({ "a.rtm": OLD });
  expect(rtm(["migrate", "--write", ...flags, "."], { cwd }).status).toBe(2);
  expect(read(cwd, "a.rtm")).toBe(OLD);
});
