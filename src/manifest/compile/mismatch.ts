import { type Codec, DuplicateKey } from "../../sbor/codec.js";
import type { NodeRule } from "../../sbor/type.js";
import { validate } from "../../sbor/validate.js";
import type { Value } from "../../sbor/value.js";
import { entityFacts, type NodeId } from "../../values/entity.js";
import type { Parsed } from "../../values/parsed.js";

/** This is thrown for well-formed SBOR of the wrong shape. `attempt` always catches it. */
class Mismatch extends Error {}

export function refuse(place: string, reason: string): never {
  throw new Mismatch(`in ${place}, ${reason}`);
}

export function attempt<T>(read: () => T): Parsed<T> {
  try {
    return { value: read() };
  } catch (error) {
    if (error instanceof Mismatch) return { problem: error.message };
    throw error;
  }
}

export function readAs<T>(codec: Codec<T>, value: Value, place: string): T {
  const problem = validate(value, codec.type, fitsRule);
  if (problem !== undefined) refuse(place, problem);
  try {
    return codec.decode(value);
  } catch (error) {
    if (error instanceof DuplicateKey) refuse(place, "a set or a map lists the same key twice");
    throw error;
  }
}

function fitsRule(node: NodeId, { is }: NodeRule): boolean {
  const found = entityFacts(node)?.class;
  if (is === "GlobalResourceManager") return found === "resource";
  if (is === "GlobalPackage") return found === "package";
  return (is === "Internal") === (found === "internal");
}
