import type { BlueprintId } from "../../native/signature.js";
import type { Type } from "../../sbor/type.js";
import type { Value } from "../../sbor/value.js";
import type { ModuleId } from "../../sbor/wellKnownTypes.js";
import type { NodeId } from "../../values/entity.js";
import type { LocalId } from "../../values/nonFungibleId.js";
import type { Contents } from "./containers.js";
import type { Failure } from "./failure.js";
import type { Intent } from "./intent.js";
import type { Changes } from "./store.js";
import type { LogLevel } from "./system.js";
import type { CallSite, Step } from "./trace.js";

/**
 * The current protocol comes first. Eagle Ray added `InvalidInvokeAccess`. Under the first part of
 * Cuttlefish, `VERIFY_PARENT` checked the root intent instead of the parent.
 */
export const PROTOCOLS = ["eagle-ray", "cuttlefish", "cuttlefish-part1"] as const;

export type Protocol = (typeof PROTOCOLS)[number];

/** The switches of the network's preview. Its free credit is `Transaction.freeCredit`. */
export interface Preview {
  readonly assumeAllSignatures?: boolean;
  /** Also skips the check that an intent is committed only once. */
  readonly skipEpochCheck?: boolean;
  readonly disableAuth?: boolean;
}

export interface Transaction extends Intent {
  /** The blobs, by their hash in hex. */
  readonly blobs?: ReadonlyMap<string, Uint8Array>;
  /** XRD that pays whatever part of the fee no lock covers, as in the network's preview. */
  readonly freeCredit?: bigint;
  /** What the validator gets on top of execution and finalization, in hundredths of a percent. */
  readonly tipBasisPoints?: number;
  /** The size of the signed transaction in bytes. It is estimated if absent. */
  readonly payloadSize?: number;
  readonly preview?: Preview;
  /** The default is the current protocol. */
  readonly protocol?: Protocol;
  /** Puts the first new component of this blueprint at this address. No real network allows that. */
  readonly placement?: { readonly blueprint: BlueprintId; readonly address: NodeId };
  /** Asks for `Execution.trace`, and changes nothing else. */
  readonly trace?: boolean;
}

export type Status = "success" | "failure" | "rejected" | "incomplete";

export interface Stop {
  readonly failure: Failure;
  /** The intent that was running, or the root. */
  readonly intent: Intent;
  /** Before the first instruction, in one, or after the intent's last. */
  readonly stage: "validation" | "instruction" | "end";
  /**
   * The instruction that failed, or that put leftovers on the worktop. It is absent if no single instruction
   * is the cause, as with an unpaid fee.
   */
  readonly instruction?: number;
  /** The call stack, from the manifest's own call down to the check that failed. */
  readonly calls: readonly CallSite[];
}

export type VaultChange = { readonly owner: NodeId; readonly vault: NodeId; readonly resource: NodeId } & (
  { readonly amount: bigint } | { readonly added: readonly LocalId[]; readonly removed: readonly LocalId[] }
);

export interface EmittedEvent {
  readonly name: string;
  /** An object, or the package of a function. */
  readonly emitter: NodeId;
  /** The name of a function's blueprint. */
  readonly blueprint?: string;
  readonly module: ModuleId;
  readonly payload: Value;
  readonly type: Type;
}

/** A bucket or a proof in the output of an instruction, with what it held at that time. */
export interface Returned {
  readonly instruction: number;
  readonly kind: "Bucket" | "Proof";
  readonly node: NodeId;
  readonly contents: () => Contents;
}

export interface Log {
  readonly level: LogLevel;
  readonly message: string;
}

/** The fee in XRD. Royalties are exact, and the other parts are estimates. */
export interface Fee {
  readonly total: bigint;
  readonly execution: bigint;
  readonly finalization: bigint;
  readonly storage: bigint;
  readonly tip: bigint;
  readonly royalties: bigint;
  /** Who paid. A rejected or incomplete transaction has no payments. */
  readonly payments: readonly Payment[];
  /** Who was paid the royalties. Only a success pays any. */
  readonly recipients: readonly Payment[];
}

export interface Payment {
  readonly owner: NodeId;
  readonly vault: NodeId;
  readonly amount: bigint;
}

/** What a transaction did. For an incomplete one: what it had done when it stopped, with nothing to commit. */
export interface Execution {
  readonly status: Status;
  readonly stop?: Stop;
  readonly changes: Changes;
  /** The changes leave out fees and royalties. */
  readonly vaultChanges: readonly VaultChange[];
  /** Global entities, in order of allocation. */
  readonly newEntities: readonly NodeId[];
  readonly events: readonly EmittedEvent[];
  /** A failure has no `events`, but the network keeps those of its fee locks. */
  readonly feeLockEvents?: readonly EmittedEvent[];
  readonly logs: readonly Log[];
  /** What each instruction of the root intent returned, as far as it ran. */
  readonly outputs: readonly (Value | undefined)[];
  readonly returned: readonly Returned[];
  readonly fee: Fee;
  readonly trace?: readonly Step[];
}
