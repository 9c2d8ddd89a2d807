import type { Declarations } from "../../../manifest/language/project.js";
import type { Value } from "../../../sbor/value.js";
import { formatAddress, parseAddress } from "../../../values/address.js";
import { formatDecimal } from "../../../values/decimal.js";
import { entityFacts, type EntityType, isFungibleResource, type NodeId } from "../../../values/entity.js";
import type { LocalId } from "../../../values/nonFungibleId.js";
import { excerpt, withArticle } from "../../../values/text.js";
import { XRD } from "../../../values/wellKnown.js";
import { reservedAddress } from "../../builtins/support/globalize.js";
import { ownedNodes } from "../../engine/kernel/workspace.js";
import type { System } from "../../engine/system.js";
import { plainData } from "../../store/inspect/readable.js";
import { inventAddress } from "../scratch/invent.js";
import { contentsOf, type Returned, type SubstitutedCall } from "./answer.js";
import type { Mock } from "./mock.js";

/** The placeholders of a run, as far as mocks need them. */
export interface MockNames {
  readonly inventsStandIns: boolean;
  readonly declarations: Declarations | undefined;
  nodeOf(name: string): NodeId | undefined;
  /** Gives a name this entity, unless it has a value. */
  suggest(name: string, node: NodeId): void;
}

/** A mock's function has named a resource that the scratch ledger was made without, so the run starts again. */
export class UnlistedResource extends Error {}

function isXrd(name: string): boolean {
  return name.toLowerCase() === "xrd";
}

function madeUp(type: EntityType, name: string): NodeId {
  return inventAddress(type, `placeholder ${name}`);
}

/**
 * Call this before the manifests are read. A mock shows that its target is a dApp, and which resources have
 * ids.
 */
export function suggestNames(mocks: readonly Mock[], names: MockNames): void {
  for (const { target, blueprint, resources } of mocks) {
    names.suggest(target, madeUp(blueprint ? "GlobalPackage" : "GlobalGenericComponent", target));
    for (const [name, ids] of names.inventsStandIns ? resources : [])
      if (ids.length > 0 && !isXrd(name))
        names.suggest(name, madeUp("GlobalNonFungibleResourceManager", name));
  }
}

/** Mocks whose names have been resolved to entities. If two are for one call, the earlier wins. */
export class BoundMocks {
  readonly calls: readonly (SubstitutedCall & { readonly mock: Mock })[];
  /** The resources that the mocks were known to return when the run began, each with its ids. */
  readonly resources = new Map<NodeId, readonly LocalId[]>();

  constructor(
    mocks: readonly Mock[],
    private readonly names: MockNames,
  ) {
    this.calls = mocks.map((mock) => ({
      mock,
      target: this.targetOf(mock),
      blueprint: mock.blueprint,
      name: mock.name,
    }));
    for (const mock of mocks)
      for (const [name, ids] of mock.resources) {
        const resource = this.resourceOf(mock, name);
        this.resources.set(resource, [...(this.resources.get(resource) ?? []), ...ids]);
      }
  }

  get declarations(): Declarations | undefined {
    return this.names.declarations;
  }

  find({ target, blueprint, name }: SubstitutedCall): Mock | undefined {
    return this.calls.find(
      (call) => call.target === target && call.blueprint === blueprint && call.name === name,
    )?.mock;
  }

  returnsOf(mock: Mock, system: System, args: Value): Returned[] {
    const given = "fields" in args ? args.fields.map((value) => argumentOf(system, value)) : [];
    return mock.call(given).map((item) => {
      if (item.kind === "value") return item;
      const resource = this.resourceOf(mock, item.resource);
      if (this.names.inventsStandIns && !this.resources.has(resource)) throw new UnlistedResource();
      if (item.ids.size > 0 && isFungibleResource(resource))
        mock.refuse(`returns ids of ${excerpt(item.resource)}, which is fungible`);
      return { ...item, resource };
    });
  }

  private targetOf(mock: Mock): NodeId {
    const node =
      this.nodeOf(mock.target) ??
      mock.refuse(`is for ${excerpt(mock.target)}, whose value is not an address`);
    const { class: kind, noun = "entity" } = entityFacts(node) ?? {};
    if (kind === "package" && !mock.blueprint)
      mock.refuse("is for a package, so it needs the form PACKAGE.Blueprint.function");
    if (kind !== "package" && mock.blueprint)
      mock.refuse(`names a blueprint of ${withArticle(noun)}, which is not a package`);
    if (kind === "internal")
      mock.refuse(`is for ${withArticle(noun)}, which has no address of its own to call`);
    return node;
  }

  private resourceOf(mock: Mock, name: string): NodeId {
    const { names } = this;
    if (!this.nodeOf(name)) {
      const type = mock.resources.get(name)?.length
        ? "GlobalNonFungibleResourceManager"
        : "GlobalFungibleResourceManager";
      if (isXrd(name)) return XRD;
      if (names.inventsStandIns) names.suggest(name, madeUp(type, name));
    }
    const node = this.nodeOf(name);
    return node && entityFacts(node)?.class === "resource"
      ? node
      : mock.refuse(`returns ${excerpt(name)}, which is neither the name nor the address of a resource here`);
  }

  private nodeOf(name: string): NodeId | undefined {
    return parseAddress(name).value?.node ?? this.names.nodeOf(name);
  }
}

/** Writes data as a receipt does, except that a bucket or a proof shows what is in it. */
function argumentOf(system: System, value: Value): unknown {
  const { network } = system;
  const each = (inner: Value): unknown => argumentOf(system, inner);
  if (ownedNodes(value).length === 0) return plainData(value, undefined, network);
  if (value.kind === "Tuple") return value.fields.map(each);
  if (value.kind === "Array") return value.elements.map(each);
  if (value.kind === "Enum") return { variant: value.variant, fields: value.fields.map(each) };
  if (value.kind === "Map")
    return value.entries.map(([key, entry]) => ({ key: each(key), value: each(entry) }));
  const [node = ""] = ownedNodes(value);
  if (system.info(node).kind === "Reservation") return formatAddress(reservedAddress(system, node), network);
  const { resource, amount, ids } = contentsOf(system, node);
  return {
    resource: formatAddress(resource, network),
    amount: formatDecimal(amount),
    ...(ids && { ids: [...ids] }),
  };
}
