import type { NodeId } from "../../values/entity.js";
import { listed } from "../../values/text.js";
import { assume, type Assumption } from "../setup/scratch/assumptions.js";
import type { PinnedState } from "./gateway/answers.js";

/** What a fork takes for granted because a Gateway cannot tell, as a clause about some entities. */
const CLAUSES = {
  "fork-not-frozen": (names) =>
    `no vault of ${names} that the run uses is frozen, which a Gateway cannot tell`,
  "fork-resource-features": (names) =>
    `the Gateway does not have the creation of ${names}, so each tracks its supply, and has only the abilities that its roles still allow`,
  "fork-data-type": (names) =>
    `the data written to ${names} fits its type, which the Gateway does not give with certainty`,
  "fork-store-types": (names) =>
    `the entries written to the stores of ${names} fit their types, which the Gateway does not give`,
  "fork-unlocked": (names) =>
    `the fields, royalties and empty entries that the run writes in ${names} are not locked, which a Gateway cannot tell`,
  "fork-made-up-address": (names) =>
    `the royalty vault or inner store of ${names} has a made-up address, since a Gateway does not give the real one`,
  "fork-consensus": () =>
    "the delays and the price of validators are those of mainnet's genesis, since a Gateway does not give the network's",
  "fork-no-readiness": (names) =>
    `no readiness for a protocol update has been signalled by ${names}, which a Gateway cannot tell`,
} satisfies Record<string, (names: string) => string>;

export type AssumptionCode = keyof typeof CLAUSES;

/** The order is the table's, whatever the order of the reads. */
export function listAssumptions(assumed: ReadonlyMap<AssumptionCode, ReadonlySet<NodeId>>): Assumption[] {
  return (Object.keys(CLAUSES) as AssumptionCode[]).flatMap((code) => {
    const nodes = [...(assumed.get(code) ?? [])];
    return nodes.length > 0
      ? assume(code, (name) => CLAUSES[code](listed(nodes.map(name), "and", Infinity)))
      : [];
  });
}

export function pinnedAssumption({
  network,
  state_version,
  epoch,
  proposer_round_timestamp: time,
}: PinnedState): Assumption {
  const clause = `the ledger is a fork of ${network} at state version ${state_version}, in epoch ${epoch} at ${new Date(time).toISOString()}`;
  return assume("fork-state", () => clause);
}
