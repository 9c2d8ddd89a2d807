import { refuseData } from "../sbor/data/plain.js";
import type { Undoable } from "../simulator/fork/remote.js";
import type { Target } from "../simulator/run/run.js";
import type { Started } from "../simulator/setup/state/target.js";
import type { Network } from "../values/network.js";
import { OptionError } from "../values/optionError.js";

/** What a ledger or a bench needs of a fork. */
export interface ForkAccess {
  start(network: Network | undefined): Started;
  /** Has `Fork.load` undo the ledger's changes before it tries again. */
  track(ledger: Undoable): void;
  target(plain: Target): Target;
}

/** Goes by its member, so that a bundle without `Fork` has none of the code that reads a Gateway. */
export function accessTo({
  fork,
  state,
}: {
  readonly fork?: { readonly access?: ForkAccess };
  readonly state?: unknown;
}): ForkAccess | undefined {
  if (fork === undefined) return undefined;
  if (state !== undefined) throw new OptionError("Give a fork or a state, not both.");
  return (
    (fork as typeof fork | null)?.access ??
    refuseData("The fork", fork, "expected what Fork.open or Fork.fromSnapshot gives")
  );
}
