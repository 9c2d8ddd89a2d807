import { accessText, rolesText, royaltyText } from "../../../native/accessText.js";
import type { Access, RoleTable } from "../../../native/signature.js";
import { ANY } from "../../../sbor/data/plain.js";
import { type Type, typesIn } from "../../../sbor/type.js";
import { definitionText, fullTypeText, needsDefinition, typeText } from "../../../sbor/typeText.js";
import type { AccessRule } from "../../../sbor/wellKnownTypes.js";
import { formatAddress } from "../../../values/address.js";
import { formatDecimal } from "../../../values/decimal.js";
import { entityFacts, type NodeId } from "../../../values/entity.js";
import type { Network } from "../../../values/network.js";
import { printable } from "../../../values/text.js";
import { ALWAYS_VISIBLE } from "../../../values/wellKnownSet.js";
import type { CallDefinition } from "../../engine/definition.js";
import { describeRule } from "../../engine/rules.js";
import type { TypeRef } from "../../engine/system.js";

// What `rtm inspect` shows of a package.

type InspectedCall = Pick<CallDefinition, "receiver" | "access" | "royalty" | "input" | "output">;

/** What a definition in a file and a blueprint on a ledger both have. */
export interface InspectedBlueprint {
  readonly calls: ReadonlyMap<string, InspectedCall>;
  readonly events: ReadonlyMap<string, TypeRef>;
  readonly roles?: RoleTable;
  readonly dependencies?: readonly NodeId[];
}

type Blueprints = ReadonlyMap<string, InspectedBlueprint>;

/** Only a built-in has generics, and each object chooses its own. */
function resolved(type: TypeRef): Type {
  return typeof type === "number" ? ANY : type;
}

/** Nothing if its schema does not list them. A parameter without a name goes by its position. */
function parametersOf({ input }: InspectedCall): { name: string; type: Type }[] | undefined {
  const list = resolved(input);
  if (list.kind !== "Tuple") return undefined;
  return list.fields.map((type, index) => ({ name: list.fieldNames?.[index] ?? String(index), type }));
}

function callsOf({ calls }: InspectedBlueprint, kind: "functions" | "methods"): [string, InspectedCall][] {
  return [...calls].filter(([, { receiver }]) => (receiver === "none") === (kind === "functions"));
}

function rolesOf({ roles }: InspectedBlueprint): [name: string, updaters: readonly string[]][] {
  return typeof roles === "object" ? Object.entries(roles) : [];
}

function ruleText(rule: AccessRule, network: Network): string {
  return describeRule(rule, (node) => formatAddress(node, network));
}

function accessData(access: Access, network: Network): object {
  if (access.kind !== "rule") return access;
  const { rule } = access;
  if (rule.kind === "Protected") return { kind: "rule", rule: ruleText(rule, network) };
  return { kind: rule.kind === "AllowAll" ? "public" : "nobody" };
}

export function packageData(blueprints: Blueprints, network: Network): object {
  const full = (type: TypeRef): string => fullTypeText(resolved(type), "listing");
  const callData = ([name, call]: [string, InspectedCall]): object => {
    const { receiver, output, access, royalty } = call;
    const parameters = parametersOf(call) ?? [{ name: "...", type: resolved(call.input) }];
    const isFree = !royalty || royalty.kind === "Free";
    return {
      name,
      parameters: parameters.map((parameter) => ({ ...parameter, type: full(parameter.type) })),
      returns: full(output),
      ...(receiver !== "none" && { mutable: receiver !== "view" }),
      access: accessData(access, network),
      royalty: isFree ? null : { amount: formatDecimal(royalty.amount), unit: royalty.kind.toUpperCase() },
    };
  };
  return {
    blueprints: Array.from(blueprints, ([name, blueprint]) => ({
      name,
      functions: callsOf(blueprint, "functions").map(callData),
      methods: callsOf(blueprint, "methods").map(callData),
      events: Array.from(blueprint.events, ([event, type]) => ({ name: event, type: full(type) })),
      roles: rolesOf(blueprint).map(([role, updaters]) => ({ name: role, updaters })),
      dependencies: (blueprint.dependencies ?? []).map((node) => formatAddress(node, network)),
    })),
  };
}

function nameOf(type: TypeRef): string {
  return typeText(resolved(type), "listing");
}

function definitionOf(type: TypeRef): string {
  return definitionText(resolved(type), "listing");
}

/** A longer signature has a line for each parameter. */
const WIDEST_SIGNATURE = 100;

function callLines(name: string, call: InspectedCall, network: Network): string[] {
  const receiver = call.receiver === "none" ? [] : [call.receiver === "view" ? "&self" : "&mut self"];
  const own = parametersOf(call)?.map((each) => `${each.name}: ${nameOf(each.type)}`);
  const parameters = [...receiver, ...(own ?? [`...: ${nameOf(call.input)}`])];
  const output = nameOf(call.output);
  const end = output === "Tuple()" ? ")" : `) -> ${output}`;
  const line = `${name}(${parameters.join(", ")}${end}`;
  const isShort = line.length <= WIDEST_SIGNATURE || parameters.length < 2;
  const [who, price] = [
    accessText(call.access, (rule) => ruleText(rule, network)),
    royaltyText(call.royalty),
  ];
  return [
    ...(isShort ? [line] : [`${name}(`, ...parameters.map((parameter) => `  ${parameter},`), end]),
    ...(who === "anybody" ? [] : [`  may be called by ${who}`]),
    ...(price ? [`  royalty: ${price}`] : []),
  ];
}

/** The structs and enums that its calls and events mention. */
function definitionsOf({ calls, events }: InspectedBlueprint): string[] {
  const payloads = Array.from(events.values(), resolved);
  const signatures = [...calls.values()].flatMap((call) => [
    ...(parametersOf(call)?.map(({ type }) => type) ?? [resolved(call.input)]),
    resolved(call.output),
  ]);
  const named = typesIn([...signatures, ...payloads]).filter(
    (type) => needsDefinition(type) && !payloads.includes(type),
  );
  return [...new Set(named.map(definitionOf))];
}

function dependencyLine(node: NodeId, network: Network): string {
  const noun = entityFacts(node)?.noun ?? "entity";
  return `${formatAddress(node, network)} (${noun}${ALWAYS_VISIBLE.has(node) ? ", on every ledger" : ""})`;
}

/** It ends without a line break. */
export function packageText(
  blueprints: Blueprints,
  network: Network,
  bold: (text: string) => string,
): string {
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0
      ? [[`  ${bold(title)}`, ...lines.map((line) => `    ${printable(line)}`)].join("\n")]
      : [];
  const blocks = [...blueprints].flatMap(([name, blueprint]) => {
    const calls = (kind: "functions" | "methods"): string[] =>
      callsOf(blueprint, kind).flatMap((entry) => callLines(...entry, network));
    return [
      bold(`Blueprint ${printable(name)}`),
      ...section("Functions", calls("functions")),
      ...section("Methods", calls("methods")),
      ...section("Events", Array.from(blueprint.events.values(), definitionOf)),
      ...section(
        "Roles",
        rolesOf(blueprint).map(([role, updaters]) => `${role}, which ${rolesText(updaters)} may reassign`),
      ),
      ...section("Types", definitionsOf(blueprint)),
      ...section(
        `Built-in addresses, written for ${network.name}`,
        (blueprint.dependencies ?? []).map((node) => dependencyLine(node, network)),
      ),
    ];
  });
  return blocks.join("\n\n") || "The package has no blueprints.";
}
