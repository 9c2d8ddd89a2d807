import type { Diagnostic, Label } from "../syntax/diagnostic.js";
import type {
  AnyNameNode,
  Gap,
  InstructionNode,
  Lifetimes,
  Manifest,
  ReadableNode,
  UnreadableNode,
  ValueNode,
} from "./ast.js";
import { languageError } from "./codes.js";
import type { OperandType } from "./instructions.js";
import { isNameType, NAME_KINDS, perNameKind } from "./names.js";
import type { NameKind } from "./program.js";
import { describeName, forEachLeafNode, isGap, isName } from "./walk.js";

/**
 * The network follows every name, in `radix-transactions/manifest/static_manifest_interpreter.rs`. The
 * reference compiler, in `radix-transactions/manifest/generator.rs`, does not look into the arguments of
 * aliases and yields, nor at the named address that is called.
 */
type Follower = "compiler" | "network";

type Followed = Pick<Manifest, "instructions" | "names">;

/** Follows each bucket, proof and reservation from where it is made to where it is moved. */
export function followLifetimes(manifest: Followed): Record<Follower, Lifetimes> {
  const compiler = new Tracker(manifest, "compiler");
  return { compiler, network: compiler.followedAll ? compiler : new Tracker(manifest, "network") };
}

interface Life {
  readonly definition: ValueNode;
  readonly number: number;
  end: Label | undefined;
  used: boolean;
  /** For a proof, this is the bucket that it locks. */
  readonly bucket: Life | undefined;
  /** For a bucket, these are the proofs made from it. */
  readonly proofs: Life[];
}

const MAKES: ReadonlyMap<OperandType, NameKind> = new Map([
  ["newBucket", "bucket"],
  ["newProof", "proof"],
  ["newReservation", "reservation"],
  ["newAddress", "address"],
  ["newIntent", "intent"],
]);

const USES_NAMES: ReadonlySet<OperandType> = new Set([
  "bucket",
  "proof",
  "borrowedProof",
  "intent",
  "arguments",
]);

const AFTER_MOVE = {
  bucket: "A bucket can be used once. Take a new one from the worktop, under a new name.",
  proof: "A proof can be used once. Copy it with CLONE_PROOF before its first use.",
  reservation: "A reservation can be used once. Make another with ALLOCATE_GLOBAL_ADDRESS.",
} as const;

class Tracker implements Lifetimes {
  readonly diagnostics: Diagnostic[] = [];
  followedAll: boolean = true;
  private readonly lives = perNameKind<Life[]>(() => []);
  /** A gap may have used the names below these numbers. */
  private readonly doubtfulBelow = perNameKind(() => 0);
  private mentioned: Set<string> | undefined;
  private droppedBelow: number = 0;
  /** The bucket that a proof made by the current instruction locks. */
  private proved: Life | undefined;

  constructor(
    private readonly manifest: Followed,
    private readonly follower: Follower,
  ) {
    for (const instruction of manifest.instructions) this.instruction(instruction);
  }

  unused(kind: NameKind): AnyNameNode[] {
    if (this.lives[kind].every(({ used }) => used)) return [];
    return this.lives[kind]
      .slice(this.doubtfulBelow[kind])
      .filter(({ used, number }) => !used && !this.mentioned?.has(this.manifest.names[kind][number] ?? ""))
      .map(({ definition }) => definition)
      .filter(isName);
  }

  private instruction(instruction: InstructionNode): void {
    if (instruction.kind === "UNREADABLE") return this.unreadable(instruction);
    if (instruction.kind === "DROP_ALL_PROOFS" || instruction.kind === "DROP_NAMED_PROOFS") {
      return this.dropProofs(instruction);
    }
    this.proved = undefined;
    forEachLeafNode(instruction, (leaf, operand) => {
      const made = MAKES.get(operand);
      if (made) this.make(made, leaf);
      else if (isGap(leaf)) this.gap(leaf, operand);
      else if (!isName(leaf)) return;
      else if (this.follows(instruction, operand)) this.use(leaf, operand);
      else this.followedAll = false;
    });
  }

  private follows({ kind, alias }: ReadableNode, operand: OperandType): boolean {
    if (this.follower === "network") return true;
    return operand === "arguments" ? !alias && kind.startsWith("CALL_") : !operand.endsWith("OrName");
  }

  private make(kind: NameKind, definition: ValueNode): void {
    const number = this.lives[kind].length;
    const life = { definition, number, end: undefined, used: false, bucket: this.proved, proofs: [] };
    this.proved?.proofs.push(life);
    this.lives[kind].push(life);
  }

  private use(node: AnyNameNode, operand: OperandType): void {
    const kind = NAME_KINDS[node.kind];
    const life = this.lives[kind][node.value];
    if (!life) {
      const hint = "Numbers count from 0, in the order in which the manifest makes them.";
      const message = `No earlier instruction made ${kind} number ${node.value}`;
      this.diagnostics.push(languageError(`unknown-${kind}`, node.nameSpan, message, { hint }));
      this.doubt(kind);
    } else if (kind === "address" || kind === "intent") life.used = true;
    else if (life.end) {
      const message = `The ${describeName(this.manifest, node)} was already used`;
      const details = { labels: [life.end], hint: AFTER_MOVE[kind] };
      this.diagnostics.push(languageError(`${kind}-already-used`, node.nameSpan, message, details));
      // Another name was probably meant.
      this.doubt(kind);
    } else if (operand === "borrowedBucket") this.proved = life;
    else if (operand === "borrowedProof") {
      this.proved = life.bucket;
      life.used = true;
    } else this.move(node, life);
  }

  private move(node: AnyNameNode, life: Life): void {
    const locks = life.proofs.filter(({ end, number }) => !end && number >= this.doubtfulBelow.proof);
    if (locks.length > 0) {
      const message = `The ${describeName(this.manifest, node)} cannot move while a proof of it lives`;
      const labels = locks.map(({ definition }) => ({
        span: definition.span,
        message: "this proof locks it",
      }));
      const hint = "Drop the proof first, with DROP_PROOF or DROP_NAMED_PROOFS.";
      this.diagnostics.push(languageError("bucket-locked", node.nameSpan, message, { labels, hint }));
      for (const lock of locks) lock.used = true;
    }
    life.used = true;
    life.end = { span: node.span, message: "it was used up here" };
  }

  private dropProofs({ nameSpan }: ReadableNode): void {
    for (const life of this.lives.proof.slice(this.droppedBelow)) {
      life.used = true;
      life.end ??= { span: nameSpan, message: "it was dropped here" };
    }
    this.droppedBelow = this.lives.proof.length;
  }

  private gap({ type }: Gap, operand: OperandType): void {
    if (!USES_NAMES.has(operand)) return;
    if (operand === "intent") this.doubt("intent");
    else if (type !== undefined && isNameType(type)) this.doubt(NAME_KINDS[type]);
    else if (type === undefined || ["Tuple", "Enum", "Array", "Map"].includes(type)) this.doubtAll();
  }

  private unreadable({ mentions, placeholder }: UnreadableNode): void {
    if (placeholder !== undefined) {
      this.doubt("intent");
      this.doubt("address");
      return this.doubtAll();
    }
    this.mentioned ??= new Set();
    for (const word of mentions) this.mentioned.add(word);
    // It may have been DROP_ALL_PROOFS, or have used a name by number or through a variable.
    this.doubt("proof");
    if (mentions.some((word) => /^(\d+u32|\$)$/.test(word))) this.doubtAll();
  }

  private doubt(kind: NameKind): void {
    this.doubtfulBelow[kind] = this.lives[kind].length;
  }

  private doubtAll(): void {
    for (const kind of ["bucket", "proof", "reservation"] as const) this.doubt(kind);
  }
}
