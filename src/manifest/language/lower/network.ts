import { type Network, SIMULATOR } from "../../../values/network.js";
import type { Diagnostic, Span } from "../../syntax/diagnostic.js";
import { languageError } from "../codes.js";

/** An address or id in the text, and the network that it belongs to. */
export interface NetworkUse {
  readonly network: Network;
  readonly span: Span;
}

/**
 * Returns the network that most addresses have, so that the odd one out gets the error. The first wins a tie.
 */
export function inferNetwork(uses: readonly NetworkUse[]): Network {
  const first = uses[0]?.network ?? SIMULATOR;
  if (uses.every(({ network }) => network === first)) return first;
  const counts = new Map<string, number>();
  for (const { network } of uses) counts.set(network.suffix, (counts.get(network.suffix) ?? 0) + 1);
  const most = Math.max(...counts.values());
  return uses.find(({ network }) => counts.get(network.suffix) === most)?.network ?? first;
}

export function foreignAddresses(uses: readonly NetworkUse[], expected: Network): Diagnostic[] {
  const foreign = uses.filter(({ network }) => network.suffix !== expected.suffix);
  if (foreign.length === 0) return [];
  const native = uses.find(({ network }) => network.suffix === expected.suffix);
  // If every address is foreign, the one mistake is the choice of network.
  return (native ? foreign : foreign.slice(0, 1)).map(({ network, span }) =>
    languageError(
      "wrong-network",
      span,
      `This address is for ${network.name}, and the manifest is for ${expected.name}`,
      native
        ? { labels: [{ span: native.span, message: `this one is for ${expected.name}` }] }
        : { hint: `No address in the manifest is for ${expected.name}. Is that the right network?` },
    ),
  );
}
