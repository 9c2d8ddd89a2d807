import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { SIMULATOR } from "../../src/values/network.js";
import { COMMAND } from "../built.js";
import { Manifests } from "../manifests.js";
import { median } from "../measure.js";
import { compared, duration, type Figure } from "../row.js";

const ROUNDS = 11;
const MOST_MIB = 70;
const SCRIPTS = join(import.meta.dirname, "../process");

interface Usage {
  /** Of the processor, in microseconds. */
  readonly time: number;
  readonly mib: number;
}

export default function newProcess(): Figure[] {
  const rounds = measureRounds();
  const [toolkit, check, run, bare] = [usual("toolkit"), usual("check"), usual("run"), usual("bare")];
  return [
    compared("New process, `rtm check` of one small file", toolkit.time, check.time, 2.5),
    {
      work: "Its peak memory",
      toolkit: `${toolkit.mib} MiB`,
      ours: `${check.mib} MiB`,
      target: { text: `under ${MOST_MIB} MiB`, met: check.mib < MOST_MIB },
    },
    compared("New process, `rtm run` of that file", toolkit.time, run.time, 2),
    { work: "Bare Node, for scale", ours: `${duration(bare.time)}, ${bare.mib} MiB` },
  ];

  function usual(side: keyof Round): Usage {
    const middle = (field: keyof Usage): number => median(rounds.map((round) => round[side][field]));
    return { time: middle("time"), mib: middle("mib") };
  }
}

type Round = Record<"toolkit" | "check" | "run" | "bare", Usage>;

function measureRounds(): Round[] {
  const manifests = new Manifests();
  const folder = mkdtempSync(join(tmpdir(), "rtm-bench-"));
  const file = join(folder, "transfer.rtm");
  try {
    return Array.from({ length: ROUNDS }, () => {
      writeFileSync(file, manifests.transfer());
      return {
        toolkit: measure([join(SCRIPTS, "toolkit.cjs"), file, String(SIMULATOR.id)], /^\d+ bytes/),
        check: measure([COMMAND, "check", file], /^No problems/),
        run: measure([COMMAND, "run", file], /^Success/),
        bare: measure([join(SCRIPTS, "usage.cjs")], /^$/),
      };
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function measure(args: readonly string[], expected: RegExp): Usage {
  const node = [process.execPath, "--require", join(SCRIPTS, "usage.cjs"), ...args];
  // A shell stands between, because on Linux a child's peak memory starts at its parent's size.
  const { status, stdout, stderr, output } = spawnSync("sh", ["-c", '"$@"; exit $?', "sh", ...node], {
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    encoding: "utf8",
    env: {},
  });
  if (status !== 0 || !expected.test(stdout)) throw new Error(`${args.join(" ")} gave: ${stdout}${stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS }: NodeJS.ResourceUsage = JSON.parse(output[3] ?? "");
  return { time: userCPUTime + systemCPUTime, mib: Math.round(maxRSS / 1024) };
}
