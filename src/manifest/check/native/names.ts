import { ACCOUNT } from "../../../native/account.js";
import { interfaceNamed, INTERFACES, MODULE_CALLS } from "../../../native/catalog.js";
import { callNamed } from "../../../native/signature.js";
import { excerpt, listed, quote } from "../../../values/text.js";
import { RESOURCE_PACKAGE } from "../../../values/wellKnown.js";
import type { InstructionNode } from "../../language/ast.js";
import { type Callee, canCall } from "../../language/callees.js";
import type { Package } from "../../language/project.js";
import { caseFix, didYouMean } from "../../language/suggest.js";
import { successorOf } from "../../migrate/accounts/methods.js";
import type { Span } from "../../syntax/diagnostic.js";
import type { Finding } from "../rule.js";

export const IS_A_FUNCTION = "It is a function: use CALL_FUNCTION.";
export const IS_A_METHOD = "It is a method: call it on an address.";

/** Reports a method or function that the blueprint does not have. */
export function unknownName(callee: Callee): Finding {
  const { instruction, blueprint, name } = callee;
  const noun = instruction.kind === "CALL_FUNCTION" ? "function" : "method";
  const names = Object.values(blueprint.calls).flatMap((call) =>
    canCall(instruction, call) ? call.name : [],
  );
  const choices = names.length > 0 ? `It has ${listed(names.map(quote))}.` : undefined;
  return {
    span: name.span,
    message: `${blueprint.id.name} has no ${noun} ${excerpt(name.value)}${instruction.kind === "CALL_DIRECT_VAULT_METHOD" ? " that a manifest can call" : ""}.`,
    hint: otherPlace(callee) ?? didYouMean(name.value, names, quote) ?? choices,
    fix: caseFix(name.value, name.span, names, quote),
  };
}

/** Gives a hint for a name that exists, but is retired or is called with the wrong instruction. */
function otherPlace({ instruction, blueprint, name: { value: name } }: Callee): string | undefined {
  const receiver = callNamed(blueprint, name)?.receiver;
  if (receiver === "none") return IS_A_FUNCTION;
  if (receiver && instruction.kind === "CALL_FUNCTION") return IS_A_METHOD;
  if (receiver) return "Only the vault's owner can call it.";
  if (instruction.kind !== "CALL_METHOD") return undefined;
  const successor = blueprint === ACCOUNT && successorOf(name);
  if (successor) return `It was retired in favour of ${quote(successor)}, whose arguments may differ.`;
  const modules = Object.entries(MODULE_CALLS).filter(([, module]) => {
    const call = callNamed(module, name);
    return call && canCall(instruction, call);
  });
  return modules.length > 0
    ? `It is a module's method: use ${listed(
        modules.map(([kind]) => kind),
        "or",
      )}.`
    : undefined;
}

/** Reports a blueprint that a built-in package, or the project's `declared` one, does not have. */
export function unknownBlueprintIn(instruction: InstructionNode, declared?: Package): Finding | undefined {
  if (instruction.kind !== "CALL_FUNCTION" && instruction.kind !== "ALLOCATE_GLOBAL_ADDRESS")
    return undefined;
  const { package: home, blueprint } = instruction;
  if (blueprint.kind !== "String") return undefined;
  const name = blueprint.value;
  if (declared && !declared.has(name))
    return noSuch("This package", "blueprint", blueprint, [...declared.keys()]);
  if (home.kind !== "Address") return undefined;
  // The worktop is the one built-in of these packages that has no interface.
  if (
    interfaceNamed({ package: home.value, name }) ||
    (home.value === RESOURCE_PACKAGE && name === "Worktop")
  )
    return undefined;
  const names = INTERFACES.flatMap(({ id }) => (id.package === home.value ? id.name : []));
  return names.length === 0 ? undefined : noSuch("This package", "blueprint", blueprint, names);
}

export function noSuch(
  owner: string,
  noun: string,
  { value, span }: { readonly value: string; readonly span: Span },
  names: readonly string[],
): Finding {
  return {
    span,
    message: `${owner} has no ${noun} ${excerpt(value)}.`,
    hint: didYouMean(value, names, quote) ?? `It has ${listed(names.map(quote)) || "none"}.`,
    fix: caseFix(value, span, names, quote),
  };
}
