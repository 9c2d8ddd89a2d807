import type { Program } from "../../manifest/language/program.js";
import { NO_COLOURS } from "../../manifest/syntax/render.js";
import { adjustBalances } from "../../simulator/engine/settlement.js";
import type { Transaction } from "../../simulator/engine/transaction.js";
import type { Receipt } from "../../simulator/receipt/receipt.js";
import { renderReceipt } from "../../simulator/receipt/render.js";
import { targetOf } from "../../simulator/receipt/results.js";
import { Bindings, type KnownNames } from "../../simulator/run/bindings.js";
import type { Target } from "../../simulator/run/run.js";
import { runOne } from "../../simulator/run/series.js";
import { ownerKeyOf } from "../../simulator/setup/scratch/invent.js";
import { signAndPay } from "../../simulator/setup/scratch/signAndPay.js";
import { readMocks } from "../../simulator/setup/substitutes/mock.js";
import type { CommittedTransaction } from "../../simulator/store/record.js";
import type { NodeId } from "../../values/entity.js";
import { exact, toDecimal } from "../../values/exact.js";
import { type ManifestInput, textOf, withBlobsOf } from "../manifestInput.js";
import { readOptions } from "../manifestOptions.js";
import { refuseMisspeltOptions } from "../unknownOptions.js";
import { DataReader } from "./data.js";
import type { ManifestRunOptions } from "./options.js";
import { type Result, TransactionError } from "./result.js";
import type { World } from "./world.js";

export interface Submission extends ManifestRunOptions, Pick<Transaction, "placement"> {
  readonly text: string;
  /** What the receipt calls the manifest. */
  readonly title: string;
}

const RECEIPT_WIDTH = 100;

export function submissionOf(manifest: ManifestInput, options: ManifestRunOptions): Submission {
  refuseMisspeltOptions(options);
  return { ...withBlobsOf(manifest, options), text: textOf(manifest), title: "manifest" };
}

/** Commits a manifest, and throws a `TransactionError` unless it succeeds. */
export function transact(world: World, submission: Submission): Result<unknown[]> {
  const { text, title } = submission;
  const before = world.store.version;
  const { receipt, program, variables } = submit(world, submission, true);
  const record = world.store.version > before ? world.store.record(world.store.version) : undefined;
  const committed = record?.kind === "transaction" ? record : undefined;
  if (committed) refundFee(world, committed);
  const common = { logs: receipt.logs, manifest: text, variables, receipt };
  if (committed?.status !== "success" || !program) {
    const result = { value: undefined, events: [], ...balances(world, []), ...common };
    const colours = { ...NO_COLOURS, green: String };
    const manifest = { path: title, text };
    throw new TransactionError(
      result,
      renderReceipt(receipt, {
        manifest,
        colours,
        width: RECEIPT_WIDTH,
        failureCost: "Nothing changed, and a bench charges no fee.",
      }),
    );
  }
  world.directory.note(committed.newEntities);
  const data = new DataReader(world);
  return {
    value: returnValues(data, program, committed),
    events: committed.events.map((event) => ({
      name: event.name,
      emitter: world.address(event.emitter),
      data: data.event(event),
    })),
    ...balances(world, receipt.balanceChanges),
    ...common,
  };
}

export function submit(
  world: World,
  { text, signers, blobs, placement, ...options }: Submission,
  commit: boolean,
): { receipt: Receipt; program?: Program; variables: Record<string, string> } {
  const { core, network, directory } = world;
  const given = readOptions({ variables: options.variables }).variables;
  const used = new Map<string, string>();
  const valueOf = (name: string): string | undefined => {
    const written = given?.(name);
    const node = written === undefined ? directory.lookUp(name) : undefined;
    const value = node ? world.address(node) : written;
    if (value !== undefined) used.set(name, value);
    return value;
  };
  const accounts = signers?.map((name) => directory.find(name, "account")) ?? [world.current];
  let program: Program | undefined;
  const mocks = [...readMocks(options.mocks), ...world.mocks];
  const bindings = new Bindings(valueOf, false, knownNames(world, accounts));
  const target: Target = {
    core,
    commit,
    origin: "bench",
    bindings,
    supply(written) {
      program = written.program;
      const { transaction } = signAndPay(written, () => undefined);
      return { core, transaction: { placement, ...transaction }, assumptions: [] };
    },
  };
  const receipt = runOne(
    { text, network, blobs, mocks, signers: accounts.map(world.address) },
    world.fork?.target(target) ?? target,
  );
  // What a mock has made up gets its name, for balances and later transactions.
  for (const { target } of mocks) {
    const node =
      (given?.(target) ?? directory.lookUp(target)) === undefined ? bindings.nodeOf(target) : undefined;
    if (node && world.reader().info(node)) directory.add(target, node);
  }
  return { receipt, program, variables: Object.fromEntries(used) };
}

/** For the receipt's labels, and for the keys of those who sign. */
function knownNames({ network, directory, owners }: World, signers: readonly NodeId[]): KnownNames {
  return {
    network,
    nodes: new Map(),
    byNode: directory.names,
    owners: new Map(signers.map((node) => [node, owners.get(node) ?? ownerKeyOf(node)])),
  };
}

/** Fees are estimates, so a balance that had paid one could not be asserted. */
function refundFee({ store }: World, { fee }: CommittedTransaction): void {
  const refunds = fee.payments.map(({ vault, amount }) => [vault, amount] as const);
  if (refunds.length > 0) store.update((state) => ({ commit: adjustBalances(state, new Map(), refunds) }));
}

function returnValues(data: DataReader, program: Program, { outputs }: CommittedTransaction): unknown[] {
  const { reader } = data;
  return program.instructions.map((instruction, index) => {
    const output = outputs[index];
    const { id, name = "" } = targetOf(instruction, program, reader) ?? {};
    return output && data.returned(output, id, name);
  });
}

function balances(
  world: World,
  changes: Receipt["balanceChanges"],
): Pick<Result, "balanceChanges" | "change"> {
  const { directory, current } = world;
  const balanceChanges = changes.map(({ owner, resource, amount, added, removed }) =>
    amount === undefined
      ? { owner, resource, amount: exact(String(added.length - removed.length)), added, removed }
      : { owner, resource, amount: exact(amount) },
  );
  return {
    balanceChanges,
    change(resourceName, ownerName) {
      const resource = world.address(directory.find(resourceName, "resource"));
      const owner = world.address(ownerName === undefined ? current : directory.find(ownerName));
      return balanceChanges
        .filter((change) => change.owner === owner && change.resource === resource)
        .reduce((sum, { amount }) => sum.plus(amount), toDecimal(0n));
    },
  };
}
