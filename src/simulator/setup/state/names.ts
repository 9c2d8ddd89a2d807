import { parseAddress } from "../../../values/address.js";
import {
  ENTITY_TYPES,
  entityFacts,
  type EntityType,
  isEntity,
  isFungibleResource,
  type NodeId,
} from "../../../values/entity.js";
import { derivedAddress, hashKey, type KeyHash, keyHashOf, parsePublicKey } from "../../../values/keys.js";
import { type Network, networkNamed, NETWORKS, SIMULATOR } from "../../../values/network.js";
import { excerpt, withArticle } from "../../../values/text.js";
import { FAUCET, XRD } from "../../../values/wellKnown.js";
import { ALWAYS_VISIBLE } from "../../../values/wellKnownSet.js";
import { inventAddress, ownerKeyOf } from "../scratch/invent.js";
import {
  type AccountEntry,
  POOL_TYPES,
  type PoolEntry,
  type ResourceEntry,
  type StartingState,
} from "./format.js";
import { choices, type Path, refuse } from "./validate.js";

export const EVERYONE = ["anybody", "nobody"] as const;

const COMPONENT_TYPES = [
  ["validators", "GlobalValidator"],
  ["lockers", "GlobalAccountLocker"],
  ["accessControllers", "GlobalAccessController"],
] as const;

const POOL_ENTITIES = {
  "one-resource": "GlobalOneResourcePool",
  "two-resource": "GlobalTwoResourcePool",
  "multi-resource": "GlobalMultiResourcePool",
} as const;

/** The entities of a starting state, which share one set of names. */
export class Names {
  readonly nodes = new Map<string, NodeId>([
    ["xrd", XRD],
    ["faucet", FAUCET],
  ]);
  readonly byNode = new Map<NodeId, string>();
  /** The key that owns each account and identity. */
  readonly owners = new Map<NodeId, KeyHash>();
  /** The entities whose owner badge has been given to somebody. */
  readonly controlled = new Set<NodeId>();
  /** The addresses that components are to have, by name. */
  readonly places = new Map<string, NodeId>();
  private known: Network | undefined;

  constructor(state: StartingState, asked?: Network) {
    const { network, resources = {}, accounts = {}, packages = {}, components = {} } = state;
    const networks = NETWORKS.map(({ name }) => name);
    this.known = asked;
    if (network !== undefined) {
      const named =
        networkNamed(network) ?? refuse(["network"], "there is no such network", choices(network, networks));
      this.agree(named, ["network"]);
    }
    for (const [name, entry] of Object.entries(resources)) this.addResource(name, entry, ["resources", name]);
    for (const [name, entry] of Object.entries(accounts))
      this.addOwned("account", name, entry, ["accounts", name]);
    for (const [name, entry] of Object.entries(state.identities ?? {}))
      this.addOwned("identity", name, entry, ["identities", name]);
    for (const [key, type] of COMPONENT_TYPES)
      for (const [name, { address }] of Object.entries(state[key] ?? {}))
        this.addComponent(name, address, type, [key, name]);
    for (const [name, entry] of Object.entries(state.pools ?? {})) this.addPool(name, entry, ["pools", name]);
    for (const [name, { owner }] of Object.entries(state.validators ?? {}))
      if (owner !== undefined) this.controlled.add(this.nodeOf(name));
    for (const [name, { address }] of Object.entries(packages)) {
      const path = ["packages", name];
      this.add(
        name,
        this.read(address, "package", path) ?? inventAddress("GlobalPackage", `state ${name}`),
        path,
      );
    }
    for (const [name, { address }] of Object.entries(components)) {
      const place = this.read(address, "component", ["components", name]);
      if (place) this.places.set(name, place);
    }
  }

  get network(): Network {
    return this.known ?? SIMULATOR;
  }

  nodeOf(name: string): NodeId {
    return this.nodes.get(name) ?? "";
  }

  /** The entity of that name, which must be of the kind that `fits` accepts and `kind` describes. */
  find(name: string, kind: string, path: Path, fits: (node: NodeId) => boolean): NodeId {
    const known = new Map([...this.nodes].filter(([, node]) => fits(node)));
    return known.get(name) ?? refuse(path, `there is no such ${kind}`, choices(name, [...known.keys()]));
  }

  private addComponent(name: string, address: string | undefined, type: EntityType, path: Path): NodeId {
    const node = this.read(address, ENTITY_TYPES[type].prefix, path) ?? inventAddress(type, `state ${name}`);
    this.add(name, node, path);
    return node;
  }

  private addPool(name: string, { address, type, reserves }: PoolEntry, path: Path): void {
    const usual = POOL_TYPES[Object.keys(reserves).length - 1] ?? "multi-resource";
    const node = this.addComponent(name, address, POOL_ENTITIES[type ?? usual], path);
    if (type && !isEntity(node, POOL_ENTITIES[type]))
      refuse([...path, "type"], `the address is not that of a ${type} pool`, "Remove the type.");
  }

  private addResource(name: string, { address, type }: ResourceEntry, path: Path): void {
    const invented =
      type === "non-fungible" ? "GlobalNonFungibleResourceManager" : "GlobalFungibleResourceManager";
    const node = this.read(address, "resource", path) ?? inventAddress(invented, `state ${name}`);
    if (type && isFungibleResource(node) !== (type === "fungible"))
      refuse([...path, "type"], `the address is not that of a ${type} resource`, "Remove the type.");
    this.add(name, node, path);
  }

  private addOwned(
    kind: "account" | "identity",
    name: string,
    { address, publicKey }: AccountEntry,
    path: Path,
  ): void {
    const keyPath = [...path, "publicKey"];
    const parsed = publicKey === undefined ? undefined : parsePublicKey(publicKey);
    const key =
      parsed && hashKey(parsed.value ?? refuse(keyPath, `this is not a public key: ${parsed.problem}`));
    const node =
      this.read(address, kind, path) ??
      (key
        ? derivedAddress(kind, key)
        : inventAddress(
            kind === "account" ? "GlobalPreallocatedEd25519Account" : "GlobalPreallocatedEd25519Identity",
            `state ${name}`,
          ));
    if (key && keyHashOf(node) && derivedAddress(kind, key) !== node)
      refuse(keyPath, `the ${kind}'s address is derived from another key`, "Remove one of the two.");
    this.add(name, node, path);
    this.owners.set(node, key ?? ownerKeyOf(node));
  }

  add(name: string, node: NodeId, path: Path): void {
    if (this.nodes.has(name) || EVERYONE.some((word) => word === name))
      refuse(
        path,
        "this name is taken",
        name === "xrd" ? "XRD is built in: remove this entry." : "Choose another.",
      );
    if (node === XRD || ALWAYS_VISIBLE.has(node))
      refuse(
        [...path, "address"],
        `this ${entityFacts(node)?.class} is built in`,
        `Remove the entry.${node === XRD ? ' XRD is called "xrd".' : ""}`,
      );
    const twin = this.byNode.get(node);
    if (twin) refuse(path, `it has the same address as ${twin}`, "Remove one of the two.");
    this.nodes.set(name, node);
    this.byNode.set(node, name);
  }

  private read(text: string | undefined, prefix: string, entry: Path): NodeId | undefined {
    if (text === undefined) return undefined;
    const path = [...entry, "address"];
    const { value, problem } = parseAddress(text);
    if (!value) return refuse(path, `${excerpt(text)} is not an address: ${problem}`);
    if (entityFacts(value.node)?.prefix !== prefix)
      refuse(path, `expected the address of ${withArticle(prefix)}`);
    this.agree(value.network, path);
    return value.node;
  }

  private agree(network: Network, path: Path): void {
    this.known ??= network;
    if (this.known.id !== network.id)
      refuse(path, `this is on ${network.name}, and the rest is on ${this.known.name}`, "Use one network.");
  }
}
