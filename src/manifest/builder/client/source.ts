import { printable, quote } from "../../../values/text.js";

// A package's names are untrusted text, so they go into code only through these functions.

export const literal: (text: string) => string = quote;

function isPlain(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name) && name !== "__proto__";
}

/** Writes a key of an object or a type. Written plainly, `__proto__` would set an object's prototype. */
export function key(name: string): string {
  return isPlain(name) ? name : `[${literal(name)}]`;
}

export function member(object: string, name: string): string {
  return isPlain(name) ? `${object}.${name}` : `${object}[${literal(name)}]`;
}

/** Writes a doc comment and a line break. Nothing in the lines can end the comment. */
export function comment(...lines: readonly string[]): string {
  const safe = lines.map((line) => printable(line).replaceAll("*/", "*\\/"));
  return safe.length === 1
    ? `/** ${safe[0]} */\n`
    : `/**\n${safe.map((line) => ` * ${line}\n`).join("")} */\n`;
}

/** The names that a module imports, declares for itself, or takes from JavaScript. */
const TAKEN =
  `AccessRule AddressArgument Amount Argument Array Bench CallOptions Decimal Entries Holdings ManifestBuilder
  Map Object OptionError Placeholder Promise ReadonlyMap Record Result ReturnType String Uint8Array`.split(
    /\s+/,
  );

/** Hands out the top-level names of a module. Each starts with a capital, and so cannot be a keyword. */
export class Identifiers {
  private readonly taken = new Set(TAKEN);
  private readonly counts = new Map<string, number>();

  claim(wanted: string): string {
    const plain = wanted.replace(/\W/g, "_").replace(/^(?![A-Za-z])/, "T");
    const base = plain.charAt(0).toUpperCase() + plain.slice(1);
    let [name, count] = [base, this.counts.get(base) ?? 1];
    while (this.taken.has(name)) name = `${base}${++count}`;
    this.taken.add(name);
    this.counts.set(base, count);
    return name;
  }
}
