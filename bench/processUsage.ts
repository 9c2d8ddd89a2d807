import { spawnSync } from "node:child_process";
import { join } from "node:path";

export const SCRIPTS = join(import.meta.dirname, "process");

export interface Usage {
  /** Of the processor, in microseconds. */
  readonly time: number;
  /** From start to exit, in microseconds. */
  readonly clock: number;
  readonly mib: number;
}

/** Runs Node with these arguments. Its output must match `expected`. */
export function measureProcess(args: readonly string[], expected: RegExp): Usage {
  const node = [process.execPath, "--require", join(SCRIPTS, "usage.cjs"), ...args];
  const start = performance.now();
  // A shell stands between, because on Linux a child's peak memory starts at its parent's size.
  const { status, stdout, stderr, output } = spawnSync("sh", ["-c", '"$@"; exit $?', "sh", ...node], {
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    encoding: "utf8",
    env: {},
    maxBuffer: Infinity,
  });
  const clock = 1000 * (performance.now() - start);
  if (status !== 0 || !expected.test(stdout)) throw new Error(`${args.join(" ")} gave: ${stdout}${stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS }: NodeJS.ResourceUsage = JSON.parse(output[3] ?? "");
  return { time: userCPUTime + systemCPUTime, clock, mib: Math.round(maxRSS / 1024) };
}
