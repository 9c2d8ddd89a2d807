import type { TupleValue, Value } from "../../sbor/value.js";
import type { NodeId } from "../../values/entity.js";
import type { Network } from "../../values/network.js";
import type { LocalId } from "../../values/nonFungibleId.js";
import type { Span } from "../syntax/diagnostic.js";
import type { InstructionName, INSTRUCTIONS, OperandType } from "./instructions.js";

export const MANIFEST_KINDS = ["V1", "SystemV1", "V2", "SubintentV2"] as const;

/** Which instructions a manifest may have, and in what kind of transaction it can stand. */
export type ManifestKind = (typeof MANIFEST_KINDS)[number];

/** A manifest as the network sees it: no alias, placeholder or name is left. The engine and the compiler take it. */
export interface Program {
  readonly kind: ManifestKind;
  readonly network: Network;
  readonly instructions: readonly Instruction[];
  /** These come from `USE_PREALLOCATED_ADDRESS`, and take the first reservation numbers. */
  readonly preallocated: readonly PreallocatedAddress[];
  /** The subintent hashes of `USE_CHILD`, in hex. */
  readonly children: readonly string[];
  /** The author's names, by number, for messages. */
  readonly names: Readonly<Record<NameKind, readonly string[]>>;
}

export type NameKind = "bucket" | "proof" | "reservation" | "address" | "intent";

export interface PreallocatedAddress {
  readonly package: NodeId;
  readonly blueprint: string;
  readonly address: NodeId;
}

/** Names are numbers, counted for each kind from 0; so a number where an address belongs is a named address. */
export interface OperandValues extends Record<OperandType, unknown> {
  resource: NodeId;
  package: NodeId;
  vault: NodeId;
  packageOrName: NodeId | number;
  globalOrName: NodeId | number;
  decimal: bigint;
  ids: readonly LocalId[];
  string: string;
  accessRule: Value;
  constraint: Value;
  constraints: Value;
  bucket: number;
  borrowedBucket: number;
  proof: number;
  borrowedProof: number;
  intent: number;
  newBucket: number;
  newProof: number;
  newReservation: number;
  newAddress: number;
  arguments: TupleValue;
}

type Operands<Table> = { readonly [Name in keyof Table]: OperandValues[Table[Name] & OperandType] };

export type Instruction<Kind extends InstructionName = InstructionName> = {
  [K in Kind]: { readonly kind: K; readonly span?: Span } & Operands<(typeof INSTRUCTIONS)[K]["operands"]>;
}[Kind];

/** Reads an operand by its name in the instruction table, which TypeScript cannot tie to the instruction. */
export function operandAt(instruction: Instruction, name: string): unknown {
  return (instruction as Readonly<Record<string, unknown>>)[name];
}
