import type { AliasName } from "../language/aliases.js";
import type { HeaderName, InstructionName } from "../language/instructions.js";
import { FORMS } from "../language/lower/instruction.js";
import { type FixedOperandType, OPERAND_FORMS } from "../language/lower/operand.js";
import type { InstructionNode, TreeNode, ValueNode } from "./nodes.js";

/** An operand that has its own member in the instruction's node. */
export interface Slot {
  readonly name: string;
  /** The kinds of node that fit. A placeholder always fits too. */
  readonly kinds: readonly ValueNode["kind"][];
  readonly isOptional: boolean;
}

export interface InstructionForm {
  readonly slots: readonly Slot[];
  /** Whether `args` holds the values that follow. */
  readonly takesArguments: boolean;
}

type OperandTypes = Readonly<Record<string, FixedOperandType | "oldIds">>;

/** This fails to compile if the public types lack a current instruction. */
type Current = TreeNode<InstructionName | HeaderName | AliasName>;
type RetiredName = Exclude<InstructionNode["kind"], Current["kind"] | "UntypedInstruction" | "Placeholder">;

const RETIRED: Readonly<Record<RetiredName, OperandTypes>> = {
  TAKE_FROM_WORKTOP_BY_AMOUNT: { amount: "decimal", resource: "resource", newBucket: "newBucket" },
  TAKE_FROM_WORKTOP_BY_IDS: { ids: "oldIds", resource: "resource", newBucket: "newBucket" },
  ASSERT_WORKTOP_CONTAINS_BY_AMOUNT: { amount: "decimal", resource: "resource" },
  ASSERT_WORKTOP_CONTAINS_BY_IDS: { ids: "oldIds", resource: "resource" },
  CREATE_PROOF_FROM_AUTH_ZONE: { resource: "resource", newProof: "newProof" },
  CREATE_PROOF_FROM_AUTH_ZONE_BY_AMOUNT: { amount: "decimal", resource: "resource", newProof: "newProof" },
  CREATE_PROOF_FROM_AUTH_ZONE_BY_IDS: { ids: "oldIds", resource: "resource", newProof: "newProof" },
  CREATE_PROOF_FROM_BUCKET: { bucket: "bucket", newProof: "newProof" },
  CALL_METHOD_WITH_ALL_RESOURCES: { address: "global", method: "string" },
  BURN_BUCKET: { bucket: "bucket" },
  CLEAR_AUTH_ZONE: {},
  CLEAR_SIGNATURE_PROOFS: {},
};

/** Scrypto 0.4 to 0.9 wrote these with no amount. */
const OPTIONAL_AMOUNTS: readonly string[] = ["TAKE_FROM_WORKTOP", "ASSERT_WORKTOP_CONTAINS"];

function kindsOf(operand: OperandTypes[string]): Slot["kinds"] {
  if (operand === "oldIds") return ["Array", "UntypedValue"];
  const { type, orName } = OPERAND_FORMS[operand];
  return orName ? ["Address", "NamedAddress"] : [type as ValueNode["kind"]];
}

function entry(
  instruction: string,
  operands: OperandTypes,
  takesArguments: boolean,
): [string, InstructionForm] {
  const slots = Object.entries(operands).map(([name, type]) => ({
    name,
    kinds: kindsOf(type),
    isOptional: name === "amount" && OPTIONAL_AMOUNTS.includes(instruction),
  }));
  return [instruction, { slots, takesArguments }];
}

export const INSTRUCTION_FORMS: ReadonlyMap<string, InstructionForm> = new Map([
  ...Array.from(FORMS, ([name, form]) => entry(name, Object.fromEntries(form.slots), form.takesArguments)),
  ...Object.entries(RETIRED).map(([name, operands]) => entry(name, operands, false)),
]);

// prettier-ignore
export const TEXT_KINDS: readonly string[] = [
  "Address", "Decimal", "PreciseDecimal", "NonFungibleLocalId", "NonFungibleGlobalId", "Bytes", "Blob", "Expression",
  "Intent",
];

export const ADDRESS_SPELLINGS: readonly string[] = [
  "PackageAddress",
  "ComponentAddress",
  "ResourceAddress",
  "SystemAddress",
];

/** The short forms of enums, with how many fields each has. */
export const SHORT_VARIANTS: ReadonlyMap<unknown, number> = new Map(
  Object.entries({ None: 0, Some: 1, Ok: 1, Err: 1 }),
);

const VALUE = ["value"];

const OTHER_CHILDREN: Readonly<
  Record<Exclude<TreeNode["kind"], Current["kind"] | RetiredName>, readonly string[]>
> = {
  Comment: [],
  Placeholder: [],
  Bool: [],
  Template: ["parts"],
  Integer: VALUE,
  String: VALUE,
  Address: VALUE,
  Decimal: VALUE,
  PreciseDecimal: VALUE,
  NonFungibleLocalId: VALUE,
  NonFungibleGlobalId: VALUE,
  Bytes: VALUE,
  Blob: VALUE,
  Expression: VALUE,
  Intent: VALUE,
  Bucket: VALUE,
  Proof: VALUE,
  AddressReservation: VALUE,
  NamedAddress: VALUE,
  NamedIntent: VALUE,
  Tuple: ["fields"],
  Enum: ["variant", "fields"],
  Array: ["elementType", "elements"],
  Map: ["keyType", "valueType", "entries"],
  Entry: ["key", "value"],
  Group: ["items"],
  UntypedValue: ["types", "items"],
  UntypedInstruction: ["name", "args"],
};

/** For each kind of node, the members that may hold nodes, in the order of the text. */
export const CHILDREN: ReadonlyMap<unknown, readonly string[]> = new Map([
  ...Object.entries(OTHER_CHILDREN),
  ...Array.from(INSTRUCTION_FORMS, ([kind, { slots, takesArguments }]): [string, string[]] => [
    kind,
    [...slots.map(({ name }) => name), ...(takesArguments ? ["args"] : [])],
  ]),
]);

export function isNode(data: unknown): data is TreeNode {
  return typeof data === "object" && data !== null && "kind" in data && CHILDREN.has(data.kind);
}

/** Reads a member by its name in the tables above, which TypeScript cannot tie to the node. */
export function memberOf(node: object, name: string): unknown {
  return (node as Readonly<Record<string, unknown>>)[name];
}

export function fits({ kinds }: Slot, kind: string): boolean {
  return kind === "Placeholder" || kinds.some((allowed) => allowed === kind);
}
