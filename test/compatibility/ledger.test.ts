import { readFileSync } from "node:fs";
import { brotliDecompressSync } from "node:zlib";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { simCommand } from "../../src/apps/cli/sim/command.js";
import { openDiskStore } from "../../src/simulator/store/disk/diskStore.js";
import { folderWith, inProcess } from "../support/cli.js";

// `rtm sim` of the first release wrote this ledger, and printed `shown`. Never write it again: see README.md.
const { files, names, shown, substates } = JSON.parse(
  brotliDecompressSync(readFileSync(new URL("ledger-format-1.json.br", import.meta.url))).toString(),
);
let folder;

beforeEach(() => {
  const entries = Object.entries<string>(files).map(([name, hex]) => [name, Buffer.from(hex, "hex")]);
  folder = folderWith(Object.fromEntries(entries));
  vi.stubEnv("DATA_DIR", folder);
  vi.stubEnv("RTM_PUBLISHED_DIR", folderWith({}));
});
afterEach(() => void vi.unstubAllEnvs());

async function sim(...args) {
  const { status, text } = await inProcess(simCommand(), [...args, "--json"]);
  expect(status ?? 0, text).toBe(0);
  return JSON.parse(text);
}

const held = async (account, resource) =>
  (await sim("show", account)).vaults.find((vault) => vault.resource === resource)?.amount;

it("shows its history and its entities as it did", async () => {
  expect(Object.keys(shown)).toEqual(expect.arrayContaining(["history", `show ${names.validator}`]));
  for (const [command, json] of Object.entries<object>(shown))
    expect(await sim(...command.split(" ")), command).toMatchObject(json);
});

it("reads whatever each version changed", () => {
  const store = openDiskStore(folder);
  let found = 0;
  store.read((state) => {
    for (let version = 1; version <= state.version; version++)
      for (const id of state.record(version).changed) if (state.at(version).get(...id) !== undefined) found++;
  });
  store.close();
  expect(found).toBe(substates);
});

it("commits to its account, pool, validator and package, and takes that back", async () => {
  const { account, xrd, token, pool, validator, hello, component } = names;
  // The ledger holds the default account's key, which was made for it and signs here.
  const bob = (await sim("new-account")).account;
  await sim("transfer", `${token}:5`, bob);
  expect([await held(account, token), await held(bob, token)]).toEqual(["995", "5"]);
  await sim("publish", "examples/hello/hello.ts", "--package-address", hello);
  for (const call of [
    [pool, "contribute", `${xrd}:3`],
    [validator, "stake", `${xrd}:7`],
    [component, "free_token"],
  ]) {
    const { balanceChanges } = await sim("call-method", ...call);
    expect(balanceChanges.map(({ owner }) => owner)).toContain(call[0]);
  }
  await sim("undo", "6");
  expect(await sim("history")).toMatchObject(shown.history);
  expect(await held(account, token)).toBe("1000");
});
