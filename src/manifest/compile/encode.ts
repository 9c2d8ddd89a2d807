import { encode } from "../../sbor/encode.js";
import { MANIFEST } from "../../sbor/flavour.js";
import { type ArrayValue, enumValue, type Value } from "../../sbor/value.js";
import { hash, toHex } from "../../values/bytes.js";
import { type InstructionName, INSTRUCTIONS, type OperandList, OPERANDS } from "../language/instructions.js";
import { type Instruction, operandAt, type Program } from "../language/program.js";
import { compiledManifest, NAME_KEYS } from "./manifestLayout.js";
import { OPERAND_ENCODINGS, operandValue } from "./operands.js";

export function instructionsValue({ instructions }: Program): ArrayValue {
  return { kind: "Array", elementKind: "Enum", elements: instructions.map(instructionValue) };
}

/** Each instruction's opcode, and those of its operands that the binary holds. */
const LAYOUTS = new Map(
  Object.entries(INSTRUCTIONS).map(([kind, { opcode }]) => [
    kind,
    {
      opcode,
      operands: OPERANDS[kind as InstructionName].filter(([, type]) => !OPERAND_ENCODINGS[type].defines),
    },
  ]),
);

function instructionValue(instruction: Instruction): Value {
  const { opcode, operands } = LAYOUTS.get(instruction.kind) as { opcode: number; operands: OperandList };
  return enumValue(
    opcode,
    operands.map(([name, type]) => operandValue(type, operandAt(instruction, name))),
  );
}

/** A blob that is given twice is kept once. */
export function blobsByHash(blobs: readonly Uint8Array[]): ReadonlyMap<string, Uint8Array> {
  const byHash = new Map<string, Uint8Array>();
  for (const blob of blobs) byHash.set(toHex(hash(blob)), blob);
  return byHash;
}

/**
 * Encodes what `rtmc` writes: the kind, the instructions, the blobs, the `USE_` headers and the author's
 * names.
 */
export function encodeManifest(
  program: Program,
  instructions: ArrayValue,
  blobs: ReadonlyMap<string, Uint8Array>,
): Uint8Array {
  const byKey = new Map(NAME_KEYS.map(([key, kind]) => [key, new Map(program.names[kind].entries())]));
  const manifest = {
    instructions,
    blobs,
    children: new Set(program.children),
    preallocated: program.preallocated.map((entry) => ({
      blueprint: { package: operandValue("package", entry.package), name: entry.blueprint },
      address: operandValue("global", entry.address),
    })),
    names: { kind: "Known", byKey } as const,
  };
  return encode(compiledManifest.encode({ kind: program.kind, manifest }), MANIFEST);
}
