import type { OperandType } from "./instructions.js";
import type { NameKind } from "./program.js";

/** The constructors of names, and what each one names. */
export const NAME_KINDS = {
  Bucket: "bucket",
  Proof: "proof",
  AddressReservation: "reservation",
  NamedAddress: "address",
  NamedIntent: "intent",
} as const satisfies Record<string, NameKind>;

export type NameType = keyof typeof NAME_KINDS;

/** The operands that make a name, and how each is written. */
export const NEW_NAMES: Readonly<Partial<Record<OperandType, NameType>>> = {
  newBucket: "Bucket",
  newProof: "Proof",
  newReservation: "AddressReservation",
  newAddress: "NamedAddress",
  newIntent: "NamedIntent",
};

const NAME_TYPES: ReadonlySet<string> = new Set(Object.keys(NAME_KINDS));

export function isNameType(type: string): type is NameType {
  return NAME_TYPES.has(type);
}

export function perNameKind<T>(make: () => T): Record<NameKind, T> {
  return { bucket: make(), proof: make(), reservation: make(), address: make(), intent: make() };
}
