import { type EnumValue, tupleValue } from "../../../sbor/value.js";
import { encodeBech32 } from "../../../values/address.js";
import { networkWithId } from "../../../values/network.js";
import { plural } from "../../../values/text.js";
import type { ManifestKind } from "../../language/program.js";
import { decodeProgram } from "../decodeProgram.js";
import { readAs, refuse } from "../mismatch.js";
import type { Identifier, Intent, Signature, Transaction } from "./transaction.js";
import { PAYLOADS, type StoredIntent } from "./transactionLayout.js";

type Growing = Intent & { readonly children: Intent[] };

/** Call it within `attempt`. */
export function readTransaction({ variant, fields }: EnumValue, size: number): Transaction {
  const { type, version, layout } =
    PAYLOADS.find((payload) => payload.layout.number === variant) ??
    refuse("byte 2", `payload type ${variant} is no manifest, intent or user's transaction`);
  const place = `the V${version} ${type.replaceAll("-", " ")}`;
  const stored = readAs(layout, tupleValue(fields), place).data;
  const { header, signedHash, notarized, subintentSignatures: batches } = stored;
  if (batches && batches.length !== stored.subintents.length)
    refuse(
      place,
      `${plural(stored.subintents.length, "subintent")} come with ${plural(batches.length, "list")} of signatures`,
    );

  const network = networkWithId(stored.root.header.networkId);
  const identify = (prefix: string, hash: string): Identifier => ({
    hash,
    id: encodeBech32({ prefix, network, hex: hash }),
  });
  const toIntent = (
    intent: StoredIntent,
    kind: ManifestKind,
    name: string,
    signatures: readonly Signature[] = [],
  ): Growing => {
    if (new Set(intent.children).size < intent.children.length)
      refuse(name, "the same child is listed twice");
    return {
      ...identify(kind === "SubintentV2" ? "subtxid" : "txid", intent.hash),
      header: intent.header,
      message: intent.message,
      program: decodeProgram(intent, kind, network, name),
      blobs: intent.blobs,
      signatures,
      children: [],
    };
  };
  const root = toIntent(
    stored.root,
    header ? `V${version}` : "SubintentV2",
    "the root intent",
    stored.signatures,
  );
  const subintents = stored.subintents.map((intent, index) =>
    toIntent(intent, "SubintentV2", `subintent ${index + 1}`, batches?.[index]),
  );
  adopt(root, new Map(subintents.map((intent) => [intent.hash, intent])));
  return {
    type,
    version,
    network,
    size,
    root,
    subintents,
    header,
    signedIntent: signedHash === undefined ? undefined : identify("signedintent", signedHash),
    notarized: notarized && {
      ...identify("notarizedtransaction", notarized.hash),
      signature: notarized.signature,
    },
  };
}

function adopt(parent: Growing, orphans: Map<string, Growing>): void {
  for (const hash of parent.program.children) {
    const child = orphans.get(hash);
    if (!child) continue;
    orphans.delete(hash);
    parent.children.push(child);
    adopt(child, orphans);
  }
}
