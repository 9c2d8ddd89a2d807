import { encodedSize } from "../../sbor/measure.js";
import { utf8 } from "../../values/bytes.js";
import { isEntity, isVault, type NodeId } from "../../values/entity.js";
import { FINALIZATION, OVERHEAD_BYTES } from "./costs.js";
import type { FeeReserve } from "./feeReserve.js";
import type { Kernel } from "./kernel/kernel.js";
import {
  PACKAGE_DEFINITION,
  PACKAGE_INSTRUMENTED_SIZE,
  VAULT_BALANCE,
  VAULT_IDS,
  VAULT_LOCKS,
} from "./builtInFields.js";
import type { NodeInfo } from "./nodeInfo.js";
import {
  collectionPartition,
  decodeIndexKey,
  fieldKey,
  INDEX_PREFIX_BYTES,
  MODULE_PARTITIONS,
  storedInfo,
  TRANSIENT_PARTITION,
} from "./partitions.js";
import { type Changes, copyOf, type NodeChanges, type StateReader, type Substate } from "./store.js";
import type { Payment, VaultChange } from "./transaction.js";

// What happens after the last instruction: the cost of committing, the fee, and who gained what.

const BALANCE_KEY = fieldKey(VAULT_BALANCE.field);
const IDS_PARTITION = collectionPartition("Main", VAULT_IDS.collection);

/** The network keeps an emptied entry, unless it is in an index. */
function valueSize(substate: Substate | undefined, isIndex: boolean): number {
  return isIndex && !substate
    ? 0
    : OVERHEAD_BYTES.value + (substate?.value ? encodedSize(substate.value) : 0);
}

/** We keep an object's own schema in its type info, and the network in an entry apart. */
function hasOwnSchema(info: NodeInfo): boolean {
  const types =
    info.kind === "Object" ? info.generics : info.kind === "KeyValueStore" ? [info.key, info.value] : [];
  return types.some(({ kind }) => kind === "Local");
}

/** A store's key and value have one schema, which we keep with each of them. */
function repeatedSchemaSize(info: NodeInfo): number {
  return info.kind === "KeyValueStore" && info.key.kind === "Local" ? encodedSize(info.key.schema) : 0;
}

/** For each blueprint the network writes its definition, dependencies, schema, royalties and auth apart. */
const ENTRIES_PER_BLUEPRINT = 5;

/** The sizes of the entries that the network writes for a new package, beyond our fields. */
function extraPackageEntries(partitions: NodeChanges): number[] {
  const fields = partitions.get(MODULE_PARTITIONS.Main);
  const [definition, size] = [PACKAGE_DEFINITION, PACKAGE_INSTRUMENTED_SIZE].map(
    ({ field }) => fields?.get(fieldKey(field))?.value,
  );
  if (!definition || !size) return [];
  const entries = ENTRIES_PER_BLUEPRINT * PACKAGE_DEFINITION.codec.decode(definition).blueprints.size;
  const overhead = OVERHEAD_BYTES.key + OVERHEAD_BYTES.value + OVERHEAD_BYTES.schemaHashes;
  return Array.from(
    { length: entries },
    (_, index) => overhead + (index ? 0 : PACKAGE_INSTRUMENTED_SIZE.codec.decode(size)),
  );
}

export function chargeForCommit(
  reserve: FeeReserve,
  { workspace, events, logs }: Kernel,
  changes: Changes,
  intents: number,
): void {
  let units = intents * FINALIZATION.intent;
  let bytes = 0;
  const record = (baseUnits: number, size: number, growth: number = size): void => {
    units += baseUnits + Math.floor(size * FINALIZATION.byte);
    bytes += Math.max(growth, 0);
  };
  for (const [node, partitions] of changes) {
    const touched = workspace.peek(node);
    if (touched?.isNew && hasOwnSchema(touched.info)) {
      record(FINALIZATION.substate, OVERHEAD_BYTES.key + OVERHEAD_BYTES.value + OVERHEAD_BYTES.schemaHashes);
      bytes -= repeatedSchemaSize(touched.info);
    }
    if (isEntity(node, "GlobalPackage"))
      for (const size of extraPackageEntries(partitions)) record(FINALIZATION.substate, size);
    for (const [partition, substates] of partitions) {
      const isIndex = partition === IDS_PARTITION && isVault(node);
      for (const [key, substate] of substates) {
        const before = workspace.base.get(node, partition, key);
        if (isIndex && !before && !substate) continue;
        const size = valueSize(substate, isIndex);
        const keySize = OVERHEAD_BYTES.key + key.length / 2 - (isIndex ? INDEX_PREFIX_BYTES : 0);
        record(FINALIZATION.substate, size, before ? size - valueSize(before, isIndex) : keySize + size);
      }
    }
  }
  for (const { name, payload } of events) {
    const size = encodedSize(payload);
    record(FINALIZATION.event, size, OVERHEAD_BYTES.event + name.length + size);
  }
  for (const { message } of logs) record(FINALIZATION.log, utf8(message).length);
  reserve.finalize(units, bytes);
}

function balanceIn(substate: Substate | undefined): bigint {
  return substate?.value ? VAULT_BALANCE.codec.decode(substate.value) : 0n;
}

/** Adds to the balances of fungible vaults, on top of the changes so far. */
export function adjustBalances(
  base: StateReader,
  changes: Changes,
  amounts: Iterable<readonly [NodeId, bigint]>,
): Changes {
  const adjusted = copyOf(changes);
  for (const [vault, amount] of amounts) {
    const partitions = copyOf(adjusted.get(vault));
    const fields = copyOf(partitions.get(MODULE_PARTITIONS.Main));
    const balance = balanceIn(
      fields.get(BALANCE_KEY) ?? base.get(vault, MODULE_PARTITIONS.Main, BALANCE_KEY),
    );
    fields.set(BALANCE_KEY, { value: VAULT_BALANCE.codec.encode(balance + amount), locked: false });
    adjusted.set(vault, partitions.set(MODULE_PARTITIONS.Main, fields));
  }
  return adjusted;
}

/** A run that stops early leaves proofs alive, and what they lock is still in its vault. */
export function vaultChanges({ workspace }: Kernel, changes: Changes): VaultChange[] {
  const found: VaultChange[] = [];
  for (const [vault, partitions] of changes) {
    const info = isVault(vault) ? workspace.peek(vault)?.info : undefined;
    if (info?.kind !== "Object" || !info.holder || !info.outer) continue;
    const { holder: owner, outer: resource } = info;
    const locks = workspace
      .peek(vault)
      ?.writes.get(TRANSIENT_PARTITION)
      ?.get(fieldKey(VAULT_LOCKS.field))?.value;
    if (isEntity(vault, "InternalFungibleVault")) {
      const proved = locks ? [...VAULT_LOCKS.amounts.decode(locks).keys()] : [];
      const locked = proved.reduce((most, amount) => (amount > most ? amount : most), 0n);
      const after = partitions.get(MODULE_PARTITIONS.Main)?.get(BALANCE_KEY);
      const amount =
        after &&
        balanceIn(after) + locked - balanceIn(workspace.base.get(vault, MODULE_PARTITIONS.Main, BALANCE_KEY));
      if (amount) found.push({ owner, vault, resource, amount });
    } else {
      const [added, removed]: [string[], string[]] = [[], []];
      const locked = locks && VAULT_LOCKS.ids.decode(locks);
      for (const [key, substate] of partitions.get(IDS_PARTITION) ?? []) {
        const id = VAULT_IDS.key.decode(decodeIndexKey(key));
        const isHeld = Boolean(substate ?? locked?.has(id));
        if (isHeld !== Boolean(workspace.base.get(vault, IDS_PARTITION, key)))
          (isHeld ? added : removed).push(id);
      }
      if (added.length + removed.length > 0) found.push({ owner, vault, resource, added, removed });
    }
  }
  return found;
}

export function describePayments(
  { workspace }: Kernel,
  payments: Iterable<readonly [NodeId, bigint]>,
): Payment[] {
  return [...payments].map(([vault, amount]) => {
    const info = workspace.peek(vault)?.info ?? storedInfo(workspace.base, vault);
    return { owner: (info?.kind === "Object" && info.holder) || vault, vault, amount };
  });
}
