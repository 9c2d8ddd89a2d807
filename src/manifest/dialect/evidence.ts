import { type Dialect, DIALECTS, LATEST_DIALECT } from "../language/dialect.js";

/** One bit for each of `DIALECTS`. A set can have holes, since some forms went and came back. */
export type DialectSet = number;

/**
 * A `word` is a name or a form that only those dialects have. A `shape` is the number or order of operands, which a
 * typo can produce too. A `hint` rules nothing out, and only chooses among the dialects that fit.
 */
export type Strength = "word" | "shape" | "hint";

export interface Evidence {
  readonly allows: DialectSet;
  readonly strength: Strength;
  /** What was seen, as a noun phrase. */
  readonly reason: string;
}

export function between(from: Dialect, to: Dialect): DialectSet {
  return (2 << DIALECTS.indexOf(to)) - (1 << DIALECTS.indexOf(from));
}

export function only(dialect: Dialect): DialectSet {
  return between(dialect, dialect);
}

export function since(dialect: Dialect): DialectSet {
  return between(dialect, LATEST_DIALECT);
}

const LISTS = new Map<DialectSet, readonly Dialect[]>();

export function dialectsIn(set: DialectSet): readonly Dialect[] {
  const list = LISTS.get(set) ?? DIALECTS.filter((_, index) => set & (1 << index));
  LISTS.set(set, list);
  return list;
}

export function word(allows: DialectSet, reason: string): Evidence {
  return { allows, strength: "word", reason };
}

export function shape(allows: DialectSet, reason: string): Evidence {
  return { allows, strength: "shape", reason };
}

export function hint(allows: DialectSet, reason: string): Evidence {
  return { allows, strength: "hint", reason };
}
