import { type Alias, ALIASES } from "../../src/manifest/language/aliases.js";
import { ENUMS } from "../../src/manifest/language/enums.js";
import {
  HEADERS,
  type InstructionFacts,
  INSTRUCTIONS,
  OPERANDS,
  type OperandList,
  type OperandType,
} from "../../src/manifest/language/instructions.js";
import { SUMMARIES } from "../../src/manifest/language/summaries.js";
import { PROTOCOL } from "../../src/native/badges.js";
import { INTERFACES } from "../../src/native/catalog.js";
import {
  type Access,
  type BlueprintInterface,
  OWNER_ROLE,
  SELF_ROLE,
  type Signature,
} from "../../src/native/signature.js";
import { describeType, type Type } from "../../src/sbor/type.js";
import { listed } from "../../src/values/text.js";
import { code, table } from "./markdown.js";

const WRITTEN: Readonly<Record<OperandType, string>> = {
  resource: "Address(resource)",
  package: "Address(package)",
  vault: "Address(vault)",
  global: "Address(entity)",
  packageOrName: "Address(package)",
  globalOrName: "Address(entity)",
  decimal: "Decimal(amount)",
  ids: "Array<NonFungibleLocalId>(ids)",
  string: '"name"',
  accessRule: "Enum<AccessRule>(…)",
  constraint: "Enum<ResourceConstraint>(…)",
  constraints: "Map<Address, Enum>(constraints)",
  subintent: "Intent(subtxid)",
  bucket: "Bucket(name)",
  borrowedBucket: "Bucket(name)",
  proof: "Proof(name)",
  borrowedProof: "Proof(name)",
  intent: "NamedIntent(name)",
  newBucket: "Bucket(new)",
  newProof: "Proof(new)",
  newReservation: "AddressReservation(new)",
  newAddress: "NamedAddress(new)",
  newIntent: "NamedIntent(new)",
  arguments: "arguments…",
};

export function instructionsPage(): string[] {
  const instructions = Object.entries<InstructionFacts>(INSTRUCTIONS);
  return [
    "# Instructions",
    "Operands are in the order in which they are written. `new` is a name that the instruction makes. The target of a call may also be a `NamedAddress`, except for a vault. V2 marks what only `V2` and `SubintentV2` manifests have.",
    table(
      ["Instruction", "Operands", "Meaning"],
      instructions.map(([name, { operands, onlyV2 }]) => [
        code(name) + (onlyV2 ? " (V2)" : ""),
        written(Object.entries(operands)),
        SUMMARIES[name] ?? "",
      ]),
    ),
    "## Headers",
    "These come before every other instruction.",
    table(
      ["Header", "Operands", "Meaning"],
      Object.entries(HEADERS).map(([name, { operands }]) => [
        code(name),
        written(Object.entries(operands)),
        SUMMARIES[name] ?? "",
      ]),
    ),
    "## Aliases",
    "An alias is another instruction with some operands supplied. Its arguments are those of the [native call](#native-calls) that it stands for.",
    table(["Alias", "Operands", "Stands for", "Meaning"], Object.entries<Alias>(ALIASES).map(aliasRow)),
    "## Enum variants",
    "`Enum<OwnerRole::Fixed>(…)` is the same value as `Enum<1u8>(…)`.",
    table(
      ["Enum", "Variants"],
      Object.entries(ENUMS).map(([name, variants]) => [
        code(name),
        Object.entries(variants)
          .map(([variant, number]) => `${code(variant)} ${number}`)
          .join(", "),
      ]),
    ),
    "## Native calls",
    "A role that was never assigned falls to the owner.",
    ...INTERFACES.flatMap(describeBlueprint),
  ];
}

function written(operands: OperandList): string {
  return operands.map(([name, type]) => code(type === "string" ? `"${name}"` : WRITTEN[type])).join(" ");
}

function aliasRow([name, { kind, fixed }]: [string, Alias]): string[] {
  const names = Object.values(fixed).flatMap((operand) =>
    operand.kind === "String" ? `"${operand.value}"` : [],
  );
  const operands = OPERANDS[kind].filter(([operand]) => !(operand in fixed));
  return [code(name), written(operands), code([kind, ...names].join(" ")), SUMMARIES[name] ?? ""];
}

function describeBlueprint({ id, calls }: BlueprintInterface): string[] {
  const rows = Object.entries<Signature>(calls).map(([name, { receiver, input, output, access }]) => [
    code(name) + (receiver === "none" ? " (function)" : receiver === "direct" ? " (direct)" : ""),
    parameters(input.type),
    typeName(output.type) === "Tuple()" ? "" : code(typeName(output.type)),
    callers(access),
  ]);
  return [`### ${id.name}`, table(["Name", "Parameters", "Returns", "Who may call it"], rows)];
}

function parameters(input: Type): string {
  if (input.kind !== "Tuple") return "any";
  return input.fields
    .map((type, index) => code(`${input.fieldNames?.[index]}: ${typeName(type)}`))
    .join(", ");
}

function typeName(type: Type): string {
  if (type.kind === "Enum" && type.name === "Option")
    return `Option<${type.variants.get(1)?.fields.map(typeName).join("")}>`;
  if (type.name !== undefined) return describeType(type);
  if (type.kind === "Array" && type.element.kind !== "U8") return `Array<${typeName(type.element)}>`;
  if (type.kind === "Map") return `Map<${typeName(type.key)}, ${typeName(type.value)}>`;
  return type.kind === "Tuple" ? `Tuple(${type.fields.map(typeName).join(", ")})` : describeType(type);
}

function callers(access: Access): string {
  if (access.kind === "rule" && access.rule === PROTOCOL) return "the protocol";
  if (access.kind === "roles") return listed(access.roles.map(roleName), "or") || "nobody";
  return {
    public: "anyone",
    // The only other fixed rule is that of publishing.
    rule: "a manifest, but no component",
    ownPackage: "its own package",
    outerObject: "the object that it belongs to",
    roleUpdater: "whoever may update that role",
    ownerUpdater: "whoever may update the owner",
  }[access.kind];
}

function roleName(role: string): string {
  return role === OWNER_ROLE ? "the owner" : role === SELF_ROLE ? "itself" : code(role);
}
