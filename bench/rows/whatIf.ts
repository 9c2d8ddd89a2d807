import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { rtmkit } from "../built.js";
import { median, timeEach } from "../measure.js";
import { duration, type Figure } from "../row.js";

const FOLDER = "../shared/conformance/wild";
const ROUNDS = 3;

export default async function whatIfs(): Promise<Figure[]> {
  const work = "A what-if for a real manifest";
  if (!existsSync(FOLDER)) return [{ work, ours: `not measured: there is no ${FOLDER}` }];
  // Finding the manifests that need a what-if also warms the JIT compiler.
  const manifests = readdirSync(FOLDER, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".rtm"))
    .map((file) => ({ file, text: readFileSync(join(FOLDER, file), "utf8"), times: [] as number[] }))
    .filter(({ text }) => rtmkit.dryRun(text).whatIf);
  for (let round = 0; round < ROUNDS; round++)
    for (const { text, times } of manifests) times.push(await timeEach(rtmkit.dryRun, [text]));
  const timed = manifests.map(({ file, times }) => ({ file, time: median(times) }));
  const usual = median(timed.map(({ time }) => time));
  const worst = timed.reduce((a, b) => (b.time > a.time ? b : a));
  return [
    {
      work: `${work}, the median of ${timed.length}`,
      ours: duration(usual),
      target: { text: "under 20 ms", met: usual < 20e3 },
    },
    {
      work: `The slowest of them, ${worst.file}`,
      ours: duration(worst.time),
      target: { text: "under 1 s", met: worst.time < 1e6 },
    },
  ];
}
