// One job: a reference engine, and our own beside it. It answers each message from run.ts.
import { parentPort, workerData } from "node:worker_threads";
import { compareCompilers, describeComparison } from "../compiler/compare.js";
import { Reference } from "../reference.js";
import { saveCase } from "./cases.js";
import { type Episode, runEpisode } from "./episode.js";
import type { Packages } from "./packages.js";
import type { Case, EpisodeResult } from "./results.js";
import { shrink } from "./shrink.js";

export interface Tasks {
  episode: [request: Episode, answer: EpisodeResult];
  shrink: [request: { found: Case; folder: string }, answer: Case & { path: string }];
  compilers: [request: { seed: number; count: number }, answer: { text: string; differences: number }];
  close: [request: undefined, answer: undefined];
}

export type Message = { [Task in keyof Tasks]: { task: Task; request: Tasks[Task][0] } }[keyof Tasks];

const packages: Packages = workerData;
const reference = Reference.start();

async function perform({ task, request }: Message): Promise<unknown> {
  if (task === "shrink") {
    const shrunk = await shrink(reference, packages, request.found);
    return { ...shrunk, path: saveCase(request.folder, shrunk) };
  }
  if (task === "compilers") {
    const comparison = await compareCompilers(reference, request.seed, request.count);
    return { text: describeComparison(comparison), differences: comparison.differences.length };
  }
  if (task === "close") return reference.close();
  return runEpisode(reference, packages, request).catch((cause: unknown) => {
    throw new Error(`The episode with seed ${request.seed} could not go on.`, { cause });
  });
}

parentPort?.on("message", async (message: Message) => parentPort?.postMessage(await perform(message)));
