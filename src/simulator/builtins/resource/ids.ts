// Upstream takes and locks ids in `blueprints/resource/non_fungible/non_fungible_vault.rs`, and likewise in
// `non_fungible_bucket.rs` beside it.

import type { ErrorCode } from "../../../native/errors/codes.js";
import * as t from "../../../sbor/codec.js";
import { UNIT } from "../../../sbor/value.js";
import { ONE } from "../../../values/decimal.js";
import type { LocalId } from "../../../values/nonFungibleId.js";
import { listed } from "../../../values/text.js";
import { VAULT_IDS, VAULT_LOCKS } from "../../engine/builtInFields.js";
import { fail } from "../../engine/failure.js";
import { SwapSet } from "../../engine/swapSet.js";
import type { System } from "../../engine/system.js";
import { declareState, field, index } from "../support/state.js";
import { thisResource } from "./features.js";
import { failShort, holderOf, type Holding } from "./holding.js";

export type Ids = ReadonlySet<LocalId>;

export function amountOfIds({ size }: { readonly size: number }): bigint {
  return BigInt(size) * ONE;
}

/** How many ids no proof has locked. */
const balance = field(t.decimal);
/** How many proofs there are of each locked id. */
const locks = field(VAULT_LOCKS.ids, { transient: new Map() });

export const ID_BUCKET_STATE = declareState({ balance, locks, ids: field(t.array(t.localId)) });
export const ID_VAULT_STATE = declareState({ balance, locks, ids: index(VAULT_IDS.key) });

/** Where a container keeps its free ids, and the error codes that it gives when some are lacking. */
interface IdStorage {
  readonly tooFew: ErrorCode;
  readonly missing: ErrorCode;
  has(system: System, id: LocalId): boolean;
  first(system: System, count: number): readonly LocalId[];
  add(system: System, ids: Ids): void;
  /** Returns those that were not there. */
  remove(system: System, ids: Ids): LocalId[];
}

export class IdHolding implements Holding<Ids> {
  constructor(private readonly storage: IdStorage) {}

  amount(system: System): bigint {
    return balance.get(system) + amountOfIds(locks.get(system));
  }

  free(system: System, limit: number = Infinity): readonly LocalId[] {
    return this.storage.first(system, limit);
  }

  locked(system: System): LocalId[] {
    return [...locks.get(system).keys()];
  }

  has(system: System, id: LocalId): boolean {
    return locks.get(system).has(id) || this.storage.has(system, id);
  }

  put(system: System, ids: Ids): void {
    if (!ids.size) return;
    this.storage.add(system, ids);
    balance.set(system, balance.get(system) + amountOfIds(ids));
  }

  take(system: System, ids: Ids): Ids {
    balance.set(system, balance.get(system) - amountOfIds(ids));
    const lacking = this.storage.remove(system, ids);
    if (lacking.length) this.failLacking(system, lacking);
    return ids;
  }

  takeAmount(system: System, needed: bigint): Ids {
    const free = balance.get(system);
    if (needed > free) {
      failShort(system, this.storage.tooFew, { free, locked: amountOfIds(locks.get(system)), needed });
    }
    const ids = new Set(this.free(system, Number(needed / ONE)));
    // The network removes the ids as it scans them, so the removal costs nothing more.
    return system.fees.unmetered(() => this.take(system, ids));
  }

  lock(system: System, ids: Ids): void {
    const counts = new Map(locks.get(system));
    this.take(system, new Set([...ids].filter((id) => !counts.has(id))));
    for (const id of ids) counts.set(id, (counts.get(id) ?? 0) + 1);
    locks.set(system, counts);
  }

  unlock(system: System, ids: Ids): void {
    const counts = locks.get(system);
    const stillLocked = new SwapSet(counts.keys());
    const freed = new Set<LocalId>();
    for (const id of ids) {
      stillLocked.remove(id);
      (counts.get(id) === 1 ? freed : stillLocked).add(id);
    }
    const remaining = (id: LocalId): number => (counts.get(id) ?? 0) - Number(ids.has(id));
    locks.set(system, new Map(stillLocked.items.map((id) => [id, remaining(id)])));
    this.put(system, freed);
  }

  private failLacking(system: System, lacking: readonly LocalId[]): never {
    const [holder, resource, counts] = [holderOf(system), thisResource(system), locks.get(system)];
    const absent = lacking.filter((id) => !counts.has(id));
    return fail(this.storage.missing, (name) =>
      absent.length
        ? `${holder(name)} does not hold ${listed(absent, "or")} of ${name(resource)}`
        : `${holder(name)} holds ${listed(lacking)} of ${name(resource)}, but locked by a proof`,
    );
  }
}

const list = ID_BUCKET_STATE.ids;

export const IDS_IN_BUCKET: IdHolding = new IdHolding({
  tooFew: "InsufficientBalance",
  missing: "MissingNonFungibleLocalId",
  has: (system, id) => list.get(system).includes(id),
  first: (system, count) => list.get(system).slice(0, count),
  add: (system, ids) => list.set(system, [...list.get(system), ...ids]),
  remove(system, ids) {
    const left = new SwapSet(list.get(system));
    const lacking = [...ids].filter((id) => !left.remove(id));
    list.set(system, left.items);
    return lacking;
  },
});

const stored = ID_VAULT_STATE.ids;

export const IDS_IN_VAULT: IdHolding = new IdHolding({
  tooFew: "NotEnoughAmount",
  missing: "MissingId",
  has: (system, id) => stored.has(system, id),
  first: (system, count) => stored.keys(system, count),
  add: (system, ids) => ids.forEach((id) => stored.set(system, id, UNIT)),
  remove(system, ids) {
    const all = [...ids];
    // The network stops at the first missing id, so listing the others is not charged.
    const first = all.findIndex((id) => !(stored.has(system, id) && stored.remove(system, id)));
    return first < 0
      ? []
      : system.fees.unmetered(() => all.slice(first).filter((id) => !stored.has(system, id)));
  },
});
