/** The helpers that a client may need, by the name that its code uses. */
const HELPERS: Readonly<Record<string, string>> = {
  AddressArgument:
    'export type AddressArgument = string | Placeholder | Argument<"Address" | "NamedAddress">;',
  Decimal: '/** A decimal.js value. */\nexport type Decimal = ReturnType<Bench["balance"]>;',
  Entries: "export type Entries<Key, Value> = ReadonlyMap<Key, Value> | readonly (readonly [Key, Value])[];",
  optional: `function optional<Value>(value: Value | undefined, encode: (some: Value) => Argument): Argument {
    return arg.option(value === undefined || value === null ? null : encode(value));
  }`,
  unit: "function unit(_value: unknown): Argument { return arg.tuple(); }",
  containers: `function containers(kind: "Bucket" | "Proof" | "AddressReservation", items: readonly Argument[] | Argument): Argument {
    return "length" in items ? arg.array(kind, items) : items;
  }`,
  noSuchVariant: `function noSuchVariant(type: string, value: unknown): never {
    const kind = typeof value === "object" && value !== null && "kind" in value ? value.kind : value;
    throw new OptionError(type + " has no variant " + String(kind) + " of this form.");
  }`,
  emitted: `function emitted(result: Result, emitter: string, name: string): unknown[] {
    return result.events.filter((event) => event.emitter === emitter && event.name === name).map((event) => event.data);
  }`,
};

/** Only types come from the bench, so a client that is used for the builder alone also runs in a browser. */
const IMPORTS: readonly (readonly [keyword: string, from: string, names: readonly string[]])[] = [
  ["import", "rtmkit", ["arg", "OptionError"]],
  ["import type", "rtmkit", ["AccessRule", "Amount", "Argument", "ManifestBuilder", "Placeholder"]],
  ["import type", "rtmkit/testing", ["Bench", "CallOptions", "Holdings", "Result"]],
];

/** Returns the names that code refers to, leaving out comments, strings, keys and members. */
function wordsIn(code: string): Set<string> {
  const bare = code.replace(/\/\*[^]*?\*\/|"(?:[^"\\]|\\.)*"/g, " ");
  return new Set(bare.match(/(?<![.\w])\w+\b(?!\??:)/g));
}

/** The start of a module, with just the imports and helpers that its code uses. */
export function preamble(code: string): string {
  const used = wordsIn(code);
  const helpers = Object.entries(HELPERS).flatMap(([name, text]) => (used.has(name) ? text : []));
  const words = new Set([...used, ...wordsIn(helpers.join("\n"))]);
  const imports = IMPORTS.flatMap(([keyword, from, names]) => {
    const wanted = names.filter((name) => words.has(name));
    return wanted.length > 0 ? `${keyword} { ${wanted.join(", ")} } from "${from}";` : [];
  });
  const title =
    '// Written by "rtm typegen" from a package\'s definition. Run it again rather than edit this.';
  return [title, imports.join("\n"), ...helpers].join("\n\n");
}
