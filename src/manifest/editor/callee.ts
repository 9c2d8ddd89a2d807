import { BY_ENTITY_TYPE, interfaceAt, interfaceNamed, MODULE_CALLS } from "../../native/catalog.js";
import type { PublishedBlueprint, PublishedCall } from "../../native/packageInterfaces.js";
import { FUNGIBLE_VAULT, NON_FUNGIBLE_VAULT } from "../../native/resource.js";
import type { BlueprintInterface, Callable } from "../../native/signature.js";
import type { Type } from "../../sbor/type.js";
import { parseAddress } from "../../values/address.js";
import type { NodeId } from "../../values/entity.js";
import { type Alias, ALIASES } from "../language/aliases.js";
import { canCall } from "../language/callees.js";
import { FORMS } from "../language/lower/instruction.js";
import { placeholdersOf } from "../language/placeholders.js";
import type { Package } from "../language/project.js";
import { BLUEPRINTS, roleOfReceiver } from "../language/receiverRoles.js";
import { type Analysis, cached, manifestOf, namesOf } from "./analysis.js";
import { type Statement, wrappedText } from "./looseParser.js";

/** A built-in's method or function, or one of the project's own. */
export interface KnownCall extends Pick<Callable, "name" | "receiver" | "access"> {
  readonly blueprint: { readonly name: string };
  readonly input: { readonly type: Type };
  readonly output: { readonly type: Type };
  /** It is absent for a built-in. */
  readonly published?: PublishedCall;
}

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
  return written.includes("${") ? blueprintsOfPlaceholder(analysis, written, statement) : [];
}

function blueprintsOfPlaceholder(
  analysis: Analysis,
  name: string,
  statement: Statement,
): readonly BlueprintInterface[] {
  const manifest = manifestOf(analysis);
  const { role = "component", hasIds = false } = placeholdersOf(manifest).get(name) ?? {};
  if (role !== "component") return BLUEPRINTS[role].slice(hasIds ? -1 : 0);
  // A call that is half written is no evidence, so the placeholder is judged by the other calls.
  const { start } = statement.name.head;
  const calls = manifest.instructions.flatMap((node) =>
    node.kind === "CALL_METHOD" &&
    node.span.start !== start &&
    node.address.kind === "Unknown" &&
    node.address.template === name &&
    node.method.kind === "String"
      ? { method: node.method.value, args: node.args }
      : [],
  );
  return BLUEPRINTS[roleOfReceiver({ name, calls, returned: new Set() }, true)];
}

/**
 * Matches a whole placeholder of any form. A half-written instruction has no typed node that would give its
 * name.
 */
const PLACEHOLDER = /^(?:\$?[<{[]+([^<>{}[\]]+)[>}\]]+|\$(\w+)|_+([A-Za-z]\w{0,200}?)_+)$/;

function declaredAt<Code>(
  entries: ReadonlyMap<string, Code> | undefined,
  statement: Statement,
  operand: "address" | "package",
): Code | undefined {
  const written = operandText(statement, operand) ?? "";
  const name = PLACEHOLDER.exec(written)?.slice(1).find(Boolean)?.trim();
  return entries?.get(name === undefined ? (addressIn(statement, operand) ?? "") : `\${${name}}`);
}

/** The project's package that an instruction names. */
export function declaredPackageIn({ config }: Analysis, statement: Statement): Package | undefined {
  return declaredAt(config.code?.declarations?.packages, statement, "package");
}

function declaredBlueprint(analysis: Analysis, statement: Statement): PublishedBlueprint | undefined {
  const named = (site: Statement | undefined): PublishedBlueprint | undefined =>
    site && declaredPackageIn(analysis, site)?.get(operandText(site, "blueprint") ?? "");
  if (statement.name.text === "CALL_FUNCTION") return named(statement);
  if (statement.name.text !== "CALL_METHOD") return undefined;
  if (statement.operands[0]?.text === "NamedAddress")
    return named(allocationsOf(analysis).get(operandText(statement, "address") ?? ""));
  return declaredAt(analysis.config.code?.declarations?.components, statement, "address");
}

/** The methods or functions that an instruction could call, however little of it is written. */
export function callablesFor(analysis: Analysis, statement: Statement): KnownCall[] {
  const form = FORMS.get(statement.name.text);
  const declared = declaredBlueprint(analysis, statement);
  const all: KnownCall[] = declared
    ? Array.from(declared.calls, ([name, published]) => ({
        ...published,
        blueprint: declared,
        name,
        input: { type: published.input },
        output: { type: published.output },
        published,
      }))
    : blueprintsCalledBy(analysis, statement).flatMap(({ calls }) => Object.values(calls));
  return all.filter((callable) => form && canCall(form, callable));
}

export function callableOf(analysis: Analysis, statement: Statement): KnownCall | undefined {
  const called = operandText(statement, "method") ?? operandText(statement, "function");
  return callablesFor(analysis, statement).find(({ name }) => name === called);
}
