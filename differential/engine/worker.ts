// One job: a reference engine, and our own beside it. It answers each message from run.ts.
import { parentPort, workerData } from "node:worker_threads";
import { Reference } from "../reference.js";
import type { Case } from "./cases.js";
import { type Episode, type EpisodeResult, runEpisode } from "./episode.js";
import type { Packages } from "./packages.js";
import { shrink } from "./shrink.js";

export interface Tasks {
  episode: [request: Episode, answer: EpisodeResult];
  shrink: [request: Case, answer: Case];
  close: [request: undefined, answer: undefined];
}

export type Message = { [Task in keyof Tasks]: { task: Task; request: Tasks[Task][0] } }[keyof Tasks];

const packages: Packages = workerData;
const reference = Reference.start();

async function perform({ task, request }: Message): Promise<unknown> {
  if (task === "shrink") return shrink(reference, packages, request);
  if (task === "close") return reference.close();
  return runEpisode(reference, packages, request).catch((cause: unknown) => {
    throw new Error(`The episode with seed ${request.seed} could not go on.`, { cause });
  });
}

parentPort?.on("message", async (message: Message) => parentPort?.postMessage(await perform(message)));
