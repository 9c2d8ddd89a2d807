import * as v from "valibot";
import type { VersionRecord } from "../../../../simulator/store/record.js";
import type { LedgerState } from "../../../../simulator/store/store.js";
import { View } from "../../engineState/view.js";
import type { LocalNode } from "../../node.js";
import { stateVersion } from "../../request.js";
import { firstRecorded, versionsUpTo } from "../../versionIndex.js";
import { fromLedgerState, selector } from "../ledgerState.js";
import { pageMembers, pageSize, readCursor, takePage } from "../paging.js";
import { affectedEntities } from "./affected.js";
import { optIns, transactionJson } from "./details.js";
import { type Filter, filterMembers, readFilters } from "./filters.js";
import { versionsWith } from "./indexes.js";

// The bounds, the order and the cursor follow `GetTransactionStream` in `TransactionQuerier.cs`.

export const streamRequest = v.object({
  ...pageMembers,
  ...filterMembers.entries,
  from_ledger_state: selector,
  order: v.nullish(v.picklist(["Asc", "Desc"]), "Desc"),
  opt_ins: optIns,
});

type Request = v.InferOutput<typeof streamRequest>;

/** Both ends are included. */
interface Range {
  readonly low: number;
  readonly high: number;
  readonly isAscending: boolean;
}

type Lookup = Filter & { readonly versions: readonly number[] };

export function streamTransactions(
  state: LedgerState,
  request: Request,
  latest: LedgerState,
  node: LocalNode,
): object {
  const view = new View(state);
  const range = readRange(state, request, latest);
  const filters = readFilters(request, state.network);
  if (filters.some(({ nodes }) => nodes.some((named) => !view.reader.info(named)))) return { items: [] };
  const lookups = filters.map((filter) => ({
    ...filter,
    versions: versionsWith(node, latest, filter.index, filter.key),
  }));
  // The Gateway has a setting of 10 for this page size, but its handler takes the general one.
  const { items, next_cursor } = takePage(matches(state, request, lookups, range), pageSize(request));
  return { next_cursor, items: items.map((record) => transactionJson(view, record, request.opt_ins)) };
}

function readRange(state: LedgerState, request: Request, latest: LedgerState): Range {
  const isAscending = request.order === "Asc";
  const cursor = readCursor(request.cursor, stateVersion);
  const from = fromLedgerState(latest, request.from_ledger_state)?.version;
  return {
    low: Math.max((isAscending ? (cursor ?? from) : from) ?? 0, firstRecorded(latest)),
    high: Math.min(isAscending ? Infinity : (cursor ?? Infinity), state.version),
    isAscending,
  };
}

function* matches(
  state: LedgerState,
  request: Request,
  lookups: readonly Lookup[],
  range: Range,
): Generator<readonly [number, VersionRecord]> {
  const [shortest] = lookups
    .filter(({ isExcluded }) => !isExcluded)
    .sort((a, b) => a.versions.length - b.versions.length);
  const mustChange = lookups.filter(({ index }) => index === "written").map(({ key }) => key);
  for (const version of candidates(shortest?.versions, range)) {
    if (!lookups.every((lookup) => admits(lookup, version))) continue;
    const record = state.record(version);
    if (!record || !hasKindAndStatus(record, request)) continue;
    const affected = mustChange.length > 0 ? affectedEntities(record, state) : [];
    if (mustChange.every((entity) => affected.includes(entity))) yield [version, record];
  }
}

/** Lists those of the ascending versions that are in the range, or with no list all of the range. */
function* candidates(
  versions: readonly number[] | undefined,
  { low, high, isAscending }: Range,
): Generator<number> {
  const [first, last] = versions
    ? [versionsUpTo(versions, low - 1), versionsUpTo(versions, high) - 1]
    : [low, high];
  for (let step = 0; step <= last - first; step++) {
    const position = isAscending ? first + step : last - step;
    yield versions?.[position] ?? position;
  }
}

function admits({ versions, isExcluded = false }: Lookup, version: number): boolean {
  const isListed = versions[versionsUpTo(versions, version) - 1] === version;
  return isListed !== isExcluded;
}

function hasKindAndStatus(record: VersionRecord, request: Request): boolean {
  if (record.kind !== "transaction") return (request.kind_filter ?? "User") !== "User";
  return request.transaction_status_filter !== "Success" || record.status === "success";
}
