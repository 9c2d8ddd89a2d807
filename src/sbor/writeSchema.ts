import type { Infer } from "./codec.js";
import {
  type LocalTypeId,
  storedSchema,
  type typeKind,
  type TypeMetadata,
  type typeValidation,
} from "./schema.js";
import type { Fields, Type } from "./type.js";
import type { Value } from "./value.js";
import { WELL_KNOWN_TYPES } from "./wellKnownTypes.js";

type Kind = Infer<typeof typeKind>;
type Validation = Infer<typeof typeValidation>;

/** A type without parts is compared by its content, and any other by its identity. */
function keyOf(type: Type): Type | string {
  if (["Array", "Map", "Tuple", "Enum"].includes(type.kind) || "bounds" in type) return type;
  const rule = "rule" in type ? type.rule : undefined;
  return [type.kind, type.name, rule?.is, rule?.package, rule?.blueprint].join(" ");
}

function fieldsMetadata({ name, fieldNames }: Fields): TypeMetadata {
  return { type_name: name, child_names: fieldNames && { kind: "NamedFields", names: fieldNames } };
}

function metadataOf(type: Type): TypeMetadata {
  if (type.kind === "Tuple") return fieldsMetadata(type);
  if (type.kind !== "Enum") return { type_name: type.name, child_names: undefined };
  const variants = new Map(Array.from(type.variants, ([number, fields]) => [number, fieldsMetadata(fields)]));
  return { type_name: type.name ?? "Enum", child_names: { kind: "EnumVariants", variants } };
}

function validationOf(type: Type): Validation {
  if ("rule" in type && type.rule) return { kind: "Custom", custom: { kind: type.kind, rule: type.rule } };
  if ("bounds" in type && type.bounds) return { kind: type.kind, bounds: type.bounds };
  return { kind: "None" };
}

/** Collects types into one stored schema: the inverse of `readSchema`. */
export class SchemaWriter {
  private readonly ids = new Map<Type | string, LocalTypeId>(
    Array.from(WELL_KNOWN_TYPES, ([id, type]) => [keyOf(type), { kind: "WellKnown", id }]),
  );
  private readonly types: Type[] = [];
  private readonly kinds: Kind[] = [];

  /** Adds a type and its parts, each once. */
  add(type: Type): LocalTypeId {
    const known = this.ids.get(keyOf(type));
    if (known) return known;
    const index = this.types.push(type) - 1;
    const id = { kind: "SchemaLocalIndex", index: BigInt(index) } as const;
    // It has its id before its parts do, since they may refer back to it.
    this.ids.set(keyOf(type), id);
    this.kinds[index] = this.kindOf(type);
    return id;
  }

  /** The schema of all that was added so far. */
  schema(): Value {
    return storedSchema.encode({
      kind: "V1",
      schema: {
        type_kinds: this.kinds,
        type_metadata: this.types.map(metadataOf),
        type_validations: this.types.map(validationOf),
      },
    });
  }

  private kindOf(type: Type): Kind {
    const ids = ({ fields }: Fields): LocalTypeId[] => fields.map((field) => this.add(field));
    switch (type.kind) {
      case "Array":
        return { kind: "Array", element_type: this.add(type.element) };
      case "Map":
        return { kind: "Map", key_type: this.add(type.key), value_type: this.add(type.value) };
      case "Tuple":
        return { kind: "Tuple", field_types: ids(type) };
      case "Enum":
        return {
          kind: "Enum",
          variants: new Map(Array.from(type.variants, ([n, fields]) => [n, ids(fields)])),
        };
      case "Reference":
      case "Own":
      case "Decimal":
      case "PreciseDecimal":
      case "NonFungibleLocalId":
        return { kind: "Custom", custom: type.kind };
      default:
        return { kind: type.kind };
    }
  }
}

/** A schema for one type, and the type's id in it. */
export function writeSchema(type: Type): { readonly schema: Value; readonly type: LocalTypeId } {
  const writer = new SchemaWriter();
  const id = writer.add(type);
  return { schema: writer.schema(), type: id };
}
