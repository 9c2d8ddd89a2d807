/**
 * An ordered set whose last item fills the gap that a removal leaves, as Rust's `IndexSet` does. The network
 * keeps named proofs this way, and ids too (`radix-engine-interface/blueprints/resource/resource.rs`). Their
 * order decides which ids a take by amount gets.
 */
export class SwapSet<T> {
  readonly items: T[] = [];
  private readonly positions: Map<T, number> = new Map();

  constructor(items: Iterable<T>) {
    for (const item of items) this.add(item);
  }

  add(item: T): void {
    if (!this.positions.has(item)) this.positions.set(item, this.items.push(item) - 1);
  }

  /** Returns whether the item was there. */
  remove(item: T): boolean {
    const position = this.positions.get(item);
    if (position === undefined) return false;
    const last = this.items.pop() as T;
    if (last !== item) {
      this.items[position] = last;
      this.positions.set(last, position);
    }
    return this.positions.delete(item);
  }
}
