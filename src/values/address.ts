import { decodeBech32m, encodeBech32m } from "./bech32m.js";
import { entityFacts, NODE_ID_LENGTH, type NodeId } from "./entity.js";
import { type Network, networkWithSuffix } from "./network.js";
import type { Parsed } from "./parsed.js";

/** Any Bech32m name on Radix: an address of any version, or a transaction id. */
export interface Bech32Name {
  /** The kind of name, such as `account`, `internal_vault` or `subtxid`. */
  readonly prefix: string;
  readonly network: Network;
  readonly hex: string;
}

export interface Address {
  readonly node: NodeId;
  readonly network: Network;
}

const INTERNAL = "internal_";

export function decodeBech32(text: string): Parsed<Bech32Name> {
  const decoded = decodeBech32m(text);
  if (!decoded) {
    const wellFormed = /^[a-z][a-z0-9_]*1[02-9ac-hj-np-z]{6,}$/.test(text);
    return { problem: wellFormed ? "its checksum is wrong, so it has a typo" : "it is not Bech32m text" };
  }
  const { label, hex } = decoded;
  const end = label.indexOf("_", label.startsWith(INTERNAL) ? INTERNAL.length : 0);
  const network = end > 0 && networkWithSuffix(label.slice(end + 1));
  if (!network) return { problem: `its prefix "${label}" names no Radix network` };
  return { value: { prefix: label.slice(0, end), network, hex } };
}

export function encodeBech32({ prefix, network, hex }: Bech32Name): string {
  return encodeBech32m({ label: `${prefix}_${network.suffix}`, hex });
}

export function parseAddress(text: string): Parsed<Address> {
  const { value, problem } = decodeBech32(text);
  if (!value) return { problem };
  const length = value.hex.length / 2;
  if (length !== NODE_ID_LENGTH) {
    return { problem: `it holds ${length} bytes, and an address holds ${NODE_ID_LENGTH}` };
  }
  const facts = entityFacts(value.hex);
  if (!facts) return { problem: "its first byte is no known entity type" };
  if (facts.prefix !== value.prefix) {
    return { problem: `its bytes need the prefix "${facts.prefix}_", not "${value.prefix}_"` };
  }
  return { value: { node: value.hex, network: value.network } };
}

/** An id of no known entity type has no address, and stays hex. */
export function formatAddress(node: NodeId, network: Network): string {
  const facts = entityFacts(node);
  return facts ? encodeBech32({ prefix: facts.prefix, network, hex: node }) : node;
}

/** Cuts each address in a text down to its start and its checksum. */
export function shortenAddresses(text: string): string {
  return text.replace(
    /\b([a-z][a-z0-9_]{1,40}1[02-9ac-hj-np-z]{3})[02-9ac-hj-np-z]{45}([02-9ac-hj-np-z]{6})\b/g,
    "$1…$2",
  );
}
