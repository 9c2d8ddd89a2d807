import type { InstructionName } from "../../../src/manifest/language/instructions.js";
import { arrayValue, type Value } from "../../../src/sbor/value.js";
import type { NodeId } from "../../../src/values/entity.js";
import type { LocalId } from "../../../src/values/nonFungibleId.js";
import type { Intent } from "../step.js";
import type { Random } from "./random.js";
import type { Holding, Vault, World } from "./world.js";

/** A value, or text that is in the manifest's syntax already. */
export type Operand = Value | string;

export const address = (value: NodeId): Value => ({ kind: "Address", value });
export const decimal = (value: bigint): Value => ({ kind: "Decimal", value });
export const string = (value: string): Value => ({ kind: "String", value });
export const localId = (value: LocalId): Value => ({ kind: "NonFungibleLocalId", value });
export const idList = (ids: readonly LocalId[]): Value => arrayValue("NonFungibleLocalId", ids.map(localId));
export const ENTIRE_WORKTOP: Value = { kind: "Expression", value: "ENTIRE_WORKTOP" };

/** What the intents of one transaction share while it is written. */
export class TransactionDraft {
  /** The labels of the operations that it calls. */
  readonly calls: string[] = [];
  readonly sortedAlike: [NodeId, NodeId][] = [];
  /** The resources that may be on a worktop. */
  readonly moved = new Set<NodeId>();
  /** The entities that have locked a fee, which a vault can do only once. */
  readonly payers: Set<NodeId>;
  needsV2: boolean = false;
  intents: number = 0;
  readonly #left = new Map<Vault, Holding>();

  constructor(
    readonly world: World,
    readonly random: Random,
    /** Scales the chance of every choice that is meant to fail. With 0 there is none. */
    public boldness: number,
    readonly payer: NodeId,
  ) {
    this.payers = new Set([payer]);
  }

  /** What the instructions so far leave in a vault. Whoever takes from it lowers this. */
  leftIn(vault: Vault): Holding {
    const left = this.#left.get(vault) ?? { resource: vault.resource, amount: vault.amount, ids: vault.ids };
    this.#left.set(vault, left);
    return left;
  }
}

/** One intent while it is written. */
export class Draft {
  readonly world: World;
  readonly random: Random;
  readonly instructions: string[] = [];
  readonly signers = new Set<number>();
  readonly children = new Map<string, Draft>();
  /** The instructions that made the proofs in the auth zone, so that none is made twice. */
  readonly proofs = new Set<string>();
  hasLeftovers: boolean = false;
  hasSignatures: boolean = true;
  #names: number = 0;

  constructor(readonly transaction: TransactionDraft) {
    ({ world: this.world, random: this.random } = transaction);
  }

  /** Whether to make a choice that will probably fail. */
  risks(probability: number): boolean {
    const isTaken = this.random.chance(probability * this.transaction.boldness);
    // A second mistake would mostly hide behind the first.
    if (isTaken) this.transaction.boldness /= 4;
    return isTaken;
  }

  /** Whether an account may still lock a fee. If so, it is noted as a payer. */
  enlistsPayer(account: NodeId): boolean {
    const { payers } = this.transaction;
    if (payers.has(account)) return this.risks(0.1);
    payers.add(account);
    return true;
  }

  newName(kind: "Bucket" | "Proof" | "AddressReservation" | "NamedAddress"): Value {
    return { kind, value: this.#names++ };
  }

  write(instruction: InstructionName, ...operands: readonly Operand[]): string {
    const { names } = this.world.engine;
    const texts = operands.map((operand) => (typeof operand === "string" ? operand : names.write(operand)));
    return `${[instruction, ...texts].join(" ")};`;
  }

  add(instruction: InstructionName, ...operands: readonly Operand[]): void {
    this.instructions.push(this.write(instruction, ...operands));
  }

  callMethod(target: NodeId, name: string, ...args: readonly Operand[]): void {
    this.add("CALL_METHOD", address(target), string(name), ...args);
  }

  /** Empties the auth zone of all but the signatures. */
  dropProofs(): void {
    this.add("DROP_AUTH_ZONE_REGULAR_PROOFS");
    this.proofs.clear();
  }

  finish(): Intent {
    const children = Array.from(this.children, ([name, child]) => [name, child.finish()]);
    return {
      instructions: this.instructions,
      signers: [...this.signers],
      ...(children.length > 0 && { children: Object.fromEntries(children) }),
    };
  }
}
