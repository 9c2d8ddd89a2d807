import type { Type } from "../../../sbor/type.js";
import type { Value } from "../../../sbor/value.js";
import {
  collectionPartition,
  decodeEntryKey,
  decodeIndexKey,
  entryKey,
  indexKey,
  STORE_PARTITION,
} from "../../../simulator/engine/partitions.js";
import type { NodeId } from "../../../values/entity.js";
import { excerpt, listed } from "../../../values/text.js";
import { COLLECTION_KINDS } from "./blueprint.js";
import { badRequest, invalid, notFound } from "./errors.js";
import type { Listing } from "./paging.js";
import type { FormatRequest, Requests, SborData } from "./requests.js";
import { readKey, sborData } from "./sborData.js";
import type { Module, View } from "./view.js";

/** Where a collection or a key-value store keeps its entries. */
export interface Table {
  readonly node: NodeId;
  readonly partition: number;
  readonly kind: "KeyValueStore" | "Index";
  readonly key: Type | undefined;
  readonly value: Type | undefined;
}

/** The part that a request names by exactly one of `field_name` and `field_index`, or the like. */
function choose<Part extends { readonly name?: string }>(
  item: "Field" | "Collection",
  parts: readonly Part[],
  name: string | undefined,
  given: number | undefined,
): [Part, number] {
  const noun = item.toLowerCase();
  if ((name === undefined) === (given === undefined))
    throw badRequest(`Give exactly one of ${noun}_name and ${noun}_index.`);
  const index = given ?? parts.findIndex((part) => part.name === name);
  const part = parts[index];
  if (part) return [part, index];
  const known = listed(parts.map((other, at) => `${at} (${other.name ?? "unnamed"})`)) || "none";
  throw notFound(item, `There is no ${noun} ${name === undefined ? index : excerpt(name)}. It has ${known}.`);
}

/** Between transactions, a transient field has the value that it starts with. */
export function fieldValue(
  view: View,
  { node, module, definition }: Module,
  index: number,
): Value | undefined {
  return definition.fields[index]?.transient ?? view.reader.field(node, module, index);
}

export function objectField(view: View, request: Requests["field"]): object {
  const module = view.module(request.entity_address, request.attached_module_id);
  const [field, index] = choose("Field", module.definition.fields, request.field_name, request.field_index);
  const value = fieldValue(view, module, index);
  if (value) return { content: sborData(view, request, value, view.reader.typeOf(field.type, module.info)) };
  throw notFound("Field", `${request.entity_address} has no value in field ${index}.`);
}

type CollectionRequest = Omit<Requests["collectionEntry"], "key">;

export function collectionOf(view: View, request: CollectionRequest): Table {
  const { node, info, module, definition } = view.module(request.entity_address, request.attached_module_id);
  const { collection_name: name, collection_index: given } = request;
  const [{ kind, key, value }, index] = choose("Collection", definition.collections, name, given);
  return {
    node,
    partition: collectionPartition(module, index),
    kind: COLLECTION_KINDS[kind],
    key: view.reader.typeOf(key, info),
    value: view.reader.typeOf(value, info),
  };
}

function storeOf(view: View, address: string): Table {
  const { node, info } = view.store(address);
  const [key, value] = [view.reader.resolve(info.key), view.reader.resolve(info.value)];
  return { node, partition: STORE_PARTITION, kind: "KeyValueStore", key, value };
}

/** An entry that is locked and empty is not listed. */
export function keysOf({ state }: View, table: Table, show: (key: Value) => object): Listing<object> {
  const { node, partition, kind } = table;
  const decodeKey = kind === "Index" ? decodeIndexKey : decodeEntryKey;
  return {
    subject: [node, partition],
    *candidates(after) {
      for (const key of state.keys(node, partition, after))
        yield [key, state.get(node, partition, key)?.value && show(decodeKey(key))];
    },
  };
}

export function valueAt(view: View, { node, partition, kind }: Table, key: Value): Value {
  const value = view.state.get(node, partition, kind === "Index" ? indexKey(key) : entryKey(key))?.value;
  if (!value) throw notFound("EntryKey", `${view.address(node)} has no entry under this key.`);
  return value;
}

function entry(view: View, request: FormatRequest, table: Table, key: SborData): object {
  return {
    content: sborData(view, request, valueAt(view, table, readKey(view, key, table.key)), table.value),
  };
}

export function collectionKeys(view: View, request: Requests["collectionKeys"]): Listing<object> {
  const table = collectionOf(view, request);
  return keysOf(view, table, (key) => ({ kind: table.kind, key: sborData(view, request, key, table.key) }));
}

export function collectionEntry(view: View, request: Requests["collectionEntry"]): object {
  const table = collectionOf(view, request);
  const { kind, key } = request.key;
  if (kind !== table.kind) throw invalid("EntryKey", `The collection's kind is ${table.kind}, not ${kind}.`);
  return entry(view, request, table, key);
}

export function storeKeys(view: View, request: Requests["storeKeys"]): Listing<object> {
  const table = storeOf(view, request.entity_address);
  return keysOf(view, table, (key) => ({ key: sborData(view, request, key, table.key) }));
}

export function storeEntry(view: View, request: Requests["storeEntry"]): object {
  return entry(view, request, storeOf(view, request.entity_address), request.key);
}
