// The metered blocks and frame heights must be those that the network computes, in `gas_metering/mod.rs` and
// `stack_limiter/max_height.rs` of the crate radix-wasm-instrument.

import { itemAt, Reader } from "./binary.js";
import { forbid, forbidOpcode, readBlockArity, REFERENCES, valueType } from "./features.js";
import { PRICES } from "./limits.js";
import { type Access, ACCESSES, OP, OPCODES, readOffset } from "./opcodes.js";
import type { Outline, Signature } from "./outline.js";

/** Instructions that all run once the first does, barring a trap. They are paid for together. */
interface MeteredBlock {
  readonly kind: "metered";
  readonly at: number;
  readonly height: number;
  weight: number;
}

/** A place in a function that instrumentation changes. */
export type Site =
  | MeteredBlock
  | { readonly kind: "call"; readonly at: number; readonly end: number; readonly callee: number }
  | { readonly kind: "return"; readonly at: number }
  /** A load or a store, whose last byte lies just before its address plus `reach`. */
  | ({ readonly kind: "access"; readonly at: number; readonly reach: number } & Pick<Access, "stored">)
  | { readonly kind: "size" | "grow"; readonly at: number; readonly end: number };

export interface Body {
  readonly bytes: Uint8Array;
  readonly signature: Signature;
  readonly locals: number;
  /** Where the instructions begin. */
  readonly start: number;
  readonly sites: readonly Site[];
  readonly mostBranchTargets: number;
  /** What a call of the function adds to the stack's height. */
  readonly frameHeight: number;
}

interface Block {
  readonly isLoop: boolean;
  readonly base: number;
  readonly arity: number;
  metered: MeteredBlock;
  /** The depth of the outermost block whose end is jumped to from within this one. */
  exit: number;
  unreachable: boolean;
}

const EMPTY_FRAME_HEIGHT = 2;

export function readBodies(outline: Outline): Body[] {
  return outline.bodies.map((bytes, index) =>
    new BodyReader(bytes, outline).read(itemAt(outline.functions, outline.imports.length + index)),
  );
}

class BodyReader extends Reader {
  private readonly blocks: Block[] = [];
  private readonly sites: Site[] = [];
  private height = EMPTY_FRAME_HEIGHT;
  private peak = EMPTY_FRAME_HEIGHT;
  private mostBranchTargets = 0;

  constructor(
    bytes: Uint8Array,
    private readonly outline: Outline,
  ) {
    super(bytes);
  }

  read(signature: Signature): Body {
    const locals = this.list(() => this.localCount()).reduce((sum, count) => sum + count, 0);
    const start = this.at;
    this.open(false, signature.results.length, this.newMeteredBlock(locals * PRICES.weightPerLocal));
    while (!this.done) this.instruction();
    const sites = this.sites.filter((site) => site.kind !== "metered" || site.weight > 0);
    // The network's own metering puts one operand on the stack.
    for (const site of sites) if (site.kind === "metered") this.peak = Math.max(this.peak, site.height + 1);
    const { bytes, mostBranchTargets } = this;
    return { bytes, signature, locals, start, sites, mostBranchTargets, frameHeight: locals + this.peak };
  }

  private localCount(): number {
    const count = this.unsigned();
    valueType(this.byte());
    return count;
  }

  private instruction(): void {
    const at = this.at;
    const opcode = this.byte();
    const { weight, growth, skipImmediates } = OPCODES.get(opcode) ?? forbidOpcode(opcode, this);
    const block = itemAt(this.blocks, -1);
    block.metered.weight += weight;
    if (!block.unreachable) {
      this.peak = Math.max(this.peak, this.height);
      this.height += growth;
    }
    skipImmediates?.(this);
    if (opcode <= OP.callIndirect) this.control(opcode, at, block);
    else if (opcode >= OP.i32Load && opcode <= OP.memoryGrow) this.useMemory(opcode, at);
  }

  private useMemory(opcode: number, at: number): void {
    const access = ACCESSES.get(opcode);
    this.sites.push(
      access
        ? { kind: "access", at, reach: readOffset(this) + access.width, stored: access.stored }
        : { kind: opcode === OP.memorySize ? "size" : "grow", at, end: this.at },
    );
  }

  private control(opcode: number, at: number, block: Block): void {
    switch (opcode) {
      case OP.unreachable:
        block.unreachable = true;
        break;
      case OP.block:
        this.open(false, readBlockArity(this), block.metered);
        break;
      case OP.loop:
      case OP.if:
        this.open(opcode === OP.loop, readBlockArity(this), this.newMeteredBlock());
        break;
      case OP.else:
        this.height = block.base;
        block.unreachable = false;
        block.metered = this.newMeteredBlock();
        break;
      case OP.end:
        this.close(block);
        break;
      case OP.br:
      case OP.brIf:
        this.branch(block, [this.unsigned()], opcode === OP.br);
        break;
      case OP.brTable: {
        const labels = this.list(() => this.unsigned());
        this.mostBranchTargets = Math.max(this.mostBranchTargets, labels.length);
        this.branch(block, [...labels, this.unsigned()], true);
        break;
      }
      case OP.return:
        this.sites.push({ kind: "return", at });
        this.branch(block, [this.blocks.length - 1], true);
        break;
      case OP.call: {
        const callee = this.unsigned();
        this.sites.push({ kind: "call", at, end: this.at, callee });
        this.call(block, itemAt(this.outline.functions, callee));
        break;
      }
      case OP.callIndirect:
        this.call(block, itemAt(this.outline.types, this.unsigned()));
        // Rust 1.82 and later write the table's index in five bytes by default.
        if (this.byte() !== 0) forbid(REFERENCES);
    }
  }

  private newMeteredBlock(weight: number = 0): MeteredBlock {
    const metered: MeteredBlock = { kind: "metered", at: this.at, height: this.height, weight };
    this.sites.push(metered);
    return metered;
  }

  private open(isLoop: boolean, arity: number, metered: MeteredBlock): void {
    const exit = this.blocks.length;
    this.blocks.push({ isLoop, base: this.height, arity, metered, exit, unreachable: false });
  }

  private close(block: Block): void {
    this.blocks.pop();
    this.height = block.base + block.arity;
    const outer = this.blocks.at(-1);
    if (!outer || block.exit === this.blocks.length) return;
    // A jump may skip the code that follows, so that code is metered separately.
    outer.exit = Math.min(outer.exit, block.exit);
    outer.metered = this.newMeteredBlock();
  }

  private branch(block: Block, labels: readonly number[], always: boolean): void {
    for (const label of labels) {
      const depth = this.blocks.length - 1 - label;
      if (!itemAt(this.blocks, depth).isLoop) block.exit = Math.min(block.exit, depth);
    }
    if (always) {
      block.unreachable = true;
      this.height = block.base;
    }
    block.metered = this.newMeteredBlock();
  }

  private call(block: Block, { params, results }: Signature): void {
    if (!block.unreachable) this.height += results.length - params.length;
  }
}
