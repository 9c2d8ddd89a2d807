import { PACKAGE } from "../../native/package.js";
import { parametersOf } from "../../native/signature.js";
import { forEachLeaf } from "../../sbor/value.js";
import { formatAddress } from "../../values/address.js";
import { entityFacts, type EntityType, entityTypeOf, type NodeId } from "../../values/entity.js";
import { keyHashOf } from "../../values/keys.js";
import { MAINNET, type Network, SIMULATOR } from "../../values/network.js";
import { listed, quote } from "../../values/text.js";
import { ALWAYS_VISIBLE } from "../../values/wellKnownSet.js";
import type { Stop } from "../engine/transaction.js";
import type { LedgerReader } from "../store/inspect/reader.js";

// The one error for a package whose built-in addresses a ledger lacks.

/** How a ledger was set up, and so how it can be given an entity at a chosen address. */
export type Origin = "state" | "bench" | "sim";

const STATE_LISTS: Readonly<Partial<Record<EntityType, string>>> = {
  GlobalFungibleResourceManager: "resources",
  GlobalNonFungibleResourceManager: "resources",
  GlobalAccount: "accounts",
  GlobalIdentity: "identities",
  GlobalValidator: "validators",
  GlobalOneResourcePool: "pools",
  GlobalTwoResourcePool: "pools",
  GlobalMultiResourcePool: "pools",
  GlobalAccountLocker: "lockers",
  GlobalAccessController: "accessControllers",
  GlobalPackage: "packages",
  GlobalGenericComponent: "components",
};

interface Remedy {
  /** What makes an entity of each type. Any other comes only from a starting state. */
  readonly makers: Readonly<Partial<Record<EntityType, string>>>;
  readonly advice: (network: string) => string;
}

const REMEDIES: Readonly<Record<Origin, Remedy>> = {
  state: {
    makers: {},
    advice: (network) =>
      `To supply one, give it as the "address" of such an entry, in a state on ${network}.`,
  },
  bench: {
    makers: {
      GlobalFungibleResourceManager: "bench.newToken",
      GlobalNonFungibleResourceManager: "bench.newNfts",
      GlobalAccount: "bench.newAccount",
      GlobalPackage: "bench.publish",
      GlobalGenericComponent: "bench.instantiate",
    },
    advice: (network) =>
      `To supply one, give it as the "address" of what is named beside it, on new Bench({ network: ${quote(network)} }).`,
  },
  sim: {
    makers: {
      GlobalPackage: "rtm sim publish MODULE.ts",
      GlobalGenericComponent: "rtm sim call-function",
    },
    advice: () =>
      'To supply one, first give it as --address to the command beside it. A ledger on disk cannot be given the others: put them and the package in a state file, each entry with its "address", and use rtm run --state.',
  },
};

/** The addresses in the definition that a stopped instruction was to publish. */
function toBePublished({ intent, instruction = -1 }: Stop): NodeId[] {
  const step = intent.program.instructions[instruction];
  if (step?.kind !== "CALL_FUNCTION" || step.package !== PACKAGE.id.package) return [];
  const call = Object.values(PACKAGE.calls).find(({ name }) => name === step.function);
  const definition = step.args.fields[parametersOf(call).fieldNames?.indexOf("definition") ?? -1];
  const nodes: NodeId[] = [];
  if (definition) forEachLeaf(definition, (leaf) => leaf.kind === "Address" && nodes.push(leaf.value));
  return nodes;
}

/** Those of the packages whose code was running. Set-up publishes one without asking for them. */
function ofRunningCode({ calls }: Stop, reader: LedgerReader): NodeId[] {
  const blueprints = calls.flatMap(({ blueprint }) => [
    ...(reader.blueprints(blueprint.package)?.values() ?? []),
  ]);
  return blueprints.flatMap(({ dependencies = [] }) => dependencies);
}

/** Nothing unless the run stopped at an address that a package has built in and the ledger lacks. */
export function missingDependencies(
  stop: Stop,
  reader: LedgerReader,
  network: Network,
  origin: Origin,
): string | undefined {
  const missing = [...new Set([...toBePublished(stop), ...ofRunningCode(stop, reader)])].filter(
    (node) => !ALWAYS_VISIBLE.has(node) && !keyHashOf(node) && !reader.info(node),
  );
  if (missing.length === 0) return undefined;
  const blamed = new Set<NodeId>();
  stop.failure.explain((node) => (blamed.add(node), node));
  if (!missing.some((node) => blamed.has(node))) return undefined;
  // An address is stored without its network, and a package with real ones is most often made for mainnet.
  const shown = network.id === SIMULATOR.id ? MAINNET : network;
  const { makers, advice } = REMEDIES[origin];
  const entries = missing.map((node) => {
    const type = entityTypeOf(node);
    const list = type && STATE_LISTS[type];
    const maker = (type && makers[type]) ?? (list ? `a state's ${quote(list)}` : entityFacts(node)?.noun);
    return `${formatAddress(node, shown)} (${maker})`;
  });
  const count = missing.length === 1 ? "an address" : `${missing.length} addresses`;
  return [
    `The package has ${count} built in that this ledger lacks: ${listed(entries, "and", Infinity)}.`,
    ...(shown === network
      ? []
      : [
          "A package does not record its network, so mainnet is assumed; rtm inspect --network shows another.",
        ]),
    advice(shown.name),
  ].join(" ");
}
