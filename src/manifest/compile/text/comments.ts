import { plural } from "../../../values/text.js";
import type {
  BlobSummary,
  IntentSummary,
  KeySummary,
  MessageSummary,
  TransactionSummary,
} from "../summary.js";
import { stringText } from "./value.js";

/** A fact without a value is left out. */
export type Fact = readonly [label: string, value: string | undefined];

const LABEL_WIDTH = 15;

export function factComments(facts: readonly Fact[]): string {
  return facts
    .map(([label, value]) => (value === undefined ? "" : `# ${`${label}:`.padEnd(LABEL_WIDTH)}${value}\n`))
    .join("");
}

export function transactionFacts(transaction: TransactionSummary): Fact[] {
  const { type, version, size, notary, tipBasisPoints } = transaction;
  return [
    ["Payload", `V${version} ${type.replaceAll("-", " ")}, ${plural(size, "byte")}`],
    [notary ? "Transaction" : "Subintent", transaction.id],
    ["Tip", tipBasisPoints === undefined ? undefined : `${tipBasisPoints / 100}%`],
    ["Notary", notary && notaryText(notary)],
    ...intentFacts(transaction),
  ];
}

/** The manifest is in comments too, so that the whole text still compiles as the root. */
export function subintentComments(subintent: IntentSummary & { readonly text: string }): string {
  const manifest = `\n${subintent.text}`.replace(/(.*)\n/g, (_, line: string) =>
    line ? `#   ${line}\n` : "#\n",
  );
  return `\n${factComments([["Subintent", subintent.id], ...intentFacts(subintent)])}${manifest}`;
}

export function blobFact({ hash, size }: BlobSummary): Fact {
  return ["Blob", `${hash}, ${plural(size, "byte")}`];
}

function intentFacts(intent: IntentSummary): Fact[] {
  const { startTimestamp, endTimestamp, message } = intent;
  return [
    ["Epochs", `from ${intent.startEpoch}, before ${intent.endEpoch}`],
    ["Valid from", startTimestamp && timeText(startTimestamp)],
    ["Valid before", endTimestamp && timeText(endTimestamp)],
    ["Nonce", intent.nonce],
    ["Message", message && messageText(message)],
    ...intent.signers.map((signer): Fact => [
      "Signer",
      signer.valid ? keyText(signer) : `${signer.curve}, INVALID SIGNATURE`,
    ]),
    ...intent.blobs.map(blobFact),
    ...intent.children.map((id): Fact => ["Child", id]),
  ];
}

function keyText({ curve, publicKey, account }: KeySummary): string {
  return `${curve} ${publicKey} (${account})`;
}

function notaryText(notary: NonNullable<TransactionSummary["notary"]>): string {
  return `${keyText(notary)}${notary.isSignatory ? ", counts as a signer" : ""}${notary.valid === false ? ", INVALID SIGNATURE" : ""}`;
}

/** Quoting escapes every line break, which keeps a message inside its comment. */
function messageText(message: MessageSummary): string {
  if (message.kind === "encrypted") return `encrypted, ${plural(message.content.length / 2, "byte")}`;
  const content = message.kind === "text" ? stringText(message.content) : `Bytes("${message.content}")`;
  return `${content} as ${stringText(message.mimeType)}`;
}

export function timeText(seconds: string): string {
  const date = new Date(1000 * Number(seconds));
  return Number.isNaN(date.getTime())
    ? `${seconds} seconds since 1970`
    : date.toISOString().replace(".000", "");
}
