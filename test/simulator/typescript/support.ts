import {
  type AnyBlueprint,
  hostedPackage,
  publishHosted,
} from "../../../src/simulator/typescript/publish.js";
import { TestLedger } from "../../support/ledger.js";

const KEEP = 'CALL_METHOD Address("${alice}") "deposit_batch" Expression("ENTIRE_WORKTOP");';

/** A ledger with the blueprints at `${package}`, on which alice has XRD. */
export function ledgerWith(...blueprints: AnyBlueprint[]) {
  const ledger = new TestLedger().fund("alice");
  const { core } = ledger;
  ledger.nodes.set(
    "package",
    core.administer((system) => publishHosted(system, core.hosted, hostedPackage(blueprints))),
  );
  return ledger;
}

export const construct = (blueprint: string, args = "", name = "new") =>
  `CALL_FUNCTION Address("\${package}") "${blueprint}" "${name}" ${args}; ${KEEP}`;

export const call = (method: string, args = "", target = "it") =>
  `CALL_METHOD Address("\${${target}}") "${method}" ${args}; ${KEEP}`;

export const withdraw = (resource: string, amount: number) =>
  `CALL_METHOD Address("\${alice}") "withdraw" Address("\${${resource}}") Decimal("${amount}");`;

export const bucket = (resource: string, amount: number) =>
  `${withdraw(resource, amount)} TAKE_ALL_FROM_WORKTOP Address("\${${resource}}") Bucket("b");`;

export const logsOf = ({ logs }: { logs: readonly { message: string }[] }) =>
  logs.map(({ message }) => message);
