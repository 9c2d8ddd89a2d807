import { allIntents } from "../../engine/admission.js";
import { Bindings, type KnownNames } from "../../run/bindings.js";
import type { LedgerCore } from "../../run/ledger.js";
import type { Request } from "../../run/request.js";
import type { Target } from "../../run/run.js";
import { signAndPay } from "../scratch/signAndPay.js";
import { type Mocks, readMocks } from "../substitutes/mock.js";

export interface Started {
  readonly core: LedgerCore;
  readonly names: KnownNames;
  readonly mocks: Mocks;
}

/**
 * A target for dry runs on a starting state. Like a wallet, it pays if nothing locks a fee, and signs if no
 * signer is named.
 */
export function stateTarget({ core, names, mocks }: Started, variables: Request["variables"]): Target {
  return {
    core,
    commit: false,
    origin: "state",
    mocks: readMocks(mocks),
    bindings: new Bindings(variables, false, names),
    supply(transaction) {
      const hasSigners = allIntents(transaction).some(({ signers }) => signers.length > 0);
      return {
        core,
        ...signAndPay(transaction, (account) => (hasSigners ? undefined : names.owners.get(account))),
      };
    },
  };
}
