import { Lines } from "../../manifest/syntax/lines.js";
import { forEachLeaf } from "../../sbor/value.js";
import { formatAddress, shortenAddresses } from "../../values/address.js";
import type { NodeId } from "../../values/entity.js";
import { quote } from "../../values/text.js";
import type { Execution } from "../engine/transaction.js";
import type { Explained } from "../receipt/execution.js";
import type { Receipt, ReceiptAssumption, WhatIf } from "../receipt/receipt.js";
import { refusalReceipt } from "../receipt/refusal.js";
import type { Supplied } from "../setup/scratch/supply.js";
import { type Moment, positionsOf } from "../setup/substitutes/executionOrder.js";
import { KEEPER, type Log } from "../setup/substitutes/substituteCode.js";
import { PARENT } from "../setup/whatIf/parent.js";
import type { Search, Trial } from "../setup/whatIf/returns.js";
import type { Sample, Samples } from "../setup/whatIf/samples.js";
import {
  administeredStatement,
  callStatement,
  isWorthStating,
  parentStatement,
  type Premises,
  sampleStatement,
  summary,
} from "../setup/whatIf/statements.js";
import { findSurplus } from "../setup/whatIf/surplus.js";
import { type Assembly, type Source, writtenSpan } from "./assembly.js";
import type { Bindings } from "./bindings.js";
import { lineFinder, mockAssumptions } from "./mocked.js";
import { describeRun } from "./run.js";

/** One try at a what-if, with one set of sample values. */
export interface Attempt {
  readonly assembly: Assembly;
  readonly bindings: Bindings;
  readonly samples: Samples;
  /** Absent if the manifests were refused. */
  readonly run?: {
    readonly search: Search;
    readonly trial: Trial;
    readonly supplied: Supplied;
    readonly execution: Execution;
    readonly log: Log;
  };
}

const NO_PREMISES = { calls: [], administered: [], surplus: undefined, anyBadge: "" };

/** Returns undefined if the attempt tells no more than `stopped`, the receipt of the original run. */
export function describeAttempt(attempt: Attempt, stopped: Receipt): WhatIf | undefined {
  const { assembly, samples, run } = attempt;
  const hasParent = assembly.sources[0]?.manifest.kind === "SubintentV2";
  const found = run ? describeExecution(attempt, run, hasParent) : describeRefusal(attempt, stopped);
  if (!found || found.receipt.status === "incomplete") return undefined;
  const { receipt, premises = { ...NO_PREMISES, samples: samples.given, hasParent } } = found;
  const name = (node: NodeId): string => {
    const address = formatAddress(node, assembly.network);
    return receipt.labels[address] ?? shortenAddresses(address);
  };
  const { status, error, assumptions } = receipt;
  return {
    summary: summary(premises, status, error?.line, name),
    ...receipt,
    status: status as WhatIf["status"],
    assumptions: [
      ...samples.given.map((sample) => sampleAssumption(sample, assembly.sources)),
      ...assumptions,
    ],
    ...(stopped.switches && { switches: stopped.switches }),
  };
}

interface Described {
  readonly receipt: Receipt;
  readonly premises?: Premises;
}

/**
 * Some mistakes show only once every placeholder has a value. A mistake in a sample value is not the
 * author's.
 */
function describeRefusal({ assembly, bindings }: Attempt, stopped: Receipt): Described | undefined {
  const receipt = refusalReceipt(assembly, bindings.names);
  const errors = receipt.diagnostics.filter(({ severity }) => severity === "error");
  const isKnown =
    errors.length > 0 &&
    errors.every(({ code, line }) =>
      stopped.diagnostics.some((old) => old.code === code && old.line === line),
    );
  const blamesValue = errors.some(
    ({ code, message }) =>
      /^(unbound-placeholder|invalid-variable)$/.test(code) || /comes from the variable/.test(message),
  );
  return isKnown || blamesValue ? undefined : { receipt };
}

function describeExecution(
  attempt: Attempt,
  { search, trial, supplied, execution, log }: NonNullable<Attempt["run"]>,
  hasParent: boolean,
): Described {
  const { assembly, samples } = attempt;
  const { order, anyBadge, transaction } = search;
  const surplus = execution.status === "success" ? findSurplus(search, trial, execution) : undefined;
  const positions = positionsOf(log.answers, order).filter((_, index) => !log.answers[index]?.isMocked);
  const calls = log.answers.filter(({ isMocked }) => !isMocked);
  const premises = {
    calls,
    administered: [...log.administered],
    samples: samples.given,
    surplus,
    anyBadge,
    hasParent,
  };
  calls.forEach(({ created }, index) =>
    labelCreated(created, order[positions[index] ?? -1], attempt.bindings),
  );
  const lineOf = lineFinder(assembly.sources);
  const leading: Explained[] = [
    ...(hasParent ? [{ code: "made-up-parent", explain: () => parentStatement(transaction) }] : []),
    ...calls.flatMap((answer, index): Explained[] => {
      const code = answer.target === PARENT ? "made-up-parent" : "call-returns";
      const details = lineOf(order[positions[index] ?? -1]);
      return isWorthStating(answer)
        ? [{ code, details, explain: (name) => callStatement(premises, index, name) }]
        : [];
    }),
    ...premises.administered.map((node): Explained => ({
      code: "open-component",
      explain: (name) => administeredStatement(node, name),
    })),
    ...mockAssumptions(log.answers, transaction, assembly.sources),
  ];
  // What happens inside unknown code is not known, so the receipt shows only what goes in and out.
  const vaultChanges = execution.vaultChanges.filter(({ owner }) => owner !== KEEPER);
  const trace = execution.trace?.filter(({ intent }) => !hasParent || intent !== transaction);
  const shown = { ...execution, vaultChanges, trace, outputs: hasParent ? [] : execution.outputs };
  const receipt = describeRun(supplied, shown, attempt, { leading, commit: false, isKept: false });
  const balanceChanges = receipt.balanceChanges.map((change, index) =>
    surplus?.growing.has(vaultChanges[index]?.vault ?? "") ? { ...change, orMore: true as const } : change,
  );
  return { receipt: { ...receipt, balanceChanges }, premises };
}

/** What a call creates goes by the name that the manifest gave to its address. */
function labelCreated(created: readonly NodeId[], call: Moment | undefined, bindings: Bindings): void {
  if (!call?.instruction || !("args" in call.instruction)) return;
  const { instructions, names } = call.intent.program;
  const nodes = [...created];
  forEachLeaf(call.instruction.args, (leaf) => {
    const node = leaf.kind === "AddressReservation" ? nodes.shift() : undefined;
    const made =
      node &&
      instructions.find(
        (step) => "newReservation" in step && "value" in leaf && step.newReservation === leaf.value,
      );
    const name = made && "newAddress" in made ? names.address[made.newAddress] : undefined;
    if (node && name !== undefined) bindings.label(node, `NamedAddress(${quote(name)})`);
  });
}

function sampleAssumption(sample: Sample, sources: readonly Source[]): ReceiptAssumption {
  const { name, value, text, span } = sample;
  const source = sources.find(({ old, text: written }) => (old?.migration.text ?? written) === text);
  return {
    code: "sample-value",
    message: `${sampleStatement(sample)}.`,
    ...(source && { line: new Lines(source.text).positionOf(writtenSpan(source, span).start).line }),
    ...(source?.child !== undefined && { child: source.child }),
    variable: { name, value },
  };
}
