import { encodedSize } from "../../../sbor/measure.js";
import type { Value } from "../../../sbor/value.js";
import type { ModuleId } from "../../../sbor/wellKnownTypes.js";
import { isEntity, isVault, type NodeId } from "../../../values/entity.js";
import {
  PACKAGE_CODE,
  PACKAGE_DEFINITION,
  PACKAGE_INSTRUMENTED_SIZE,
  PACKAGE_ROYALTY_VAULT,
  VAULT_IDS,
} from "../builtInFields.js";
import type { Kernel } from "../kernel/kernel.js";
import type { Node } from "../kernel/workspace.js";
import { WRAPPER_BYTES } from "../limits.js";
import { MODULE_BLUEPRINTS } from "../modules.js";
import type { NodeInfo } from "../nodeInfo.js";
import {
  collectionPartition,
  fieldKey,
  INDEX_PREFIX_BYTES,
  MODULE_PARTITIONS,
  TRANSIENT_PARTITION,
} from "../partitions.js";
import type { Substate } from "../store.js";
import type { Commit } from "../system.js";
import { FIELD_DIFFERENCES, isKeptEmpty } from "./builtInShapes.js";
import { packageEntries } from "./packageEntries.js";
import { EMPTY_ENTRY_BYTES, HASH_BYTES, KEY_BYTES, typeInfoBytes, VERSIONED_BYTES } from "./substateSizes.js";

// The substates that the network would write for our changes (`get_commit_info` in `track.rs`).

const IDS_PARTITION = collectionPartition("Main", VAULT_IDS.collection);
const MODULES_DESCENDING: readonly ModuleId[] = ["Main", "RoleAssignment", "Royalty", "Metadata"];

/** Returns the size of a substate in one partition, or undefined if the network would not store it. */
type Measure = (substate: Substate | undefined, key: string) => number | undefined;

function entryMeasure(versionBytes: number): Measure {
  return (substate) =>
    substate?.value ? WRAPPER_BYTES.KeyValue + versionBytes + encodedSize(substate.value) : EMPTY_ENTRY_BYTES;
}

const measureId: Measure = (substate) =>
  substate?.value && WRAPPER_BYTES.Index + VERSIONED_BYTES + encodedSize(substate.value);

function measureFor(kernel: Kernel, { id, info }: Node, partition: number): Measure {
  if (info.kind !== "Object") return entryMeasure(0);
  if (partition === IDS_PARTITION && isVault(id)) return measureId;
  const module = MODULES_DESCENDING.find((name) => MODULE_PARTITIONS[name] <= partition) ?? "Main";
  const blueprint = module === "Main" ? info.blueprint : MODULE_BLUEPRINTS[module];
  const { trusted, collections } = kernel.definition(blueprint);
  const collection = collections[partition - collectionPartition(module, 0)];
  // The data of a non-fungible has a type that its creator chose, and so has no version wrapper.
  if (collection) return entryMeasure(typeof collection.value === "number" ? 0 : VERSIONED_BYTES);
  const differences = trusted ? FIELD_DIFFERENCES[blueprint.name] : undefined;
  const fieldBytes = (value: Value, key: string): number =>
    WRAPPER_BYTES.Field +
    (trusted ? VERSIONED_BYTES : 0) +
    encodedSize(value) +
    (differences?.[parseInt(key, 16)]?.(value) ?? 0);
  return (substate, key) => substate?.value && fieldBytes(substate.value, key);
}

function insertion(keyBytes: number, bytes: number): Commit {
  return { keyBytes, before: undefined, after: bytes };
}

/**
 * We keep an object's own schema in its type info, but the network keeps it in a separate entry. A key-value
 * store has one schema for its keys and values.
 */
function ownSchema(info: NodeInfo): Value | undefined {
  const source =
    info.kind === "Object" ? info.generics[0] : info.kind === "KeyValueStore" ? info.key : undefined;
  return source?.kind === "Local" ? source.schema : undefined;
}

function packageCommits({ writes }: Node): Commit[] {
  const field = (index: number): Value | undefined =>
    writes.get(MODULE_PARTITIONS.Main)?.get(fieldKey(index))?.value;
  const [definition, code, size] = [PACKAGE_DEFINITION, PACKAGE_CODE, PACKAGE_INSTRUMENTED_SIZE].map((part) =>
    field(part.field),
  );
  if (!definition || !code || !size) return [];
  return packageEntries(
    PACKAGE_DEFINITION.codec.decode(definition),
    PACKAGE_CODE.codec.decode(code).length,
    PACKAGE_INSTRUMENTED_SIZE.codec.decode(size),
  ).map(([keyBytes, bytes]) => insertion(keyBytes, bytes));
}

/** Every published package has this feature on the network. */
const PACKAGE_FEATURES = ["package_royalty"];

function creationCommits(node: Node): Commit[] {
  const { id, info } = node;
  if (info.kind === "Object" && isEntity(id, "GlobalPackage"))
    return [insertion(1, typeInfoBytes({ ...info, features: PACKAGE_FEATURES })), ...packageCommits(node)];
  const schema = ownSchema(info);
  const typeInfo = insertion(1, typeInfoBytes(info));
  return schema
    ? [typeInfo, insertion(1 + HASH_BYTES, WRAPPER_BYTES.KeyValue + encodedSize(schema))]
    : [typeInfo];
}

/** A package's other fields exist only here. `packageCommits` counts the network's entries in their place. */
function isOursAlone(id: NodeId, partition: number, key: string): boolean {
  return (
    partition === MODULE_PARTITIONS.Main &&
    key !== fieldKey(PACKAGE_ROYALTY_VAULT.field) &&
    isEntity(id, "GlobalPackage")
  );
}

function addChanges(commits: Commit[], kernel: Kernel, node: Node): void {
  const { id, isNew, writes, reads } = node;
  const { base } = kernel.workspace;
  for (const [partition, substates] of writes) {
    if (partition === TRANSIENT_PARTITION) continue;
    const measure = measureFor(kernel, node, partition);
    const prefixBytes = measure === measureId ? INDEX_PREFIX_BYTES : 0;
    for (const [key, substate] of substates) {
      if (isNew && isOursAlone(id, partition, key)) continue;
      const old = isNew ? undefined : base.get(id, partition, key);
      const before = old || isKeptEmpty(base, id, partition, key) ? measure(old, key) : undefined;
      const after = measure(substate, key);
      if (before ?? after) commits.push({ keyBytes: key.length / 2 - prefixBytes, before, after });
    }
  }
  // To see whether a vault has an id, the network takes it out and puts it back.
  for (const [key, substate] of (isVault(id) && reads?.get(IDS_PARTITION)) || []) {
    const bytes = measureId(substate, key);
    if (bytes && !writes.get(IDS_PARTITION)?.has(key))
      commits.push({ keyBytes: 0, before: bytes, after: bytes });
  }
}

export function commitsOf(kernel: Kernel): Commit[] {
  const commits: Commit[] = [];
  for (const node of kernel.workspace.touched()) {
    if (!node.stored) continue;
    if (node.isNew) commits.push(...creationCommits(node));
    addChanges(commits, kernel, node);
  }
  return commits;
}

/** Nothing is refunded for state that shrinks. */
export function growthOf({ keyBytes, before, after = 0 }: Commit): number {
  if (before !== undefined) return Math.max(after - before, 0);
  return keyBytes === undefined ? after : KEY_BYTES + keyBytes + after;
}
