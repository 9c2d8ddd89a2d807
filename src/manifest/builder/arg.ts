import type { DataSchema } from "../../native/resource.js";
import * as t from "../../sbor/codec.js";
import { refuseData } from "../../sbor/data/plain.js";
import { isIdentifier, structSchema } from "../../sbor/schema.js";
import type { Type } from "../../sbor/type.js";
import {
  arrayValue,
  enumValue,
  INTEGER_KINDS,
  type IntegerKind,
  kindOf,
  tupleValue,
  type Value,
  type ValueKind,
} from "../../sbor/value.js";
import { accessRule, globalId, WELL_KNOWN_TYPES } from "../../sbor/wellKnownTypes.js";
import { OptionError } from "../../values/optionError.js";
import { listed } from "../../values/text.js";
import { Argument, type CallArgument, handle, type Writer } from "./argument.js";
import type { AddressInput, AmountInput, GlobalIdInput, Ids, Input, StaticAddress } from "./input.js";
import type { AccessRule } from "./rule.js";

type ItemKind = Exclude<ValueKind, "Reference" | "Own">;

// prettier-ignore
const ITEM_KINDS: readonly ItemKind[] = [
  "Bool", ...INTEGER_KINDS, "String", "Decimal", "PreciseDecimal", "NonFungibleLocalId", "Tuple", "Enum", "Array",
  "Map", "Address", "Bucket", "Proof", "AddressReservation", "Expression", "Blob",
];

type FieldType =
  | IntegerKind
  | ("Bool" | "String" | "Bytes" | "Decimal" | "PreciseDecimal" | "Instant" | "Url" | "Origin")
  | ("GlobalAddress" | "PackageAddress" | "ComponentAddress" | "ResourceAddress")
  | ("NonFungibleLocalId" | "NonFungibleGlobalId" | "PublicKey");

function typed({ type }: { readonly type: Type }, data: unknown): Argument<"Value"> {
  return new Argument("Value", (draft, path) => draft.value(data, type, path));
}

function values(items: readonly CallArgument[], draft: Writer, path: string): Value[] {
  if (!Array.isArray(items)) refuseData(path, items, "expected an array");
  return Array.from(items, (item, index) => draft.value(item, t.any.type, `${path}[${index}]`));
}

function ofKind(kind: ItemKind, items: readonly Value[], path: string): void {
  if (!ITEM_KINDS.includes(kind))
    refuseData(`The kind of ${path}`, kind, `expected ${listed(ITEM_KINDS, "or", 32)}`);
  const other = items.find((item) => kindOf(item) !== kind);
  if (other) throw new OptionError(`${path} holds an item of the kind ${kindOf(other)}: expected ${kind}.`);
}

function isIds(quantity: unknown): quantity is Ids {
  return Array.isArray(quantity) || quantity instanceof Set;
}

/** The instructions that make a bucket or a proof of everything, of an amount and of ids. */
const SOURCES = {
  Bucket: ["TAKE_ALL_FROM_WORKTOP", "TAKE_FROM_WORKTOP", "TAKE_NON_FUNGIBLES_FROM_WORKTOP"],
  Proof: [
    "CREATE_PROOF_FROM_AUTH_ZONE_OF_ALL",
    "CREATE_PROOF_FROM_AUTH_ZONE_OF_AMOUNT",
    "CREATE_PROOF_FROM_AUTH_ZONE_OF_NON_FUNGIBLES",
  ],
} as const;

type Quantity = AmountInput | Ids | "all";

function container<Kind extends "Bucket" | "Proof">(
  kind: Kind,
  resource: StaticAddress,
  quantity: Quantity,
): Argument<Kind> {
  return new Argument(kind, (draft, path) => {
    const made = handle(kind);
    const operands = { resource, [`new${kind}`]: made };
    const [all, ofAmount, ofIds] = SOURCES[kind];
    if (quantity === "all") draft.prepare(all, operands, path);
    else if (isIds(quantity)) draft.prepare(ofIds, { ...operands, ids: quantity }, path);
    else draft.prepare(ofAmount, { ...operands, amount: quantity }, path);
    return made.resolve(draft, path);
  });
}

function fieldOf(name: string, wanted: FieldType): t.Codec<unknown> {
  if (!isIdentifier(name))
    refuseData("A field's name", name, "expected a letter, then up to 99 letters, digits or _");
  const type =
    wanted === "Bytes"
      ? t.bytes.type
      : [...WELL_KNOWN_TYPES.values()].find((known) => (known.name ?? known.kind) === wanted);
  return {
    ...t.any,
    type: type ?? refuseData(`The type of ${name}`, wanted, "no well-known type has that name"),
  };
}

/** Makes values with explicit types, for calls whose signatures the builder does not know. */
export const arg = {
  /** A `Bool`. */
  bool: (value: boolean): Argument<"Value"> => typed(t.bool, value),
  /** An integer of the given kind, such as `"U32"`. */
  integer: (kind: IntegerKind, value: number | bigint): Argument<"Value"> =>
    INTEGER_KINDS.includes(kind)
      ? typed({ type: { kind } }, value)
      : refuseData("The kind", kind, `expected ${listed(INTEGER_KINDS, "or", 10)}`),
  /** A `String`. It is escaped, so nothing in it can become a placeholder or an instruction. */
  string: (value: string): Argument<"Value"> => typed(t.string, value),
  /** A `Decimal`, with up to 18 places. */
  decimal: (value: AmountInput): Argument<"Value"> => typed(t.decimal, value),
  /** A `PreciseDecimal`, with up to 36 places. */
  preciseDecimal: (value: AmountInput): Argument<"Value"> => typed(t.preciseDecimal, value),
  /** The address of any entity. */
  address: (value: AddressInput): Argument<"Address"> =>
    new Argument("Address", (draft, path) => draft.value(value, t.reference().type, path)),
  /** A non-fungible's id, such as `"#1#"`. */
  localId: (value: string): Argument<"Value"> => typed(t.localId, value),
  /** A resource with an id, such as `"resource_…:#1#"`. */
  globalId: (value: GlobalIdInput): Argument<"Value"> => typed(globalId, value),
  /** `Bytes`, from a `Uint8Array` or from hex. */
  bytes: (value: Uint8Array | string): Argument<"Value"> => typed(t.bytes, value),
  /**
   * A blob, whose bytes are sent beside the manifest. The manifest holds only their hash. See
   * `ManifestBuilder.blobs`.
   */
  blob: (value: Uint8Array): Argument<"Blob"> =>
    new Argument("Blob", (draft, path) =>
      value instanceof Uint8Array ? draft.blob(value) : refuseData(path, value, "expected a Uint8Array"),
    ),
  /** An access rule, as made by `rule`. */
  rule: (value: AccessRule): Argument<"Value"> => typed(accessRule, value),
  /** A tuple or a struct. */
  tuple: (...fields: readonly CallArgument[]): Argument<"Value"> =>
    new Argument("Value", (draft, path) => tupleValue(values(fields, draft, path))),
  /** A variant of an enum, by its number. */
  enum: (variant: number, ...fields: readonly CallArgument[]): Argument<"Value"> =>
    new Argument("Value", (draft, path) =>
      enumValue(
        t.u8.decode(draft.value(variant, t.u8.type, `The variant of ${path}`)),
        values(fields, draft, path),
      ),
    ),
  /** `Some(value)`, or `None` if the value is null. */
  option: (value: CallArgument | null): Argument<"Value"> => typed(t.option(t.any), value),
  /** A list or a set, whose items are all of the given kind. */
  array: (kind: ItemKind, items: readonly CallArgument[]): Argument<"Value"> =>
    new Argument("Value", (draft, path) => {
      const elements = values(items, draft, path);
      ofKind(kind, elements, path);
      return arrayValue(kind, elements);
    }),
  /** A map, from pairs of a key and a value. */
  map: (
    keyKind: ItemKind,
    valueKind: ItemKind,
    pairs: readonly (readonly [CallArgument, CallArgument])[],
  ): Argument<"Value"> =>
    new Argument("Value", (draft, path) => {
      const list = t.array(t.tuple(t.any, t.any));
      const entries = list.decode(draft.value(pairs, list.type, path));
      ofKind(
        keyKind,
        entries.map(([key]) => key),
        path,
      );
      ofKind(
        valueKind,
        entries.map(([, value]) => value),
        path,
      );
      return { kind: "Map", keyKind, valueKind, entries };
    }),
  /** A new bucket with an amount, some ids or `"all"` of a resource, taken from the worktop just before each use. */
  bucket: (resource: StaticAddress, quantity: Quantity): Argument<"Bucket"> =>
    container("Bucket", resource, quantity),
  /** A new proof of an amount, some ids or `"all"` of a resource, made from the auth zone just before each use. */
  proof: (resource: StaticAddress, quantity: Quantity): Argument<"Proof"> =>
    container("Proof", resource, quantity),
  /** Everything on the worktop, as a list of buckets. */
  entireWorktop: (): Argument<"Buckets"> =>
    new Argument("Buckets", () => ({ kind: "Expression", value: "ENTIRE_WORKTOP" })),
  /** All the proofs in the auth zone, as a list. */
  entireAuthZone: (): Argument<"Proofs"> =>
    new Argument("Proofs", () => ({ kind: "Expression", value: "ENTIRE_AUTH_ZONE" })),
  /**
   * The `non_fungible_schema` of a new resource whose data has these fields. `mutable` names those that may
   * change.
   */
  dataSchema: <Name extends string>(
    fields: Readonly<Record<Name, FieldType>>,
    mutable: readonly NoInfer<Name>[] = [],
  ): Input<DataSchema> => {
    const shape = Object.entries<FieldType>(fields).map(
      ([name, type]) => [name, fieldOf(name, type)] as const,
    );
    const schema = structSchema("Data", Object.fromEntries(shape));
    return {
      kind: "Local",
      schema: new Argument("Value", () => schema),
      type_id: { kind: "SchemaLocalIndex", index: 0 },
      mutable_fields: mutable,
    };
  },
} as const;
