import { formatAddress } from "../../values/address.js";
import { isEntity } from "../../values/entity.js";
import type { Network } from "../../values/network.js";
import { OptionError } from "../../values/optionError.js";
import { printable } from "../../values/text.js";
import type { Transaction } from "../engine/transaction.js";
import type { Receipt } from "../receipt/receipt.js";
import type { Request } from "../run/request.js";
import { run, type Target } from "../run/run.js";

export type Placement = NonNullable<Transaction["placement"]>;

/**
 * Works like `run`, but puts a new component at a chosen address. If it cannot go there, this throws and
 * keeps nothing.
 */
export function runPlacing(
  request: Request & { readonly network: Network },
  target: Target,
  placement: Placement | undefined,
): Receipt {
  if (!placement) return run(request, target);
  const { core } = target;
  const address = formatAddress(placement.address, request.network);
  if (!isEntity(placement.address, "GlobalGenericComponent"))
    throw new OptionError(
      `${address} is for a built-in blueprint. Give an address that starts "component_".`,
    );
  if (core.read((reader) => reader.info(placement.address)))
    throw new OptionError(`The ledger has ${address} already.`);
  const supply: Target["supply"] = (written) => {
    const supplied = target.supply?.(written) ?? { core, transaction: written, assumptions: [] };
    return { ...supplied, transaction: { ...supplied.transaction, placement } };
  };
  const trial = run(request, { ...target, supply, commit: false, carriesOver: false });
  if (trial.status === "success" && !trial.newEntities.includes(address))
    throw new OptionError(printable(`The call creates no ${placement.blueprint.name} to put at ${address}.`));
  return run(request, { ...target, supply });
}
