import type { ErrorCode } from "../../native/errors/codes.js";
import type { Refusal } from "../../native/refusals/refusal.js";
import type { NodeId } from "../../values/entity.js";

/** Writes an entity as the reader knows it: a symbol, a name or an address. */
export type Namer = (node: NodeId) => string;

/**
 * A failure's cause, as a lower-case clause. A function lets it name entities once their labels are known.
 */
export type Explanation = string | ((name: Namer) => string);

/** A name that a TypeScript blueprint gives to its own error. */
export type BlueprintErrorName = string & { readonly isOfBlueprint: true };

/** Ends the transaction. No blueprint catches it: the store undoes the work. */
export class Failure extends Error {
  constructor(
    readonly code: ErrorCode | BlueprintErrorName,
    private readonly explanation: Explanation,
  ) {
    super(code);
  }

  explain(name: Namer): string {
    return typeof this.explanation === "string" ? this.explanation : this.explanation(name);
  }
}

/** The simulator cannot go on where the network would, so the outcome is unknown. */
export class Incomplete extends Failure {}

/** The run has reached code that this ledger does not have. */
export class MissingCode extends Incomplete {
  constructor(readonly entity: NodeId) {
    super("MissingCode", (name) => `this ledger does not have the code of ${name(entity)}`);
  }
}

export function fail(code: ErrorCode, explanation: Explanation): never {
  throw new Failure(code, explanation);
}

export function failIf(refusal: Refusal | undefined): void {
  if (refusal) fail(refusal.code, refusal.reason);
}
