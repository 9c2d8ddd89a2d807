import { isEntity, isVault, type NodeId } from "../../values/entity.js";
import { VAULT_BALANCE, VAULT_IDS, VAULT_LOCKS } from "./builtInFields.js";
import type { Kernel } from "./kernel/kernel.js";
import {
  collectionPartition,
  decodeIndexKey,
  fieldKey,
  MODULE_PARTITIONS,
  storedInfo,
  TRANSIENT_PARTITION,
} from "./partitions.js";
import { type Changes, copyOf, type StateReader, type Substate } from "./store.js";
import type { EmittedEvent, Payment, VaultChange } from "./transaction.js";

// What happens after the last instruction: who pays the fee, and who gained what.

const BALANCE_KEY = fieldKey(VAULT_BALANCE.field);
const IDS_PARTITION = collectionPartition("Main", VAULT_IDS.collection);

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

export function isFeeLock({ emitter, name }: EmittedEvent): boolean {
  return isVault(emitter) && name === "LockFeeEvent";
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
