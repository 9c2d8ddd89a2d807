import { forEachLeafNode } from "../../language/walk.js";
import type { Span } from "../../syntax/diagnostic.js";
import type { Rule } from "../rule.js";

const LIMIT = 512;

/**
 * Finds more distinct addresses than the network admits in one transaction. The limit is in
 * `radix-transactions/validation/transaction_validation_configuration.rs`.
 */
export const tooManyAddresses: Rule = {
  code: "too-many-addresses",
  outcome: "refuses",
  find: ({ manifest }) => {
    // System transactions are not validated.
    if (manifest.kind === "SystemV1" || manifest.mostAddresses <= LIMIT) return [];
    const addresses = new Set<string>();
    let excess: Span | undefined;
    for (const instruction of manifest.instructions) {
      forEachLeafNode(instruction, (leaf) => {
        if (leaf.kind === "Address" && addresses.add(leaf.value).size > LIMIT) excess ??= leaf.span;
      });
    }
    if (!excess) return [];
    return [
      {
        span: excess,
        message: `The manifest mentions ${addresses.size} addresses, and the network takes at most ${LIMIT}.`,
        hint: "Split it into several transactions.",
      },
    ];
  },
};
