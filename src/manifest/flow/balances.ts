import { mayBeSame } from "./entities.js";
import type { Contents, Entity, Holding, Quantity } from "./model.js";
import { add, ANY, atMost, subtract, ZERO } from "./quantity.js";

/** Past this many, the oldest resource is forgotten, so that each instruction takes bounded time. */
const MOST_RESOURCES = 32;

interface Entry extends Holding {
  /** The instruction that last changed it. */
  readonly cause: number;
}

/**
 * The immutable contents of one place. An entry covers all of its resource, under whatever name it came, so
 * two entries may overlap. Unless the balances are `open`, every resource in them has an entry.
 */
export class Balances {
  constructor(
    private readonly strict: boolean,
    readonly open: boolean = false,
    readonly entries: readonly Entry[] = [],
  ) {}

  get contents(): Contents {
    return { holdings: this.entries.filter(({ quantity }) => quantity.max !== 0n), open: this.open };
  }

  entry({ key }: Entity): Entry | undefined {
    return this.entries.find(({ resource }) => resource.key === key);
  }

  get(resource: Entity): Quantity {
    const own = this.entry(resource);
    if (own || this.open) return own?.quantity ?? ANY;
    return this.entries
      .filter((entry) => mayBeSame(entry.resource, resource, this.strict))
      .reduce((total, { quantity }) => add(total, atMost(quantity)), ZERO);
  }

  with(resource: Entity, quantity: Quantity, cause: number): Balances {
    const entry = { resource, quantity, cause };
    const old = this.entry(resource);
    const entries = old
      ? this.entries.map((each) => (each === old ? entry : each))
      : [...this.entries, entry];
    return this.holding(entries, this.open);
  }

  plus(other: Balances, cause: number): Balances {
    if (!other.open && other.entries.length === 0) return this;
    const grown = this.entries.map((entry) => {
      const more = other.get(entry.resource);
      if (more.max === 0n) return entry;
      const quantity = add(entry.quantity, more);
      return { ...entry, quantity, cause: other.entry(entry.resource) ? cause : entry.cause };
    });
    const fresh = other.entries
      .filter(({ resource }) => !this.entry(resource))
      .map(({ resource, quantity }) => ({ resource, quantity: add(this.get(resource), quantity), cause }));
    return this.holding([...grown, ...fresh], this.open || other.open);
  }

  /** Returns the balances after `taken` of a resource has gone and `left` remains. */
  less(resource: Entity, taken: Quantity, left: Quantity, cause: number): Balances {
    const entries = this.entries.map((entry) =>
      mayBeSame(entry.resource, resource, this.strict)
        ? { ...entry, quantity: subtract(entry.quantity, atMost(taken)) }
        : entry,
    );
    return this.holding(entries, this.open).with(resource, left, cause);
  }

  /** Returns balances that stand for any part of these. */
  orLess(): Balances {
    return this.holding(
      this.entries.map((entry) => ({ ...entry, quantity: atMost(entry.quantity) })),
      this.open,
    );
  }

  /** Returns empty balances that remember which resources went, and when. */
  drained(cause: number): Balances {
    const gone = this.entries.filter(({ quantity }) => quantity.max !== 0n);
    return this.holding(
      gone.map(({ resource }) => ({ resource, quantity: ZERO, cause })),
      false,
    );
  }

  /** The entries that cannot be any of these resources. */
  otherThan(resources: readonly Entity[]): Entry[] {
    return this.entries.filter(({ resource }) =>
      resources.every((other) => other.key !== resource.key && !mayBeSame(resource, other, this.strict)),
    );
  }

  /** Returns the balances once they are known to hold nothing but these resources. */
  only(listed: readonly Entity[]): Balances {
    const others = new Set(this.otherThan(listed));
    const entries = this.entries.filter((entry) => !others.has(entry));
    return this.holding(entries, !listed.every((resource) => this.entry(resource)));
  }

  private holding(entries: readonly Entry[], open: boolean): Balances {
    const forgets = entries.slice(0, -MOST_RESOURCES).some(({ quantity }) => quantity.max !== 0n);
    return new Balances(this.strict, open || forgets, entries.slice(-MOST_RESOURCES));
  }
}
