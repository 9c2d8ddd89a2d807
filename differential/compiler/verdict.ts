// What the reference makes of a manifest, from its compiler to a node's validation of a transaction.
import { readManifest } from "../../src/manifest/language/read.js";
import { toProgram } from "../../src/manifest/language/toProgram.js";
import { encodeBech32 } from "../../src/values/address.js";
import { toHex } from "../../src/values/bytes.js";
import { SIMULATOR } from "../../src/values/network.js";
import type { Reference, ReferenceFailure, ReferenceIntent, ReferenceTransaction } from "../reference.js";
import { BLOB, type Sample } from "./manifests.js";

export interface Verdict {
  readonly hex?: string;
  readonly refusal?: ReferenceFailure & { readonly stage: "compiler" | "static validation" | "transaction" };
}

const blobs = [toHex(BLOB)];
const subintentId = (hex: string): string => encodeBech32({ prefix: "subtxid", network: SIMULATOR, hex });

/** The smallest transaction that can carry a manifest, with a parent and children that yield as often as it needs. */
function carrier({ text, kind }: Sample): ReferenceTransaction | undefined {
  // System transactions are not validated.
  if (kind === "SystemV1") return undefined;
  if (kind === "V1") return { text, blobs };
  const { program } = toProgram(readManifest(text, { kind, network: SIMULATOR }).manifest);
  if (!program) return undefined;
  const children: Record<string, ReferenceIntent> = {};
  program.children.forEach((hash, index) => {
    const turns = program.instructions.filter(
      (each) => each.kind === "YIELD_TO_CHILD" && each.child === index,
    );
    children[subintentId(hash)] = { text: "YIELD_TO_PARENT;".repeat(Math.max(turns.length, 1)) };
  });
  if (kind === "V2") return { kind, text, blobs, children };
  const id = subintentId("ff".repeat(32));
  const turns = program.instructions.filter((each) => each.kind === "YIELD_TO_PARENT");
  return {
    kind: "V2",
    text: `USE_CHILD NamedIntent("c") Intent("${id}");${'YIELD_TO_CHILD NamedIntent("c");'.repeat(turns.length)}`,
    children: { ...children, [id]: { text, blobs } },
  };
}

export async function askReference(reference: Reference, sample: Sample): Promise<Verdict> {
  const { hex, error, invalid } = await reference.request("compile", { ...sample, blobs });
  if (error) return { refusal: { ...error, stage: "compiler" } };
  if (invalid) return { refusal: { ...invalid, stage: "static validation" } };
  const transaction = carrier(sample);
  const receipt = transaction && (await reference.request("run", { ...transaction, commit: false }));
  return receipt?.status === "invalid" && receipt.error
    ? { refusal: { ...receipt.error, stage: "transaction" } }
    : { hex };
}
