import { interfaceAt, interfaceNamed } from "../../native/catalog.js";
import { type Conversion, toValue } from "../../sbor/data/toValue.js";
import type { NodeRule, Type } from "../../sbor/type.js";
import type { Value } from "../../sbor/value.js";
import type { NodeId } from "../../values/entity.js";

/** Converts plain data to a manifest value. A wrong part throws an `OptionError`. */
export function manifestValue(
  data: unknown,
  type: Type,
  path: string,
  conversion: Pick<Conversion, "network" | "special"> = {},
): Value {
  return toValue(data, type, path, { ...conversion, flavour: "manifest", accepts: isOfBuiltIn });
}

/** The address of a built-in shows its blueprint. */
function isOfBuiltIn(node: NodeId, { blueprint, package: home }: Partial<NodeRule> = {}): boolean {
  const builtIn = blueprint && home && interfaceNamed({ package: home, name: blueprint });
  return !builtIn || interfaceAt(node) === builtIn;
}
