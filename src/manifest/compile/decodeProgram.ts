import { withAddressesAs } from "../../sbor/convertAddresses.js";
import type { Value } from "../../sbor/value.js";
import type { NodeId } from "../../values/entity.js";
import type { Network } from "../../values/network.js";
import { plural, withArticle } from "../../values/text.js";
import {
  type InstructionFacts,
  type InstructionName,
  INSTRUCTIONS,
  OPERANDS,
  type OperandType,
} from "../language/instructions.js";
import { perNameKind } from "../language/names.js";
import type { Instruction, ManifestKind, NameKind, Program } from "../language/program.js";
import { NAME_KEYS, type StoredNames, type StoredPreallocations } from "./manifestLayout.js";
import { readAs, refuse } from "./mismatch.js";
import { OPERAND_ENCODINGS } from "./operands.js";

export interface StoredProgram {
  readonly instructions: Value;
  readonly preallocated?: StoredPreallocations;
  readonly children?: Iterable<string>;
  readonly names?: StoredNames;
}

type Counts = Record<NameKind, number>;

const BY_OPCODE: ReadonlyMap<number, InstructionName> = new Map(
  Object.entries(INSTRUCTIONS).map(([name, { opcode }]) => [opcode, name as InstructionName]),
);

/**
 * Decodes the instructions and checks each operand's type. As on the network, the use of names is checked
 * later. The default kind is the first that has every instruction. Call it within `attempt`.
 */
export function decodeProgram(
  stored: StoredProgram,
  givenKind: ManifestKind | undefined,
  network: Network,
  place: string,
): Program {
  const list = stored.instructions;
  if (list.kind !== "Array" || list.elementKind !== "Enum")
    refuse(place, "the instructions are no array of enums");
  const children = [...(stored.children ?? [])];
  const preallocated = (stored.preallocated ?? []).map(({ blueprint, address }, index) => {
    const entry = `preallocated address ${index + 1} of ${place}`;
    return {
      package: decodeOperand("package", blueprint.package, entry) as NodeId,
      blueprint: blueprint.name,
      address: decodeOperand("global", address, entry) as NodeId,
    };
  });
  const counts = { ...perNameKind(() => 0), reservation: preallocated.length, intent: children.length };
  const placeOf = (index: number): string => `instruction ${index + 1} of ${place}`;
  const instructions = list.elements.map((value, index) => decodeInstruction(value, counts, placeOf(index)));
  const firstV2 = instructions.findIndex(({ kind }) => (INSTRUCTIONS[kind] as InstructionFacts).onlyV2);
  const hasParent = instructions.some(({ kind }) => kind === "YIELD_TO_PARENT" || kind === "VERIFY_PARENT");
  const kind = givenKind ?? (hasParent ? "SubintentV2" : firstV2 < 0 ? "V1" : "V2");
  if (firstV2 >= 0 && (kind === "V1" || kind === "SystemV1"))
    refuse(placeOf(firstV2), `a ${kind} manifest cannot have ${instructions[firstV2]?.kind}`);
  return { kind, network, instructions, preallocated, children, names: namesOf(counts, stored.names) };
}

function decodeInstruction(value: Value, counts: Counts, place: string): Instruction {
  if (value.kind !== "Enum") refuse(place, "expected an Enum");
  const kind =
    BY_OPCODE.get(value.variant) ?? refuse(place, `no instruction has the opcode ${value.variant}`);
  const instruction: Record<string, unknown> = { kind };
  let taken = 0;
  for (const [name, type] of OPERANDS[kind]) {
    const { defines } = OPERAND_ENCODINGS[type];
    if (defines) instruction[name] = counts[defines]++;
    else {
      const field = value.fields[taken++] ?? refuse(place, `${kind} lacks its ${name}`);
      instruction[name] = decodeOperand(type, field, `the ${name} of ${place}`);
    }
  }
  if (taken < value.fields.length)
    refuse(place, `${kind} has ${plural(value.fields.length - taken, "field")} too many`);
  return instruction as Instruction;
}

function decodeOperand(type: OperandType, value: Value, place: string): unknown {
  const { leaf, codec, orName } = OPERAND_ENCODINGS[type];
  if (orName && value.kind === "NamedAddress") return value.value;
  if (codec) {
    const data = readAs(codec, withAddressesAs("Reference", value), place);
    return leaf || type === "ids" ? data : value;
  }
  const expected = leaf ?? "Tuple";
  if (value.kind !== expected)
    refuse(place, `expected ${withArticle(expected)}, found ${withArticle(value.kind)}`);
  return "value" in value ? Number(value.value) : value;
}

/** Uses the stored names of a kind if they are distinct, and otherwise `bucket1`, `bucket2` and so on. */
function namesOf(counts: Counts, stored: StoredNames | undefined): Program["names"] {
  const names = perNameKind<string[]>(() => []);
  for (const [key, kind] of NAME_KEYS) {
    const known = stored?.kind === "Known" ? stored.byKey.get(key) : undefined;
    const plain = Array.from({ length: counts[kind] }, (_, number) => `${kind}${number + 1}`);
    const chosen = plain.map((name, number) => known?.get(number) ?? name);
    names[kind] = new Set(chosen).size === chosen.length ? chosen : plain;
  }
  return names;
}
