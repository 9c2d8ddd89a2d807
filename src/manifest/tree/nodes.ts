// The public tree. Its types are spelt out, so that no change to the language's tables can change them unseen.

import type { ManifestKind } from "../language/program.js";
import type { LocatedDiagnostic, Place } from "../syntax/locate.js";

/** A manifest as it is written, as plain data that `JSON.stringify` keeps whole. */
export interface ManifestTree {
  /** The version of Scrypto that the manifest was read as, such as `"1.3"`. */
  readonly dialect: string;
  readonly kind: ManifestKind;
  /** An instruction with a syntax error may be missing. `print` then refuses the tree. */
  readonly instructions: readonly InstructionNode[];
  /** The comments, in source order. Their positions tell `print` which instructions they belong with. */
  readonly comments: readonly CommentNode[];
  /** The problems in the text that was parsed, sorted by position. `visit` does not update them. */
  readonly diagnostics: readonly LocatedDiagnostic[];
}

/** Any node, or those of one kind: `TreeNode<"Address">`. */
export type TreeNode<Kind extends AnyNode["kind"] = AnyNode["kind"]> = Extract<AnyNode, { kind: Kind }>;

type AnyNode = InstructionNode | ValueNode | EntryNode | TemplateNode | CommentNode;

/** Every node from `parse` has its start and end positions. A node that you build needs none. */
interface BaseNode<Kind extends string> extends Partial<Place> {
  readonly kind: Kind;
}

/** A comment, from its `#` to the end of its line. */
export interface CommentNode extends BaseNode<"Comment"> {
  /** What follows the `#`. */
  readonly text: string;
}

/**
 * A `${name}`, which stands for part of a string, for digits, for any number of values, or for instructions.
 */
interface PlaceholderNode extends BaseNode<"Placeholder"> {
  readonly name: string;
  /** What is written before and after the name, such as `["<", ">"]`. The default is `${` and `}`. */
  readonly delimiters?: readonly [open: string, close: string];
}

/** The content of a string that has placeholders in it. */
interface TemplateNode extends BaseNode<"Template"> {
  readonly parts: readonly (string | PlaceholderNode)[];
}

/** An operand of an instruction, or a value inside one. */
export type ValueNode =
  | BoolNode
  | IntegerNode
  | StringNode
  | AddressNode
  | TextNode<"Decimal">
  | TextNode<"PreciseDecimal">
  | TextNode<"NonFungibleLocalId">
  | TextNode<"NonFungibleGlobalId">
  | TextNode<"Bytes">
  | TextNode<"Blob">
  | TextNode<"Expression">
  | TextNode<"Intent">
  | NameNode<"Bucket">
  | NameNode<"Proof">
  | NameNode<"AddressReservation">
  | NameNode<"NamedAddress">
  | NameNode<"NamedIntent">
  | TupleNode
  | EnumNode
  | ArrayNode
  | MapNode
  | PlaceholderNode
  | UntypedValueNode
  | GroupNode;

interface BoolNode extends BaseNode<"Bool"> {
  readonly value: boolean;
}

/** An integer such as `5u8` or `${days}u8`. */
interface IntegerNode extends BaseNode<"Integer"> {
  readonly type: "I8" | "I16" | "I32" | "I64" | "I128" | "U8" | "U16" | "U32" | "U64" | "U128";
  /** The number is a string of decimal digits, since a JavaScript number cannot hold every integer. */
  readonly value: string | PlaceholderNode;
}

interface StringNode extends BaseNode<"String"> {
  /**
   * The text, with its escapes resolved. A plain string is never read as a placeholder, even if it holds
   * `${`.
   */
  readonly value: string | TemplateNode;
}

/** `Decimal("1")` has a string, `Decimal("${x}")` a template, and `Decimal(${x})` a placeholder. */
interface TextNode<Kind extends string> extends BaseNode<Kind> {
  readonly value: string | TemplateNode | PlaceholderNode;
}

interface AddressNode extends TextNode<"Address"> {
  /** What Scrypto 0.4 to 0.8 wrote in place of `Address`. */
  readonly spelling?: "PackageAddress" | "ComponentAddress" | "ResourceAddress" | "SystemAddress";
}

/** A name such as `Bucket("payment")`, or its number, as in `Bucket(0u32)`. */
interface NameNode<Kind extends string> extends BaseNode<Kind> {
  readonly value: string | TemplateNode | PlaceholderNode | IntegerNode;
}

interface TupleNode extends BaseNode<"Tuple"> {
  readonly fields: readonly ValueNode[];
}

interface EnumNode extends BaseNode<"Enum"> {
  /** A number, a name such as `"AccessRule::AllowAll"`, or a short form: `"Some"`, `"None"`, `"Ok"` or `"Err"`. */
  readonly variant: string | IntegerNode | PlaceholderNode;
  readonly fields: readonly ValueNode[];
}

interface ArrayNode extends BaseNode<"Array"> {
  readonly elementType: string | PlaceholderNode;
  readonly elements: readonly ValueNode[];
}

interface MapNode extends BaseNode<"Map"> {
  readonly keyType: string | PlaceholderNode;
  readonly valueType: string | PlaceholderNode;
  readonly entries: readonly (EntryNode | PlaceholderNode)[];
}

/** A map's `key => value`. */
interface EntryNode extends BaseNode<"Entry"> {
  readonly key: ValueNode;
  readonly value: ValueNode;
}

/** `Name<types>(items)` in a form that today's language lacks: an old one such as `Vec<U8>()`, or a mistake. */
interface UntypedValueNode extends BaseNode<"UntypedValue"> {
  readonly name: string;
  readonly types?: readonly (ValueNode | EntryNode)[];
  readonly items?: readonly (ValueNode | EntryNode)[];
}

/** The bare brackets of old dialects: `()` and `{a, b}`. */
interface GroupNode extends BaseNode<"Group"> {
  readonly brackets: "()" | "{}";
  readonly items: readonly (ValueNode | EntryNode)[];
}

/** An instruction, whose `kind` is its name as written, or a placeholder that stands for instructions. */
export type InstructionNode =
  | { [Name in keyof OperandsByName]: BaseNode<Name> & Readonly<OperandsByName[Name]> }[keyof OperandsByName]
  | UntypedInstructionNode
  | PlaceholderNode;

/** An instruction whose name is unknown, or whose operands do not match those that it takes. */
interface UntypedInstructionNode extends BaseNode<"UntypedInstruction"> {
  readonly name: string | PlaceholderNode;
  readonly args: readonly ValueNode[];
}

type AddressOperand = AddressNode | PlaceholderNode;
type CalleeOperand = AddressOperand | NameNode<"NamedAddress">;
type AmountOperand = TextNode<"Decimal"> | PlaceholderNode;
type TextOperand = StringNode | PlaceholderNode;
type IdsOperand = ArrayNode | PlaceholderNode;
type OldIdsOperand = IdsOperand | UntypedValueNode;
type BucketOperand = NameNode<"Bucket"> | PlaceholderNode;
type ProofOperand = NameNode<"Proof"> | PlaceholderNode;
type ReservationOperand = NameNode<"AddressReservation"> | PlaceholderNode;
type ChildOperand = NameNode<"NamedIntent"> | PlaceholderNode;

type NoOperands = Record<never, never>;
type OnlyArguments = { args: readonly ValueNode[] };
type OnlyConstraints = { constraints: MapNode | PlaceholderNode };
type MethodOperands = { address: CalleeOperand; method: TextOperand; args: readonly ValueNode[] };
type MethodAliasOperands = { address: CalleeOperand; args: readonly ValueNode[] };
type VaultAliasOperands = { address: AddressOperand; args: readonly ValueNode[] };

/** The operands of each instruction, in the order in which they are written. */
interface OperandsByName {
  /** `amount` is absent only in Scrypto 0.4 to 0.9, where the instruction takes all of the resource. */
  TAKE_FROM_WORKTOP: { resource: AddressOperand; amount?: AmountOperand; newBucket: BucketOperand };
  TAKE_NON_FUNGIBLES_FROM_WORKTOP: { resource: AddressOperand; ids: IdsOperand; newBucket: BucketOperand };
  TAKE_ALL_FROM_WORKTOP: { resource: AddressOperand; newBucket: BucketOperand };
  RETURN_TO_WORKTOP: { bucket: BucketOperand };
  BURN_RESOURCE: { bucket: BucketOperand };
  /** `amount` is absent only in Scrypto 0.4 to 0.9, where the instruction accepts any amount. */
  ASSERT_WORKTOP_CONTAINS: { resource: AddressOperand; amount?: AmountOperand };
  ASSERT_WORKTOP_CONTAINS_NON_FUNGIBLES: { resource: AddressOperand; ids: IdsOperand };
  ASSERT_WORKTOP_CONTAINS_ANY: { resource: AddressOperand };
  ASSERT_WORKTOP_RESOURCES_ONLY: OnlyConstraints;
  ASSERT_WORKTOP_RESOURCES_INCLUDE: OnlyConstraints;
  ASSERT_NEXT_CALL_RETURNS_ONLY: OnlyConstraints;
  ASSERT_NEXT_CALL_RETURNS_INCLUDE: OnlyConstraints;
  ASSERT_BUCKET_CONTENTS: { bucket: BucketOperand; constraint: EnumNode | PlaceholderNode };
  CREATE_PROOF_FROM_BUCKET_OF_AMOUNT: {
    bucket: BucketOperand;
    amount: AmountOperand;
    newProof: ProofOperand;
  };
  CREATE_PROOF_FROM_BUCKET_OF_NON_FUNGIBLES: {
    bucket: BucketOperand;
    ids: IdsOperand;
    newProof: ProofOperand;
  };
  CREATE_PROOF_FROM_BUCKET_OF_ALL: { bucket: BucketOperand; newProof: ProofOperand };
  CREATE_PROOF_FROM_AUTH_ZONE_OF_AMOUNT: {
    resource: AddressOperand;
    amount: AmountOperand;
    newProof: ProofOperand;
  };
  CREATE_PROOF_FROM_AUTH_ZONE_OF_NON_FUNGIBLES: {
    resource: AddressOperand;
    ids: IdsOperand;
    newProof: ProofOperand;
  };
  CREATE_PROOF_FROM_AUTH_ZONE_OF_ALL: { resource: AddressOperand; newProof: ProofOperand };
  CLONE_PROOF: { proof: ProofOperand; newProof: ProofOperand };
  DROP_PROOF: { proof: ProofOperand };
  POP_FROM_AUTH_ZONE: { newProof: ProofOperand };
  PUSH_TO_AUTH_ZONE: { proof: ProofOperand };
  DROP_AUTH_ZONE_PROOFS: NoOperands;
  DROP_AUTH_ZONE_REGULAR_PROOFS: NoOperands;
  DROP_AUTH_ZONE_SIGNATURE_PROOFS: NoOperands;
  DROP_NAMED_PROOFS: NoOperands;
  DROP_ALL_PROOFS: NoOperands;
  CALL_FUNCTION: {
    package: CalleeOperand;
    blueprint: TextOperand;
    function: TextOperand;
    args: readonly ValueNode[];
  };
  CALL_METHOD: MethodOperands;
  CALL_ROYALTY_METHOD: MethodOperands;
  CALL_METADATA_METHOD: MethodOperands;
  CALL_ROLE_ASSIGNMENT_METHOD: MethodOperands;
  CALL_DIRECT_VAULT_METHOD: { address: AddressOperand; method: TextOperand; args: readonly ValueNode[] };
  ALLOCATE_GLOBAL_ADDRESS: {
    package: AddressOperand;
    blueprint: TextOperand;
    newReservation: ReservationOperand;
    newAddress: NameNode<"NamedAddress"> | PlaceholderNode;
  };
  YIELD_TO_PARENT: OnlyArguments;
  YIELD_TO_CHILD: { child: ChildOperand; args: readonly ValueNode[] };
  VERIFY_PARENT: { rule: EnumNode | PlaceholderNode };
  USE_PREALLOCATED_ADDRESS: {
    package: AddressOperand;
    blueprint: TextOperand;
    newReservation: ReservationOperand;
    address: AddressOperand;
  };
  USE_CHILD: { newIntent: ChildOperand; subintent: TextNode<"Intent"> | PlaceholderNode };

  // These are aliases, whose nodes have only the operands that are written.
  ASSERT_WORKTOP_IS_EMPTY: NoOperands;
  RECALL_FROM_VAULT: VaultAliasOperands;
  RECALL_NON_FUNGIBLES_FROM_VAULT: VaultAliasOperands;
  FREEZE_VAULT: VaultAliasOperands;
  UNFREEZE_VAULT: VaultAliasOperands;
  PUBLISH_PACKAGE: OnlyArguments;
  PUBLISH_PACKAGE_ADVANCED: OnlyArguments;
  CREATE_FUNGIBLE_RESOURCE: OnlyArguments;
  CREATE_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY: OnlyArguments;
  CREATE_NON_FUNGIBLE_RESOURCE: OnlyArguments;
  CREATE_NON_FUNGIBLE_RESOURCE_WITH_INITIAL_SUPPLY: OnlyArguments;
  CREATE_ACCESS_CONTROLLER: OnlyArguments;
  CREATE_IDENTITY: OnlyArguments;
  CREATE_IDENTITY_ADVANCED: OnlyArguments;
  CREATE_ACCOUNT: OnlyArguments;
  CREATE_ACCOUNT_ADVANCED: OnlyArguments;
  CREATE_VALIDATOR: OnlyArguments;
  SET_METADATA: MethodAliasOperands;
  REMOVE_METADATA: MethodAliasOperands;
  LOCK_METADATA: MethodAliasOperands;
  SET_COMPONENT_ROYALTY: MethodAliasOperands;
  LOCK_COMPONENT_ROYALTY: MethodAliasOperands;
  CLAIM_COMPONENT_ROYALTIES: MethodAliasOperands;
  SET_OWNER_ROLE: MethodAliasOperands;
  LOCK_OWNER_ROLE: MethodAliasOperands;
  SET_ROLE: MethodAliasOperands;
  MINT_FUNGIBLE: MethodAliasOperands;
  MINT_NON_FUNGIBLE: MethodAliasOperands;
  MINT_RUID_NON_FUNGIBLE: MethodAliasOperands;
  CLAIM_PACKAGE_ROYALTIES: MethodAliasOperands;

  // Only old dialects have these.
  TAKE_FROM_WORKTOP_BY_AMOUNT: { amount: AmountOperand; resource: AddressOperand; newBucket: BucketOperand };
  TAKE_FROM_WORKTOP_BY_IDS: { ids: OldIdsOperand; resource: AddressOperand; newBucket: BucketOperand };
  ASSERT_WORKTOP_CONTAINS_BY_AMOUNT: { amount: AmountOperand; resource: AddressOperand };
  ASSERT_WORKTOP_CONTAINS_BY_IDS: { ids: OldIdsOperand; resource: AddressOperand };
  CREATE_PROOF_FROM_AUTH_ZONE: { resource: AddressOperand; newProof: ProofOperand };
  CREATE_PROOF_FROM_AUTH_ZONE_BY_AMOUNT: {
    amount: AmountOperand;
    resource: AddressOperand;
    newProof: ProofOperand;
  };
  CREATE_PROOF_FROM_AUTH_ZONE_BY_IDS: {
    ids: OldIdsOperand;
    resource: AddressOperand;
    newProof: ProofOperand;
  };
  CREATE_PROOF_FROM_BUCKET: { bucket: BucketOperand; newProof: ProofOperand };
  CALL_METHOD_WITH_ALL_RESOURCES: { address: AddressOperand; method: TextOperand };
  BURN_BUCKET: { bucket: BucketOperand };
  CLEAR_AUTH_ZONE: NoOperands;
  CLEAR_SIGNATURE_PROOFS: NoOperands;
}
