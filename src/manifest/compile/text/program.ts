import { interfaceAt, interfaceNamed, MODULE_CALLS } from "../../../native/catalog.js";
import {
  type BlueprintId,
  type BlueprintInterface,
  type Callable,
  callNamed,
  parametersOf,
} from "../../../native/signature.js";
import type { MapValue, TupleValue } from "../../../sbor/value.js";
import { encodeBech32 } from "../../../values/address.js";
import { isEntity } from "../../../values/entity.js";
import { type Alias, ALIASES, type FixedOperand } from "../../language/aliases.js";
import { OPERANDS, type OperandType } from "../../language/instructions.js";
import { NEW_NAMES } from "../../language/names.js";
import { type Instruction, operandAt, type Program } from "../../language/program.js";
import { OPERAND_ENCODINGS, operandValue } from "../operands.js";
import { fieldTexts, nameText, stringText, valueText } from "./value.js";

type Allocations = Map<number, BlueprintId>;

const ALIAS_LIST: readonly (readonly [string, Alias])[] = Object.entries(ALIASES);

/** One line for each instruction, the `USE_` headers first. Layout is the formatter's job. */
export function programLines(program: Program): string[] {
  const { network, preallocated, children, instructions } = program;
  const allocations: Allocations = new Map();
  return [
    ...preallocated.map((entry, number) => [
      "USE_PREALLOCATED_ADDRESS",
      operandText("package", entry.package, program),
      stringText(entry.blueprint),
      nameText("AddressReservation", number, program),
      operandText("global", entry.address, program),
    ]),
    ...children.map((hex, number) => [
      "USE_CHILD",
      nameText("NamedIntent", number, program),
      `Intent("${encodeBech32({ prefix: "subtxid", network, hex })}")`,
    ]),
    ...instructions.map((instruction) => {
      if (instruction.kind === "ALLOCATE_GLOBAL_ADDRESS")
        allocations.set(instruction.newAddress, {
          package: instruction.package,
          name: instruction.blueprint,
        });
      return instructionWords(instruction, allocations, program);
    }),
  ].map((words) => `${words.join(" ")};`);
}

function instructionWords(instruction: Instruction, allocations: Allocations, program: Program): string[] {
  const [name = instruction.kind, alias] = ALIAS_LIST.find(([, alias]) => isAlias(instruction, alias)) ?? [];
  const operands = OPERANDS[instruction.kind].flatMap(([operandName, type]) => {
    if (alias?.fixed[operandName]) return [];
    const operand = operandAt(instruction, operandName);
    return type === "arguments"
      ? fieldTexts(
          (operand as TupleValue).fields,
          parametersOf(callableOf(instruction, allocations)),
          program,
        )
      : [operandText(type, operand, program)];
  });
  return [name, ...operands];
}

function operandText(type: OperandType, operand: unknown, program: Program): string {
  // These operands are names in the text, but have no name value in the binary.
  const nameType = type === "intent" ? "NamedIntent" : NEW_NAMES[type];
  if (nameType) return nameText(nameType, operand as number, program);
  return valueText(operandValue(type, operand), OPERAND_ENCODINGS[type].codec?.type, program);
}

function isAlias(instruction: Instruction, { kind, fixed, target }: Alias): boolean {
  if (instruction.kind !== kind) return false;
  const address = operandAt(instruction, "address");
  if (target && !(typeof address === "string" && isEntity(address, target))) return false;
  return Object.entries(fixed).every(([name, expected]) => isFixed(operandAt(instruction, name), expected));
}

function isFixed(operand: unknown, expected: FixedOperand): boolean {
  return expected.kind === "Map" ? (operand as MapValue).entries.length === 0 : operand === expected.value;
}

function callableOf(instruction: Instruction, allocations: Allocations): Callable | undefined {
  const blueprint = builtInCalled(instruction, allocations);
  const name =
    "method" in instruction ? instruction.method : "function" in instruction ? instruction.function : "";
  return blueprint && callNamed(blueprint, name);
}

function builtInCalled(instruction: Instruction, allocations: Allocations): BlueprintInterface | undefined {
  if (instruction.kind === "CALL_FUNCTION") {
    const { package: home, blueprint: name } = instruction;
    return typeof home === "string" ? interfaceNamed({ package: home, name }) : undefined;
  }
  if (!("method" in instruction)) return undefined;
  const { kind, address } = instruction;
  if (kind !== "CALL_METHOD" && kind !== "CALL_DIRECT_VAULT_METHOD") return MODULE_CALLS[kind];
  if (typeof address === "string") return interfaceAt(address);
  const id = allocations.get(address);
  return id && interfaceNamed(id);
}
