import type { Variables } from "../../manifest/language/bind.js";
import { readManifest, type ReadOptions, type ReadResult } from "../../manifest/language/read.js";
import type { ParseResult } from "../../manifest/syntax/tree.js";
import { formatAddress, parseAddress } from "../../values/address.js";
import { isAccount, type NodeId } from "../../values/entity.js";
import { hashKey, type KeyHash, keyHashOf, parsePublicKey } from "../../values/keys.js";
import type { Network } from "../../values/network.js";
import { OptionError } from "../../values/optionError.js";
import { excerpt } from "../../values/text.js";
import { inventStandIns } from "../setup/scratch/standIns.js";

export type EntityNames = Pick<ReadonlyMap<NodeId, string>, "get">;

/** What a starting state calls its entities. */
export interface KnownNames {
  readonly network: Network;
  readonly nodes: ReadonlyMap<string, NodeId>;
  readonly byNode: ReadonlyMap<NodeId, string>;
  /** The key that owns each of its accounts. */
  readonly owners: ReadonlyMap<NodeId, KeyHash>;
}

/** The variables of one run, which all of its manifests and signers share. */
export class Bindings {
  /** The `${placeholder}` through which each entity came in, or what the ledger calls it. */
  readonly names: EntityNames = {
    get: (node) => this.placeholders.get(node) ?? this.known?.byNode.get(node),
  };
  /** Those of `names` that were given no value. */
  readonly standIns = new Map<NodeId, string>();
  private readonly placeholders = new Map<NodeId, string>();
  private readonly values = new Map<string, string>();

  constructor(
    private readonly given: Variables | undefined,
    readonly inventsStandIns: boolean,
    private readonly known?: KnownNames,
  ) {}

  read(parsed: ParseResult, { kind, network }: Pick<ReadOptions, "kind" | "network">): ReadResult {
    const { text } = parsed.tree;
    const variables: Variables = (name) => this.valueOf(name);
    const first = readManifest(text, { kind, network, variables }, parsed);
    if (!this.inventsStandIns || first.manifest.unbound.length === 0) return first;
    const standIns = inventStandIns(first.manifest);
    if (standIns.variables.size === 0) return first;
    for (const [name, value] of standIns.variables) this.values.set(name, value);
    for (const [node, name] of standIns.names) {
      this.standIns.set(node, name);
      this.placeholders.set(node, name);
    }
    return readManifest(text, { kind, network: first.manifest.network, variables }, parsed);
  }

  /** A key that is given twice, in whatever form, signs once. */
  signers(keys: readonly string[]): KeyHash[] {
    const hashes = keys.map(
      (key) => this.keyOf(key) ?? this.keyOf(this.valueOf(key) ?? "") ?? refuseSigner(key),
    );
    if (hashes.length < 2) return hashes;
    return [...new Map(hashes.map((hash) => [hash.curve + hash.hex, hash])).values()];
  }

  private keyOf(text: string): KeyHash | undefined {
    return this.known?.owners.get(addressIn(text) ?? "") ?? keyIn(text);
  }

  private addressOf(name: string): string | undefined {
    const node = this.known?.nodes.get(name);
    return node && this.known && formatAddress(node, this.known.network);
  }

  private valueOf(name: string): string | undefined {
    const known = this.values.get(name);
    if (known !== undefined) return known;
    const value = this.given?.(name) ?? this.addressOf(name);
    if (value === undefined) return undefined;
    this.values.set(name, value);
    const node = addressIn(value);
    if (node && this.names.get(node) === undefined) this.placeholders.set(node, `\${${name}}`);
    return value;
  }
}

/** Outside quotes, a variable holds an address as `"…"` or `Address("…")`. */
function addressIn(value: string): NodeId | undefined {
  return parseAddress(/^(?:Address\()?"(\w+)"\)?$/.exec(value)?.[1] ?? value).value?.node;
}

function keyIn(text: string): KeyHash | undefined {
  const key = parsePublicKey(text).value;
  if (key) return hashKey(key);
  const node = addressIn(text);
  if (!node || !isAccount(node)) return undefined;
  const derived = keyHashOf(node);
  if (derived) return derived;
  throw new OptionError(`${text} is not derived from a key, so it cannot sign. Give its owner's public key.`);
}

function refuseSigner(key: string): never {
  // Not repeated in full, since it may be a private key given by mistake.
  throw new OptionError(
    `The signer ${excerpt(key, 24)} is not a public key in hex (33 bytes for Secp256k1, 32 for Ed25519), ` +
      "an account's address, or the name of a variable that holds one.",
  );
}
