import * as t from "../../../sbor/codec.js";
import type { Value } from "../../../sbor/value.js";
import { fits } from "../../../values/decimal.js";
import type { NodeId } from "../../../values/entity.js";
import { type IdType, idTypeOf, type LocalId } from "../../../values/nonFungibleId.js";
import { indexKey } from "../../engine/partitions.js";
import type { ResourceNeeds } from "./analysis.js";
import { NTH_ID } from "./invent.js";

/**
 * The limit is for each resource. The network's cost limit stops a transaction from moving nearly this many.
 */
export const MAX_INVENTED_IDS = 1000;

const MAX_SKIPPED_IDS = 10_000;

/** What one account must hold of one resource before the transaction. */
export interface Holding {
  amount: bigint;
  readonly ids: Set<LocalId>;
  /** How many of the ids were asked for only by amount. */
  chosen: number;
  /** An amount of ids that was asked for, and is too large to supply. */
  refused?: bigint;
}

/** What the scratch ledger has handed out of one resource, so that nothing is handed out twice. */
export class Allocation {
  readonly holdings = new Map<NodeId, Holding>();
  /** Ids that must exist, though no account in the manifest need hold them. */
  readonly unheld = new Set<LocalId>();
  /** Ids that were supplied or minted. */
  private readonly existing = new Set<LocalId>();
  private total: bigint = 0n;
  private chosen: number = 0;
  private readonly candidates: Iterator<LocalId, never>;

  constructor(
    needs: ResourceNeeds,
    /** What each supplied non-fungible carries. */
    readonly dataOf: (id: LocalId) => Value,
    private readonly idType: IdType = needs.idType,
  ) {
    this.candidates = candidateIds(needs, idType);
  }

  holdingOf(account: NodeId): Holding {
    const holding = this.holdings.get(account) ?? { amount: 0n, ids: new Set(), chosen: 0 };
    this.holdings.set(account, holding);
    return holding;
  }

  /** Adds the amount to the account's holding, unless the total would overflow. Returns whether it did. */
  supplyAmount(account: NodeId, amount: bigint): boolean {
    if (!fits(this.total + amount)) return false;
    this.total += amount;
    this.holdingOf(account).amount += amount;
    return true;
  }

  /** Adds to the account's holding those ids that can exist and are nowhere else, and returns them. */
  supplyIds(account: NodeId, ids: Iterable<LocalId>): Set<LocalId> {
    const given = new Set([...ids].filter((id) => this.unheld.delete(id) || this.registerId(id)));
    for (const id of given) this.holdingOf(account).ids.add(id);
    return given;
  }

  chooseIds(account: NodeId, count: bigint): Set<LocalId> {
    const holding = this.holdingOf(account);
    const ids = new Set<LocalId>();
    if (count > MAX_INVENTED_IDS - this.chosen) holding.refused = count;
    else
      while (ids.size < count)
        for (const id of this.supplyIds(account, [this.candidates.next().value])) ids.add(id);
    this.chosen += ids.size;
    holding.chosen += ids.size;
    return ids;
  }

  /** Makes an id exist outside the manifest's accounts, and returns whether it is new. */
  requireId(id: LocalId): boolean {
    const isNew = this.registerId(id);
    if (isNew) this.unheld.add(id);
    return isNew;
  }

  /** Records that an id exists. Returns false if it existed already or is of the wrong type. */
  registerId(id: LocalId): boolean {
    if (this.existing.has(id) || idTypeOf(id) !== this.idType) return false;
    this.existing.add(id);
    return true;
  }
}

/** The ids for a withdrawal by amount: first those that the manifest expects to find, then made-up ones. */
function* candidateIds({ ids }: ResourceNeeds, type: IdType): Generator<LocalId, never> {
  for (const id of ids.sought) if (!ids.called.has(id)) yield id;
  // A vault gives out ids in the order of their keys, and must not give away one that is named later.
  const keyOf = (id: LocalId): string => indexKey(t.localId.encode(id));
  const [firstNamed] = Array.from(ids.called, keyOf).sort();
  for (let n = 1, skipped = 0; ; n++) {
    const id = NTH_ID[type](n);
    if (ids.called.has(id) || ids.other.has(id)) continue;
    if (firstNamed && skipped < MAX_SKIPPED_IDS && keyOf(id) > firstNamed) skipped++;
    else yield id;
  }
}
