import { findRefusals } from "../../../manifest/check/check.js";
import { decompilePayload } from "../../../manifest/compile/decompile.js";
import { decodePayload, toBinary } from "../../../manifest/compile/payload.js";
import { findSigners, type Signers } from "../../../manifest/compile/transaction/signers.js";
import type * as payload from "../../../manifest/compile/transaction/transaction.js";
import { findViolations, type Violation } from "../../../manifest/compile/transaction/violations.js";
import { readManifest } from "../../../manifest/language/read.js";
import { toProgram } from "../../../manifest/language/toProgram.js";
import type { ErrorCode } from "../../../native/errors/codes.js";
import { hash, toHex } from "../../../values/bytes.js";
import { hashKey } from "../../../values/keys.js";
import { type Network, SIMULATOR } from "../../../values/network.js";
import { withArticle } from "../../../values/text.js";
import type { Intent } from "../../engine/intent.js";
import type { Transaction } from "../../engine/transaction.js";
import { refuseLoneSubintent } from "../assemble.js";
import type { Assembly, Source } from "../assembly.js";
import { findTreeExcess, yieldMismatch } from "../limits.js";
import { findBadSignature, signersOf } from "./signatures.js";

/** The network's names for what our decoder refuses. Anything else is a `DecodeError`. */
const DECODING_NAMES: readonly (readonly [RegExp, ErrorCode])[] = [
  [/goes on past byte/, "TransactionTooLarge"],
  [/lists? of signatures/, "IncorrectNumberOfSubintentSignatureBatches"],
  [/signatures.*at most 16\b/i, "TooManySignatures"],
  [/(?:blobs|children|subintents|subintentSignatures).*at most/, "TooManyValues"],
  [/payload type/, "UnexpectedTransactionDiscriminator"],
];

/**
 * Runs all of the network's validation that needs no ledger on a notarized transaction, in binary or hex. The
 * result has a `transaction` for the engine, or else a `violation` or sources with refusals. Without
 * `network`, any network is accepted. The curves are slow to load, so import this file late.
 */
export function validateNotarized(input: Uint8Array | string, network?: Network): Assembly {
  const decoded = decodePayload(input);
  const read = decoded.value?.transaction;
  if (!read) return { sources: [], network: network ?? SIMULATOR, violation: unreadable(decoded.problem) };
  const assembly = validateRead(
    read,
    findSigners(read),
    findWrongType(read) ?? findWrongNetwork(read, network),
  );
  return { ...assembly, payload: toBinary(input).value };
}

/** Validates an unsigned transaction for a preview. `keys` are those that would sign each intent. */
export function validateUnsigned(
  read: payload.Transaction,
  keys: Signers["keys"],
  network: Network,
): Assembly {
  return validateRead(read, { keys, notaryHolds: true }, findWrongNetwork(read, network));
}

function validateRead(read: payload.Transaction, signers: Signers, wrongPayload?: Violation): Assembly {
  const decoded = { value: { program: read.root.program, blobs: read.root.blobs, transaction: read } };
  const { text = "", transaction: summary } = decompilePayload(decoded, signers);
  const root = sourceOf(read.root, text);
  const sources = new Map([[read.root, root]]);
  read.subintents.forEach((intent, index) =>
    sources.set(intent, sourceOf(intent, summary?.subintents[index]?.text ?? "", intent.id)),
  );
  const assembly = {
    sources: [...sources.values()],
    network: read.network,
    id: read.root.id,
  };
  if (refuseLoneSubintent(root)) return assembly;
  const early = wrongPayload ?? findViolations(read)[0];
  if (early) return { ...assembly, violation: early };
  if (assembly.sources.some(({ refusals }) => refusals.length > 0)) return assembly;
  const violation =
    findTreeExcess(Array.from(sources.keys(), ({ program }) => program)) ??
    findUnmatchedYields([...sources.keys()]) ??
    findBadSignature(read, signers);
  return violation
    ? { ...assembly, violation }
    : { ...assembly, transaction: toEngine(read, signers, sources) };
}

function unreadable(problem: string | undefined): Violation {
  if (problem === undefined) {
    const message = "This is a compiled manifest, and no transaction. Run what `rtm decompile` makes of it.";
    return { code: "UnexpectedTransactionDiscriminator", message };
  }
  const code = DECODING_NAMES.find(([pattern]) => pattern.test(problem))?.[1] ?? "DecodeError";
  return { code, message: `This is no notarized transaction: ${problem}.` };
}

function findWrongType({ type }: payload.Transaction): Violation | undefined {
  if (type === "notarized-transaction") return undefined;
  const message = `This is ${withArticle(type.replaceAll("-", " "))}, which no notary has signed. Run what \`rtm decompile\` makes of it.`;
  return { code: "UnexpectedTransactionDiscriminator", message };
}

function findWrongNetwork({ network }: payload.Transaction, required?: Network): Violation | undefined {
  if (!required || required.id === network.id) return undefined;
  const message = `The transaction is for ${network.name}, and the ledger is taken to be on ${required.name}.`;
  return { code: "InvalidNetwork", message };
}

/** The signed program is what runs. Its decompiled text only supplies positions and names. */
function sourceOf({ program: signed, blobs }: payload.Intent, text: string, child?: string): Source {
  const { manifest, diagnostics } = readManifest(text, { kind: signed.kind, network: signed.network });
  const written = toProgram(manifest).program;
  const instructions = signed.instructions.map((instruction, index) => ({
    ...instruction,
    span: written?.instructions[index]?.span,
  }));
  // The network takes an empty manifest, which the compiler does not.
  const mistakes = diagnostics.filter(
    ({ severity, code }) => severity === "error" && code !== "empty-manifest",
  );
  return {
    text,
    child,
    manifest,
    program: { ...signed, instructions, names: written?.names ?? signed.names },
    refusals: mistakes.length > 0 ? mistakes : [...findRefusals(manifest, blobs)],
    warnings: [],
  };
}

function findUnmatchedYields(intents: readonly payload.Intent[]): Violation | undefined {
  const code = "MismatchingYieldChildAndYieldParentCountsForSubintent";
  for (const { program, children } of intents) {
    for (const [index, child] of children.entries()) {
      const problem = yieldMismatch(program, index, child.program);
      if (problem) return { code, message: `The child ${child.id} ${problem}.` };
    }
  }
  return undefined;
}

function toEngine(
  read: payload.Transaction,
  signers: Signers,
  sources: ReadonlyMap<payload.Intent, Source>,
): Transaction {
  const convert = (intent: payload.Intent): Intent => {
    const { startEpoch, endEpoch, startTimestamp, endTimestamp } = intent.header;
    return {
      hash: intent.hash,
      validity: { startEpoch, endEpoch, minTimestamp: startTimestamp, maxTimestamp: endTimestamp },
      program: sources.get(intent)?.program ?? intent.program,
      signers: signersOf(intent, read, signers).map(hashKey),
      children: intent.children.map(convert),
    };
  };
  const blobs = [...sources.keys()].flatMap((intent) => intent.blobs);
  return {
    ...convert(read.root),
    blobs: new Map(blobs.map((blob) => [toHex(hash(blob)), blob])),
    payloadSize: read.size,
    tipBasisPoints: read.header?.tipBasisPoints,
  };
}
