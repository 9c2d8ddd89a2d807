import type { Decimal } from "decimal.js";
import type { BlueprintId } from "../../native/signature.js";
import * as t from "../../sbor/codec.js";
import { fromValue } from "../../sbor/data/fromValue.js";
import { ANY } from "../../sbor/data/plain.js";
import type { Fields, Type } from "../../sbor/type.js";
import type { Value } from "../../sbor/value.js";
import { NON_FUNGIBLE_DATA } from "../../simulator/builtins/resource/nonFungible.js";
import type { NodeInfo } from "../../simulator/engine/nodeInfo.js";
import {
  collectionPartition,
  decodeEntryKey,
  decodeIndexKey,
  entryKey,
  MODULE_PARTITIONS,
  STORE_PARTITION,
} from "../../simulator/engine/partitions.js";
import type { EmittedEvent } from "../../simulator/engine/transaction.js";
import { readVault } from "../../simulator/store/inspect/entity.js";
import type { LedgerReader } from "../../simulator/store/inspect/reader.js";
import { StateDecoder } from "../../simulator/store/inspect/state.js";
import type { DeclaredType } from "../../simulator/typescript/declared.js";
import { decimal } from "../../values/decimal.js";
import { isFungibleResource, isVault, type NodeId } from "../../values/entity.js";
import { exact, toDecimal } from "../../values/exact.js";
import { parseLocalId } from "../../values/nonFungibleId.js";
import { OptionError } from "../../values/optionError.js";
import { excerpt } from "../../values/text.js";
import type { World } from "./world.js";

/** A stored struct starts with the fields that its blueprint declared. */
function withDeclared(stored: Type | undefined, declared: Fields | undefined): Type | undefined {
  if (stored?.kind !== "Tuple" || !declared) return stored;
  return { ...stored, fields: stored.fields.map((field, index) => declared.fields[index] ?? field) };
}

/** Reads ledger values as the JavaScript data that a call would take for them. */
export class DataReader {
  readonly reader: LedgerReader;

  constructor(private readonly world: World) {
    this.reader = world.reader();
  }

  /** The type only gives names, so the value need not fit it. */
  value(value: Value, type: DeclaredType | undefined): unknown {
    const special = (part: Value, { entries }: DeclaredType): { data: unknown } | undefined => {
      if (part.kind !== "Own") return undefined;
      return {
        data: entries
          ? this.entries(part.value, STORE_PARTITION, entries.key, entries.value)
          : this.state(part.value),
      };
    };
    return fromValue(value, type ?? ANY, { network: this.world.network, special });
  }

  /** Nothing for a bucket or a proof, which ends with its transaction. */
  state(node: NodeId): unknown {
    const { reader } = this;
    const info = reader.info(node);
    if (info?.kind === "KeyValueStore")
      return this.entries(node, STORE_PARTITION, reader.resolve(info.key), reader.resolve(info.value));
    const vault = isVault(node) ? readVault(reader, node, this.world.network) : undefined;
    if (!vault) return info && this.object(node, info);
    const { resource, amount, ids } = vault;
    return { resource, amount: exact(amount), ...(ids && { ids }) };
  }

  returned(output: Value, id: BlueprintId | undefined, name: string): unknown {
    const { reader } = this;
    const declared = id && this.world.declaration(id)?.calls.get(name);
    if (!declared)
      return this.value(
        output,
        id && reader.typeOf(reader.definition(id)?.calls.get(name)?.output, undefined),
      );
    // A batch's withdrawn buckets follow the declared value.
    const own = declared.allow?.includes("withdraw") && output.kind === "Tuple" ? output.fields[0] : output;
    return declared.returns && own && this.value(own, declared.returns);
  }

  event({ name, emitter, module, payload, type }: EmittedEvent): unknown {
    const info = this.reader.info(emitter);
    const declared =
      info?.kind === "Object" && module === "Main" ? this.world.declaration(info.blueprint) : undefined;
    return this.value(payload, declared?.events.get(name) ?? type);
  }

  nft(resource: NodeId, text: string): unknown {
    const title = this.world.directory.nameOf(resource) ?? this.world.address(resource);
    const { value: id, problem } = parseLocalId(text);
    if (!id) throw new OptionError(`${excerpt(text)} is not the id of an NFT: ${problem}.`);
    if (isFungibleResource(resource)) throw new OptionError(`${title} is fungible, so it has no NFTs.`);
    const partition = collectionPartition("Main", NON_FUNGIBLE_DATA.index);
    const data = this.world.store.get(resource, partition, entryKey(t.localId.encode(id)))?.value;
    if (!data) throw new OptionError(`${title} has no NFT ${id}.`);
    return this.value(data, this.reader.typeOf(0, this.reader.info(resource))) ?? {};
  }

  /** An owner's vaults of a resource, at every depth. Its royalties are not among them. */
  holding(owner: NodeId, resource: NodeId): { amount: Decimal; ids: string[] } {
    const { reader } = this;
    const decoder = new StateDecoder(reader, this.world.network);
    const nodes: NodeId[] = [];
    decoder.owned.push(owner);
    // The list grows as it is walked.
    for (const node of decoder.owned) {
      const info = reader.info(node);
      if (!isVault(node)) decoder.node(node, info);
      else if (info?.kind === "Object" && info.outer === resource) nodes.push(node);
    }
    const vaults = nodes.flatMap((node) => readVault(reader, node, this.world.network) ?? []);
    return {
      amount: toDecimal(vaults.reduce((sum, { amount }) => sum + decimal(amount), 0n)),
      ids: vaults.flatMap(({ ids = [] }) => ids).sort((a, b) => a.localeCompare(b, "en", { numeric: true })),
    };
  }

  private object(node: NodeId, info: NodeInfo): Record<string, unknown> {
    const { reader } = this;
    const definition = info.kind === "Object" ? reader.definition(info.blueprint) : undefined;
    const declared = info.kind === "Object" ? this.world.declaration(info.blueprint) : undefined;
    const fields = reader.values(node, MODULE_PARTITIONS.Main).flatMap(({ key, value }, _, all) => {
      const index = parseInt(key, 16);
      const field = definition?.fields[index];
      const type = reader.typeOf(field?.type, info);
      const data = this.value(value, withDeclared(type, declared?.state));
      // Scrypto keeps a component's whole struct in one field.
      const isWhole = !definition?.trusted && all.length === 1 && type?.kind === "Tuple";
      return isWhole ? Object.entries(data ?? {}) : [[field?.name ?? String(index), data] as const];
    });
    const collections = (definition?.collections ?? []).map(({ name, kind, key, value }, index) => [
      name ?? String(index),
      this.entries(
        node,
        collectionPartition("Main", index),
        reader.typeOf(key, info),
        reader.typeOf(value, info),
        kind === "Index" ? decodeIndexKey : decodeEntryKey,
      ),
    ]);
    return Object.fromEntries([...fields, ...collections]);
  }

  private entries(
    node: NodeId,
    partition: number,
    keyType: Type | undefined,
    valueType: Type | undefined,
    decodeKey: (key: string) => Value = decodeEntryKey,
  ): Map<unknown, unknown> {
    const stored = this.reader.values(node, partition);
    return new Map(
      stored.map(({ key, value }) => [this.value(decodeKey(key), keyType), this.value(value, valueType)]),
    );
  }
}
