import { type Callable, parametersOf } from "../../native/signature.js";
import { FORMS, usageOf } from "../language/lower/instruction.js";
import { SUMMARIES } from "../language/summaries.js";
import { typeName } from "../language/typeNames.js";

export function describeInstruction(name: string): { signature: string; summary: string } | undefined {
  const form = FORMS.get(name);
  if (!form) return undefined;

  return {
    signature: usageOf(name, form),
    summary: SUMMARIES[form.alias ?? form.kind] ?? "",
  };
}

export function describeCallable(callable: Callable): string {
  const { fields, fieldNames } = parametersOf(callable);
  const parameters = fields.map((type, index) => `${fieldNames?.[index] ?? index}: ${typeName(type)}`);
  const { type: output } = callable.output;
  const returns = output.kind === "Tuple" && output.fields.length === 0 ? "" : ` -> ${typeName(output)}`;
  return `${callable.blueprint.name}::${callable.name}(${parameters.join(", ")})${returns}`;
}
