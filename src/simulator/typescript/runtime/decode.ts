import { fromFields, fromValue } from "../../../sbor/data/fromValue.js";
import { optionOf } from "../../../sbor/data/plain.js";
import { fingerprint } from "../../../sbor/equal.js";
import type { Type } from "../../../sbor/type.js";
import type { EnumValue, Value } from "../../../sbor/value.js";
import { fail } from "../../engine/failure.js";
import type { DeclaredType } from "../declared.js";
import type { Session } from "./session.js";

/** Converts a ledger value for user code. The value must fit the type, which may be `Any`. */
export function decode(session: Session, root: Value, rootType: DeclaredType): unknown {
  const special = (value: Value, type: DeclaredType): { data: unknown } | undefined => {
    if (value.kind === "Own") return { data: session.handle(value.value, type) };
    if (value.kind === "Reference" && type.data) return { data: session.collection(value.value, type.data) };
    if (value.kind === "Enum" && !optionOf(type) && !isChoice(type))
      return { data: taggedVariant(value, type) };
    // Without a schema, an empty tuple cannot be told from an empty list of fields.
    if (value.kind === "Tuple" && type.kind !== "Tuple" && value.fields.length === 0) return { data: [] };
    refuseRepeats(value, type);
    return undefined;
  };
  const reading = { network: session.system.network, special };

  /** If any variant of an enum has fields, every variant is an object, so that code can switch on `kind`. */
  function taggedVariant(value: EnumValue, type: Type): object {
    const variant = type.kind === "Enum" ? type.variants.get(value.variant) : undefined;
    const fields = fromFields(value.fields, variant, reading);
    if (variant) return { ...fields, kind: variant.name };
    // Without a schema its variant has no name, so it is kept as it came, to be passed on.
    const data = Object.freeze({ ...fields, kind: value.variant });
    session.originals.set(data, value);
    return data;
  }

  return fromValue(root, rootType, reading);
}

function isChoice(type: DeclaredType): boolean {
  return (
    type.kind === "Enum" &&
    !type.isTagged &&
    [...type.variants.values()].every(({ fields }) => fields.length === 0)
  );
}

function keyOf(key: Value): unknown {
  return "value" in key && typeof key.value !== "object" ? key.value : fingerprint(key);
}

/** Compiled Scrypto also refuses a repeated key when it decodes a set or a map. */
function refuseRepeats(value: Value, type: Type): void {
  const isSet = "distinct" in type;
  const keys =
    value.kind === "Map"
      ? value.entries.map(([key]) => keyOf(key))
      : isSet && value.kind === "Array"
        ? value.elements.map(keyOf)
        : isSet && value.kind === "Bytes" && [...value.value];
  if (keys && new Set<unknown>(keys).size < keys.length)
    fail("DuplicateKey", "a set or a map lists the same key twice");
}
