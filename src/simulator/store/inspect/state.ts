import type { Type } from "../../../sbor/type.js";
import { forEachLeaf, type Value } from "../../../sbor/value.js";
import { formatAddress } from "../../../values/address.js";
import { isEntity, type NodeId } from "../../../values/entity.js";
import type { Network } from "../../../values/network.js";
import { PACKAGE_ROYALTY_VAULT } from "../../engine/builtInFields.js";
import { MODULE_BLUEPRINTS } from "../../engine/modules.js";
import type { NodeInfo, ObjectInfo, StoreInfo } from "../../engine/nodeInfo.js";
import {
  collectionPartition,
  decodeEntryKey,
  decodeIndexKey,
  MODULE_PARTITIONS,
  STORE_PARTITION,
} from "../../engine/partitions.js";
import { type Readable, readable } from "./readable.js";
import type { LedgerReader } from "./reader.js";

export interface Entry {
  readonly key: Readable;
  readonly value: Readable;
}

export interface State {
  readonly fields: readonly { readonly name: string; readonly value: Readable }[];
  /** A key-value store has one, named `entries`. */
  readonly collections: readonly { readonly name: string; readonly entries: readonly Entry[] }[];
}

export interface NodeState extends State {
  readonly address: string;
  /** Absent for a key-value store, and for an entity whose state is not on the ledger. */
  readonly blueprint?: { readonly package: string; readonly name: string };
}

/** Decodes the state of nodes, and notes the nodes that it owns. */
export class StateDecoder {
  readonly owned: NodeId[] = [];

  constructor(
    private readonly reader: LedgerReader,
    private readonly network: Network,
  ) {}

  node(node: NodeId, info: NodeInfo | undefined): NodeState {
    const address = formatAddress(node, this.network);
    if (info?.kind === "KeyValueStore") return { address, ...this.store(node, info) };
    if (info?.kind !== "Object") return { address, fields: [], collections: [] };
    const blueprint = {
      package: formatAddress(info.blueprint.package, this.network),
      name: info.blueprint.name,
    };
    return { address, blueprint, ...this.module(node, info, "Main") };
  }

  module(node: NodeId, info: ObjectInfo, module: "Main" | "Royalty"): State {
    const { reader } = this;
    const definition = reader.definition(module === "Main" ? info.blueprint : MODULE_BLUEPRINTS[module]);
    const stored = reader.values(node, MODULE_PARTITIONS[module]);
    const fields = stored.flatMap(({ key, value }) => {
      const index = parseInt(key, 16);
      // The rest of a package is its code, which is not for reading.
      if (isEntity(node, "GlobalPackage") && index !== PACKAGE_ROYALTY_VAULT.field) return [];
      const field = definition?.fields[index];
      const type = reader.typeOf(field?.type, info);
      // Scrypto keeps a component's whole struct in one field.
      const members = !definition?.trusted && stored.length === 1 ? this.members(value, type) : undefined;
      return members ?? [{ name: field?.name ?? String(index), value: this.decode(value, type) }];
    });
    const collections = (definition?.collections ?? []).map(({ name, kind, key, value }, index) => ({
      name: name ?? String(index),
      entries: this.entries(
        node,
        collectionPartition(module, index),
        [reader.typeOf(key, info), reader.typeOf(value, info)],
        kind === "Index" ? decodeIndexKey : decodeEntryKey,
      ),
    }));
    return { fields, collections };
  }

  private members(value: Value, type: Type | undefined): State["fields"] | undefined {
    if (value.kind !== "Tuple" || type?.kind !== "Tuple") return undefined;
    if (type.fieldNames?.length !== value.fields.length) return undefined;
    return value.fields.map((member, index) => ({
      name: type.fieldNames?.[index] ?? "",
      value: this.decode(member, type.fields[index]),
    }));
  }

  private store(node: NodeId, { key, value }: StoreInfo): State {
    const types = [this.reader.resolve(key), this.reader.resolve(value)];
    const entries = this.entries(node, STORE_PARTITION, types, decodeEntryKey);
    return { fields: [], collections: [{ name: "entries", entries }] };
  }

  private entries(
    node: NodeId,
    partition: number,
    [keyType, valueType]: readonly (Type | undefined)[],
    decodeKey: (key: string) => Value,
  ): Entry[] {
    return this.reader.values(node, partition).map(({ key, value }) => ({
      key: readable(decodeKey(key), keyType, this.network),
      value: this.decode(value, valueType),
    }));
  }

  private decode(value: Value, type: Type | undefined): Readable {
    forEachLeaf(value, (leaf) => {
      if (leaf.kind === "Own") this.owned.push(leaf.value);
    });
    return readable(value, type, this.network);
  }
}
