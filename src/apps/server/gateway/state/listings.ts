import type { Value } from "../../../../sbor/value.js";
import { ChangeLog } from "../../../../simulator/store/inspect/changeLog.js";
import type { NodeId } from "../../../../values/entity.js";
import { type Page, PAGE_SIZES, takePage, writeCursor } from "../paging.js";
import type { Span } from "./requests.js";
import type { GatewayView } from "./view.js";

export interface Collection<Item = object> extends Page<Item> {
  readonly total_count: number;
}

export interface Entry {
  readonly key: string;
  readonly value: Value;
  readonly is_locked: boolean;
  readonly last_updated_at_state_version: number;
}

/** The page of a collection that comes inside another answer. */
export const FIRST_PAGE: Span = { size: PAGE_SIZES.items.usual };

/** Pages the first `total` items in their own order. */
export function listPage<Item, Shown>(
  all: readonly Item[],
  { start = 0, size }: Span,
  show: (item: Item) => Shown,
  total: number = all.length,
): Collection<Shown> {
  const end = Math.min(start + size, total);
  return {
    total_count: total,
    next_cursor: end < total ? writeCursor(end) : undefined,
    items: all.slice(start, end).map(show),
  };
}

/** Pages a log's keys, the last to appear first. */
export function logPage<Shown>(
  view: GatewayView,
  log: ChangeLog,
  span: Span,
  show: (key: string) => Shown,
): Collection<Shown> {
  const { items, next_cursor } = takePage(log.newestFirst(view.version, span.start), span.size);
  return { total_count: log.sizeAt(view.version), next_cursor, items: items.map(show) };
}

/** Every key that a partition has had. For a node that is in no record, they are those that it has now. */
export function keysOf(view: GatewayView, node: NodeId, partition: number): ChangeLog {
  if (view.hasHistory(node)) return view.index.changes(node, partition);
  const log = new ChangeLog();
  for (const key of [...view.state.keys(node, partition)].reverse()) log.add(key, 0);
  return log;
}

/** The Gateway leaves out an entry that has no value, even if it is locked. */
export function entryAt(view: GatewayView, node: NodeId, partition: number, key: string): Entry | undefined {
  const { value, locked = false } = view.state.get(node, partition, key) ?? {};
  return (
    value && {
      key,
      value,
      is_locked: locked,
      last_updated_at_state_version: view.lastUpdated(node, partition, key),
    }
  );
}

/** Pages a partition's entries, the last to appear first. */
export function entryPage<Shown>(
  view: GatewayView,
  node: NodeId,
  partition: number,
  span: Span,
  show: (entry: Entry) => Shown,
): Collection<Shown> {
  const log = keysOf(view, node, partition);
  function* entries(): Generator<[number, Entry]> {
    for (const [position, key] of log.newestFirst(view.version, span.start)) {
      const entry = entryAt(view, node, partition, key);
      if (entry) yield [position, entry];
    }
  }
  const { items, next_cursor } = takePage(entries(), span.size);
  const count = log.total(view.state, view.latest, (state, key) =>
    state.get(node, partition, key)?.value ? 1n : 0n,
  );
  return { total_count: Number(count), next_cursor, items: items.map(show) };
}
