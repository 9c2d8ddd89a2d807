import { printable, quote } from "../../../values/text.js";

// A package's names are its author's text, and only these functions put one into code.

/** A string literal. */
export const literal: (text: string) => string = quote;

function isPlain(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name) && name !== "__proto__";
}

/** A key in an object or a type. Written plainly, `__proto__` would set an object's prototype. */
export function key(name: string): string {
  return isPlain(name) ? name : `[${literal(name)}]`;
}

export function member(object: string, name: string): string {
  return isPlain(name) ? `${object}.${name}` : `${object}[${literal(name)}]`;
}

/** A doc comment that nothing in its lines can end, with its line break. */
export function comment(...lines: readonly string[]): string {
  const safe = lines.map((line) => printable(line).replaceAll("*/", "*\\/"));
  return safe.length === 1
    ? `/** ${safe[0]} */\n`
    : `/**\n${safe.map((line) => ` * ${line}\n`).join("")} */\n`;
}

/** What a module imports, declares for itself, or uses of JavaScript. */
const TAKEN =
  `AccessRule AddressArgument Amount Argument Array Bench CallOptions Decimal Entries Holdings ManifestBuilder
  Map Object OptionError Placeholder Promise ReadonlyMap Record Result ReturnType String Uint8Array`.split(
    /\s+/,
  );

/** The names at the top of a module. Each starts with a capital, and so is no keyword. */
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
