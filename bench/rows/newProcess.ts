import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { SIMULATOR } from "../../src/values/network.js";
import { COMMAND } from "../built.js";
import { Manifests } from "../manifests.js";
import { median } from "../measure.js";
import { measureProcess, SCRIPTS, type Usage } from "../processUsage.js";
import { compared, duration, type Figure } from "../row.js";

const ROUNDS = 11;
const MOST_MIB = 70;

export default function newProcess(): Figure[] {
  const rounds = measureRounds();
  const [toolkit, check, run, bare] = [usual("toolkit"), usual("check"), usual("run"), usual("bare")];
  return [
    compared("New process, `rtm check` of one small file", toolkit.clock, check.clock, 2),
    {
      work: "Its peak memory",
      peer: `toolkit: ${toolkit.mib} MiB`,
      ours: `${check.mib} MiB`,
      target: { text: `under ${MOST_MIB} MiB`, met: check.mib < MOST_MIB },
    },
    compared("New process, `rtm run` of that file", toolkit.clock, run.clock, 1.5),
    { work: "Bare Node, for scale", ours: `${duration(bare.clock)}, ${bare.mib} MiB` },
  ];

  function usual(side: keyof Round): Usage {
    const middle = (field: keyof Usage): number => median(rounds.map((round) => round[side][field]));
    return { time: middle("time"), clock: middle("clock"), mib: middle("mib") };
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
        toolkit: measureProcess([join(SCRIPTS, "toolkit.cjs"), file, String(SIMULATOR.id)], /^\d+ bytes/),
        check: measureProcess([COMMAND, "check", file], /^No problems/),
        run: measureProcess([COMMAND, "run", file], /^Success/),
        bare: measureProcess([join(SCRIPTS, "usage.cjs")], /^$/),
      };
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
