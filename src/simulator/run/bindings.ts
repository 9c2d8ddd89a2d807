import type { Manifest } from "../../manifest/language/ast.js";
import type { Variables } from "../../manifest/language/bind.js";
import {
  addressInVariable,
  type Declarations,
  withDeclarations,
  withValues,
} from "../../manifest/language/project.js";
import { readManifest, type ReadOptions, type ReadResult } from "../../manifest/language/read.js";
import { forEachLeafNode } from "../../manifest/language/walk.js";
import type { ParseResult } from "../../manifest/syntax/tree.js";
import { formatAddress, parseAddress } from "../../values/address.js";
import { entityFacts, isAccount, type NodeId } from "../../values/entity.js";
import { hashKey, type KeyHash, keyHashOf, parsePublicKey } from "../../values/keys.js";
import type { Network } from "../../values/network.js";
import { OptionError } from "../../values/optionError.js";
import { excerpt } from "../../values/text.js";
import { inventStandIns, WRITTEN } from "../setup/scratch/standIns.js";
import type { Samples } from "../setup/whatIf/samples.js";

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
  /** The entities in `names` that were made up because their placeholder had no value. */
  readonly standIns = new Map<NodeId, string>();
  private readonly placeholders = new Map<NodeId, string>();
  private readonly suggested = new Map<string, NodeId>();
  private readonly values = new Map<string, string>();
  private declared: Declarations | undefined;

  constructor(
    private readonly given: Variables | undefined,
    readonly inventsStandIns: boolean,
    private readonly known?: KnownNames,
    private readonly samples?: Samples,
  ) {}

  nodeOf(name: string): NodeId | undefined {
    const value = this.valueOf(name);
    return value === undefined ? this.suggested.get(name) : addressInVariable(value);
  }

  /** Binds a name to this entity, unless the name already has a value. */
  suggest(name: string, node: NodeId): void {
    if (parseAddress(name).value || this.valueOf(name) !== undefined || this.suggested.has(name)) return;
    this.suggested.set(name, node);
    this.label(node, `\${${name}}`);
  }

  /** Comes before the manifests are read. */
  declare(declarations: Declarations | undefined): void {
    this.declared = declarations;
  }

  /** What the project declares, also of the addresses that its placeholders have been given so far. */
  get declarations(): Declarations | undefined {
    return this.declared && withValues(this.declared, this.values);
  }

  label(node: NodeId, text: string): void {
    this.placeholders.set(node, text);
  }

  read(parsed: ParseResult, { kind, network }: Pick<ReadOptions, "kind" | "network">): ReadResult {
    const { text } = parsed.tree;
    const variables: Variables = (name) => this.valueOf(name);
    let result = readManifest(text, { kind, network, variables }, parsed);
    // Filling one placeholder can reveal another or its type, so each round reads the text again.
    while (result.manifest.unbound.length > 0) {
      const { declarations } = this;
      const manifest = declarations ? withDeclarations(result.manifest, declarations) : result.manifest;
      const filled = this.fill(manifest, text);
      if (filled.size === 0) break;
      for (const [name, value] of filled) this.values.set(name, value);
      result = readManifest(text, { kind, network: manifest.network, variables }, parsed);
    }
    return result;
  }

  /** A key that is given twice, in whatever form, signs once. */
  signers(keys: readonly string[]): KeyHash[] {
    const hashes = keys.map(
      (key) => this.keyOf(key) ?? this.keyOf(this.valueOf(key) ?? "") ?? refuseSigner(key),
    );
    if (hashes.length < 2) return hashes;
    return [...new Map(hashes.map((hash) => [hash.curve + hash.hex, hash])).values()];
  }

  /** Values for some of a manifest's unbound placeholders: what mocks suggest, then stand-ins, then samples. */
  private fill(manifest: Manifest, text: string): ReadonlyMap<string, string> {
    const suggested = writeSuggested(manifest, this.suggested);
    if (suggested.size > 0 || !this.inventsStandIns) return suggested;
    const { variables, names } = inventStandIns(manifest);
    for (const [node, name] of names) {
      this.standIns.set(node, name);
      this.placeholders.set(node, name);
    }
    return variables.size > 0 || !this.samples ? variables : this.samples.fill(manifest, text);
  }

  private keyOf(text: string): KeyHash | undefined {
    return this.known?.owners.get(addressInVariable(text) ?? "") ?? keyIn(text);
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
    const node = addressInVariable(value);
    if (node && this.names.get(node) === undefined) this.placeholders.set(node, `\${${name}}`);
    return value;
  }
}

function writeSuggested(manifest: Manifest, suggested: ReadonlyMap<string, NodeId>): Map<string, string> {
  const written = new Map<string, string>();
  for (const instruction of suggested.size > 0 ? manifest.instructions : []) {
    forEachLeafNode(instruction, (leaf) => {
      if (leaf.kind !== "Unknown" || leaf.type !== "Address") return;
      const [name = ""] = leaf.variables;
      const node = suggested.get(name);
      if (!node) return;
      written.set(name, WRITTEN[leaf.binds](formatAddress(node, manifest.network)));
    });
  }
  return written;
}

function keyIn(text: string): KeyHash | undefined {
  const key = parsePublicKey(text).value;
  if (key) return hashKey(key);
  const node = addressInVariable(text);
  if (!node || !(isAccount(node) || entityFacts(node)?.prefix === "identity")) return undefined;
  const derived = keyHashOf(node);
  if (derived) return derived;
  throw new OptionError(`${text} is not derived from a key, so it cannot sign. Give its owner's public key.`);
}

function refuseSigner(key: string): never {
  // The text is not repeated in full, since it may be a private key given by mistake.
  throw new OptionError(
    `The signer ${excerpt(key, 24)} is not a public key in hex (33 bytes for Secp256k1, 32 for Ed25519), ` +
      "the address of an account or an identity, or the name of a variable that holds one.",
  );
}
