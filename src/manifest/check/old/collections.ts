import { plural, withArticle } from "../../../values/text.js";
import { type Dialect, isBefore } from "../../language/dialect.js";
import type { Diagnostic, Severity } from "../../syntax/diagnostic.js";
import type { ConstructorSyntax, InstructionSyntax, ValueSyntax } from "../../syntax/tree.js";
import { isSpread, nameOf, valuesIn } from "../../syntax/values.js";

const COLLECTIONS: ReadonlyMap<string, "list" | "set" | "map"> = new Map([
  ["Vec", "list"],
  ["List", "list"],
  ["Set", "set"],
  ["TreeSet", "set"],
  ["HashSet", "set"],
  ["Map", "map"],
  ["TreeMap", "map"],
  ["HashMap", "map"],
]);

/** The element types that a value fitted in some dialect, besides its own name. */
const ALSO_FITS: ReadonlyMap<string, readonly string[]> = new Map([
  ["Some", ["Option", "Enum"]],
  ["None", ["Option", "Enum"]],
  ["Ok", ["Result", "Enum"]],
  ["Err", ["Result", "Enum"]],
  ["Vec", ["List"]],
  ["List", ["Vec"]],
  ["Bytes", ["Vec", "List", "Array"]],
  ["Array", ["Bytes"]],
  ["Tuple", ["NonFungibleGlobalId"]],
  ["NonFungibleGlobalId", ["Tuple"]],
  ["NamedAddress", ["Address"]],
]);

/** Checks the collections of the old dialects for wrong element types, incomplete pairs and repeats. */
export function checkCollections({ name, operands }: InstructionSyntax, dialect: Dialect): Diagnostic[] {
  // A callee refused repeats until 0.8, while an instruction merged its own ids.
  const refusesRepeats = name.text.startsWith("CALL_") && isBefore(dialect, "0.8");
  const visit = (value: ValueSyntax): Diagnostic[] => [
    ...(value.kind === "constructor" ? checkCollection(value, refusesRepeats ? "error" : "warning") : []),
    ...valuesIn(value).flatMap(visit),
  ];
  return operands.flatMap(visit);
}

function checkCollection(collection: ConstructorSyntax, repeats: Severity): Diagnostic[] {
  const { name, types, values, span } = collection;
  const form = COLLECTIONS.get(name.text);
  const items = values?.items ?? [];
  if (!form || items.some(({ kind }) => kind === "pair")) return [];
  const width = form === "map" ? 2 : 1;
  if (!values || types?.items.length !== width) {
    const message = `${name.text} is written ${name.text}<${form === "map" ? "Key, Value" : "Type"}>(…).`;
    return [{ code: "malformed-value", severity: "error", message, span }];
  }
  if (form === "map" && items.some(isSpread)) return [];
  if (items.length % width !== 0) {
    const message = `Keys and values alternate in a ${name.text}, and this one has ${plural(items.length, "item")}.`;
    return [
      { code: "odd-map-items", severity: "error", message, span, hint: "A key or a value is missing." },
    ];
  }
  const roles = form === "map" ? ["key", "value"] : ["element"];
  const keys = form === "list" ? [] : items.filter((_, index) => index % width === 0);
  return [
    ...items.flatMap((item, index) =>
      checkType(item, types.items[index % width], roles[index % width] ?? ""),
    ),
    ...findRepeats(keys, `This ${roles[0]} is already in the ${name.text}.`, repeats),
  ];
}

function checkType(item: ValueSyntax, type: ValueSyntax | undefined, role: string): Diagnostic[] {
  const [actual, declared] = [typeOf(item), nameOf(type)];
  if (!actual || !declared) return [];
  // A type in the wrong case is a typo, which gets its own warning.
  if (actual.toLowerCase() === declared.toLowerCase() || ALSO_FITS.get(actual)?.includes(declared)) return [];
  const message = `Each ${role} here must be ${withArticle(declared)}, and this is ${withArticle(actual)}.`;
  return [{ code: "wrong-type", severity: "error", message, span: item.span }];
}

function typeOf(value: ValueSyntax): string | undefined {
  if (value.kind === "integer" || value.kind === "placeholder") return value.suffix?.toUpperCase();
  if (value.kind === "group") return value.values.items.length === 0 ? "Unit" : undefined;
  return value.kind === "bool" ? "Bool" : value.kind === "string" ? "String" : nameOf(value);
}

function findRepeats(keys: readonly ValueSyntax[], message: string, severity: Severity): Diagnostic[] {
  const seen = new Map<string, ValueSyntax>();
  return keys.flatMap((key): Diagnostic[] => {
    const identity = identityOf(key);
    const first = seen.get(identity);
    if (!first) return (seen.set(identity, key), []);
    const labels = [{ span: first.span, message: "it first stands here" }];
    return [{ code: "duplicate-entry", severity, message, span: key.span, labels }];
  });
}

/** Returns a key that is the same for equal values, however they are laid out. */
function identityOf(value: ValueSyntax): string {
  if (value.kind === "string") return JSON.stringify(value.value);
  if (value.kind === "placeholder") return `$${value.name}`;
  if (value.kind === "bool" || value.kind === "integer") return `${value.value}${typeOf(value)}`;
  const inside = valuesIn(value).map(identityOf).join();
  const name = nameOf(value);
  return `${name}(${name.endsWith("Decimal") ? inside.replace(/(\.\d*[1-9])0+"$|\.0*"$/, '$1"') : inside})`;
}
