import { allIntents } from "../../engine/admission.js";
import { Bindings, type KnownNames } from "../../run/bindings.js";
import type { LedgerCore } from "../../run/ledger.js";
import type { Request } from "../../run/request.js";
import type { Target } from "../../run/run.js";
import { signAndPay } from "../scratch/signAndPay.js";

export interface Started {
  readonly core: LedgerCore;
  readonly names: KnownNames;
  readonly mocks: readonly string[];
}

/** For dry runs on a starting state. It plays the wallet: it pays if nothing does, and signs if nobody is named. */
export function stateTarget({ core, names }: Started, variables: Request["variables"]): Target {
  return {
    core,
    commit: false,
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
