import type { Network } from "../../values/network.js";
import type { Parsed } from "../../values/parsed.js";
import { format } from "../format/format.js";
import type { ManifestKind, Program } from "../language/program.js";
import { readManifest } from "../language/read.js";
import type { LocatedDiagnostic } from "../syntax/locate.js";
import type { Payload } from "./payload.js";
import { summarize, summarizeBlob, type TransactionSummary } from "./summary.js";
import { blobFact, factComments, subintentComments, transactionFacts } from "./text/comments.js";
import { programLines } from "./text/program.js";
import type { Signers } from "./transaction/signers.js";
import type { Transaction } from "./transaction/transaction.js";
import { findViolations } from "./transaction/violations.js";

/** A binary has no lines, so the message names the place: a byte, a field or an instruction. */
export type BinaryDiagnostic = Pick<LocatedDiagnostic, "code" | "severity" | "message">;

/** What `rtm decompile --json` prints. */
export interface DecompileResult {
  /**
   * The manifest, unless the input cannot be read. If there is no error, it compiles to the same
   * instructions.
   */
  readonly text?: string;
  readonly kind?: ManifestKind;
  readonly network?: string;
  /** The header, signers and subintents of a transaction. A compiled manifest has none. */
  readonly transaction?: TransactionSummary;
  readonly diagnostics: readonly BinaryDiagnostic[];
}

/** `signers` are those of the payload's transaction. They are passed in since their code is slow to load. */
export function decompilePayload(
  { value: payload, problem }: Parsed<Payload>,
  signers?: Signers,
  asked?: Network,
): DecompileResult {
  if (!payload) {
    const message = `This is no compiled manifest or transaction: ${problem}.`;
    return { diagnostics: [{ code: "invalid-payload", severity: "error", message }] };
  }
  const { program, blobs, transaction } = payload;
  const diagnostics: BinaryDiagnostic[] = [];
  const manifest = manifestText(program, "the manifest", diagnostics);
  const summary =
    transaction &&
    signers &&
    summarize(transaction, signers, (subintent) =>
      manifestText(subintent.program, subintent.id, diagnostics),
    );
  if (transaction && summary) diagnostics.push(...warnings(transaction, summary, asked));
  const { kind, network } = program;
  const head = factComments([
    ["Kind", kind],
    ["Network", network.name],
    ...(summary ? transactionFacts(summary) : blobs.map(summarizeBlob).map(blobFact)),
  ]);
  const text = `${head}\n${manifest}${summary?.subintents.map(subintentComments).join("") ?? ""}`;
  return { text, kind, network: network.name, transaction: summary, diagnostics };
}

/**
 * A binary can hold what the compiler refuses, such as a bucket that is used twice. The first such place is
 * an error.
 */
function manifestText(program: Program, place: string, diagnostics: BinaryDiagnostic[]): string {
  const draft = programLines(program).join("\n");
  const { text } = format(draft);
  const refusal = readManifest(text, program).diagnostics.find(({ severity }) => severity === "error");
  if (refusal) {
    // The formatter ends each instruction with `;` at the end of a line, and no string spans lines.
    const headers = program.preallocated.length + program.children.length;
    const number = text.slice(0, refusal.span.start).split(";\n").length - headers;
    const where = number > 0 && number <= program.instructions.length ? `Instruction ${number}` : "The start";
    diagnostics.push({
      code: refusal.code,
      severity: "error",
      message: `${where} of ${place} does not compile back. ${refusal.message}`,
    });
  }
  return text;
}

function warnings(
  transaction: Transaction,
  summary: TransactionSummary,
  asked?: Network,
): BinaryDiagnostic[] {
  const warn = (code: string, message: string): BinaryDiagnostic => ({ code, severity: "warning", message });
  const { network } = transaction;
  const found = findViolations(transaction).map(({ message }) => warn("invalid-transaction", message));
  for (const { id, signers } of [summary, ...summary.subintents]) {
    signers.forEach(({ valid }, index) => {
      if (!valid) found.push(warn("invalid-signature", `Signature ${index + 1} of ${id} does not hold.`));
    });
  }
  if (summary.notary?.valid === false)
    found.push(warn("invalid-signature", "The notary's signature does not hold."));
  if (asked && asked.id !== network.id)
    found.push(warn("wrong-network", `The header says ${network.name}, so ${asked.name} is not used.`));
  return found;
}
