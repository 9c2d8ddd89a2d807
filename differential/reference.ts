// A client of the program in reference/. Its README describes each request.
import { type ChildProcessByStdio, spawn, spawnSync } from "node:child_process";
import { homedir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";

/** A number alone is a Secp256k1 private key. A `key` is a number or 32 bytes in hex. */
export type Signer = number | { readonly curve: "secp256k1" | "ed25519"; readonly key: number | string };

export interface ReferenceIntent {
  readonly text: string;
  readonly signers?: readonly Signer[];
  /** In hex. */
  readonly blobs?: readonly string[];
}

export interface ReferenceTransaction extends ReferenceIntent {
  readonly kind?: "V1" | "V2";
  /** The subintents of every depth, by the id that `USE_CHILD` gives them. */
  readonly children?: Readonly<Record<string, ReferenceIntent>>;
  readonly tipPercent?: number;
  readonly tipBasisPoints?: number;
  readonly notary?: Signer;
  readonly notaryIsSignatory?: boolean;
}

export interface ReferenceFailure {
  /** The first name in `path` that is more than a wrapper. */
  readonly name: string;
  /** The nested variants, outermost first. */
  readonly path: readonly string[];
  readonly text: string;
  /** Where the compiler stopped, from 1. */
  readonly line?: number;
}

/** Numbers, addresses and ids are strings. A tuple is an object if its fields have names. */
export type ReferenceData =
  | boolean
  | string
  | readonly ReferenceData[]
  | { readonly $variant: number; readonly name: string | null; readonly fields: ReferenceData }
  | { readonly $bytes: string }
  | { readonly $own: string }
  | { readonly $map: readonly (readonly [ReferenceData, ReferenceData])[] }
  | { readonly [field: string]: ReferenceData };

export interface ReferenceValue {
  readonly hex: string;
  readonly data: ReferenceData;
}

export interface ReferenceEvent extends ReferenceValue {
  readonly emitter: string;
  readonly name: string;
}

export interface ReferenceBalanceChange {
  readonly vault: string;
  readonly owner: string;
  readonly resource: string;
  readonly amount?: string;
  readonly added?: readonly string[];
  readonly removed?: readonly string[];
}

export interface ReferenceFee {
  readonly total: string;
  readonly execution: string;
  readonly finalization: string;
  readonly storage: string;
  readonly royalties: string;
  readonly tip: string;
  readonly executionUnits: number;
  readonly finalizationUnits: number;
}

export interface SubstateUpdate {
  readonly node: string;
  readonly partition: number;
  readonly keyKind: "field" | "map" | "sorted";
  readonly key: string;
  /** Null for a deleted substate, like `size`. */
  readonly value: string | null;
  readonly size: number | null;
  /** Null for a new substate. */
  readonly oldSize: number | null;
}

export type TraceEntry =
  | { readonly depth: number; readonly call: string }
  | { readonly depth: number; readonly entry: string; readonly units: number; readonly text: string };

export interface ReferenceReceipt {
  /** `invalid` is a refusal by the compiler or the validator, before execution. */
  readonly status: "success" | "failure" | "rejected" | "invalid";
  readonly error?: ReferenceFailure;
  readonly balanceChanges: readonly ReferenceBalanceChange[];
  readonly newEntities: readonly string[];
  readonly events: readonly ReferenceEvent[];
  readonly feeEvents: readonly ReferenceEvent[];
  /** One for each instruction of the root intent, and null where it is no call. */
  readonly outputs: readonly (ReferenceValue | null)[];
  readonly logs: readonly { readonly level: string; readonly message: string }[];
  readonly fee?: ReferenceFee;
  readonly payloadSize?: number;
  readonly payload?: string;
  readonly breakdown?: Readonly<Record<"execution" | "finalization", Readonly<Record<string, number>>>>;
  readonly substates?: readonly SubstateUpdate[];
  readonly trace?: readonly TraceEntry[];
}

export interface ReferenceCompilation {
  readonly hex?: string;
  /** Why the compiler refuses. */
  readonly error?: ReferenceFailure;
  /** Why static validation refuses what did compile. */
  readonly invalid?: ReferenceFailure;
}

interface Operations {
  reset: [request: object, answer: object];
  key: [{ signer: Signer }, { publicKey: string; account: string; identity: string; badge: string }];
  compile: [
    {
      text: string;
      kind?: "V1" | "SystemV1" | "V2" | "SubintentV2";
      network?: string;
      blobs?: readonly string[];
    },
    ReferenceCompilation,
  ];
  run: [
    ReferenceTransaction & { commit: boolean; payload?: boolean; breakdown?: boolean; trace?: boolean },
    ReferenceReceipt,
  ];
  time: [ReferenceTransaction & { count: number }, { microseconds: number; validationMicroseconds: number }];
  clock: [
    { epoch?: number; milliseconds?: number },
    { epoch: number; milliseconds: number; validators: { address: string; stake: string }[] },
  ];
  advanceEpoch: [{ milliseconds?: number; leader?: number }, ReferenceReceipt];
}

interface Pending {
  resolve(answer: never): void;
  reject(error: Error): void;
}

/** Gives the program's path. Cargo's own lines go to standard error. */
function build(): string {
  const target = process.env.CARGO_TARGET_DIR ?? join(homedir(), ".cache", "rtmkit", "reference");
  const manifest = join(import.meta.dirname, "..", "reference", "Cargo.toml");
  const flags = ["--release", "--locked", "--manifest-path", manifest, "--target-dir", target];
  const { error, status } = spawnSync("cargo", ["build", ...flags], { stdio: ["ignore", 2, 2] });
  if (error) throw new Error("The reference engine needs cargo, or a built program in RTMKIT_REFERENCE.");
  if (status !== 0) throw new Error("Cargo could not build reference/.");
  return join(target, "release", "rtmkit-reference");
}

export class Reference {
  private readonly pending: Pending[] = [];
  private readonly ended: Promise<void>;
  private stopped: Error | undefined;

  /** Starts the program in `RTMKIT_REFERENCE`, or else builds it first. */
  static start(): Reference {
    const program = process.env.RTMKIT_REFERENCE || build();
    return new Reference(spawn(program, { stdio: ["pipe", "pipe", "inherit"] }));
  }

  private constructor(private readonly child: ChildProcessByStdio<Writable, Readable, null>) {
    createInterface({ input: child.stdout }).on("line", (line) => this.settle(line));
    child.on("error", (error) => this.stop(`Cannot start the reference engine: ${error.message}`));
    // A broken pipe is followed by `close`, which knows the reason.
    child.stdin.on("error", () => undefined);
    this.ended = new Promise((resolve) =>
      child.on("close", (status, signal) => {
        this.stop(`The reference engine ended with ${signal ?? `status ${status}`}.`);
        resolve();
      }),
    );
  }

  /** Requests are served in order, so several may be under way. Rejects on a bad request or a panic. */
  request<Op extends keyof Operations>(op: Op, fields: Operations[Op][0]): Promise<Operations[Op][1]> {
    if (this.stopped) return Promise.reject(this.stopped);
    this.child.stdin.write(`${JSON.stringify({ ...fields, op })}\n`);
    return new Promise((resolve, reject) => this.pending.push({ resolve, reject }));
  }

  close(): Promise<void> {
    this.child.stdin.end();
    return this.ended;
  }

  private settle(line: string): void {
    const { ok, error } = JSON.parse(line) as { ok: never; error?: string };
    const pending = this.pending.shift();
    if (error === undefined) pending?.resolve(ok);
    else pending?.reject(new Error(error));
  }

  private stop(reason: string): void {
    this.stopped ??= new Error(reason);
    for (const { reject } of this.pending.splice(0)) reject(this.stopped);
  }
}
