import { capitalized, printable } from "../../values/text.js";
import { Incomplete } from "../engine/failure.js";

/** A Gateway or a snapshot cannot be used. The message is fit to print, and holds no credentials. */
export class ForkError extends Error {
  override readonly name: string = "ForkError";

  constructor(message: string) {
    super(printable(message));
  }
}

/** A read reached state that has not been fetched, or that no Gateway gives. It never means absence. */
export class MissingState extends Incomplete {
  constructor(
    clause: string,
    readonly isFetchable: boolean = false,
  ) {
    super("MissingState", clause);
    this.message = `${capitalized(clause)}.`;
  }
}
