import type { Draft } from "./link.js";
import type { Job, Question, Reply } from "./worker/jobs.js";

const TIME_LIMIT_SECONDS = 30;
/** A job that nobody wants any more gets this long to end, since a new worker starts cold. */
const GRACE_MS = 1000;
const WORKER_URL = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

interface Task {
  readonly question: Question;
  readonly settle: (reply: Reply | undefined) => void;
}

/** Runs jobs in a worker, so that no manifest can hold up typing. */
export class Toolchain {
  private worker?: Worker;
  private running?: Task;
  private waiting?: Task;
  private deadline?: number;

  /** Resolves to undefined if a later question takes this one's place. */
  ask<Name extends Job>(job: Name, draft: Draft, offset: number = 0): Promise<Reply<Name> | undefined> {
    return new Promise((resolve) => {
      const overtaken = this.waiting;
      overtaken?.settle(undefined);
      this.running?.settle(undefined);
      this.waiting = { question: { job, draft, offset }, settle: resolve as Task["settle"] };
      if (!this.running) this.advance();
      else if (!overtaken) this.stopAfter(GRACE_MS);
    });
  }

  private advance(reply?: Reply): void {
    clearTimeout(this.deadline);
    this.running?.settle(reply);
    [this.running, this.waiting] = [this.waiting, undefined];
    if (!this.running) return;
    this.worker ??= this.startWorker();
    this.worker.postMessage(this.running.question);
    this.stopAfter(TIME_LIMIT_SECONDS * 1000);
  }

  private startWorker(): Worker {
    const worker = new Worker(WORKER_URL);
    worker.onmessage = ({ data }: MessageEvent<Reply>): void => this.advance(data);
    worker.onerror = (): void => this.stop("The browser could not run the toolchain.");
    return worker;
  }

  private stopAfter(milliseconds: number): void {
    clearTimeout(this.deadline);
    this.deadline = setTimeout(() => this.stop(`Stopped after ${TIME_LIMIT_SECONDS} seconds.`), milliseconds);
  }

  private stop(problem: string): void {
    if (this.worker) this.worker.onmessage = null;
    this.worker?.terminate();
    this.worker = undefined;
    this.advance({ problem });
  }
}
