import type { ValueSyntax } from "../syntax/tree.js";
import { isSpread, nameOf, valuesIn } from "../syntax/values.js";
import { LISTS } from "./values/shapes.js";

const ROLE_TYPES = {
  amount: ["Decimal"],
  fee: ["Decimal"],
  resource: ["Address", "ResourceAddress", "NamedAddress"],
  ids: LISTS,
  bucket: ["Bucket"],
  buckets: ["Expression", "Array", "Vec", "List"],
  proof: ["Proof", "BucketRef"],
  original: ["Proof", "BucketRef"],
  signature: ["Proof", "BucketRef"],
  choice: ["Enum", "Some", "None"],
} as const satisfies Record<string, readonly string[]>;

/** What an operand is for. The dialects mostly differ in the order of these. */
export type Role = keyof typeof ROLE_TYPES;

/** An instruction or a method, with its operands. */
export type Form = readonly [name: string, ...shape: Role[]];

export type Operands = Partial<Record<Role, ValueSyntax>>;

export function shapeOf([, ...shape]: Form): Role[] {
  return shape;
}

/** The operands by role, if they have this shape. A bare placeholder fits any role. */
export function matchShape(values: readonly ValueSyntax[], shape: readonly Role[]): Operands | undefined {
  const fits = (role: Role, index: number): boolean => {
    const value = values[index];
    return (
      value !== undefined && (isSpread(value) || ROLE_TYPES[role].some((type) => type === nameOf(value)))
    );
  };
  if (values.length !== shape.length || !shape.every(fits)) return undefined;
  return Object.fromEntries(shape.map((role, index) => [role, values[index]]));
}

/** Returns the `x` of `Name(x)`. */
export function contentOf(value: ValueSyntax | undefined): ValueSyntax | undefined {
  return value?.kind === "constructor" && value.values?.items.length === 1
    ? value.values.items[0]
    : undefined;
}

/** An address as written, which is equal for two mentions of one entity. */
export function addressText(value: ValueSyntax | undefined): string | undefined {
  const content = contentOf(value) ?? value;
  if (content?.kind === "placeholder") return `\${${content.name}}`;
  return content?.kind === "string" && value !== content ? content.value : undefined;
}

export function forEachValue(values: readonly ValueSyntax[], visit: (value: ValueSyntax) => void): void {
  for (const value of values) {
    visit(value);
    forEachValue(valuesIn(value), visit);
  }
}
