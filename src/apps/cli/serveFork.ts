import { MissingState } from "../../simulator/fork/errors.js";
import type { LedgerCore } from "../../simulator/run/ledger.js";
import type { Network } from "../../values/network.js";
import { printable } from "../../values/text.js";
import { XRD } from "../../values/wellKnown.js";
import { developmentAccounts, developmentKeys, type ServedAccount } from "../server/accounts.js";
import type { ServedFork } from "../server/forkRetry.js";
import { openFork } from "./openFork.js";
import type { ForkFlags } from "./options.js";
import { explain } from "./outcome.js";
import { printLine } from "./output.js";

export interface ForkServed {
  readonly core: LedgerCore;
  readonly accounts: readonly ServedAccount[];
  readonly fork: ServedFork;
}

/** Opens a fork for `rtm serve`, and funds the development accounts on it. */
export async function openServedFork(flags: ForkFlags & { readonly network?: Network }): Promise<ForkServed> {
  const { core, remote, load, save } = await openFork(flags, true);
  const warn = (message: string): void => printLine(printable(`warning: ${message}`), process.stderr);
  if (flags.fork === undefined)
    warn("A snapshot cannot tell which transactions the network has committed, so each is taken as new.");
  for (const node of [XRD, ...developmentKeys().map((account) => account.node)]) remote.state.expect(node);
  const accounts = await load(() => {
    try {
      return developmentAccounts(core);
    } catch (error) {
      if (!(error instanceof MissingState) || flags.fork !== undefined) throw error;
      warn("The snapshot was not written by rtm serve, so it has no development accounts.");
      return [];
    }
  });
  const saveOrWarn = (): void => {
    try {
      save();
    } catch (error) {
      // The request has been carried out, and its client must hear so.
      warn(explain(error).message);
    }
  };
  return { core, accounts, fork: { remote, save: saveOrWarn } };
}
