import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { checkCommand } from "../../../src/apps/cli/check.js";
import { runCommand } from "../../../src/apps/cli/run.js";
import { folderWith, inProcess } from "../../support/cli.js";

const world = { isPiped: false, step: 0 };
const ERASE = "\r\u001b[K";
const { isTTY } = process.stderr;

beforeEach(() => {
  let now = 0;
  Object.assign(world, { isPiped: false, step: 300 });
  process.stderr.isTTY = true;
  vi.spyOn(fs, "fstatSync").mockReturnValue({ isFIFO: () => world.isPiped, isSocket: () => false });
  syncBuiltinESMExports();
  vi.stubEnv("TERM", "xterm");
  vi.stubEnv("NO_COLOR", "1");
  vi.spyOn(performance, "now").mockImplementation(() => (now += world.step));
});

afterEach(() => {
  process.stderr.isTTY = isTTY;
  vi.restoreAllMocks();
  syncBuiltinESMExports();
  vi.unstubAllEnvs();
});

async function printed(command, ...flags) {
  const folder = folderWith({ "a.rtm": "DROP_ALL_PROOFS;", "b.rtm": "DROP_ALL_PROOFS;" });
  return (await inProcess(command, [...flags, `${folder}/a.rtm`, `${folder}/b.rtm`])).text;
}

it("counts long work, and erases the count", async () => {
  expect(await printed(checkCommand())).toBe(`${ERASE}2 of 2 files${ERASE}No problems in 2 files.\n`);
  expect(await printed(runCommand())).toContain(`${ERASE}2 of 2 manifests${ERASE}1. `);
});

it.each([
  ["for quick work", () => (world.step = 1), []],
  ["in a pipe", () => (world.isPiped = true), []],
  ["without a terminal", () => (process.stderr.isTTY = false), []],
  ["with --json", () => {}, ["--json"]],
])("shows nothing %s", async (_, arrange, flags) => {
  arrange();
  expect(await printed(checkCommand(), ...flags)).not.toContain(ERASE);
});
