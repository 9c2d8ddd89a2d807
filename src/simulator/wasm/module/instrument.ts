import {
  HEADER,
  joined,
  KIND,
  list,
  name,
  Reader,
  SECTION,
  signed,
  sized,
  TYPE,
  unsigned,
} from "./binary.js";
import type { Body } from "./body.js";
import { LIMITS, PRICES } from "./limits.js";
import { OP } from "./opcodes.js";
import type { Outline } from "./outline.js";

/** What instrumented code imports from the module `meter`. */
export interface Meter {
  /** Is called when the code is about to run this much more weight than it has paid for. */
  readonly pay: (weight: bigint) => void;
  readonly overflow: () => void;
}

const METER_IMPORTS: readonly (keyof Meter)[] = ["pay", "overflow"];

/**
 * The indices of what we add. The package cannot name them: it was valid without them, and its own
 * function indices are moved past the new imports.
 */
interface Added {
  readonly pay: number;
  readonly overflow: number;
  readonly spend: number;
  readonly climb: number;
  readonly debt: number;
  readonly height: number;
  readonly moved: (functionIndex: number) => number[];
}

/** Meters the instructions, bounds the stack and caps the memory. */
export function instrument(outline: Outline, bodies: readonly Body[]): Uint8Array {
  const sections = new Map([...outline.sections, ...changedSections(outline, bodies)]);
  const parts = Object.values(SECTION).flatMap((id) => {
    const section = sections.get(id);
    return section ? [[id], sized(section)] : [];
  });
  return joined([HEADER, ...parts]);
}

function changedSections(outline: Outline, bodies: readonly Body[]): [number, Uint8Array][] {
  const added = addedTo(outline);
  const extended = (id: number, items: readonly ArrayLike<number>[]): [number, Uint8Array] => {
    const reader = new Reader(outline.sections.get(id) ?? list([]));
    return [
      id,
      joined([unsigned(reader.unsigned() + items.length), reader.bytes.subarray(reader.at), ...items]),
    ];
  };
  const type = unsigned(outline.types.length);
  const counter = [TYPE.i64, 1, ...constant(0), OP.end];
  const { initial = 0, maximum = LIMITS.memoryPages } = outline.memory ?? {};
  const imports = METER_IMPORTS.map((field) => joined([name("meter"), name(field), [KIND.function], type]));
  const exports = outline.exports.map(({ name: field, kind, index }) =>
    joined([name(field), [kind], kind === KIND.function ? added.moved(index) : unsigned(index)]),
  );
  const elements = outline.elements.map(({ offset, functions }) =>
    joined([[0], offset, list(functions.map(added.moved))]),
  );
  const code = [...bodies.map((body) => rewritten(body, added)), spendBody(added), climbBody(added)];
  return [
    extended(SECTION.type, [[TYPE.function, 1, TYPE.i64, 0]]),
    extended(SECTION.import, imports),
    extended(SECTION.function, [type, type]),
    extended(SECTION.global, [counter, counter]),
    [SECTION.memory, list([[1, ...unsigned(initial), ...unsigned(maximum)]])],
    [SECTION.export, list(exports)],
    [SECTION.element, list(elements)],
    [SECTION.code, list(code.map(sized))],
  ];
}

function addedTo({ imports, functions, globalCount }: Outline): Added {
  const shift = METER_IMPORTS.length;
  return {
    pay: imports.length,
    overflow: imports.length + 1,
    spend: functions.length + shift,
    climb: functions.length + shift + 1,
    debt: globalCount,
    height: globalCount + 1,
    moved: (index) => unsigned(index < imports.length ? index : index + shift),
  };
}

function rewritten({ bytes, signature, start, sites, frameHeight }: Body, added: Added): Uint8Array {
  const enter = callWith(frameHeight, added.climb);
  // The function can never run, and its frame might overflow the real stack before our check, so its body is
  // dropped.
  if (frameHeight > LIMITS.stackHeight) return joined([[0], enter, [OP.unreachable, OP.end]]);
  const leave = callWith(-frameHeight, added.climb);
  // The block catches the branches that would leave the function.
  const parts = [bytes.subarray(0, start), enter, [OP.block, TYPE[signature.results[0] ?? "none"]]];
  let copied = start;
  for (const site of sites) {
    parts.push(bytes.subarray(copied, site.at));
    copied = site.kind === "call" ? site.end : site.at;
    if (site.kind === "call") parts.push([OP.call, ...added.moved(site.callee)]);
    else if (site.kind === "return") parts.push(leave);
    else parts.push(callWith(site.weight + PRICES.weightPerMeteredBlock, added.spend));
  }
  return joined([...parts, bytes.subarray(copied), leave, [OP.end]]);
}

function spendBody({ debt, pay }: Added): Uint8Array {
  const credit = [...constant(-PRICES.prepaidWeight), OP.globalSet, ...unsigned(debt)];
  return counterBody(debt, 0, pay, credit);
}

function climbBody({ height, overflow }: Added): Uint8Array {
  return counterBody(height, LIMITS.stackHeight, overflow, []);
}

/** Adds its argument to a global. Past the limit, it calls out with the total and then runs `after`. */
function counterBody(global: number, limit: number, callOut: number, after: readonly number[]): Uint8Array {
  const total = [OP.globalGet, ...unsigned(global)];
  return joined([
    [0],
    [...total, OP.localGet, 0, OP.i64Add, OP.globalSet, ...unsigned(global)],
    [...total, ...constant(limit), OP.i64GreaterThan, OP.if, TYPE.none],
    [...total, OP.call, ...unsigned(callOut), ...after],
    [OP.end, OP.end],
  ]);
}

function constant(value: number): number[] {
  return [OP.i64Const, ...signed(value)];
}

function callWith(value: number, callee: number): number[] {
  return [...constant(value), OP.call, ...unsigned(callee)];
}
