import { type Type, typesIn } from "./type.js";

export type ContainerKind = "Bucket" | "Proof";

/** No value is nested more deeply. */
const MAX_DEPTH = 64;

function isContainer(type: Type, what: ContainerKind): boolean {
  if (type.kind !== "Own") return false;
  return (type.rule?.is ?? what) === what || type.rule?.blueprint?.endsWith(what) === true;
}

/** Whether a type has a place for a bucket, or for a proof. `Any` is none, since a built-in keeps only data there. */
export function holds(type: Type, what: ContainerKind): boolean {
  return typesIn(type).some((part) => isContainer(part, what));
}

/** As `holds`, for a package's type, in which `Any` may be anything. */
export function mayHold(type: Type, what: ContainerKind): boolean {
  return typesIn(type).some((part) => part.kind === "Any" || isContainer(part, what));
}

/** The most buckets, or proofs, that one value of a package's type can hold. */
export function mostHeld(root: Type, what: ContainerKind): number {
  const counts = new Map<Type, number>();
  const sum = (types: readonly Type[], depth: number): number =>
    types.reduce((total, part) => total + count(part, depth + 1), 0);
  const measure = (type: Type, depth: number): number => {
    if (!mayHold(type, what)) return 0;
    if (type.kind === "Own") return 1;
    if (depth > MAX_DEPTH) return Infinity;
    if (type.kind === "Tuple") return sum(type.fields, depth);
    if (type.kind !== "Enum") return Infinity;
    return Math.max(...Array.from(type.variants.values(), ({ fields }) => sum(fields, depth)));
  };
  const count = (type: Type, depth: number): number => {
    // Inside itself, a type counts as without limit.
    if (!counts.has(type)) counts.set(type, Infinity).set(type, measure(type, depth));
    return counts.get(type) ?? Infinity;
  };
  return count(root, 0);
}
