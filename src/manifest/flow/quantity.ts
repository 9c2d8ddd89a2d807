import { ONE } from "../../values/decimal.js";
import type { Quantity, Sum } from "./model.js";

// Past these sizes only bounds are kept, so that each instruction takes bounded time.
const MOST_IDS = 256;
const MOST_TERMS = 16;

const NO_IDS: ReadonlySet<string> = new Set();
const NO_TERMS: Sum["terms"] = new Map();

export const ANY: Quantity = {
  min: 0n,
  max: undefined,
  exact: undefined,
  ids: NO_IDS,
  possibleIds: undefined,
};
export const ZERO: Quantity = {
  ...ANY,
  max: 0n,
  exact: { constant: 0n, terms: NO_TERMS },
  possibleIds: NO_IDS,
};

/**
 * Completes each part of a quantity from the others. Placeholders are assumed not to be negative, since that
 * would fail.
 */
export function quantity(parts: Partial<Quantity>): Quantity {
  const { exact, ids = NO_IDS, possibleIds } = parts;
  const floor = exact && factors(exact).every((factor) => factor > 0n) ? exact.constant : 0n;
  const ceiling = exact && factors(exact).every((factor) => factor < 0n) ? exact.constant : undefined;
  const max = lower(lower(parts.max, ceiling), possibleIds && count(possibleIds));
  if (max !== undefined && max <= 0n) return ZERO;
  const min = higher(higher(parts.min ?? 0n, floor), count(ids));
  const certainIds = possibleIds && count(possibleIds) === min ? possibleIds : ids;
  const sum = exact && exact.terms.size <= MOST_TERMS ? exact : undefined;
  return {
    min,
    max,
    exact: min === max ? { constant: min, terms: NO_TERMS } : sum,
    ids: certainIds.size <= MOST_IDS ? certainIds : NO_IDS,
    possibleIds: possibleIds && possibleIds.size <= MOST_IDS ? possibleIds : undefined,
  };
}

export function exactly(amount: bigint): Quantity {
  return quantity({ min: amount, max: amount });
}

export function symbol(template: string): Quantity {
  return quantity({ exact: { constant: 0n, terms: new Map([[template, 1n]]) } });
}

export function atLeast({ min, ids }: Quantity): Quantity {
  return { ...ANY, min, ids };
}

export function atMost({ max, possibleIds }: Quantity): Quantity {
  return quantity({ max, possibleIds });
}

export function add(a: Quantity, b: Quantity): Quantity {
  if (a.max === 0n || b.max === 0n) return a.max === 0n ? b : a;
  return quantity({
    min: a.min + b.min,
    max: a.max === undefined || b.max === undefined ? undefined : a.max + b.max,
    exact: combine(a.exact, b.exact, 1n),
    ids: union(a.ids, b.ids),
    possibleIds: a.possibleIds && b.possibleIds && union(a.possibleIds, b.possibleIds),
  });
}

export function subtract(held: Quantity, taken: Quantity): Quantity {
  if (taken.max === 0n) return held;
  return quantity({
    min: taken.max === undefined ? 0n : held.min - taken.max,
    max: held.max === undefined ? undefined : held.max - taken.min,
    exact: combine(held.exact, taken.exact, -1n),
    ids: taken.possibleIds && without(held.ids, taken.possibleIds),
    possibleIds: held.possibleIds && without(held.possibleIds, taken.ids),
  });
}

/** What is known of a quantity that both describe. */
export function intersect(a: Quantity, b: Quantity): Quantity {
  const [some, others] = [a.possibleIds, b.possibleIds];
  return quantity({
    min: higher(a.min, b.min),
    max: lower(a.max, b.max),
    exact: a.exact ?? b.exact,
    ids: union(a.ids, b.ids),
    possibleIds: some && others ? without(some, without(some, others)) : (some ?? others),
  });
}

/** Whether `held` cannot cover `wanted`. Unless `strict`, placeholders are assumed not to be zero. */
export function fallsShort(held: Quantity, wanted: Quantity, strict: boolean): boolean {
  if (held.max !== undefined && held.max < wanted.min) return true;
  if (missingIds(held, wanted).length > 0) return true;
  const gap = combine(wanted.exact, held.exact, -1n);
  if (!gap || gap.constant < 0n || factors(gap).some((factor) => factor < 0n)) return false;
  return gap.constant > 0n || (!strict && gap.terms.size > 0);
}

export function isPositive(held: Quantity, strict: boolean): boolean {
  return fallsShort(ZERO, held, strict);
}

export function missingIds({ possibleIds }: Quantity, wanted: Quantity): string[] {
  return possibleIds ? [...without(wanted.ids, possibleIds)] : [];
}

function combine(a: Sum | undefined, b: Sum | undefined, sign: bigint): Sum | undefined {
  if (!a || !b) return undefined;
  const terms = new Map(a.terms);
  for (const [template, factor] of b.terms) {
    const total = (terms.get(template) ?? 0n) + sign * factor;
    if (total === 0n) terms.delete(template);
    else terms.set(template, total);
  }
  return { constant: a.constant + sign * b.constant, terms };
}

function factors({ terms }: Sum): bigint[] {
  return [...terms.values()];
}

function count(ids: ReadonlySet<string>): bigint {
  return BigInt(ids.size) * ONE;
}

function higher(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

function lower(a: bigint | undefined, b: bigint | undefined): bigint | undefined {
  return a === undefined || (b !== undefined && b < a) ? b : a;
}

function union(a: ReadonlySet<string>, b: ReadonlySet<string>): ReadonlySet<string> {
  return b.size === 0 ? a : new Set([...a, ...b]);
}

function without(a: ReadonlySet<string>, b: ReadonlySet<string>): ReadonlySet<string> {
  return a.size === 0 ? a : new Set([...a].filter((id) => !b.has(id)));
}
