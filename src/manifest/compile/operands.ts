import { resourceConstraint, resourceConstraints } from "../../native/constraints.js";
import * as t from "../../sbor/codec.js";
import type { Value } from "../../sbor/value.js";
import {
  accessRule,
  globalAddress,
  internalAddress,
  packageAddress,
  resourceAddress,
} from "../../sbor/wellKnownTypes.js";
import type { OperandType } from "../language/instructions.js";
import type { NameKind } from "../language/program.js";

export interface OperandEncoding {
  /** The kind of its value, where a program holds only the content. */
  readonly leaf?: "Address" | "Decimal" | "String" | "Bucket" | "Proof" | "U32";
  readonly codec?: t.Codec<unknown>;
  readonly orName?: true;
  /** The kind of name that the operand defines. Such an operand is in the text, but not in the binary. */
  readonly defines?: NameKind;
}

/** How each operand is stored in the binary. */
export const OPERAND_ENCODINGS: Readonly<Record<OperandType, OperandEncoding>> = {
  resource: { leaf: "Address", codec: resourceAddress },
  package: { leaf: "Address", codec: packageAddress },
  vault: { leaf: "Address", codec: internalAddress },
  global: { leaf: "Address", codec: globalAddress },
  packageOrName: { leaf: "Address", codec: packageAddress, orName: true },
  globalOrName: { leaf: "Address", codec: globalAddress, orName: true },
  decimal: { leaf: "Decimal", codec: t.decimal },
  string: { leaf: "String", codec: t.string },
  ids: { codec: t.array(t.localId) },
  accessRule: { codec: accessRule },
  constraint: { codec: resourceConstraint },
  constraints: { codec: resourceConstraints },
  subintent: {},
  bucket: { leaf: "Bucket" },
  borrowedBucket: { leaf: "Bucket" },
  proof: { leaf: "Proof" },
  borrowedProof: { leaf: "Proof" },
  intent: { leaf: "U32" },
  newBucket: { defines: "bucket" },
  newProof: { defines: "proof" },
  newReservation: { defines: "reservation" },
  newAddress: { defines: "address" },
  newIntent: { defines: "intent" },
  arguments: {},
};

/** Converts an operand from its form in `OperandValues` to its form in the binary. */
export function operandValue(type: OperandType, operand: unknown): Value {
  const { leaf, codec } = OPERAND_ENCODINGS[type];
  if (leaf === "U32") return t.u32.encode(operand as number);
  if (leaf === "Address" && typeof operand === "number") return { kind: "NamedAddress", value: operand };
  if (leaf) return { kind: leaf, value: operand } as Value;
  return type === "ids" && codec ? codec.encode(operand) : (operand as Value);
}
