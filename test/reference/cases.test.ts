import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { replay } from "../../differential/engine/cases.js";
import { loadPackages } from "../../differential/engine/packages.js";

const folder = new URL("cases/", import.meta.url);
const packages = await loadPackages(process.env.SCRYPTO_ASSETS);
const read = (name: string) => readFileSync(new URL(name, folder), "utf8");

for (const name of readdirSync(folder)) {
  const needed = read(name).match(/(?<=\$\{)\w+(?=_code\})/g) ?? [];
  test.runIf(needed.every((code) => packages.has(code)))(`${name} has the reference's outcome`, () => {
    expect(replay(JSON.parse(read(name)), packages)).toBeUndefined();
  });
}

test.each([
  ["status: success, not failure", { status: "failure" }],
  ["balanceChanges", { balanceChanges: [] }],
  ["events: LockFeeEvent", { events: [] }],
  ["outputs", { outputs: [] }],
  ["payers", { payments: {} }],
  ["royalties", { fee: { total: "1", royalties: "0.1" } }],
])("another answer is a difference in %s", (kind, change) => {
  const saved = JSON.parse(read("pool-vaults-after-royalty-vault.json"));
  expect(replay({ ...saved, expected: { ...saved.expected, ...change } }, packages)?.kind).toBe(kind);
});
