import { addressesIn } from "../../manifest/language/addresses.js";
import { parseAddress } from "../../values/address.js";
import { isAccount, isEntity, type NodeId } from "../../values/entity.js";
import { parsePublicKey } from "../../values/keys.js";
import { capitalized } from "../../values/text.js";
import { XRD } from "../../values/wellKnown.js";
import { allIntents } from "../engine/admission.js";
import type { Transaction } from "../engine/transaction.js";
import { noFee, type Receipt } from "../receipt/receipt.js";
import { Bindings } from "../run/bindings.js";
import { LedgerCore } from "../run/ledger.js";
import type { Request } from "../run/request.js";
import { run, type Target } from "../run/run.js";
import { Analysis } from "../setup/scratch/analysis.js";
import { signAndPay } from "../setup/scratch/signAndPay.js";
import { isIdentity } from "../setup/setUp.js";
import { packagesWithSubstitutes } from "../setup/substitutes/component.js";
import { MemoryStore } from "../store/memoryStore.js";
import { listAssumptions, pinnedAssumption } from "./assumptions.js";
import { MissingState } from "./errors.js";
import { signAsOwners } from "./owners.js";
import type { Remote } from "./remote.js";

/** Makes a target's runs those of a fork: with its assumptions, its state version, and `incomplete` for a miss. */
export function onFork(remote: Remote, target: Target): Target {
  return { ...target, runner: (request, plain) => runOnFork(remote, request, plain) };
}

function runOnFork(remote: Remote, request: Request, target: Target): Receipt {
  const store = target.core.store as MemoryStore;
  const before = store.snapshot();
  const fork = { network: remote.state.network.name, stateVersion: remote.state.version };
  try {
    return { ...remote.knowledge.strictly(() => runAssuming(remote, request, target)), fork };
  } catch (error) {
    // The receipt is written after the commit, and may be what met the miss.
    store.restore(before);
    if (!(error instanceof MissingState)) throw error;
    return { ...incomplete(remote, request, target, error), fork };
  }
}

function runAssuming(remote: Remote, request: Request, target: Target): Receipt {
  const { knowledge, state } = remote;
  const bindings = target.bindings ?? new Bindings(request.variables, false);
  const entities = new Map(
    (request.signers ?? []).map((signer) => [signer, signingEntity(signer, bindings)]),
  );
  const owners = [...entities.values()].filter((node) => node !== undefined);
  const signers = request.signers?.filter((signer) => !entities.get(signer));
  const watch = knowledge.watch();
  const supply: Target["supply"] = (written) => {
    expectMentions(remote, written, owners);
    const supplied = target.supply?.(written) ?? {
      core: target.core,
      ...signAndPay(written, () => undefined),
    };
    const signed = supplied.core.store.read((latest) => signAsOwners(supplied.transaction, owners, latest));
    return {
      ...supplied,
      transaction: signed.transaction,
      assumptions: [pinnedAssumption(remote.pinned), ...signed.assumptions, ...supplied.assumptions],
      assumedBy({ changes }) {
        state.noteChanges(changes);
        return listAssumptions(watch.assumed);
      },
    };
  };
  try {
    return run({ ...request, signers }, { ...target, bindings, supply });
  } finally {
    knowledge.unwatch(watch);
  }
}

/** Returns the account, identity or access controller that a signer names, or undefined if it is a key. */
function signingEntity(signer: string, bindings: Bindings): NodeId | undefined {
  const node =
    parseAddress(signer).value?.node ?? (parsePublicKey(signer).value ? undefined : bindings.nodeOf(signer));
  return node && (isAccount(node) || isIdentity(node) || isEntity(node, "GlobalAccessController"))
    ? node
    : undefined;
}

/** The first miss then fetches all that the manifest names in one request. */
function expectMentions(
  { state, knowledge }: Remote,
  transaction: Transaction,
  owners: readonly NodeId[],
): void {
  const analysis = new Analysis(transaction);
  const named = allIntents(transaction).flatMap(({ program }) => program.instructions.flatMap(addressesIn));
  for (const node of new Set([...owners, ...named, XRD])) {
    state.expect(node);
    for (const id of Object.values(analysis.needsOf(node).ids).flatMap((ids) => [...ids])) {
      knowledge.expect("location", knowledge.address(node), id);
      knowledge.expect("non-fungible", knowledge.address(node), id);
    }
  }
}

/** A dry run without the store's guard shows where the miss is, unless something on the way catches it. */
function incomplete(remote: Remote, request: Request, target: Target, miss: MissingState): Receipt {
  const { message } = miss;
  if (!(remote.isLoading && miss.isFetchable)) {
    const core = new LedgerCore(
      new MemoryStore(target.core.store as MemoryStore),
      target.core.hosted,
      packagesWithSubstitutes,
    );
    try {
      const receipt = runAssuming(remote, request, { ...target, core, commit: false, carriesOver: false });
      if (receipt.status === "incomplete" && receipt.error?.message === message) return receipt;
    } catch (error) {
      if (!(error instanceof MissingState)) throw error;
    }
  }
  const { code, explain } = pinnedAssumption(remote.pinned);
  return {
    status: "incomplete",
    error: { code: miss.code, message, stage: "validation", calls: [] },
    committed: false,
    assumptions: [{ code, message: `${capitalized(explain(remote.knowledge.address))}.` }],
    balanceChanges: [],
    newEntities: [],
    events: [],
    logs: [],
    fee: noFee(),
    diagnostics: [],
    labels: {},
  };
}
