/** Seeded choices, from the generator known as SplitMix32. */
export class Random {
  #state: number;

  constructor(seed: number) {
    // Neighbouring seeds would otherwise start at related points of one sequence.
    this.#state = seed;
    this.#state = this.#next() ^ Math.floor(seed / 2 ** 32);
  }

  chance(probability: number): boolean {
    return this.#next() / 2 ** 32 < probability;
  }

  /** Both ends are included. */
  between(low: number, high: number): number {
    return low + Math.floor((this.#next() / 2 ** 32) * (high - low + 1));
  }

  /** From 1 to `most`, or 0 if that is not positive. */
  upTo(most: bigint): bigint {
    if (most <= 0n) return 0n;
    let value = 0n;
    for (let rest = most << 8n; rest > 0n; rest >>= 32n) value = (value << 32n) | BigInt(this.#next());
    return (value % most) + 1n;
  }

  /** Nothing if there are none. */
  any<T>(items: readonly T[]): T | undefined {
    return items[this.between(0, items.length - 1)];
  }

  pick<T>(items: readonly T[]): T {
    if (items.length === 0) throw new RangeError("there is nothing to pick from");
    return this.any(items) as T;
  }

  /** Runs one of the choices, each as often as its weight says. */
  weighted<T>(...choices: readonly (readonly [weight: number, choose: () => T])[]): T {
    let left = (this.#next() / 2 ** 32) * choices.reduce((sum, [weight]) => sum + weight, 0);
    const [, choose] = choices.find(([weight]) => (left -= weight) < 0) ?? this.pick(choices);
    return choose();
  }

  /** At most `count` of them, in any order. */
  some<T>(items: readonly T[], count: number = items.length): T[] {
    const left = [...items];
    const length = Math.min(count, left.length);
    return Array.from({ length }, () => left.splice(this.between(0, left.length - 1), 1)[0] as T);
  }

  several<T>(low: number, high: number, make: () => T): T[] {
    return Array.from({ length: this.between(low, high) }, make);
  }

  bytes(length: number): Uint8Array {
    return Uint8Array.from({ length }, () => this.between(0, 255));
  }

  /** Deals every item once before any comes again, so that a short run meets them all. */
  deck<T>(items: readonly T[]): () => T {
    let left: T[] = [];
    return () => {
      if (left.length === 0) left = this.some(items);
      return left.pop() ?? this.pick(items);
    };
  }

  #next(): number {
    let mixed = (this.#state = (this.#state + 0x9e3779b9) | 0);
    mixed = Math.imul(mixed ^ (mixed >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return (mixed ^ (mixed >>> 15)) >>> 0;
  }
}
