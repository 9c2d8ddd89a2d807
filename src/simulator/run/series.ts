import { SIMULATOR } from "../../values/network.js";
import type { Receipt } from "../receipt/receipt.js";
import { suggestNames, UnlistedResource } from "../setup/substitutes/boundMocks.js";
import { assemble } from "./assemble.js";
import { Bindings } from "./bindings.js";
import { warnOfUnusedMocks } from "./mocked.js";
import type { Request } from "./request.js";
import { mocksOf, run, type Target } from "./run.js";
import { Scratch } from "./scratch.js";
import { hasGap, whatIf } from "./whatIf.js";

/** Is called after each transaction with the number that have run. */
type OnProgress = (done: number) => void;

/**
 * Runs each request on the state that the one before left, and stops at the first that does not succeed. The
 * target is unchanged unless it commits. The requests must have the same variables, mocks and declarations.
 */
export function runSeries(requests: readonly Request[], target?: Target, onProgress?: OnProgress): Receipt[] {
  const receipts = target ? runOnTarget(requests, target, onProgress) : runOnScratch(requests, onProgress);
  const mocks = mocksOf(requests[0], target);
  if (mocks.length === 0) return receipts;
  const text = requests.map((request) => request.text).join("\n");
  return receipts.map((receipt, index) =>
    index === receipts.length - 1 ? warnOfUnusedMocks(receipt, mocks, text) : receipt,
  );
}

export function runOne(request: Request, target?: Target): Receipt {
  return runSeries([request], target)[0] as Receipt;
}

function runOnTarget(requests: readonly Request[], target: Target, onProgress?: OnProgress): Receipt[] {
  if (target.commit || target.carriesOver || requests.length === 1)
    return runEach(requests, target, onProgress);
  return target.core.fork((core) => runEach(requests, { ...target, core, carriesOver: true }, onProgress));
}

function runEach(
  requests: readonly Request[],
  target: Target | undefined,
  onProgress?: OnProgress,
): Receipt[] {
  const receipts: Receipt[] = [];
  for (const request of requests) {
    const receipt = target?.runner ? target.runner(request, target) : run(request, target);
    receipts.push(receipt);
    onProgress?.(receipts.length);
    if (receipt.status !== "success") break;
  }
  return receipts;
}

function runOnScratch(given: readonly Request[], onProgress?: OnProgress): Receipt[] {
  const requests = given.length > 1 ? onOneNetwork(given) : given;
  try {
    const receipts = runEach(requests, requests.length > 1 ? sharedScratch(requests) : undefined, onProgress);
    return receipts.map((receipt, index) => {
      const found = hasGap(receipt)
        ? whatIf(requests.slice(0, index), requests[index] as Request, receipt)
        : undefined;
      return found ? { ...receipt, whatIf: found } : receipt;
    });
  } catch (error) {
    if (error instanceof UnlistedResource) return runOnScratch(given, onProgress);
    throw error;
  }
}

function onOneNetwork(requests: readonly Request[]): Request[] {
  const network = requests
    .map(
      (request) => (request.signed ?? assemble(request, new Bindings(request.variables, true), true)).network,
    )
    .find(({ id }) => id !== SIMULATOR.id);
  return requests.map((request) => ({ ...request, network }));
}

/** Makes one scratch ledger for all the requests, or returns undefined if none of them compiles. */
function sharedScratch(requests: readonly Request[]): Target | undefined {
  const [bindings, mocks] = [new Bindings(requests[0]?.variables, true), requests[0]?.mocks ?? []];
  bindings.declare(requests[0]?.declarations);
  suggestNames(mocks, bindings);
  const [first, ...later] = requests.flatMap(
    (request) => (request.signed ?? assemble(request, bindings, true)).transaction ?? [],
  );
  return first && new Scratch([first, ...later], bindings, mocks).target();
}
