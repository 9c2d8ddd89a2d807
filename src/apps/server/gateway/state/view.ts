import type { Type } from "../../../../sbor/type.js";
import type { Value } from "../../../../sbor/value.js";
import type { Field } from "../../../../simulator/builtins/support/state.js";
import { blueprintForKey } from "../../../../simulator/engine/kernel/virtualize.js";
import type { ObjectInfo, StoreInfo } from "../../../../simulator/engine/nodeInfo.js";
import { environment } from "../../../../simulator/run/ledger.js";
import type { LedgerIndex } from "../../../../simulator/store/inspect/ledgerIndex.js";
import { LedgerReader } from "../../../../simulator/store/inspect/reader.js";
import type { LedgerState } from "../../../../simulator/store/store.js";
import { formatAddress } from "../../../../values/address.js";
import {
  entityFacts,
  isAccount,
  isEntity,
  isFungibleResource,
  isVault,
  type NodeId,
} from "../../../../values/entity.js";
import type { Network } from "../../../../values/network.js";
import { readAddress } from "../../core/fields.js";
import { ApiError } from "../../request.js";
import { rawHex, toProgrammatic } from "../../sbor/programmatic.js";
import { withUnusedEntity } from "../../unusedEntity.js";
import { entityNotFound, invalidEntity } from "../errors.js";

export interface Entity {
  readonly node: NodeId;
  readonly info: ObjectInfo | StoreInfo;
  /** True for an account or an identity whose key no transaction has used. */
  readonly isUnused: boolean;
  /** The view in which to read the entity. An unused one is there as its first use would make it. */
  readonly view: GatewayView;
}

/** The kinds of entity that endpoints ask for. */
const KINDS = {
  "an entity": () => true,
  "an object": (node) => !isEntity(node, "InternalKeyValueStore"),
  "an account": isAccount,
  "an account locker": (node) => isEntity(node, "GlobalAccountLocker"),
  "a package": (node) => isEntity(node, "GlobalPackage"),
  "a resource": (node) => entityFacts(node)?.class === "resource",
  "a fungible resource": isFungibleResource,
  "a non-fungible resource": (node) => isEntity(node, "GlobalNonFungibleResourceManager"),
  "a vault": isVault,
  "a key-value store": (node) => isEntity(node, "InternalKeyValueStore"),
} as const satisfies Record<string, (node: NodeId) => boolean>;

export type EntityKind = keyof typeof KINDS;

/** One version of the ledger, for the length of one request. */
export class GatewayView {
  readonly reader: LedgerReader;
  readonly network: Network;
  readonly version: number;

  constructor(
    readonly state: LedgerState,
    readonly latest: LedgerState,
    readonly index: LedgerIndex,
    /** The unused account or identity that this view has made up. */
    private readonly unused?: NodeId,
  ) {
    this.reader = new LedgerReader(environment(state));
    this.network = state.network;
    this.version = state.version;
  }

  address(node: NodeId): string {
    return formatAddress(node, this.network);
  }

  node(field: string, address: string): NodeId {
    return readAddress(field, address, this.network, "an entity", () => true);
  }

  find(node: NodeId): Entity | undefined {
    const info = this.reader.info(node);
    if (info?.kind === "Object" || info?.kind === "KeyValueStore")
      return { node, info, isUnused: false, view: this };
    if (info || !blueprintForKey(node)) return undefined;
    const made = new GatewayView(withUnusedEntity(this.state, node), this.latest, this.index, node).find(
      node,
    );
    return made && { ...made, isUnused: true };
  }

  /** A missing entity is a 404 whatever its kind, and one of another kind is a 400 (`EntityQuerier.cs`). */
  entity(field: string, address: string, kind: EntityKind): Entity {
    const entity = this.find(this.node(field, address));
    if (!entity) throw entityNotFound(address);
    if (!KINDS[kind](entity.node)) throw invalidEntity(address, kind);
    return entity;
  }

  /** Reads a field that the built-in object is sure to have. */
  field<T>(node: NodeId, field: Field<T>): T {
    const fields: (Value | undefined)[] = [];
    fields[field.index] = this.reader.field(node, "Main", field.index);
    return field.of(fields);
  }

  /** The version of a substate's last change. One that is in no record gets the ledger's first version. */
  lastUpdated(node: NodeId, partition: number, key?: string): number {
    // Only this tells a client that the entity is not on the ledger (`PreAllocatedEntityDataProvider.cs`).
    if (node === this.unused) return 0;
    return this.index.changes(node, partition).lastChange(this.version, key) ?? this.index.first;
  }

  sbor(value: Value, type?: Type): { raw_hex: string; programmatic_json: object } {
    return { raw_hex: rawHex(value), programmatic_json: toProgrammatic(value, this.network, type) };
  }

  hasHistory(node: NodeId): boolean {
    return this.index.covers(node, this.version);
  }

  /** Refuses a question that only the entity's whole history can answer, if the records lack it. */
  requireHistory(node: NodeId, wanted: string): void {
    if (!this.hasHistory(node))
      throw new ApiError(
        501,
        `This ledger starts from a fork, so it does not know ${wanted}. Ask the forked Gateway.`,
      );
  }
}
