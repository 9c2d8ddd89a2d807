// Runs seeded transactions on our engine and on the reference, and reports where they differ.
import { appendFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { Command, InvalidArgumentError } from "commander";
import { FEE } from "./engine/compare.js";
import type { Episode } from "./engine/episode.js";
import { Job } from "./engine/job.js";
import { loadPackages } from "./engine/packages.js";
import { Report } from "./engine/report.js";

interface Options {
  readonly seed?: number;
  readonly count?: number;
  readonly manifests?: number;
  readonly jobs: number;
  readonly short?: boolean;
  readonly fees?: string;
  readonly cases: string;
  readonly shrink: boolean;
  readonly verbose?: boolean;
}

const EPISODE_LENGTH = 400;
const SHORT_RUN = { seed: 1, count: 4400 };

function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least}.`);
  };
}

const options: Options = new Command("npm run differential --")
  .description("Compare our engine with radix-engine on generated transactions. Exits with 1 if they differ.")
  .option(
    "--seed <number>",
    "of the first episode, and each next one has the next (default: random)",
    wholeNumber(0),
  )
  .option(
    "--count <number>",
    `transactions, in episodes of ${EPISODE_LENGTH} (default: 10000)`,
    wholeNumber(1),
  )
  .option(
    "--manifests <number>",
    "to compare the compilers on (default: a tenth of the count)",
    wholeNumber(0),
  )
  .option("--jobs <number>", "episodes to run at once", wholeNumber(1), availableParallelism())
  .option("--short", "the fixed run for CI")
  .option("--fees <file>", "write each transaction, both fees and the reference's breakdown as JSON lines")
  .option("--cases <folder>", "where to save a case of each kind of difference", "test/reference/cases")
  .option("--no-shrink", "only list the differences, and save no case")
  .option("--verbose", "also count each error and each call")
  .parse()
  .opts();

const defaults = options.short ? SHORT_RUN : { seed: Math.floor(Math.random() * 1e9), count: 10_000 };
const { seed = defaults.seed, count = defaults.count, manifests = Math.floor(count / 10), fees } = options;
const episodes: Episode[] = Array.from({ length: Math.ceil(count / EPISODE_LENGTH) }, (_, index) => ({
  seed: seed + index,
  length: Math.min(EPISODE_LENGTH, count - index * EPISODE_LENGTH),
  dumpsFees: fees !== undefined,
}));

/** Gives each item to the next job that is free. */
async function share<T>(items: readonly T[], work: (job: Job, item: T) => Promise<void>): Promise<void> {
  const queue = items.values();
  await Promise.all(
    jobs.map(async (job) => {
      for (const item of queue) await work(job, item);
    }),
  );
}

// The short run is the same on every machine, so it goes without packages that only some have.
const assets = options.short ? undefined : process.env.SCRYPTO_ASSETS;
if (!assets && !options.short)
  console.log("SCRYPTO_ASSETS is not set, so Radiswap and Ociswap are left out.");
if (fees) writeFileSync(fees, "");
const jobs = await Job.start(Math.min(options.jobs, episodes.length), await loadPackages(assets));
const report = new Report();
const start = performance.now();

await share(episodes, async (job, episode) => {
  const result = await job.perform("episode", episode);
  report.add(result);
  if (fees) appendFileSync(fees, result.feeLines.map((line) => `${line}\n`).join(""));
  if (process.stderr.isTTY)
    process.stderr.write(`${report.transactions} run, ${report.differences} differ\r`);
});

const seconds = (performance.now() - start) / 1000;
console.log(
  `${report.transactions.toLocaleString("en")} transactions from seeds ${seed} to ${seed + episodes.length - 1}, in ${seconds.toFixed(0)} s (${Math.round(report.transactions / seconds)} a second)`,
);
console.log(report.lines(options.verbose === true).join("\n"));

await share([...report.cases], async (job, [kind, { seed, found }]) => {
  // A smaller transaction has another fee, so a difference in fees is not shrunk.
  const shrunk =
    options.shrink && kind !== FEE
      ? await job.perform("shrink", { found, folder: options.cases })
      : undefined;
  const { difference, steps } = shrunk ?? found;
  const lines = [
    `\n${kind}, at step ${found.steps.length - 1} of --seed ${seed} --count ${EPISODE_LENGTH}`,
    JSON.stringify(steps.at(-1), undefined, 2).replaceAll('\\"', '"'),
    `ours:      ${difference.ours}`,
    `reference: ${difference.theirs}`,
    ...(shrunk ? [`Saved with ${steps.length - 1} steps before it as ${shrunk.path}`] : []),
  ];
  console.log(lines.join("\n").replace(/^(.{400}).+$/gm, "$1…"));
});

const compilers = manifests > 0 ? await jobs[0]?.perform("compilers", { seed, count: manifests }) : undefined;
if (compilers) console.log(`\n${compilers.text}`);

await Promise.all(jobs.map((job) => job.close()));
if (report.differences > 0 || compilers?.differences) process.exitCode = 1;
