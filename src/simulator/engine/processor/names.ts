import type { NodeId } from "../../../values/entity.js";
import { fail } from "../failure.js";
import { SwapSet } from "../swapSet.js";

/** The objects behind one kind of name in a manifest, numbered in order of creation. */
export class Names {
  readonly live = new Map<number, NodeId>();
  /** The order in which the network drops them all (`proof_mapping` in `intent_processor.rs`). */
  private order: SwapSet<number> = new SwapSet([]);
  private next: number = 0;

  constructor(private readonly kind: "Bucket" | "Proof" | "AddressReservation" | "Address") {}

  add(node: NodeId): void {
    this.order.add(this.next);
    this.live.set(this.next++, node);
  }

  get(number: number): NodeId {
    return (
      this.live.get(number) ??
      fail(`${this.kind}NotFound`, `${this.kind} number ${number} was never made, or is used up`)
    );
  }

  take(number: number): NodeId {
    const node = this.get(number);
    this.live.delete(number);
    this.order.remove(number);
    return node;
  }

  takeAll(): NodeId[] {
    const nodes = this.order.items.map((number) => this.get(number));
    this.order = new SwapSet([]);
    this.live.clear();
    return nodes;
  }
}
