import { describe, expect, it } from "vitest";
import { prepareModule } from "../../../../src/simulator/wasm/module/prepare.js";
import { utf8 } from "../../../../src/values/bytes.js";
import { main, MEMORY, prepare, TICK, wasm } from "./modules.js";

const refusal = (code: string, words: string) => ({
  error: { code, message: expect.stringContaining(words) },
});

describe("the rules for a package's code", () => {
  it("refuses what is not WebAssembly, or not all of it", () => {
    for (const code of [utf8("(module)"), new Uint8Array()])
      expect(prepareModule(code, {}, [])).toEqual(refusal("DeserializationError", "not WebAssembly"));
    expect(prepareModule(wasm(MEMORY).slice(0, -2), {}, [])).toEqual(
      refusal("DeserializationError", "cut short"),
    );
  });

  it.each([
    ["(func (result i32))", "not valid WebAssembly"],
    ["(func (param f32))", "floating-point"],
    ["(func (local f64))", "floating-point"],
    ["(global f32 (f32.const 0))", "floating-point"],
    ["(func (drop (f64.const 1)))", "floating-point"],
    ["(func (drop (block (result f32) unreachable)))", "floating-point"],
    ["(func unreachable i32.trunc_sat_f32_s drop)", "floating-point"],
    ["(func (drop (v128.const i64x2 0 0)))", "SIMD"],
    ["(func (result i32 i32) unreachable)", "multiple values"],
    ["(func (i32.const 0) (block (param i32) drop))", "multiple values"],
    ["(func (memory.fill (i32.const 0) (i32.const 0) (i32.const 0)))", "bulk memory"],
    ['(data "passive")', "bulk memory"],
    ["(func (param externref))", "reference types"],
    ["(table 1 externref)", "reference types"],
    ["(table 1 funcref) (table 1 funcref)", "multiple tables"],
    ["(func (return_call 0))", "instruction 0x12"],
    ["(tag)", "exception handling"],
  ])("refuses %s", (fields, words) => {
    expect(prepare(MEMORY + fields)).toEqual(refusal("ValidationError", words));
  });

  it.each([
    ['(memory (export "memory") 1 1 shared)', "ValidationError", "shared"],
    [`${MEMORY} (func) (start 0)`, "StartFunctionNotAllowed", "start function"],
    ['(import "env" "clock" (func))', "ImportNotAllowed", '"env.clock"'],
    ['(import "env" "toString" (func))', "ImportNotAllowed", '"env.toString"'],
    ['(import "wasi" "tick" (func))', "ImportNotAllowed", '"wasi.tick"'],
    ['(import "env" "tick" (global i32))', "ImportNotAllowed", "not a function"],
    ['(import "env" "tick" (func (param i64)))', "InvalidFunctionType", "(i64) -> (), but it is () -> ()"],
    [`${MEMORY} (func (export "a-b"))`, "InvalidExportName", '"a-b"'],
    [`${MEMORY} (func (export "fn"))`, "InvalidExportName", '"fn"'],
    ["", "MissingMemorySection", "no memory"],
    ['(memory (export "heap") 1)', "MemoryNotExported", '"memory"'],
    [`${MEMORY} (data (i32.const 65536) "a")`, "NotInstantiatable", "does not fit"],
    [`${MEMORY} (table 1 funcref) (func) (elem (i32.const 1) 0)`, "NotInstantiatable", "does not fit"],
  ])("refuses %s with %s", (fields, code, words) => {
    expect(prepare(fields)).toEqual(refusal(code, words));
  });

  it.each<[string, number, (count: number) => string]>([
    ["MemorySizeLimitExceeded", 64, (n) => `(memory (export "memory") ${n})`],
    ["MemorySizeLimitExceeded", 64, (n) => `(memory (export "memory") 1 ${n})`],
    ["InitialTableSizeLimitExceeded", 1024, (n) => `${MEMORY} (table ${n} funcref)`],
    ["TooManyTargetsInBrTable", 256, (n) => `${MEMORY} (func (br_table ${"0 ".repeat(n)} 0 (i32.const 0)))`],
    ["TooManyFunctions", 8192, (n) => MEMORY + "(func)".repeat(n)],
    ["TooManyFunctionParams", 32, (n) => `${MEMORY} (func (param ${"i32 ".repeat(n)}))`],
    ["TooManyFunctionLocals", 256, (n) => `${MEMORY} (func (local i64 ${"i32 ".repeat(n - 1)}))`],
    ["TooManyGlobals", 512, (n) => MEMORY + "(global i32 (i32.const 0))".repeat(n)],
  ])("gives %s past %i, every time", (code, limit, fields) => {
    expect(prepare(fields(limit)).module).toBeDefined();
    const first = prepare(fields(limit + 1));
    expect(first).toEqual(refusal(code, `has ${limit + 1} `));
    expect(prepare(fields(limit + 1))).toEqual(first);
  });

  it("needs each required export, as a function from i64 to i64", () => {
    const fields = `${MEMORY} ${main("i64.const 0")} (func (export "other"))`;
    expect(prepare(fields, ["main"]).module).toBeDefined();
    expect(prepare(fields, ["absent"])).toEqual(refusal("MissingExport", '"absent"'));
    expect(prepare(fields, ["memory"])).toEqual(refusal("MissingExport", '"memory"'));
    expect(prepare(fields, ["other"])).toEqual(refusal("MissingExport", "must be (i64) -> (i64)"));
  });

  it("keeps the meter out of the package's reach", () => {
    expect(prepare(`(import "meter" "pay" (func (param i64))) ${MEMORY}`).error?.code).toBe(
      "ImportNotAllowed",
    );
    for (const fields of [
      "(func (global.set 0 (i64.const 0)))",
      "(func (call 1 (i64.const 0)))",
      '(export "debt" (global 0))',
    ])
      expect(prepare(MEMORY + fields).error?.code).toBe("ValidationError");
  });
});

describe("the cache", () => {
  it("compiles equal code once, and still checks its imports", () => {
    const { module } = prepare(TICK + MEMORY);
    expect(module).toBeDefined();
    expect(prepare(TICK + MEMORY).module).toBe(module);
    expect(prepareModule(wasm(TICK + MEMORY), {}, []).error?.code).toBe("ImportNotAllowed");
  });

  it("forgets the code that was used longest ago", () => {
    const numbered = (n: number) => prepare(`${MEMORY} (global i32 (i32.const ${n}))`).module;
    const [first, second] = Array.from({ length: 65 }, (_, n) => numbered(n));
    expect(numbered(1)).toBe(second);
    expect(numbered(0)).not.toBe(first);
  });
});
