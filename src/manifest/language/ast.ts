import type { Expression, IntegerKind, ValueKind } from "../../sbor/value.js";
import type { NodeId } from "../../values/entity.js";
import type { Network } from "../../values/network.js";
import type { LocalId } from "../../values/nonFungibleId.js";
import type { Diagnostic, Span } from "../syntax/diagnostic.js";
import type { AliasName } from "./aliases.js";
import type { HeaderName, HEADERS, InstructionName, INSTRUCTIONS, OperandType } from "./instructions.js";
import type { NameType } from "./names.js";
import type { ManifestKind, NameKind } from "./program.js";
import type { ValueType } from "./valueTypes.js";

/** The typed AST. A manifest with mistakes or placeholders has one too, with gaps where they are. */
export interface Manifest {
  readonly kind: ManifestKind;
  readonly network: Network;
  /** There is one for each instruction in the text, headers included. */
  readonly instructions: readonly InstructionNode[];
  /** The author's names, by number. */
  readonly names: Readonly<Record<NameKind, readonly string[]>>;
  /** Every placeholder that has no value, in source order. */
  readonly unbound: readonly VariableUse[];
  /** Reading it gave errors, so there is no program. */
  readonly hasErrors: boolean;
  /** One of those errors is in a variable's value. */
  readonly hasBadVariable: boolean;
  /** The lifetimes of its names, as the network follows them. */
  readonly lifetimes: Lifetimes;
  /** An upper bound on how many addresses it mentions, which saves counting them in most manifests. */
  readonly mostAddresses: number;
}

export interface VariableUse {
  readonly name: string;
  readonly span: Span;
  /** It stands in place of instructions, so no value can be given for it. */
  readonly isInstructions?: true;
}

type Table = typeof INSTRUCTIONS & typeof HEADERS;

type Operands<Types> = { readonly [Name in keyof Types]: OperandNodes[Types[Name] & OperandType] };

export type ReadableNode<Kind extends InstructionName | HeaderName = InstructionName | HeaderName> = {
  [K in Kind]: {
    readonly kind: K;
    /** The name as written, if that is not `kind`. The operands that it supplies have the name's span. */
    readonly alias: AliasName | undefined;
    readonly nameSpan: Span;
    readonly span: Span;
  } & Operands<Table[K]["operands"]>;
}[Kind];

/** An instruction whose error was reported, or a placeholder for instructions. It might have done anything. */
export interface UnreadableNode {
  readonly kind: "UNREADABLE";
  /** The words and strings in it. Any of them may be a name that it made or used. */
  readonly mentions: readonly string[];
  /** The name of the placeholder, which may have made or used any name. */
  readonly placeholder?: string;
  readonly span: Span;
}

export type InstructionNode = ReadableNode | UnreadableNode;

type AddressOperand = AddressNode | Gap;
type NameOperand<Type extends NameType> = NameNode<Type> | Gap;

export interface OperandNodes extends Record<OperandType, ValueNode | readonly ValueNode[]> {
  resource: AddressOperand;
  package: AddressOperand;
  vault: AddressOperand;
  global: AddressOperand;
  packageOrName: AddressOperand | NameNode<"NamedAddress">;
  globalOrName: AddressOperand | NameNode<"NamedAddress">;
  decimal: LeafNode<"Decimal", bigint> | Gap;
  ids: ArrayNode | Gap;
  string: LeafNode<"String", string> | Gap;
  accessRule: EnumNode | Gap;
  constraint: EnumNode | Gap;
  constraints: MapNode | Gap;
  subintent: LeafNode<"Intent", string> | Gap;
  bucket: NameOperand<"Bucket">;
  borrowedBucket: NameOperand<"Bucket">;
  proof: NameOperand<"Proof">;
  borrowedProof: NameOperand<"Proof">;
  intent: NameOperand<"NamedIntent">;
  newBucket: NameOperand<"Bucket">;
  newProof: NameOperand<"Proof">;
  newReservation: NameOperand<"AddressReservation">;
  newAddress: NameOperand<"NamedAddress">;
  newIntent: NameOperand<"NamedIntent">;
  arguments: readonly ValueNode[];
}

/** Short forms are already expanded: `Some(x)` is an enum, and a `NonFungibleGlobalId` is a tuple. */
export type ValueNode =
  | LeafNode<"Bool", boolean>
  | LeafNode<IntegerKind, bigint>
  | LeafNode<"String", string>
  | LeafNode<"Bytes", Uint8Array>
  | LeafNode<"Decimal", bigint>
  | LeafNode<"PreciseDecimal", bigint>
  | LeafNode<"NonFungibleLocalId", LocalId>
  | LeafNode<"Expression", Expression>
  // These two are hashes in hex.
  | LeafNode<"Blob", string>
  | LeafNode<"Intent", string>
  | AddressNode
  | AnyNameNode
  | TupleNode
  | EnumNode
  | ArrayNode
  | MapNode
  | Gap;

export interface LeafNode<Kind extends string, T> {
  readonly kind: Kind;
  readonly value: T;
  readonly span: Span;
}

export type AddressNode = LeafNode<"Address", NodeId>;

/** A use or definition of a name, such as `Bucket("a")`. Its `value` is the name's number. */
export interface NameNode<Type extends NameType> extends LeafNode<Type, number> {
  /** The span of what is between the brackets. */
  readonly nameSpan: Span;
}

export type AnyNameNode = { [Type in NameType]: NameNode<Type> }[NameType];

export interface TupleNode {
  readonly kind: "Tuple";
  readonly fields: readonly ValueNode[];
  readonly span: Span;
}

export interface EnumNode {
  readonly kind: "Enum";
  readonly variant: number;
  readonly fields: readonly ValueNode[];
  readonly span: Span;
}

export interface ArrayNode {
  readonly kind: "Array";
  readonly elementKind: ValueKind;
  readonly elements: readonly ValueNode[];
  readonly span: Span;
}

export interface MapNode {
  readonly kind: "Map";
  readonly keyKind: ValueKind;
  readonly valueKind: ValueKind;
  /** A placeholder for whole entries is both the key and the value of one. */
  readonly entries: readonly (readonly [ValueNode, ValueNode])[];
  readonly span: Span;
}

export type Gap = UnknownNode | InvalidNode;

/** A value that depends on an unbound variable. Two with the same type and template are the same value. */
export interface UnknownNode {
  readonly kind: "Unknown";
  /** It is undefined if the value may have any type. */
  readonly type: ValueType | undefined;
  /** The text as written, without quotes or suffix, such as `#${id}#`. */
  readonly template: string;
  readonly variables: readonly string[];
  /**
   * What its variables are: the `content` of a string or the digits of an integer; a `part` of the value,
   * as in `Decimal(${x})` or `Enum<${x}>()`; or any number of whole `values`.
   */
  readonly binds: "content" | "part" | "values";
  readonly span: Span;
}

/** A value that draws no further errors, since a mistake in it or before it has been reported. */
export interface InvalidNode {
  readonly kind: "Invalid";
  /** It is undefined if the value might have been, or held, anything. */
  readonly type: ValueType | undefined;
  readonly span: Span;
}

export interface Lifetimes {
  readonly diagnostics: readonly Diagnostic[];
  /** The definitions of the names that nothing used up (or, for proofs and intents, used at all). */
  readonly unused: (kind: NameKind) => AnyNameNode[];
}
