import type { Network } from "../../values/network.js";
import { OptionError } from "../../values/optionError.js";
import { LedgerCore } from "../run/ledger.js";
import type { Started } from "../setup/state/target.js";
import type { Remote } from "./remote.js";

/** A new ledger on a fork. It has no names and no mocks of its own. */
export function startOn(remote: Remote, wanted: Network | undefined): Started {
  const { network } = remote.state;
  if (wanted && wanted.id !== network.id)
    throw new OptionError(
      `The fork is of ${network.name}, and the network that was asked for is ${wanted.name}.`,
    );
  const names = { network, nodes: new Map(), byNode: new Map(), owners: new Map() };
  return { core: new LedgerCore(remote.newStore()), names, mocks: {} };
}
