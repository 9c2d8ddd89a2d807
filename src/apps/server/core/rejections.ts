import type { Identifier } from "../../../manifest/compile/transaction/transaction.js";
import type { LedgerState } from "../../../simulator/store/store.js";
import { isRolledBack, type Position, positionAt } from "../feed.js";

export interface Rejection {
  readonly payload: Identifier;
  readonly message: string;
  /**
   * Whether this payload, or any payload with its intent, can never be committed. It is absent if a retry may
   * work.
   */
  readonly permanent?: "payload" | "intent";
  /** The first epoch in which the intent is no longer valid. */
  readonly endEpoch: bigint;
}

/** A rejection holds only while the ledger has the version that it was judged on. */
type Remembered = Rejection & { readonly position: Position };

const MAX_INTENTS = 10_000;
const MAX_PAYLOADS = 4;
const MAX_MESSAGE = 1000;

/** The latest rejections, by intent hash, so that a client that polls learns of them. */
export class Rejections {
  private readonly byIntent = new Map<string, readonly Remembered[]>();

  constructor(private readonly maxIntents: number = MAX_INTENTS) {}

  of(latest: LedgerState, intent: string): readonly Rejection[] {
    return (this.byIntent.get(intent) ?? []).filter(({ position }) => !isRolledBack(latest, position));
  }

  add(latest: LedgerState, intent: string, rejection: Rejection): void {
    const position = positionAt(latest, latest.version);
    const kept = { ...rejection, message: rejection.message.slice(0, MAX_MESSAGE), position };
    const others = this.without(intent, rejection.payload);
    this.byIntent.delete(intent);
    this.byIntent.set(intent, [...others, kept].slice(-MAX_PAYLOADS));
    const [oldest = ""] = this.byIntent.keys();
    if (this.byIntent.size > this.maxIntents) this.byIntent.delete(oldest);
  }

  /** Call it when the payload is committed, so that its rejection does not come back after a roll-back. */
  forget(intent: string, payload: Identifier): void {
    if (this.byIntent.has(intent)) this.byIntent.set(intent, this.without(intent, payload));
  }

  private without(intent: string, { hash }: Identifier): Remembered[] {
    return (this.byIntent.get(intent) ?? []).filter(({ payload }) => payload.hash !== hash);
  }
}
