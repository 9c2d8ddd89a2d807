import type { Reader } from "./binary.js";
import { forbid, MULTI_MEMORY, type ValueType } from "./features.js";

export const OP = {
  unreachable: 0x00,
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  br: 0x0c,
  brIf: 0x0d,
  brTable: 0x0e,
  return: 0x0f,
  call: 0x10,
  callIndirect: 0x11,
  drop: 0x1a,
  localGet: 0x20,
  localTee: 0x22,
  globalGet: 0x23,
  globalSet: 0x24,
  i32Load: 0x28,
  memorySize: 0x3f,
  memoryGrow: 0x40,
  i32Const: 0x41,
  i64Const: 0x42,
  i64LessThan: 0x53,
  i64GreaterThan: 0x55,
  i64Add: 0x7c,
  i64FromU32: 0xad,
  f64FromI64: 0xb9,
} as const;

export interface Opcode {
  readonly weight: number;
  /** The change in the number of operands, apart from a call's arguments and results. */
  readonly growth: number;
  readonly skipImmediates: ((reader: Reader) => void) | undefined;
}

function number(reader: Reader): void {
  reader.unsigned();
}

/** Returns the constant that a load or a store adds to its address. */
export function readOffset(reader: Reader): number {
  if (reader.unsigned() >= 0x40) forbid(MULTI_MEMORY);
  return reader.unsigned();
}

function memory(reader: Reader): void {
  if (reader.byte() !== 0) forbid(MULTI_MEMORY);
}

const same = (count: number, weight: number): number[] => Array<number>(count).fill(weight);
const COMPARISONS = [2149, 1628, 1654, 2088, 2205, 1661, 1648, 2135, 2226, 1661];
const BIT_COUNTS = [1509, 2035, 1499];
const ARITHMETIC = [1623, 2212, 1640, 2678, 1751, 2659, 1681];
const SHIFTS = [1662, 2124, 1646, 1658, 2062];

type Run = readonly [first: number, weights: number[], growth: number, skip?: (reader: Reader) => void];

/**
 * Runs of consecutive opcodes, with the network's weights (`vm/wasm/weights.rs`). Any other opcode is not
 * allowed.
 */
const RUNS: readonly Run[] = [
  [OP.unreachable, [0, 1372, 1372, 1372], 0], // and nop, block, loop
  [OP.if, [8054], -1],
  [OP.else, [0], 0],
  [OP.end, [0, 3529], 0], // and br
  [OP.brIf, [4706, 8198], -1], // and br_table
  [OP.return, [0, 14_340], 0], // and call
  [OP.callIndirect, [19_936], -1],
  [OP.drop, [1372], -1],
  [0x1b, [3434], -2], // select
  [OP.localGet, [2816], 1, number],
  [0x21, [2822], -1, number], // local.set
  [OP.localTee, [2087], 0, number],
  [OP.globalGet, [7002], 1, number],
  [OP.globalSet, [7806], -1, number],
  [OP.i32Load, same(2, 3597), 0], // loads
  [0x2c, same(10, 3597), 0],
  [0x36, same(2, 3905), -2], // stores
  [0x3a, same(5, 3905), -2],
  [OP.memorySize, [2555], 1, memory],
  [OP.memoryGrow, [14_764_221], 0, memory],
  [OP.i32Const, same(2, 1372), 1, number],
  [0x45, [1889], 0], // i32.eqz
  [0x46, COMPARISONS, -1],
  [0x50, [1889], 0], // i64.eqz
  [0x51, COMPARISONS, -1],
  [0x67, BIT_COUNTS, 0],
  [0x6a, [...ARITHMETIC, 2045, 2196, 2196, ...SHIFTS], -1], // The network prices i32.or as xor.
  [0x79, BIT_COUNTS, 0],
  [OP.i64Add, [...ARITHMETIC, 2045, 1641, 2196, ...SHIFTS], -1],
  [0xa7, [1505], 0], // i32.wrap_i64
  [0xac, [1478, 1939], 0], // i64.extend_i32
  [0xc0, same(5, 1478), 0], // sign extension
];

export const OPCODES: ReadonlyMap<number, Opcode> = new Map(
  RUNS.flatMap(([first, weights, growth, skipImmediates]) =>
    weights.map((weight, offset) => [first + offset, { weight, growth, skipImmediates }] as const),
  ),
);

export interface Access {
  /** In bytes. */
  readonly width: number;
  /** The type of the operand that a store writes. */
  readonly stored?: ValueType;
}

function accesses(first: number, widths: readonly number[], stored?: ValueType): [number, Access][] {
  return widths.map((width, offset) => [first + offset, { width, stored }]);
}

/** The loads and the stores. */
export const ACCESSES: ReadonlyMap<number, Access> = new Map([
  ...accesses(OP.i32Load, [4, 8]),
  ...accesses(0x2c, [1, 1, 2, 2, 1, 1, 2, 2, 4, 4]),
  ...accesses(0x36, [4], "i32"),
  ...accesses(0x37, [8], "i64"),
  ...accesses(0x3a, [1, 2], "i32"),
  ...accesses(0x3c, [1, 2, 4], "i64"),
]);
