import type { Identifier } from "../../../manifest/compile/transaction/transaction.js";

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

const MAX_INTENTS = 10_000;
const MAX_PAYLOADS = 4;
const MAX_MESSAGE = 1000;

/** The latest rejections, by intent hash, so that a client that polls learns of them. */
export class Rejections {
  private readonly byIntent = new Map<string, readonly Rejection[]>();

  constructor(private readonly maxIntents: number = MAX_INTENTS) {}

  of(intent: string): readonly Rejection[] {
    return this.byIntent.get(intent) ?? [];
  }

  add(intent: string, rejection: Rejection): void {
    const others = this.of(intent).filter(({ payload }) => payload.hash !== rejection.payload.hash);
    const kept = { ...rejection, message: rejection.message.slice(0, MAX_MESSAGE) };
    this.byIntent.delete(intent);
    this.byIntent.set(intent, [...others, kept].slice(-MAX_PAYLOADS));
    const [oldest = ""] = this.byIntent.keys();
    if (this.byIntent.size > this.maxIntents) this.byIntent.delete(oldest);
  }
}
