import { ACCESS_CONTROLLER } from "../../native/accessController.js";
import { ACCOUNT } from "../../native/account.js";
import { IDENTITY } from "../../native/identity.js";
import { METADATA, ROLE_ASSIGNMENT } from "../../native/modules.js";
import { type Callable, callNamed, parametersOf } from "../../native/signature.js";
import { argument } from "../flow/natives.js";
import { mayBeSpread } from "../flow/operands.js";
import type { InstructionNode, ValueNode } from "../language/ast.js";
import { calleesOf, type CallNode } from "../language/callees.js";
import { declaredTargetsOf } from "../language/project.js";
import { fits } from "../language/receiverRoles.js";
import { describeDeclared } from "./declared.js";
import { type Description, descriptionOf } from "./descriptions.js";
import type { Phrases } from "./phrases.js";
import { powerOf } from "./roles.js";
import { NOBODY, whoMeets } from "./rules.js";
import { describeValue } from "./values.js";

/** A description with its arguments filled in. */
export type CallDescription = Pick<Description, "text" | "control">;

interface BuiltInCall {
  readonly callable: Callable;
  readonly target: ValueNode;
  readonly args: readonly ValueNode[];
}

const OWNER_KEYS =
  'Wallets and dApps take the keys under "owner_keys" for its owner\'s, as when somebody logs in.';

/**
 * Describes a call to a built-in or to the project's own code, or one that would change control if its
 * receiver were a built-in. It returns undefined for any other instruction.
 */
export function describeCall(node: InstructionNode, phrases: Phrases): CallDescription | undefined {
  if (!("method" in node || "function" in node)) return undefined;
  const declared = declaredTargetsOf(phrases.manifest).get(node);
  if (declared) {
    const text = describeDeclared(node, declared, phrases);
    return text === undefined ? undefined : { text };
  }
  const callee = calleesOf(phrases.manifest).get(node);
  const callable = callee?.callable ?? possibleControl(node);
  const general = callable && descriptionOf(callable);
  if (!general) return undefined;
  const call = { callable, target: "function" in node ? node.package : node.address, args: node.args };
  const { text, control, isFinal } = refine(general, call, phrases);
  const isEvident =
    callee?.callable &&
    (callee.certain || node.alias || [ACCOUNT.id, IDENTITY.id].includes(callable.blueprint));
  const condition = isEvident ? "" : `If {self} is the built-in ${callable.blueprint.name}: `;
  return {
    control,
    text: fill(`${condition}${text}${isFinal ? " This cannot be undone." : ""}`, call, phrases),
  };
}

/** The author chooses a placeholder's name, so a name that suggests a dApp must not hide a change of control. */
function possibleControl(node: CallNode): Callable | undefined {
  if (node.kind !== "CALL_METHOD" || node.address.kind === "Address" || node.method.kind !== "String")
    return undefined;
  const call = { method: node.method.value, args: node.args };
  const blueprint = [ACCOUNT, ACCESS_CONTROLLER].find((each) => fits(each, call));
  const callable = blueprint && callNamed(blueprint, call.method);
  return callable && descriptionOf(callable)?.control ? callable : undefined;
}

/** Refines the descriptions of the calls whose meaning depends on their arguments. */
function refine(general: Description, call: BuiltInCall, phrases: Phrases): Description {
  const closes = (): boolean => whoMeets(writtenFor(call, "rule"), phrases) === NOBODY;
  switch (call.callable) {
    case ROLE_ASSIGNMENT.calls.set_owner:
      return { ...general, isFinal: closes() };
    case ROLE_ASSIGNMENT.calls.set: {
      const role = writtenFor(call, "role_key");
      const power = role?.kind === "String" && powerOf(call.target, writtenFor(call, "module"), role.value);
      if (!power) return general;
      const text = `The role {role_key} changes: {rule} may now ${power.action}.`;
      return { ...general, text, isFinal: power.updatesItself && closes() };
    }
    case METADATA.calls.set:
    case METADATA.calls.remove: {
      const key = writtenFor(call, "key");
      if (key?.kind === "String" && key.value !== "owner_keys") return general;
      const doubt = key?.kind === "String" ? "" : ' That may be "owner_keys".';
      return { control: "owner-keys", text: `${general.text}${doubt} ${OWNER_KEYS}` };
    }
    default:
      return general;
  }
}

function fill(template: string, call: BuiltInCall, phrases: Phrases): string {
  const { fields, fieldNames = [] } = parametersOf(call.callable);
  return template.replace(/\{(\w+)\}/g, (_, name: string) =>
    name === "self"
      ? phrases.address(call.target)
      : describeValue(writtenFor(call, name), fields[fieldNames.indexOf(name)], phrases),
  );
}

/**
 * Finds an argument by name. If the count of arguments is right, a single bare placeholder stands for one
 * value.
 */
function writtenFor(call: BuiltInCall, name: string): ValueNode | undefined {
  const { fieldNames = [] } = parametersOf(call.callable);
  const isOneEach = call.args.length === fieldNames.length && call.args.filter(mayBeSpread).length === 1;
  return isOneEach ? call.args[fieldNames.indexOf(name)] : argument(call, name);
}
