import { hash, toHex } from "../../../values/bytes.js";
import { forEachLeafNode } from "../../language/walk.js";
import type { Finding, Rule } from "../rule.js";

/**
 * Finds a Blob whose hash matches no attached file, so that the transaction would lack its bytes. See
 * `radix-transactions/manifest/static_manifest_interpreter.rs`.
 */
export const missingBlob: Rule = {
  code: "missing-blob",
  outcome: "refuses",
  find: ({ manifest, blobs }) => {
    if (!blobs) return [];
    const hashes = new Set(blobs.map((blob) => toHex(hash(blob))));
    const findings: Finding[] = [];
    for (const instruction of manifest.instructions) {
      forEachLeafNode(instruction, (leaf) => {
        if (leaf.kind !== "Blob" || hashes.has(leaf.value)) return;
        findings.push({
          span: leaf.span,
          message: "No blob that was given has this hash.",
          hint: "Pass its file with --blob. The hash is the Blake2b-256 of the file.",
        });
      });
    }
    return findings;
  },
};
