import type { ValueSyntax } from "./tree.js";

/** A bare `${name}`, which stands for any number of values. */
export function isSpread(value: ValueSyntax): boolean {
  return value.kind === "placeholder" && value.suffix === undefined;
}

/** The `Name` of `Name(…)`. It is empty for any other value. */
export function nameOf(value: ValueSyntax | undefined): string {
  return value?.kind === "constructor" ? value.name.text : "";
}

/** The values directly inside a value. What stands between `<` and `>` is not among them. */
export function valuesIn(value: ValueSyntax): readonly ValueSyntax[] {
  if (value.kind === "pair") return [value.key, value.value];
  return value.kind === "constructor" || value.kind === "group" ? (value.values?.items ?? []) : [];
}
