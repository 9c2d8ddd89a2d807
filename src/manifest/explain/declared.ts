import { termsOf } from "../../native/accessText.js";
import type { Fields } from "../../sbor/type.js";
import { isWellKnown, typeText } from "../../sbor/typeText.js";
import { listed, printable } from "../../values/text.js";
import type { ValueNode } from "../language/ast.js";
import type { CallNode } from "../language/callees.js";
import type { DeclaredTarget } from "../language/project.js";
import { expectedFields, fieldSlots, type Slot } from "../language/typedWalk.js";
import type { Phrases } from "./phrases.js";
import { describeValue, MOST_ITEMS } from "./values.js";

/** What a package's definition tells of a call. It tells nothing of what the code does. */
export function describeDeclared(
  node: CallNode,
  { blueprint, call }: DeclaredTarget,
  phrases: Phrases,
): string | undefined {
  const name = "method" in node ? node.method : node.function;
  if (!blueprint || !call || name.kind !== "String") return undefined;
  const { input, output } = call;
  const args = describeFields(node.args, input.kind === "Tuple" ? input : { fields: [] }, phrases) || "()";
  const returns = output.kind === "Tuple" && output.fields.length === 0 ? "nothing" : typeText(output);
  const text = `Calls ${blueprint.name}::${name.value}${args}, which returns ${returns}.`;
  return printable([text, ...termsOf(call)].join(" "));
}

/**
 * A package's own types are described by their shape alone, since they may share their names with built-in
 * ones.
 */
function describeArgument(slot: Slot, phrases: Phrases): string {
  const { node, type } = slot;
  if (isWellKnown(type)) return describeValue(node, type, phrases);
  const fields = expectedFields(slot);
  if (fields && "fields" in node)
    return (fields.name ?? "") + (describeFields(node.fields, fields, phrases) || (fields.name ? "" : "()"));
  if (node.kind !== "Array" || type.kind !== "Array") return describeValue(node, undefined, phrases);
  const items = node.elements.map((item) => describeArgument({ node: item, type: type.element }, phrases));
  return `[${listed(items, "and", MOST_ITEMS)}]`;
}

function describeFields(nodes: readonly ValueNode[], fields: Fields, phrases: Phrases): string {
  const slots = fieldSlots(nodes, fields);
  const texts = nodes.map((node, index) => {
    const slot = slots[index];
    if (!slot) return describeValue(node, undefined, phrases);
    return (slot.name ? `${slot.name}: ` : "") + describeArgument(slot, phrases);
  });
  return texts.length > 0 ? `(${texts.join("; ")})` : "";
}
