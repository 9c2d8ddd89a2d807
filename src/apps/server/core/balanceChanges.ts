import { VAULT_IDS } from "../../../simulator/engine/builtInFields.js";
import { collectionPartition, decodeIndexKey, storedInfo } from "../../../simulator/engine/partitions.js";
import type { Payment, VaultChange } from "../../../simulator/engine/transaction.js";
import type { VersionRecord } from "../../../simulator/store/record.js";
import { GENESIS_VERSION, type LedgerState } from "../../../simulator/store/store.js";
import { formatAddress } from "../../../values/address.js";
import { formatDecimal } from "../../../values/decimal.js";
import { isAccount, isFungibleResource, isVault, type NodeId } from "../../../values/entity.js";
import type { Network } from "../../../values/network.js";
import type { LocalId } from "../../../values/nonFungibleId.js";
import { XRD } from "../../../values/wellKnown.js";
import { accountBalance, vaultBalance } from "./accounts.js";

/** One entity's net changes, over all of its vaults. */
interface Tally {
  paid: bigint;
  royalties: bigint;
  readonly amounts: Map<NodeId, bigint>;
  /** 1 for an id that came, and -1 for one that went. */
  readonly ids: Map<NodeId, Map<LocalId, number>>;
}

export type Tallies = ReadonlyMap<NodeId, Tally>;

const IDS_PARTITION = collectionPartition("Main", VAULT_IDS.collection);

/** `after` is the state that the record's version left. */
export function tally(record: VersionRecord, after: LedgerState): Tallies {
  const tallies = new Map<NodeId, Tally>();
  const of = ({ owner }: Payment | VaultChange): Tally => {
    const found = tallies.get(owner) ?? { paid: 0n, royalties: 0n, amounts: new Map(), ids: new Map() };
    tallies.set(owner, found);
    return found;
  };
  if (record.kind === "transaction") {
    for (const payment of record.fee.payments) of(payment).paid += payment.amount;
    for (const payment of record.fee.recipients) of(payment).royalties += payment.amount;
  }
  for (const change of record.kind === "transaction" ? record.vaultChanges : setUpChanges(record, after)) {
    const { amounts, ids } = of(change);
    if ("amount" in change)
      amounts.set(change.resource, (amounts.get(change.resource) ?? 0n) + change.amount);
    else {
      const net = ids.get(change.resource) ?? new Map<LocalId, number>();
      for (const id of change.added) net.set(id, (net.get(id) ?? 0) + 1);
      for (const id of change.removed) net.set(id, (net.get(id) ?? 0) - 1);
      ids.set(change.resource, net);
    }
  }
  return tallies;
}

/** Genesis has no state before it. Nor has the first version of a fork, which changes nothing. */
export function stateBefore(
  { version, changed }: VersionRecord,
  state: LedgerState,
): LedgerState | undefined {
  return version > GENESIS_VERSION && changed.length > 0 ? state.at(version - 1) : undefined;
}

/** Set-up work records no vault changes, so its vaults are compared with the version before. */
function* setUpChanges(record: VersionRecord, after: LedgerState): Generator<VaultChange> {
  const before = stateBefore(record, after);
  const compared = new Set<NodeId>();
  for (const [vault, partition, key] of record.changed) {
    const info = isVault(vault) && !compared.has(vault) ? storedInfo(after, vault) : undefined;
    if (info?.kind !== "Object" || !info.holder || !info.outer) continue;
    const place = { owner: info.holder, vault, resource: info.outer };
    if (isFungibleResource(info.outer)) {
      compared.add(vault);
      yield { ...place, amount: vaultBalance(after, vault) - (before ? vaultBalance(before, vault) : 0n) };
    } else if (partition === IDS_PARTITION) {
      const held = (state?: LedgerState): LocalId[] =>
        state?.get(vault, partition, key) ? [VAULT_IDS.key.decode(decodeIndexKey(key))] : [];
      yield { ...place, added: held(after), removed: held(before) };
    }
  }
}

function moved({ amounts }: Tally): [NodeId, bigint][] {
  return [...amounts].filter(([, amount]) => amount !== 0n);
}

function change(resource: NodeId, amount: bigint, network: Network): object {
  return { resource_address: formatAddress(resource, network), balance_change: formatDecimal(amount) };
}

export function feeChanges({ paid, royalties }: Tally, network: Network): object[] {
  return Object.entries({ FeePayment: -paid, RoyaltyDistributed: royalties })
    .filter(([, amount]) => amount !== 0n)
    .map(([type, amount]) => ({ type, ...change(XRD, amount, network) }));
}

export function otherChanges(tally: Tally, network: Network): object[] {
  return moved(tally).map(([resource, amount]) => change(resource, amount, network));
}

/** The resources of which some entity has more or fewer, fees apart. */
export function changedResources(tallies: Tallies): NodeId[] {
  return [...tallies.values()]
    .flatMap((tally) => [
      ...moved(tally),
      ...[...tally.ids].filter(([, net]) => [...net.values()].some(Boolean)),
    ])
    .map(([resource]) => resource);
}

function fungibleChanges(owner: NodeId, tally: Tally, network: Network): object[] {
  const [fees, others] = [feeChanges(tally, network), otherChanges(tally, network)];
  if (fees.length + others.length === 0) return [];
  return [
    {
      entity_address: formatAddress(owner, network),
      fee_balance_change: tally.paid > 0n ? change(XRD, -tally.paid, network) : undefined,
      fee_balance_changes: fees,
      non_fee_balance_changes: others,
    },
  ];
}

export function nonFungibleChanges(owner: NodeId, { ids }: Tally, network: Network): object[] {
  return [...ids].flatMap(([resource, net]) => {
    const [added, removed] = [1, -1].map((sign) => [...net.keys()].filter((id) => net.get(id) === sign));
    if (!added?.length && !removed?.length) return [];
    return {
      entity_address: formatAddress(owner, network),
      resource_address: formatAddress(resource, network),
      added,
      removed,
    };
  });
}

export function balanceChanges(tallies: Tallies, network: Network): object {
  const all = [...tallies];
  return {
    fungible_entity_balance_changes: all.flatMap((entry) => fungibleChanges(...entry, network)),
    non_fungible_entity_balance_changes: all.flatMap((entry) => nonFungibleChanges(...entry, network)),
  };
}

export function resultantBalances(tallies: Tallies, after: LedgerState): object[] {
  return [...tallies].flatMap(([owner, tally]) => {
    const resources = new Set([
      ...(tally.paid > 0n ? [XRD] : []),
      ...moved(tally).map(([resource]) => resource),
    ]);
    if (!isAccount(owner) || resources.size === 0) return [];
    return {
      account_address: formatAddress(owner, after.network),
      resultant_balances: Array.from(resources, (resource) => ({
        resource_address: formatAddress(resource, after.network),
        resultant_balance: accountBalance(after, owner, resource),
      })),
    };
  });
}
