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
import type { Body, Site } from "./body.js";
import { LIMITS, PAGE_BYTES, PRICES } from "./limits.js";
import { OP } from "./opcodes.js";
import type { Outline } from "./outline.js";

/** What instrumented code imports from the module `meter`. */
export interface Meter {
  /** Is called when the code is about to run this much more weight than it has paid for. */
  readonly pay: (weight: number) => void;
  readonly overflow: () => void;
  /** Takes the place of `memory.grow`. */
  readonly grow: (pages: number) => number;
}

type FunctionType = readonly [params: readonly number[], results: readonly number[]];

const IMPORTS: Readonly<Record<keyof Meter, FunctionType>> = {
  pay: [[TYPE.f64], []],
  overflow: [[TYPE.f64], []],
  grow: [[TYPE.i32], [TYPE.i32]],
};

const FUNCTIONS = {
  spend: [[TYPE.i64], []],
  climb: [[TYPE.i64], []],
  check: [[TYPE.i32, TYPE.i64], [TYPE.i32]],
} as const satisfies Readonly<Record<string, FunctionType>>;

const GLOBALS = [
  "debt",
  "height",
  // A memory cannot shrink, so that of an instance that is used again may be larger than the code may know.
  // This is the size in bytes that the code sees.
  "size",
  // The least address at which a load or a store has ended. What lies well below it needs no restoring.
  "lowest",
  // These two hold the operand of a store while its address is checked.
  "i32",
  "i64",
] as const;

type AddedGlobal = (typeof GLOBALS)[number];

/**
 * The encoded indices of what we add. The package cannot name them: it was valid without them, and its own
 * function indices are moved past the new imports.
 */
type Added = Readonly<Record<keyof Meter | keyof typeof FUNCTIONS | AddedGlobal, readonly number[]>> & {
  readonly moved: (functionIndex: number) => number[];
};

/** Every mutable global is exported under this prefix, which no name in a package can have. */
export const GLOBAL_PREFIX = "global ";

export function globalName(global: AddedGlobal | number): string {
  return GLOBAL_PREFIX + global;
}

/** Meters the instructions, bounds the stack and the memory, and exports all the state that a call can change. */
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
  const signatures = Object.entries<FunctionType>({ ...IMPORTS, ...FUNCTIONS });
  const types = signatures.map(([, [params, results]]) => [
    ...[TYPE.function, params.length, ...params],
    ...[results.length, ...results],
  ]);
  const typeOf = (field: string): number[] =>
    unsigned(outline.types.length + signatures.findIndex(([other]) => other === field));
  const { initial = 0, maximum = LIMITS.memoryPages } = outline.memory ?? {};
  const globals = GLOBALS.map((global) => {
    if (global === "i32") return [TYPE.i32, 1, OP.i32Const, 0, OP.end];
    return [
      TYPE.i64,
      1,
      ...constant(global === "size" || global === "lowest" ? initial * PAGE_BYTES : 0),
      OP.end,
    ];
  });
  const imports = Object.keys(IMPORTS).map((field) =>
    joined([name("meter"), name(field), [KIND.function], typeOf(field)]),
  );
  const elements = outline.elements.map(({ offset, functions }) =>
    joined([[0], offset, list(functions.map(added.moved))]),
  );
  const code = [
    ...bodies.map((body) => rewritten(body, added)),
    spendBody(added),
    climbBody(added),
    checkBody(added),
  ];
  return [
    extended(SECTION.type, types),
    extended(SECTION.import, imports),
    extended(SECTION.function, Object.keys(FUNCTIONS).map(typeOf)),
    extended(SECTION.global, globals),
    [SECTION.memory, list([[1, ...unsigned(initial), ...unsigned(maximum)]])],
    [SECTION.export, list(exportsOf(outline, added))],
    [SECTION.element, list(elements)],
    [SECTION.code, list(code.map(sized))],
  ];
}

function addedTo({ imports, functions, globals }: Outline): Added {
  const numbered = (names: readonly string[], first: number): [string, number[]][] =>
    names.map((field, offset) => [field, unsigned(first + offset)]);
  const shift = Object.keys(IMPORTS).length;
  const indices = Object.fromEntries([
    ...numbered(Object.keys(IMPORTS), imports.length),
    ...numbered(Object.keys(FUNCTIONS), functions.length + shift),
    ...numbered(GLOBALS, globals.length),
  ]);
  return { ...indices, moved: (index) => unsigned(index < imports.length ? index : index + shift) } as Added;
}

function exportsOf({ exports, globals }: Outline, added: Added): Uint8Array[] {
  const entry = (field: string, kind: number, index: readonly number[]): Uint8Array =>
    joined([name(field), [kind], index]);
  return [
    ...exports.map(({ name: field, kind, index }) =>
      entry(field, kind, kind === KIND.function ? added.moved(index) : unsigned(index)),
    ),
    ...globals.flatMap(({ isMutable }, index) =>
      isMutable ? entry(globalName(index), KIND.global, unsigned(index)) : [],
    ),
    ...GLOBALS.map((global) => entry(globalName(global), KIND.global, added[global])),
  ];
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
    parts.push(bytes.subarray(copied, site.at), codeAt(site, leave, added));
    copied = "end" in site ? site.end : site.at;
  }
  return joined([...parts, bytes.subarray(copied), leave, [OP.end]]);
}

/** The code takes the place of an instruction whose site has an `end`, and goes before any other. */
function codeAt(site: Site, leave: number[], added: Added): number[] {
  switch (site.kind) {
    case "metered":
      return callWith(site.weight + PRICES.weightPerMeteredBlock, added.spend);
    case "call":
      return [OP.call, ...added.moved(site.callee)];
    case "return":
      return leave;
    case "access": {
      const check = callWith(site.reach, added.check);
      const operand = site.stored && added[site.stored];
      return operand ? [OP.globalSet, ...operand, ...check, OP.globalGet, ...operand] : check;
    }
    case "size":
      return [OP.i32Const, 0, OP.call, ...added.grow];
    case "grow":
      return [OP.call, ...added.grow];
  }
}

function spendBody({ debt, pay }: Added): Uint8Array {
  return counterBody(debt, 0, pay, [...constant(-PRICES.prepaidWeight), OP.globalSet, ...debt]);
}

function climbBody({ height, overflow }: Added): Uint8Array {
  return counterBody(height, LIMITS.stackHeight, overflow, []);
}

/**
 * Adds its argument to a global. Past the limit, it calls out with the total and then runs `after`. The total
 * goes out as a float, which holds it exactly and costs JavaScript no `bigint`.
 */
function counterBody(
  global: readonly number[],
  limit: number,
  callOut: readonly number[],
  after: readonly number[],
): Uint8Array {
  const total = [OP.globalGet, ...global];
  return joined([
    [0],
    [...total, OP.localGet, 0, OP.i64Add, OP.globalSet, ...global],
    [...total, ...constant(limit), OP.i64GreaterThan, OP.if, TYPE.none],
    [...total, OP.f64FromI64, OP.call, ...callOut, ...after],
    [OP.end, OP.end],
  ]);
}

/** Takes an address and the reach of an access, and returns the address unless the access is out of bounds. */
function checkBody({ size, lowest }: Added): Uint8Array {
  const [address, end] = [0, 1];
  // No memory has this address, so the trap is the usual one.
  const trap = [OP.i32Const, ...signed(-1), OP.i32Load, 0, 0, OP.drop];
  return joined([
    [0],
    [OP.localGet, address, OP.i64FromU32, OP.localGet, end, OP.i64Add, OP.localTee, end],
    [OP.globalGet, ...size, OP.i64GreaterThan, OP.if, TYPE.none, ...trap, OP.end],
    [OP.localGet, end, OP.globalGet, ...lowest, OP.i64LessThan, OP.if, TYPE.none],
    [OP.localGet, end, OP.globalSet, ...lowest, OP.end],
    [OP.localGet, address, OP.end],
  ]);
}

function constant(value: number): number[] {
  return [OP.i64Const, ...signed(value)];
}

function callWith(value: number, callee: readonly number[]): number[] {
  return [OP.i64Const, ...signed(value), OP.call, ...callee];
}
