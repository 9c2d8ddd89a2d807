import type { ValueSyntax } from "./tree.js";

/** Whether a value is a bare `${name}`, which stands for any number of values. */
export function isSpread(value: ValueSyntax): boolean {
  return value.kind === "placeholder" && value.suffix === undefined;
}

/** Returns the `Name` of `Name(…)`, or an empty string for any other value. */
export function nameOf(value: ValueSyntax | undefined): string {
  return value?.kind === "constructor" ? value.name.text : "";
}

/** Returns the values directly inside a value, without the types between `<` and `>`. */
export function valuesIn(value: ValueSyntax): readonly ValueSyntax[] {
  if (value.kind === "pair") return [value.key, value.value];
  return value.kind === "constructor" || value.kind === "group" ? (value.values?.items ?? []) : [];
}
