import { decode } from "../../../sbor/decode.js";
import { encode } from "../../../sbor/encode.js";
import { SCRYPTO } from "../../../sbor/flavour.js";
import type { Type } from "../../../sbor/type.js";
import type { Value } from "../../../sbor/value.js";
import { fromHex, toHex } from "../../../values/bytes.js";
import type { NodeId } from "../../../values/entity.js";
import type { Substate } from "../../engine/store.js";
import type { VersionRecord } from "../record.js";
import { LedgerError } from "../store.js";

// The bytes of the format. A change here needs a new format number, and a migration.

export const FORMAT = 1;

/** The first byte of each key. */
export const AREA = { head: "01", current: "02", past: "03", record: "04" } as const;

/** A key is the node's 30 bytes, the partition's byte and the substate key's bytes, in hex. */
export function substateKey(node: NodeId, partition: number, key: string): string {
  return node + partition.toString(16).padStart(2, "0") + key;
}

/** One byte for the lock, then the value as Scrypto SBOR, if there is one. */
export function encodeSubstate({ value, locked }: Substate): Buffer {
  return Buffer.concat([Uint8Array.of(Number(locked)), ...(value ? [encode(value, SCRYPTO)] : [])]);
}

export function decodeSubstate(bytes: Uint8Array): Substate {
  return { value: bytes.length > 1 ? decodeValue(bytes.subarray(1)) : undefined, locked: bytes[0] === 1 };
}

/** Twice what the engine allows, since an event or an output may wrap a value of the greatest depth. */
const MAX_DEPTH = 2 * SCRYPTO.maxDepth;

function decodeValue(bytes: Uint8Array): Value {
  const { value, problem } = decode(bytes, SCRYPTO, MAX_DEPTH);
  if (!value) throw new LedgerError(`The ledger holds a value that cannot be read: ${problem}.`);
  return value;
}

/** JSON, in which an object with one `$` key stands for what JSON lacks. */
export function encodeRecord(record: VersionRecord): Buffer {
  const sbor = (value: Value): object => ({ $sbor: toHex(encode(value, SCRYPTO)) });
  const parts = record.kind === "transaction" && {
    payload: record.payload && { $bytes: toHex(record.payload) },
    outputs: record.outputs.map((output) => (output ? sbor(output) : { $none: true })),
    events: record.events.map((event) => ({
      ...event,
      payload: sbor(event.payload),
      type: { $types: flatten(event.type) },
    })),
  };
  const tagged = (_: string, value: unknown): unknown =>
    typeof value === "bigint" ? { $integer: String(value) } : value;
  return Buffer.from(JSON.stringify({ ...record, ...parts }, tagged));
}

interface Tagged {
  readonly $integer?: string;
  readonly $bytes?: string;
  readonly $sbor?: string;
  readonly $types?: object[];
  readonly $none?: true;
}

export function decodeRecord(bytes: Buffer): VersionRecord {
  const record = JSON.parse(bytes.toString(), (_, value: Tagged | null): unknown => {
    if (value?.$integer !== undefined) return BigInt(value.$integer);
    if (value?.$bytes !== undefined) return fromHex(value.$bytes);
    if (value?.$sbor !== undefined) return decodeValue(fromHex(value.$sbor));
    if (value?.$types) return unflatten(value.$types);
    return value?.$none ? undefined : value;
  }) as VersionRecord;
  // A reviver leaves a hole where it gives `undefined`.
  return record.kind === "transaction" ? { ...record, outputs: Array.from(record.outputs) } : record;
}

/** A type or a variant, whose parts are of type `Part`. */
interface Parts<Part> {
  readonly element?: Part;
  readonly key?: Part;
  readonly value?: Part;
  readonly fields?: readonly Part[];
  readonly variants?: Iterable<readonly [number, Parts<Part>]>;
}

function mapParts<From, To>(type: Parts<From>, map: (part: From) => To): Parts<To> {
  const { element, key, value, fields, variants, ...rest } = type;
  return {
    ...rest,
    ...(element !== undefined && { element: map(element) }),
    ...(key !== undefined && value !== undefined && { key: map(key), value: map(value) }),
    ...(fields && { fields: fields.map(map) }),
    ...(variants && {
      variants: Array.from(variants, ([number, variant]) => [number, mapParts(variant, map)] as const),
    }),
  };
}

/**
 * A type may contain itself, so it is stored as a list whose items refer to each other by position. The root
 * comes first.
 */
function flatten(root: Type): object[] {
  const positions = new Map([[root, 0]]);
  const positionOf = (part: Type): number =>
    positions.get(part) ?? positions.set(part, positions.size).size - 1;
  return Array.from(positions.keys(), (type) => mapParts(type as Parts<Type>, positionOf));
}

function unflatten(list: readonly Parts<number>[]): unknown {
  const types = list.map(() => ({}));
  list.forEach((stored, position) => {
    const type = mapParts(stored, (part) => types[part]);
    Object.assign(types[position] ?? {}, type, type.variants && { variants: new Map(type.variants) });
  });
  return types[0];
}
