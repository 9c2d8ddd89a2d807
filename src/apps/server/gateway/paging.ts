import * as v from "valibot";
import { integer, invalidField } from "../request.js";
import { type Selector, selector } from "./ledgerState.js";

export interface PageSizes {
  readonly usual: number;
  readonly most: number;
}

/** The Gateway's defaults, from `EndpointOptions.cs`. */
export const PAGE_SIZES: Readonly<Record<"items" | "heavy" | "transactions" | "holders", PageSizes>> = {
  items: { usual: 100, most: 100 },
  heavy: { usual: 10, most: 20 },
  transactions: { usual: 10, most: 100 },
  holders: { usual: 100, most: 1000 },
};

export interface PageRequest {
  readonly at_ledger_state?: Selector | null;
  readonly cursor?: string | null;
  readonly limit_per_page?: number | null;
}

export interface Page<Item> {
  readonly items: Item[];
  readonly next_cursor?: string;
}

/** The members that every paged request has. */
export const pageMembers = {
  at_ledger_state: selector,
  cursor: v.nullish(v.pipe(v.string(), v.base64("this is not a cursor that this server gave"))),
  limit_per_page: v.nullish(integer(1, 2 ** 31 - 1)),
};

/** A limit above the most is lowered to it, and is no error. */
export function pageSize(
  { limit_per_page: limit }: PageRequest,
  sizes: PageSizes = PAGE_SIZES.items,
): number {
  return Math.min(limit ?? sizes.usual, sizes.most);
}

/** A cursor is JSON in Base64, as the Gateway's are. It holds the position of the next page's first item. */
export function writeCursor(position: unknown): string {
  return Buffer.from(JSON.stringify({ p: position })).toString("base64");
}

export function readCursor<Position>(
  cursor: string | null | undefined,
  position: v.GenericSchema<Position>,
): Position | undefined {
  if (!cursor) return undefined;
  const schema = v.pipe(v.string(), v.parseJson(), v.object({ p: position }));
  const result = v.safeParse(schema, Buffer.from(cursor, "base64").toString());
  if (result.success) return (result.output as { p: Position }).p;
  throw invalidField("cursor", "this is not a cursor that this endpoint gave");
}

/** Pages of state could shift under a later commit, so a cursor needs a version (`PaginableRequestValidator.cs`). */
export function requirePinnedVersion({ cursor, at_ledger_state: at }: PageRequest): void {
  if (cursor && !at?.state_version)
    throw invalidField(
      "at_ledger_state",
      "a request with a cursor needs the state_version of its first page",
    );
}

/** Takes one page from entries that start at the cursor's position. It reads one entry more than it returns. */
export function takePage<Item>(
  entries: Iterable<readonly [position: unknown, item: Item]>,
  size: number,
): Page<Item> {
  const items: Item[] = [];
  for (const [position, item] of entries) {
    if (items.length === size) return { items, next_cursor: writeCursor(position) };
    items.push(item);
  }
  return { items };
}
