import type { Manifest, UnknownNode } from "../../../manifest/language/ast.js";
import { type Placeholder, placeholdersOf } from "../../../manifest/language/placeholders.js";
import { forEachLeafNode } from "../../../manifest/language/walk.js";
import { withDeclaredRoles } from "../whatIf/declaredRoles.js";

/** A variable that one address can fill, wherever it occurs. */
export interface Use extends Placeholder {
  readonly name: string;
  readonly binds: UnknownNode["binds"];
  /** It stands for a resource and one of its ids together. */
  readonly isGlobalId: boolean;
}

/** In the order of the text. A variable that also stands for something else has none, since no one value serves. */
export function findUses(manifest: Manifest): Use[] {
  const placeholders = withDeclaredRoles(placeholdersOf(manifest), manifest);
  const uses = new Map<string, Use>();
  const mixed = new Set<string>();
  const read = ({ type, template, variables, binds }: UnknownNode): void => {
    const [name = ""] = variables;
    const isGlobalId = type === "NonFungibleGlobalId";
    const placeholder = (isGlobalId || type === "Address") && placeholders.get(template);
    if (placeholder && template === `\${${name}}`) {
      const use = uses.get(name) ?? { ...placeholder, name, binds, isGlobalId };
      uses.set(name, use);
      if (use.binds !== binds || use.isGlobalId !== isGlobalId) mixed.add(name);
    } else if (type !== "String") for (const variable of variables) mixed.add(variable);
  };
  for (const instruction of manifest.instructions)
    forEachLeafNode(instruction, (leaf) => leaf.kind === "Unknown" && read(leaf));
  return [...uses.values()].filter(({ name }) => !mixed.has(name));
}
