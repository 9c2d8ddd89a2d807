import type { Instruction } from "../../manifest/language/program.js";
import { Lines } from "../../manifest/syntax/lines.js";
import { placeOf } from "../../manifest/syntax/locate.js";
import { formatDecimal } from "../../values/decimal.js";
import type { Network } from "../../values/network.js";
import { capitalized, excerpt } from "../../values/text.js";
import { type Failure, MissingCode, type Namer } from "../engine/failure.js";
import type { Execution, Fee, Stop, VaultChange } from "../engine/transaction.js";
import { type Source, writtenSpan } from "../run/assembly.js";
import { isBuiltInComponent } from "../setup/scratch/assumptions.js";
import type { LedgerReader } from "../store/inspect/reader.js";
import type { Labels } from "./labels.js";
import {
  type BalanceChange,
  noFee,
  type Receipt,
  type ReceiptAssumption,
  type ReceiptError,
  type ReceiptFee,
} from "./receipt.js";
import { diagnosticsOf } from "./refusal.js";
import { describeEvent } from "./results.js";
import { describeReturns } from "./returns.js";
import { describeTrace } from "./trace.js";

export interface Explained extends Pick<Failure, "explain"> {
  readonly code: string;
  readonly details?: Omit<ReceiptAssumption, "code" | "message">;
}

export interface Run {
  readonly execution: Execution;
  readonly assumptions: readonly Explained[];
  readonly sources: readonly Source[];
  readonly commit: boolean;
  readonly network: Network;
  /** Reads the ledger as the run left it. */
  readonly reader: LedgerReader;
}

/**
 * The failures that the end of an intent can cause. Any other failure without an instruction is about the
 * fee.
 */
const LEFTOVERS: ReadonlySet<string> = new Set(["DropNonEmptyBucket", "OrphanedNodes"]);

/** Matches the message that the WASM host gives a panic. */
const PANIC_LOCATION = /^\w+ panicked at (.*?:\d+:\d+): /;

export function executionReceipt(run: Run, labels: Labels): Receipt {
  const { execution, assumptions, sources, commit, network, reader } = run;
  const { status, stop } = execution;
  const returns =
    sources[0] && status !== "rejected"
      ? describeReturns(execution, sources[0], { reader, labels, network })
      : [];
  return {
    status,
    ...(stop && { error: describeStop(stop, sources, labels) }),
    committed: commit && (status === "success" || status === "failure"),
    assumptions: assumptions.map((assumption) => ({
      ...describe(assumption, labels),
      ...assumption.details,
    })),
    balanceChanges: execution.vaultChanges.map((change) => describeChange(change, labels)),
    newEntities: execution.newEntities.map(labels.address),
    events: execution.events.map((event) => describeEvent(event, labels, network)),
    ...(returns.length > 0 && { returns }),
    logs: execution.logs.map(({ level, message }) => ({ level, message })),
    fee: status === "rejected" ? noFee() : describeFee(execution.fee, labels),
    diagnostics: diagnosticsOf(sources),
    ...(execution.trace && { trace: describeTrace(execution.trace, sources, labels) }),
    labels: labels.byAddress,
  };
}

/** The clause becomes a sentence. A name or an address at its start keeps its case. */
function describe(subject: Explained, labels: Labels): { code: string; message: string } {
  const clause = subject.explain(labels.name);
  const startsWithWord = /^[a-z]+[ ,]/.test(subject.explain(() => "_")) || clause.startsWith("the ");
  const sentence = startsWithWord ? capitalized(clause) : clause;
  return { code: subject.code, message: /[.!?]$/.test(sentence) ? sentence : `${sentence}.` };
}

/**
 * Adds the name of the call that could not run, which the engine does not know when it finds code missing.
 */
function reworded(stop: Stop): Explained {
  const { failure, calls } = stop;
  if (!(failure instanceof MissingCode)) return failure;
  // To say that the code of a validator or a pool is missing would send the reader looking for a package.
  const missing = (name: Namer): string =>
    isBuiltInComponent(failure.entity)
      ? `this ledger does not have ${name(failure.entity)} or its state`
      : failure.explain(name);
  const called = calls.at(-1)?.name ?? calledBy(instructionAtFault(stop));
  const effect = called ? `, so ${excerpt(called)} cannot ${calls.length > 0 ? "finish" : "run"}` : "";
  return { code: failure.code, explain: (name) => missing(name) + effect };
}

function calledBy(instruction: Instruction | undefined): string | undefined {
  if (instruction?.kind === "CALL_FUNCTION") return instruction.function;
  return instruction && "method" in instruction ? instruction.method : undefined;
}

function describeStop(stop: Stop, sources: readonly Source[], labels: Labels): ReceiptError {
  const source = sources.find(({ program }) => program === stop.intent.program);
  const span = instructionAtFault(stop)?.span;
  const { stage, instruction = 0, intent } = stop;
  const notRun = stage === "end" ? 0 : intent.program.instructions.length - instruction - 1;
  const { code, message } = describe(reworded(stop), labels);
  const location = code === "PanicMessage" ? PANIC_LOCATION.exec(message)?.[1] : undefined;
  return {
    code,
    message,
    ...(location && { location }),
    stage,
    ...(stage !== "validation" && { notRun }),
    ...(source && span && placeOf(writtenSpan(source, span), new Lines(source.text))),
    ...(source?.child !== undefined && { child: source.child }),
    calls: stop.calls.map(({ blueprint, name, object }) => ({
      blueprint: blueprint.name,
      name,
      ...(object && { address: labels.address(object) }),
    })),
  };
}

/** Returns the instruction that failed or, if none did, the one where the repair belongs. */
function instructionAtFault({ failure, intent, instruction, stage }: Stop): Instruction | undefined {
  const { instructions } = intent.program;
  if (instruction !== undefined) return instructions[instruction];
  if (LEFTOVERS.has(failure.code)) return instructions.at(-1);
  if (failure.code === "LimitExceeded" || stage === "validation") return undefined;
  return instructions.findLast((step) => step.kind === "CALL_METHOD" && step.method.startsWith("lock_fee"));
}

function describeChange(change: VaultChange, { address }: Labels): BalanceChange {
  const [owner, vault, resource] = [address(change.owner), address(change.vault), address(change.resource)];
  return "amount" in change
    ? { owner, vault, resource, amount: formatDecimal(change.amount) }
    : { owner, vault, resource, added: change.added, removed: change.removed };
}

function describeFee(fee: Fee, { address }: Labels): ReceiptFee {
  return {
    total: formatDecimal(fee.total),
    execution: formatDecimal(fee.execution),
    finalization: formatDecimal(fee.finalization),
    storage: formatDecimal(fee.storage),
    tip: formatDecimal(fee.tip),
    royalties: formatDecimal(fee.royalties),
    payers: fee.payments.map(({ owner, vault, amount }) => ({
      owner: address(owner),
      vault: address(vault),
      amount: formatDecimal(amount),
    })),
  };
}
