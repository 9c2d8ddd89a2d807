import type { Decimal } from "decimal.js";
import type { Receipt } from "../../simulator/receipt/receipt.js";
import { printable } from "../../values/text.js";

/** What a transaction on a bench did. */
export interface Result<Value = unknown> {
  /** What the call returned. For a manifest, a list with what each instruction returned. */
  readonly value: Value;
  /** In order, those of the built-in blueprints included. `emitter` is an address. */
  readonly events: readonly { readonly name: string; readonly emitter: string; readonly data: unknown }[];
  /** What blueprints wrote, in order. */
  readonly logs: readonly { readonly level: string; readonly message: string }[];
  /** One for each vault that changed, by address. For NFTs, `amount` is a count, and the ids are listed. */
  readonly balanceChanges: readonly {
    readonly owner: string;
    readonly resource: string;
    readonly amount: Decimal;
    readonly added?: readonly string[];
    readonly removed?: readonly string[];
  }[];
  /** The text that ran. That of a call is formatted, and has a `${placeholder}` for every address. */
  readonly manifest: string;
  /** The value that each placeholder had. */
  readonly variables: Readonly<Record<string, string>>;
  /** As `rtm run --json` prints it. */
  readonly receipt: Receipt;
  /** How much of a resource the owner gained, or lost if negative. The default is the account that was current. */
  change(resource: string, owner?: string): Decimal;
}

/** A transaction did not succeed. The message shows its receipt. */
export class TransactionError extends Error {
  override readonly name: string = "TransactionError";
  /** The failure's name, such as `"Unauthorized"` or one that a blueprint chose. */
  readonly code: string;
  /** It has no value and no balance changes. */
  readonly result: Result<undefined>;

  /** @internal */
  constructor(result: Result<undefined>, rendered: string) {
    const { error, status } = result.receipt;
    const code = error?.code ?? status;
    super(`The transaction did not succeed: ${printable(code)}\n\n${rendered}`);
    this.code = code;
    this.result = result;
    // Test runners print every enumerable property, which would bury the receipt.
    Object.defineProperty(this, "result", { enumerable: false });
  }
}

/** Runs `work`, and gives its failure if that is the expected one, or else what happened instead. */
export function catchFailure(
  expected: string | RegExp,
  work: () => unknown,
): { error: TransactionError; problem?: never } | { error?: never; problem: string } {
  const wanted = `Expected the failure ${String(expected)}`;
  try {
    work();
  } catch (error) {
    if (!(error instanceof TransactionError)) throw error;
    const message = error.result.receipt.error?.message ?? "";
    const fits = typeof expected === "string" ? error.code === expected : message.search(expected) >= 0;
    return fits ? { error } : { problem: `${wanted}, and got another. ${error.message}` };
  }
  return { problem: `${wanted}, but nothing failed.` };
}
