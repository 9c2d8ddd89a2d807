import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { expect, it } from "vitest";
import { simCommand } from "../../../src/apps/cli/sim/command.js";
import { RTM, rtm } from "../../support/cli.js";

it("has an example in the help of every command", () => {
  const commands = rtm(["--help"]).stdout.match(/(?<=^ {2})\w+(?= \[options\])/gm);
  expect(commands).toContain("fmt");
  for (const command of commands)
    expect(rtm([command, "--help"]).stdout).toMatch(new RegExp(`Examples:\\n  rtm ${command}\\s`));
});

it("has an example in the help of every subcommand", () => {
  for (const command of simCommand().commands) {
    let help = "";
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    expect(help).toContain(`Examples:\n  rtm sim ${command.name()}`);
  }
});

it.each([["fmt"], ["sim"], ["frobnicate"], ["fmt", "--write", "--check", "-"]])(
  "answers wrong usage in JSON: %s",
  (...args) => {
    const { status, stdout, stderr } = rtm([...args, "--json"]);
    expect({ status, stderr }).toEqual({ status: 2, stderr: "" });
    expect(JSON.parse(stdout).error.code).toBe("usage");
  },
);

it("names a path that it cannot read", () => {
  expect(rtm(["fmt", "gone.rtm"])).toEqual({
    status: 2,
    stdout: "",
    stderr: "error: Cannot read gone.rtm: there is no such file or folder.\n",
  });
});

it("uses colour only where it is wanted", () => {
  const isColoured = (env) => rtm(["fmt", "-"], { input: ";", env }).stderr.includes("\u001b[");
  expect([{}, { FORCE_COLOR: "1" }, { FORCE_COLOR: "1", NO_COLOR: "1" }].map(isColoured)).toEqual([
    false,
    true,
    false,
  ]);
});

it("ends quietly when its reader has left", async () => {
  const child = spawn(process.execPath, [RTM, "fmt", "-"]);
  child.stdout.destroy();
  child.stdin.end("DROP_ALL_PROOFS;");
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "close")]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});
