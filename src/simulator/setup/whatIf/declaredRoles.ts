import type { ValueNode } from "../../../manifest/language/ast.js";
import { calleesOf } from "../../../manifest/language/callees.js";
import type { Placeholder } from "../../../manifest/language/placeholders.js";
import { declaredTargetsOf, type ProjectManifest } from "../../../manifest/language/project.js";
import { BLUEPRINTS, type Role } from "../../../manifest/language/receiverRoles.js";
import { fieldSlots, walkTyped } from "../../../manifest/language/typedWalk.js";
import { forEachLeafNode } from "../../../manifest/language/walk.js";
import { NON_FUNGIBLE_RESOURCE } from "../../../native/resource.js";
import type { Fields, NodeRule } from "../../../sbor/type.js";

const NOT_COMPONENTS: readonly Role[] = ["resource", "xrd", "package", "vault"];

/** The arguments of each call to the project's own code, with its parameters. */
export function declaredArguments(
  manifest: ProjectManifest,
): { readonly args: readonly ValueNode[]; readonly parameters: Fields }[] {
  return [...declaredTargetsOf(manifest)].flatMap(([node, { call }]) =>
    "args" in node && call?.input.kind === "Tuple" ? { args: node.args, parameters: call.input } : [],
  );
}

/** Corrects what placeholders were guessed to be, by what the project declares and its parameters ask for. */
export function withDeclaredRoles(
  guessed: ReadonlyMap<string, Placeholder>,
  manifest: ProjectManifest,
): ReadonlyMap<string, Placeholder> {
  const { declarations } = manifest;
  if (!declarations) return guessed;
  const placeholders = new Map(guessed);
  const settled = settledByUse(manifest);
  for (const { args, parameters } of declaredArguments(manifest)) {
    for (const slot of fieldSlots(args, parameters))
      walkTyped(slot, ({ node, type }) => {
        if (node.kind !== "Unknown" || type.kind !== "Reference" || !type.rule) return;
        const guess = placeholders.get(node.template);
        const better = guess && meeting(type.rule, guess);
        if (better && (!settled.has(node.template) || better.role === guess.role))
          placeholders.set(node.template, better);
      });
  }
  for (const name of guessed.keys()) {
    if (declarations.components.has(name)) placeholders.set(name, { role: "component", hasIds: false });
    else if (declarations.packages.has(name)) placeholders.set(name, { role: "package", hasIds: false });
  }
  return placeholders;
}

/**
 * Finds the placeholders whose use as an operand, or as a built-in's argument, settles their role. If a
 * declared parameter disagrees, that is the manifest's mistake.
 */
function settledByUse(manifest: ProjectManifest): Set<string> {
  const settled = new Set<string>();
  for (const instruction of manifest.instructions)
    forEachLeafNode(instruction, (leaf, operand) => {
      if (leaf.kind === "Unknown" && (operand !== "arguments" || calleesOf(manifest).has(instruction)))
        settled.add(leaf.template);
    });
  return settled;
}

/** Returns the guess if it meets the rule, and otherwise a role that does. */
function meeting({ is, blueprint, package: home }: NodeRule, guess: Placeholder): Placeholder {
  const as = (role: Role, ...others: Role[]): Placeholder =>
    [role, ...others].includes(guess.role) ? guess : { role, hasIds: false };
  if (is === "GlobalResourceManager") return as("resource", "xrd");
  if (is === "GlobalPackage") return as("package");
  if (is === "Internal" || is === "InternalTyped") return as("vault");
  if (is === "Global") return guess.role === "vault" ? as("component") : guess;
  if (is === "GlobalComponent") return NOT_COMPONENTS.includes(guess.role) ? as("component") : guess;
  const isIt = ({ id }: (typeof BLUEPRINTS)[Role][number]): boolean =>
    id.name === blueprint && id.package === home;
  if (isIt(NON_FUNGIBLE_RESOURCE)) return { role: "resource", hasIds: true };
  const role = (Object.keys(BLUEPRINTS) as Role[]).find((each) => BLUEPRINTS[each].some(isIt));
  return role === "xrd" ? as("resource", "xrd") : as(role ?? "component");
}
