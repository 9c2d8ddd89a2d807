import { Decimal } from "decimal.js";
import { expect, type MatcherState } from "vitest";
import { catchFailure, type Result } from "./api/bench/result.js";
import { type Amount, amountText } from "./values/amount.js";

declare module "vitest" {
  interface Matchers {
    /** The function runs a transaction that fails with this name, or with a message that matches. */
    toFailWith(expected: string | RegExp): void;
    /** The amount has this value. */
    toEqualAmount(expected: Amount): void;
    /** As `toMatchObject`, but a decimal.js value also equals a string or an integer of the same value. */
    toMatchData(expected: unknown): void;
    /** The result has an event of this name, whose data matches as in `toMatchData`. */
    toEmit(name: string, data?: unknown): void;
  }
}

interface Verdict {
  readonly pass: boolean;
  readonly message: () => string;
  readonly actual?: unknown;
  readonly expected?: unknown;
}

/** Nothing unless one is a decimal.js value and the other an amount. */
function sameAmount(a: unknown, b: unknown): boolean | undefined {
  const [amount, other] = Decimal.isDecimal(a) ? [a, b] : [b, a];
  if (!Decimal.isDecimal(amount)) return undefined;
  const isAmount = Decimal.isDecimal(other) || Number.isSafeInteger(other);
  return isAmount || (typeof other === "string" && /^[+-]?\d+(\.\d+)?$/.test(other))
    ? amount.equals(other as Amount)
    : undefined;
}

/** With amounts as text, since the insides of a decimal.js value make a diff unreadable. */
function shown(data: unknown): unknown {
  if (Decimal.isDecimal(data)) return data.toFixed();
  if (Array.isArray(data)) return data.map(shown);
  if (data instanceof Set) return new Set(Array.from(data, shown));
  if (data instanceof Map) return new Map(Array.from(data, ([key, value]) => [shown(key), shown(value)]));
  if (!data || Object.getPrototypeOf(data) !== Object.prototype) return data;
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, shown(value)]));
}

function matches({ equals, utils }: MatcherState, actual: unknown, expected: unknown): boolean {
  return equals(actual, expected, [sameAmount, utils.iterableEquality, utils.subsetEquality]);
}

function compared(state: MatcherState, pass: boolean, actual: unknown, expected: unknown): Verdict {
  const [found, wanted] = [shown(actual), shown(expected)];
  const { stringify } = state.utils;
  const message = (): string =>
    `expected ${stringify(found)} ${pass ? "not " : ""}to be ${stringify(wanted)}`;
  return { pass, message, actual: found, expected: wanted };
}

expect.extend({
  toFailWith(work: unknown, expected: string | RegExp): Verdict {
    if (typeof work !== "function")
      throw new TypeError("toFailWith takes a function, as in expect(() => bench.call(…)).");
    const { error, problem } = catchFailure(expected, () => work());
    return { pass: error !== undefined, message: () => problem ?? error.message };
  },
  toEqualAmount(actual: unknown, expected: Amount): Verdict {
    if (!Decimal.isDecimal(actual))
      throw new TypeError(`toEqualAmount takes a decimal.js value, and got ${this.utils.stringify(actual)}.`);
    const text = amountText(expected, "The expected amount");
    return compared(this, actual.equals(text), actual, text);
  },
  toMatchData(actual: unknown, expected: unknown): Verdict {
    return compared(this, matches(this, actual, expected), actual, expected);
  },
  toEmit(result: Partial<Result> | undefined, name: string, data?: unknown): Verdict {
    const events = result?.events;
    if (!events) throw new TypeError("toEmit takes the result of a transaction on a bench.");
    const named = events.filter((event) => event.name === name);
    const pass = named.some((event) => data === undefined || matches(this, event.data, data));
    const show = (value: unknown): string => this.utils.stringify(shown(value));
    const found = named.length > 0 ? named.map((event) => event.data) : events.map((event) => event.name);
    const wanted = data === undefined ? name : `${name} with ${show(data)}`;
    return {
      pass,
      message: () => `expected ${pass ? "no" : "the"} event ${wanted}, and found ${show(found)}`,
    };
  },
});
