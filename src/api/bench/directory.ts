import { hintFor } from "../../simulator/setup/calls/hint.js";
import { formatAddress, parseAddress } from "../../values/address.js";
import { entityFacts, isAccount, type NodeId } from "../../values/entity.js";
import type { Network } from "../../values/network.js";
import { OptionError } from "../../values/optionError.js";
import { excerpt, listed, quote, withArticle } from "../../values/text.js";
import { FAUCET, XRD } from "../../values/wellKnown.js";

export type Kind = "account" | "resource" | "package" | "component" | "entity";

/** What the current account is called, whichever it is. */
export const CURRENT = "account";

const NAME = /^[A-Za-z]\w{0,99}$/;
const ADDRESS = /^[a-z][a-z0-9_]*1[a-z0-9]{50,}$/;

/** Letter case and punctuation aside, so that "USD-BTC LP" can be `${usd_btc_lp}`. */
function keyOf(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "_");
}

function isOfKind(node: NodeId, kind: Kind): boolean {
  return kind === "entity" || (kind === "account" ? isAccount(node) : entityFacts(node)?.class === kind);
}

interface Listing {
  /** By key. */
  readonly named: Map<string, { readonly name: string; readonly node: NodeId }>;
  readonly firstNames: Map<NodeId, string>;
  /** Every resource and package that was made on the bench. */
  readonly created: NodeId[];
}

/** What the entities of a bench are called. A given name comes before the titles in a resource's metadata. */
export class Directory {
  current: NodeId = "";
  private listing: Listing = { named: new Map(), firstNames: new Map(), created: [] };
  /** A snapshot holds the listing, so the next change must go to a copy. */
  private isShared: boolean = false;

  constructor(
    private readonly network: Network,
    /** A resource's symbol and name as they are now. */
    private readonly titlesOf: (resource: NodeId) => readonly string[],
  ) {
    this.add("xrd", XRD);
    this.add("faucet", FAUCET);
  }

  /** Comes before the work that makes the entity, so that a bad name leaves nothing behind. */
  checkFree(name: string): void {
    if (typeof name !== "string" || !NAME.test(name))
      throw new OptionError(
        `${excerpt(String(name))} cannot be a name. Start with a letter, and use up to 100 letters, digits and underscores.`,
      );
    if (keyOf(name) === CURRENT || this.listing.named.has(keyOf(name)))
      throw new OptionError(`The name ${quote(name)} is taken, in this or another letter case.`);
  }

  add(name: string, node: NodeId): void {
    const { named, firstNames } = this.changeable();
    named.set(keyOf(name), { name, node });
    if (!firstNames.has(node)) firstNames.set(node, name);
  }

  note(nodes: readonly NodeId[]): void {
    const kept = nodes.filter((node) => isOfKind(node, "resource") || isOfKind(node, "package"));
    if (kept.length > 0) this.changeable().created.push(...kept);
  }

  /** Gives a function that goes back to this moment. */
  mark(): () => void {
    const { listing, current } = this;
    this.isShared = true;
    return () => {
      this.listing = listing;
      this.current = current;
      this.isShared = true;
    };
  }

  created(kind: "resource" | "package"): NodeId[] {
    return this.listing.created.filter((node) => isOfKind(node, kind));
  }

  /** By name or address. */
  find(text: string, kind: Kind = "entity"): NodeId {
    if (typeof text !== "string")
      throw new OptionError(`Expected the name or address of ${withArticle(kind)}, and got ${String(text)}.`);
    const node = ADDRESS.test(text) ? this.parse(text) : (this.lookUp(text) ?? this.refuse(text, kind));
    if (isOfKind(node, kind)) return node;
    const noun = withArticle(entityFacts(node)?.noun ?? "entity");
    throw new OptionError(`${excerpt(text)} is ${noun}, where ${withArticle(kind)} belongs.`);
  }

  parse(address: string): NodeId {
    const { value, problem } = parseAddress(address);
    if (!value) throw new OptionError(`${excerpt(address)} is not an address: ${problem}.`);
    if (value.network.id === this.network.id) return value.node;
    const { name } = value.network;
    throw new OptionError(
      `${address} is on ${name}, and the bench is on ${this.network.name}. Use new Bench({ network: ${quote(name)} }).`,
    );
  }

  /** Nothing if no entity has the name. It throws if several do. */
  lookUp(name: string): NodeId | undefined {
    const [node, ...others] = this.matches(keyOf(name));
    if (!node || others.length === 0) return node;
    const choices = [node, ...others].map(
      (twin) => `${formatAddress(twin, this.network)} (${this.titlesOf(twin).map(quote).join(", ")})`,
    );
    throw new OptionError(
      `${excerpt(name)} could be ${listed(choices, "or")}. Use an address, or give one a name with bench.name().`,
    );
  }

  /** The first name that was given to each entity. */
  get names(): ReadonlyMap<NodeId, string> {
    return this.listing.firstNames;
  }

  nameOf(node: NodeId): string | undefined {
    return this.names.get(node);
  }

  /** A name that is fit for a `${placeholder}` and finds this entity again, if there is one. */
  placeholderOf(node: NodeId): string | undefined {
    if (node === this.current) return CURRENT;
    const findsIt = (key: string): boolean => NAME.test(key) && this.matches(key).join() === node;
    return this.nameOf(node) ?? this.titlesOf(node).map(keyOf).find(findsIt);
  }

  private changeable(): Listing {
    const { named, firstNames, created } = this.listing;
    if (this.isShared)
      this.listing = { named: new Map(named), firstNames: new Map(firstNames), created: [...created] };
    this.isShared = false;
    return this.listing;
  }

  private matches(key: string): NodeId[] {
    const named = key === CURRENT ? this.current : this.listing.named.get(key)?.node;
    if (named) return [named];
    return this.created("resource").filter((node) => this.titlesOf(node).map(keyOf).includes(key));
  }

  private refuse(name: string, kind: Kind): never {
    const given = [...this.listing.named.values()].filter(({ node }) => isOfKind(node, kind));
    const titles = this.created("resource").flatMap((node) =>
      isOfKind(node, kind) ? this.titlesOf(node) : [],
    );
    const known = [...new Set([...given.map((entry) => entry.name), ...titles])];
    throw new OptionError(`The bench has no ${kind} named ${excerpt(name)}. ${hintFor(name, known)}`);
  }
}
