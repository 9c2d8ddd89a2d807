import type * as v from "valibot";
import type { Codec } from "../../../sbor/codec.js";
import type { Type } from "../../../sbor/type.js";
import { validate } from "../../../sbor/validate.js";
import type { Value } from "../../../sbor/value.js";
import type { NodeId } from "../../../values/entity.js";
import type { Initial } from "../../builtins/support/state.js";
import type { NodeInfo, ObjectInfo, TypeSource } from "../../engine/nodeInfo.js";
import { collectionPartition, fieldKey, MODULE_PARTITIONS } from "../../engine/partitions.js";
import type { Substate } from "../../engine/store.js";
import type { AssumptionCode } from "../assumptions.js";
import { ForkError } from "../errors.js";
import type { Knowledge } from "../knowledge.js";

/** One partition of a remote node. Either function may find that an answer is missing, and throw. */
export interface Partition {
  get(key: string): Substate | undefined;
  /** The keys may be in any order. */
  keys(): Iterable<string>;
}

/** An assumption that a run makes by using a partition, or one key of it. */
export interface Caveat {
  readonly code: AssumptionCode;
  /** The entity that the assumption names. */
  readonly about: NodeId;
  /** To fill an entry is to write one that the network has no value for. */
  readonly when: "read" | "write" | "fill";
  readonly partition: number;
  readonly key?: string;
}

export interface Parts {
  readonly partitions: Readonly<Record<number, Partition>>;
  readonly caveats?: readonly Caveat[];
}

/** A node of the network, in our own layout. */
export interface RemoteNode extends Parts {
  readonly info: NodeInfo;
}

/** What a translator has to work with. */
export interface Context {
  readonly knowledge: Knowledge;
  /** Says that a node exists, and how to translate it if its owner's answer is enough for that. */
  introduce(node: NodeId, translate?: () => RemoteNode): void;
  typeOf(source: TypeSource): Type | undefined;
  /** Whether an address or a RUID, in hex, was made on the fork, so that the network cannot have it. */
  isNew(hex: string): boolean;
}

/** Reads the `state` of a component's details in the shape that its blueprint gives it. */
export type ReadState = <T>(shape: v.GenericSchema<unknown, T>) => T;

export const MAIN: number = MODULE_PARTITIONS.Main;

export function objectNode(
  info: Pick<ObjectInfo, "blueprint" | "holder"> & Partial<ObjectInfo>,
  ...parts: readonly Parts[]
): RemoteNode {
  const partitions: Parts["partitions"] = Object.assign({}, ...parts.map((part) => part.partitions));
  const modules = (["RoleAssignment", "Metadata", "Royalty"] as const).filter((module) =>
    [MODULE_PARTITIONS[module], collectionPartition(module, 0)].some((number) => number in partitions),
  );
  return {
    info: { kind: "Object", outer: undefined, features: [], generics: [], modules, ...info },
    partitions,
    caveats: parts.flatMap(({ caveats = [] }) => caveats),
  };
}

export function stored(value: Value | undefined, locked: boolean = false): Substate {
  return { value, locked };
}

/** A partition whose entries are all listed at once, on its first use. */
export function listing(entries: () => Iterable<readonly [string, Substate]>): Partition {
  let all: ReadonlyMap<string, Substate> | undefined;
  const load = (): ReadonlyMap<string, Substate> => (all ??= new Map(entries()));
  return { get: (key) => load().get(key), keys: () => load().keys() };
}

export function fields(...initials: readonly Initial[]): Partition {
  return listing(() =>
    initials.flatMap((initial) =>
      "field" in initial ? [[fieldKey(initial.field), stored(initial.value, initial.locked)] as const] : [],
    ),
  );
}

/** Adds a field that is worked out only when it is read. */
export function withField(others: Partition, index: number, field: () => Substate): Partition {
  const own = fieldKey(index);
  return { get: (key) => (key === own ? field() : others.get(key)), keys: () => [...others.keys(), own] };
}

/** Reads a key of a collection. A key that comes through the server's API may be of any type. */
export function keyAs<T>(codec: Codec<T>, key: Value): T | undefined {
  return validate(key, codec.type, () => true) ? undefined : codec.decode(key);
}

/** `problem` follows "The Gateway's answer about the entity". */
export function malformed({ knowledge }: Context, node: NodeId, problem: string): never {
  throw new ForkError(`The Gateway's answer about ${knowledge.address(node)} ${problem}.`);
}
