import { enumValue, tupleValue, UNIT, type Value } from "../../../src/sbor/value.js";
import { ONE } from "../../../src/values/decimal.js";
import { FAUCET } from "../../../src/values/wellKnown.js";
import { address, decimal, localId, type Operand, string } from "./draft.js";
import type { Random } from "./random.js";

const STRAY_VALUES: readonly Value[] = [
  UNIT,
  { kind: "Bool", value: true },
  { kind: "U8", value: 1n },
  { kind: "U64", value: 1n },
  { kind: "Bytes", value: new Uint8Array(3) },
  { kind: "PreciseDecimal", value: ONE },
  { kind: "Array", elementKind: "String", elements: [] },
  { kind: "Map", keyKind: "U8", valueKind: "U8", entries: [] },
  { kind: "Expression", value: "ENTIRE_AUTH_ZONE" },
  string("1"),
  decimal(ONE),
  localId("#1#"),
  address(FAUCET),
  enumValue(0),
  enumValue(1, [UNIT]),
  enumValue(200),
];

function spoil(random: Random, value: Operand): Value {
  if (typeof value === "string") return random.pick(STRAY_VALUES);
  if (!("fields" in value) || random.chance(0.3))
    return random.pick(STRAY_VALUES.filter(({ kind }) => kind !== value.kind || kind === "Enum"));
  const fields = withMistake(random, value.fields) as Value[];
  return value.kind === "Enum" ? enumValue(value.variant, fields) : tupleValue(fields);
}

/** One value too few or too many, or one of another kind, at any depth. */
export function withMistake(random: Random, args: readonly Operand[]): Operand[] {
  const at = random.between(0, args.length - 1);
  const chosen = args[at];
  if (chosen === undefined || random.chance(0.15)) return [...args, random.pick(STRAY_VALUES)];
  return random.chance(0.15) ? args.slice(0, -1) : args.with(at, spoil(random, chosen));
}
