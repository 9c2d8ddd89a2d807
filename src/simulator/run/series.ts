import { SIMULATOR } from "../../values/network.js";
import { assemble } from "./assemble.js";
import { Bindings } from "./bindings.js";
import type { Receipt } from "../receipt/receipt.js";
import type { Request } from "./request.js";
import { run, type Target } from "./run.js";
import { ScratchLedger } from "../setup/scratch/scratchLedger.js";
import { supply } from "../setup/scratch/supply.js";
import { Survey } from "../setup/scratch/survey.js";

/** Is told how many have run. */
type OnProgress = (done: number) => void;

/**
 * Runs each on what the one before left, up to the first that does not succeed. Unless the target commits,
 * it stays as it was. The requests must have the same variables.
 */
export function runSeries(requests: readonly Request[], target?: Target, onProgress?: OnProgress): Receipt[] {
  if (requests.length === 1) return requests.map((request) => run(request, target));
  if (!target) return runOnScratch(requests, onProgress);
  if (target.commit) return runEach(requests, target, onProgress);
  return target.core.fork((core) => runEach(requests, { ...target, core, carriesOver: true }, onProgress));
}

function runEach(requests: readonly Request[], target: Target, onProgress?: OnProgress): Receipt[] {
  const receipts: Receipt[] = [];
  for (const request of requests) {
    const receipt = run(request, target);
    receipts.push(receipt);
    onProgress?.(receipts.length);
    if (receipt.status !== "success") break;
  }
  return receipts;
}

/** A stand-in cannot gain a role later, so all are made at the start, for what the whole series needs. */
function runOnScratch(given: readonly Request[], onProgress?: OnProgress): Receipt[] {
  const newBindings = (): Bindings => new Bindings(given[0]?.variables, true);
  const network = given
    .map((request) => (request.signed ?? assemble(request, newBindings(), true)).network)
    .find(({ id }) => id !== SIMULATOR.id);
  const requests = given.map((request) => ({ ...request, network }));
  const bindings = newBindings();
  const [first, ...later] = requests.flatMap(
    (request) => (request.signed ?? assemble(request, bindings, true)).transaction ?? [],
  );
  if (!first) return requests.slice(0, 1).map((request) => run(request));
  const ledger = new ScratchLedger(new Survey({ ...first, children: [...(first.children ?? []), ...later] }));
  return runEach(
    requests,
    {
      core: ledger.core,
      commit: false,
      carriesOver: true,
      bindings,
      supply: (transaction) => supply(transaction, bindings.standIns, ledger),
    },
    onProgress,
  );
}
