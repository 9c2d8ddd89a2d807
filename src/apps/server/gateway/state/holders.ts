import * as v from "valibot";
import { type ChangeLog, countUpTo } from "../../../../simulator/store/inspect/changeLog.js";
import { vaultAmount } from "../../../../simulator/store/inspect/holdings.js";
import { formatDecimal, ONE } from "../../../../values/decimal.js";
import { isFungibleResource, type NodeId } from "../../../../values/entity.js";
import { integer } from "../../request.js";
import { endpoint, type Routes } from "../endpoint.js";
import { PAGE_SIZES, pageMembers, pageSize, readCursor, writeCursor } from "../paging.js";
import { text, updatedIndex } from "./requests.js";
import { GatewayView } from "./view.js";

/** A place in the ranking: the largest amount is first, and of equal ones, the earliest holder's. */
interface Rank {
  readonly amount: bigint;
  readonly order: number;
}

interface Holder extends Rank {
  readonly node: NodeId;
  readonly version?: number;
}

const request = v.object({
  resource_address: text,
  cursor: pageMembers.cursor,
  limit_per_page: pageMembers.limit_per_page,
});
/** This endpoint cannot be pinned to a version, so its cursor is a rank and not a count, which commits would shift. */
const cursorRank = v.tuple([v.pipe(v.string(), v.regex(/^\d{1,80}$/)), integer(0, Number.MAX_SAFE_INTEGER)]);

/** Each resource's last ranking, so that its pages share one sort. */
const rankings = new WeakMap<ChangeLog, { readonly version?: number; readonly holders: readonly Holder[] }>();

export const holderRoutes: Routes = {
  "/extensions/resource-holders/page": endpoint(request, (node, asked) =>
    node.core.store.read((latest) =>
      holdersPage(new GatewayView(latest, latest, updatedIndex(node, latest)), asked),
    ),
  ),
};

function holdersPage(view: GatewayView, asked: v.InferOutput<typeof request>): object {
  const { node: resource } = view.entity("resource_address", asked.resource_address, "a resource");
  view.requireHistory(resource, "every holder of this resource");
  const holders = ranking(view, resource);
  const from = readCursor(asked.cursor, cursorRank);
  const start = from
    ? countUpTo(holders, -1, (holder) => compare(holder, { amount: BigInt(from[0]), order: from[1] }))
    : 0;
  const end = start + pageSize(asked, PAGE_SIZES.holders);
  const next = holders[end];
  return {
    total_count: holders.length,
    next_cursor: next && writeCursor([String(next.amount), next.order]),
    items: holders.slice(start, end).map(({ node, amount, version }) => ({
      ...(isFungibleResource(resource)
        ? { type: "FungibleResource", amount: formatDecimal(amount) }
        : { type: "NonFungibleResource", non_fungible_ids_count: Number(amount / ONE) }),
      holder_address: view.address(node),
      last_updated_at_state_version: version,
    })),
  };
}

function compare(a: Rank, b: Rank): number {
  return Number(b.amount - a.amount) || a.order - b.order;
}

function ranking({ index, state, version: now }: GatewayView, resource: NodeId): readonly Holder[] {
  const log = index.holders(resource);
  const version = log.lastChange(now);
  const known = rankings.get(log);
  if (known && known.version === version) return known.holders;
  const all = log.keys.map((node, order) => {
    const amount = index.holdings(node).vaults.get(resource)?.total(state, state, vaultAmount) ?? 0n;
    return { node, order, amount, version: log.lastChange(now, node) };
  });
  const holders = all.filter(({ amount }) => amount > 0n).sort(compare);
  rankings.set(log, { version, holders });
  return holders;
}
