import { ACCOUNT } from "../../native/account.js";
import { type Alias, ALIASES } from "../language/aliases.js";
import { FORMS } from "../language/lower/instruction.js";
import { calleesOf, canCall } from "../language/callees.js";
import { BY_ENTITY_TYPE, interfaceAt, interfaceNamed, MODULE_CALLS } from "../../native/catalog.js";
import { TEST_FAUCET } from "../../native/faucet.js";
import { hintOf, type Role } from "../language/nameHints.js";
import {
  FUNGIBLE_RESOURCE,
  FUNGIBLE_VAULT,
  NON_FUNGIBLE_RESOURCE,
  NON_FUNGIBLE_VAULT,
} from "../../native/resource.js";
import type { BlueprintInterface, Callable } from "../../native/signature.js";
import { parseAddress } from "../../values/address.js";
import type { NodeId } from "../../values/entity.js";
import { type Analysis, cached, manifestOf, namesOf } from "./analysis.js";
import { type Statement, wrappedText } from "./sketch.js";

const BY_ROLE: Readonly<Partial<Record<Role | "xrd", readonly BlueprintInterface[]>>> = {
  account: [ACCOUNT],
  faucet: [TEST_FAUCET],
  resource: [FUNGIBLE_RESOURCE, NON_FUNGIBLE_RESOURCE],
  xrd: [FUNGIBLE_RESOURCE],
};

/** What the finished calls on each placeholder show it to be. */
const guessesOf = cached((analysis) => {
  const guesses = new Map<string, BlueprintInterface>();
  for (const { instruction, blueprint } of calleesOf(manifestOf(analysis)).values())
    if (instruction.kind === "CALL_METHOD" && instruction.address.kind === "Unknown")
      guesses.set(instruction.address.template, blueprint);
  return guesses;
});

const allocationsOf = cached((analysis) => {
  const addresses = namesOf(analysis).filter(({ kind }) => kind === "address");
  return new Map(addresses.map(({ text, definition }) => [text, definition?.statement]));
});

/** The text of an operand, whether it is written or its alias supplies it. */
function operandText({ name, operands }: Statement, operand: string): string | undefined {
  const form = FORMS.get(name.text);
  const fixed = form?.fixed.find(([key]) => key === operand)?.[1];
  if (fixed) return "value" in fixed ? fixed.value : undefined;
  const item = operands[form?.slots.findIndex(([key]) => key === operand) ?? -1];
  return wrappedText(item) ?? item?.text;
}

export function addressIn(statement: Statement, operand: "address" | "package"): NodeId | undefined {
  const text = operandText(statement, operand) ?? "";
  const isFixed = FORMS.get(statement.name.text)?.fixed.some(([key]) => key === operand);
  return isFixed ? text : parseAddress(text).value?.node;
}

function blueprintIn(statement: Statement | undefined): BlueprintInterface[] {
  const [home, name] = statement
    ? [addressIn(statement, "package"), operandText(statement, "blueprint")]
    : [];
  return listOf(home && name ? interfaceNamed({ package: home, name }) : undefined);
}

function listOf(blueprint: BlueprintInterface | undefined): BlueprintInterface[] {
  return blueprint ? [blueprint] : [];
}

function blueprintsCalledBy(analysis: Analysis, statement: Statement): readonly BlueprintInterface[] {
  const form = FORMS.get(statement.name.text);
  if (!form?.kind.startsWith("CALL_")) return [];
  if (form.kind === "CALL_FUNCTION") return blueprintIn(statement);
  const module = Object.entries(MODULE_CALLS).find(([kind]) => kind === form.kind);
  if (module) return [module[1]];
  const address = addressIn(statement, "address");
  if (address) return listOf(interfaceAt(address));
  if (form.kind === "CALL_DIRECT_VAULT_METHOD") return [FUNGIBLE_VAULT, NON_FUNGIBLE_VAULT];
  const alias: Alias | undefined = form.alias && ALIASES[form.alias];
  if (alias?.target) return listOf(BY_ENTITY_TYPE[alias.target]);
  const written = operandText(statement, "address") ?? "";
  if (statement.operands[0]?.text === "NamedAddress")
    return blueprintIn(allocationsOf(analysis).get(written));
  if (!written.includes("${")) return [];
  const [guess, hint] = [guessesOf(analysis).get(written), hintOf(written)];
  return guess ? [guess] : ((hint && BY_ROLE[hint]) ?? []);
}

/** The built-in methods or functions that an instruction could call, however little of it is written. */
export function callablesFor(analysis: Analysis, statement: Statement): Callable[] {
  const form = FORMS.get(statement.name.text);
  const all = blueprintsCalledBy(analysis, statement).flatMap(({ calls }) => Object.values(calls));
  return all.filter((callable) => form && canCall(form, callable));
}

export function callableOf(analysis: Analysis, statement: Statement): Callable | undefined {
  const called = operandText(statement, "method") ?? operandText(statement, "function");
  return callablesFor(analysis, statement).find(({ name }) => name === called);
}
