/** What an operand of an instruction must be. */
export type OperandType =
  | "resource"
  | "package"
  | "vault"
  | "global"
  // These two may also be a `NamedAddress`.
  | "packageOrName"
  | "globalOrName"
  | "decimal"
  | "ids"
  | "string"
  | "accessRule"
  | "constraint"
  | "constraints"
  | "subintent"
  // A name that an earlier instruction made. A borrowed one stays usable; the others are consumed.
  | "bucket"
  | "borrowedBucket"
  | "proof"
  | "borrowedProof"
  | "intent"
  // A name that this instruction makes. It is numbered, and leaves no trace in the binary.
  | "newBucket"
  | "newProof"
  | "newReservation"
  | "newAddress"
  | "newIntent"
  // This takes all the remaining values.
  | "arguments";

export interface InstructionFacts {
  readonly opcode: number;
  /** These are in the order of the text, which is also that of the binary. */
  readonly operands: Readonly<Record<string, OperandType>>;
  readonly onlyV2?: true;
}

const METHOD_CALL = { address: "globalOrName", method: "string", args: "arguments" } as const;

/**
 * The instructions that have an opcode. Every other name is an alias for one of them. Upstream defines them
 * in `radix-transactions/manifest/manifest_instructions.rs`.
 */
export const INSTRUCTIONS = {
  TAKE_FROM_WORKTOP: {
    opcode: 0x00,
    operands: { resource: "resource", amount: "decimal", newBucket: "newBucket" },
  },
  TAKE_NON_FUNGIBLES_FROM_WORKTOP: {
    opcode: 0x01,
    operands: { resource: "resource", ids: "ids", newBucket: "newBucket" },
  },
  TAKE_ALL_FROM_WORKTOP: {
    opcode: 0x02,
    operands: { resource: "resource", newBucket: "newBucket" },
  },
  RETURN_TO_WORKTOP: {
    opcode: 0x03,
    operands: { bucket: "bucket" },
  },
  BURN_RESOURCE: {
    opcode: 0x24,
    operands: { bucket: "bucket" },
  },
  ASSERT_WORKTOP_CONTAINS: {
    opcode: 0x04,
    operands: { resource: "resource", amount: "decimal" },
  },
  ASSERT_WORKTOP_CONTAINS_NON_FUNGIBLES: {
    opcode: 0x05,
    operands: { resource: "resource", ids: "ids" },
  },
  ASSERT_WORKTOP_CONTAINS_ANY: {
    opcode: 0x06,
    operands: { resource: "resource" },
  },
  ASSERT_WORKTOP_RESOURCES_ONLY: {
    opcode: 0x08,
    onlyV2: true,
    operands: { constraints: "constraints" },
  },
  ASSERT_WORKTOP_RESOURCES_INCLUDE: {
    opcode: 0x09,
    onlyV2: true,
    operands: { constraints: "constraints" },
  },
  ASSERT_NEXT_CALL_RETURNS_ONLY: {
    opcode: 0x0a,
    onlyV2: true,
    operands: { constraints: "constraints" },
  },
  ASSERT_NEXT_CALL_RETURNS_INCLUDE: {
    opcode: 0x0b,
    onlyV2: true,
    operands: { constraints: "constraints" },
  },
  ASSERT_BUCKET_CONTENTS: {
    opcode: 0x0c,
    onlyV2: true,
    operands: { bucket: "borrowedBucket", constraint: "constraint" },
  },
  CREATE_PROOF_FROM_BUCKET_OF_AMOUNT: {
    opcode: 0x21,
    operands: { bucket: "borrowedBucket", amount: "decimal", newProof: "newProof" },
  },
  CREATE_PROOF_FROM_BUCKET_OF_NON_FUNGIBLES: {
    opcode: 0x22,
    operands: { bucket: "borrowedBucket", ids: "ids", newProof: "newProof" },
  },
  CREATE_PROOF_FROM_BUCKET_OF_ALL: {
    opcode: 0x23,
    operands: { bucket: "borrowedBucket", newProof: "newProof" },
  },
  CREATE_PROOF_FROM_AUTH_ZONE_OF_AMOUNT: {
    opcode: 0x14,
    operands: { resource: "resource", amount: "decimal", newProof: "newProof" },
  },
  CREATE_PROOF_FROM_AUTH_ZONE_OF_NON_FUNGIBLES: {
    opcode: 0x15,
    operands: { resource: "resource", ids: "ids", newProof: "newProof" },
  },
  CREATE_PROOF_FROM_AUTH_ZONE_OF_ALL: {
    opcode: 0x16,
    operands: { resource: "resource", newProof: "newProof" },
  },
  CLONE_PROOF: {
    opcode: 0x30,
    operands: { proof: "borrowedProof", newProof: "newProof" },
  },
  DROP_PROOF: {
    opcode: 0x31,
    operands: { proof: "proof" },
  },
  POP_FROM_AUTH_ZONE: {
    opcode: 0x10,
    operands: { newProof: "newProof" },
  },
  PUSH_TO_AUTH_ZONE: {
    opcode: 0x11,
    operands: { proof: "proof" },
  },
  DROP_AUTH_ZONE_PROOFS: {
    opcode: 0x12,
    operands: {},
  },
  DROP_AUTH_ZONE_REGULAR_PROOFS: {
    opcode: 0x13,
    operands: {},
  },
  DROP_AUTH_ZONE_SIGNATURE_PROOFS: {
    opcode: 0x17,
    operands: {},
  },
  DROP_NAMED_PROOFS: {
    opcode: 0x52,
    operands: {},
  },
  DROP_ALL_PROOFS: {
    opcode: 0x50,
    operands: {},
  },
  CALL_FUNCTION: {
    opcode: 0x40,
    operands: { package: "packageOrName", blueprint: "string", function: "string", args: "arguments" },
  },
  CALL_METHOD: {
    opcode: 0x41,
    operands: METHOD_CALL,
  },
  CALL_ROYALTY_METHOD: {
    opcode: 0x42,
    operands: METHOD_CALL,
  },
  CALL_METADATA_METHOD: {
    opcode: 0x43,
    operands: METHOD_CALL,
  },
  CALL_ROLE_ASSIGNMENT_METHOD: {
    opcode: 0x44,
    operands: METHOD_CALL,
  },
  CALL_DIRECT_VAULT_METHOD: {
    opcode: 0x45,
    operands: { address: "vault", method: "string", args: "arguments" },
  },
  ALLOCATE_GLOBAL_ADDRESS: {
    opcode: 0x51,
    operands: {
      package: "package",
      blueprint: "string",
      newReservation: "newReservation",
      newAddress: "newAddress",
    },
  },
  YIELD_TO_PARENT: {
    opcode: 0x60,
    onlyV2: true,
    operands: { args: "arguments" },
  },
  YIELD_TO_CHILD: {
    opcode: 0x61,
    onlyV2: true,
    operands: { child: "intent", args: "arguments" },
  },
  VERIFY_PARENT: {
    opcode: 0x62,
    onlyV2: true,
    operands: { rule: "accessRule" },
  },
} as const satisfies Record<string, InstructionFacts>;

export type InstructionName = keyof typeof INSTRUCTIONS;

/** These open a manifest. They have no opcode, since they become fields of the transaction. */
export const HEADERS = {
  USE_PREALLOCATED_ADDRESS: {
    operands: {
      package: "package",
      blueprint: "string",
      newReservation: "newReservation",
      address: "global",
    },
  },
  USE_CHILD: {
    operands: { newIntent: "newIntent", subintent: "subintent" },
  },
} as const satisfies Record<string, Omit<InstructionFacts, "opcode">>;

export type HeaderName = keyof typeof HEADERS;

export type OperandList = readonly (readonly [name: string, type: OperandType])[];

export const OPERANDS = Object.fromEntries(
  Object.entries({ ...INSTRUCTIONS, ...HEADERS }).map(([name, { operands }]): [string, OperandList] => [
    name,
    Object.entries(operands),
  ]),
) as Readonly<Record<InstructionName | HeaderName, OperandList>>;
