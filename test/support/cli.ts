import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onTestFinished, vi } from "vitest";
import { EXIT, explain } from "../../src/apps/cli/outcome.js";

export const RTM = resolve(process.env.RTM ?? "bin/rtm.js");

/** Runs the built command, without colour unless `env` asks for it. */
export function rtm(
  args: string[],
  options: { cwd?: string; input?: string; env?: Record<string, string> } = {},
) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [RTM, ...args], {
    cwd: options.cwd,
    input: options.input ?? "",
    env: { ...process.env, FORCE_COLOR: "", NO_COLOR: "", ...options.env },
    encoding: "utf8",
  });
  return { status, stdout, stderr };
}

/** Runs a command without a new process. `text` has both of its streams. */
export async function inProcess(command, args) {
  const result = { status: 0, text: "" };
  const spies = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, "write").mockImplementation((text) => Boolean((result.text += text))),
  );
  try {
    await command.parseAsync(args, { from: "user" });
    return { ...result, status: process.exitCode };
  } catch (error) {
    const { status, message } = explain(error);
    if (status === EXIT.usage) return { status, text: message };
    throw error;
  } finally {
    process.exitCode = undefined;
    for (const spy of spies) spy.mockRestore();
  }
}

/** A folder with these files, which is removed when the test ends. */
export function folderWith(files: Record<string, string | Uint8Array>) {
  const folder = mkdtempSync(join(tmpdir(), "rtm-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
