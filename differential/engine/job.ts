import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { build } from "esbuild";
import type { Packages } from "./packages.js";
import type { Tasks } from "./worker.js";

/** A thread that runs worker.ts. */
export class Job {
  private constructor(private readonly worker: Worker) {}

  /** The threads run a bundle, since tsx names every closure as it is made, and that would be most of the time. */
  static async start(count: number, packages: Packages): Promise<Job[]> {
    // The bundle lies in differential/, where the reference's client looks for its crate from.
    const outfile = join(import.meta.dirname, "..", `.worker-${process.pid}.mjs`);
    const entryPoints = [join(import.meta.dirname, "worker.ts")];
    await build({
      entryPoints,
      outfile,
      bundle: true,
      format: "esm",
      platform: "node",
      packages: "external",
    });
    process.on("exit", () => rmSync(outfile, { force: true }));
    return Array.from(
      { length: count },
      () => new Job(new Worker(outfile, { workerData: packages, execArgv: [] })),
    );
  }

  /** One at a time. It rejects if the thread throws. */
  async perform<Task extends keyof Tasks>(task: Task, request: Tasks[Task][0]): Promise<Tasks[Task][1]> {
    this.worker.postMessage({ task, request });
    const [answer] = await once(this.worker, "message");
    return answer;
  }

  async close(): Promise<void> {
    await this.perform("close", undefined);
    await this.worker.terminate();
  }
}
