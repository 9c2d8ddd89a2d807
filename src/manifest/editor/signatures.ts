import { termsOf } from "../../native/accessText.js";
import { parametersOf } from "../../native/signature.js";
import { type Type, typesIn } from "../../sbor/type.js";
import { definitionText, needsDefinition, typeText } from "../../sbor/typeText.js";
import { printable } from "../../values/text.js";
import { FORMS, usageOf } from "../language/lower/instruction.js";
import { SUMMARIES } from "../language/summaries.js";
import { typeName } from "../language/typeNames.js";
import type { KnownCall } from "./callee.js";

export function describeInstruction(name: string): { signature: string; summary: string } | undefined {
  const form = FORMS.get(name);
  if (!form) return undefined;

  return {
    signature: usageOf(name, form),
    summary: SUMMARIES[form.alias ?? form.kind] ?? "",
  };
}

/** The most types that are defined beside a signature. */
const MOST_DEFINITIONS = 12;

/** A signature's text is its `start`, its parameters with commas between them, and its `end`. */
export function signatureOf(callable: KnownCall): { start: string; parameters: string[]; end: string } {
  const { fields, fieldNames } = parametersOf(callable);
  const write = (type: Type): string => (callable.published ? printable(typeText(type)) : typeName(type));
  const { type: output } = callable.output;
  return {
    start: `${callable.blueprint.name}::${callable.name}(`,
    parameters: fields.map((type, index) => `${fieldNames?.[index] ?? index}: ${write(type)}`),
    end: output.kind === "Tuple" && output.fields.length === 0 ? ")" : `) -> ${write(output)}`,
  };
}

export function describeCallable(callable: KnownCall): string {
  const { start, parameters, end } = signatureOf(callable);
  return start + parameters.join(", ") + end;
}

/** Describes a call to the project's own code: its structs and enums, who may call it, and its royalty. */
export function detailsOf(callable: KnownCall): string[] {
  const { published } = callable;
  if (!published) return [];
  const named = typesIn([...parametersOf(callable).fields, published.output]).filter(needsDefinition);
  return [...named.slice(0, MOST_DEFINITIONS).map((type) => definitionText(type)), ...termsOf(published)].map(
    printable,
  );
}
