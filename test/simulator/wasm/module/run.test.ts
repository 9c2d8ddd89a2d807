import { describe, expect, it } from "vitest";
import { fail } from "../../../../src/simulator/engine/failure.js";
import { CONSUME, ECHO, main, MEMORY, run, TICK } from "./modules.js";

const program = (body: string, fields = "") => TICK + ECHO + CONSUME + MEMORY + fields + main(body);

function twice(fields: string) {
  const result = run(fields);
  expect(run(fields)).toEqual(result);
  return result;
}

describe("a call", () => {
  it("passes bytes in, through the host and out", () => {
    const body = `
      (call $consume (i32.const 0) (i32.const 8))
      (call $consume
        (i32.wrap_i64 (i64.shr_u (call $echo (i32.const 8) (i32.wrap_i64 (local.get $input))) (i64.const 32)))
        (i32.const 11))
      (i64.const 0x900000005)`;
    expect(run(program(body), { input: Uint8Array.of(1, 2, 3) })).toMatchObject({ output: [2, 3, 1, 2, 3] });
  });

  it("starts from fresh memory and globals", () => {
    const body = `
      (global.set 0 (i32.add (global.get 0) (i32.const 1)))
      (i32.store (i32.const 0) (i32.add (i32.load (i32.const 0)) (global.get 0)))
      (i64.const 1)`;
    expect(twice(program(body, "(global (mut i32) (i32.const 4))"))).toMatchObject({ output: [5] });
  });

  it("reaches imported and own functions through the table", () => {
    const fields = "(table funcref (elem $tick $both)) (func $both (call $tick) (call $tick))";
    const body = "(call_indirect (i32.const 0)) (call_indirect (i32.const 1)) (i64.const 0)";
    expect(run(program(body, fields))).toMatchObject({ output: [], ticks: 3 });
  });

  it.each([
    ["unreachable", "ExecutionError"],
    ["(i64.div_u (i64.const 1) (i64.const 0))", "ExecutionError"],
    ["(i64.load (i32.const 65535))", "ExecutionError"],
    ["(i64.const 65537)", "MemoryAccessError"],
    ["(i64.const -1)", "MemoryAccessError"],
    ["(call $echo (i32.const -1) (i32.const 1))", "MemoryAccessError"],
    ["(call $consume (i32.const 0) (i32.const 65537)) (i64.const 0)", "MemoryAccessError"],
    [`${"(call $consume (i32.const 0) (i32.const 0))".repeat(2)} (i64.const 0)`, "BufferNotFound"],
  ])("fails on %s with %s", (body, code) => {
    expect(twice(program(body))).toMatchObject({ code });
  });

  it("lets the host's failures and bugs through", () => {
    const fields = program("(call $tick) (i64.const 0)");
    expect(run(fields, { onTick: () => fail("Refused", "no") })).toMatchObject({ code: "Refused" });
    expect(() => run(fields, { onTick: () => void BigInt(0.5) })).toThrow(RangeError);
  });

  it("charges for loading, and for instructions in advance", () => {
    const { units, loading } = run(program("(i64.const 0)"));
    expect(units - loading).toBe(Math.floor((1372 + 28_000 + 1_000_000) / 4500));
  });

  it("charges only for the branch that it takes", () => {
    const running = (condition: number) => {
      const { units, loading } = run(
        program(`(if (i32.const ${condition}) (then (drop (memory.grow (i32.const 0))))) (i64.const 0)`),
      );
      return units - loading;
    };
    expect(running(1) - running(0)).toBe(Math.floor((14_764_221 + 2 * 1372 + 28_000) / 4500));
  });
});

describe("the limits", () => {
  it.each([
    "(loop (br 0))",
    "(loop (block (br_table 1 1 (i32.const 0))))",
    "(loop (drop (memory.grow (i32.const 1))) (br 0))",
  ])("end %s at the cost limit", (loop) => {
    expect(twice(program(`${loop} (i64.const 0)`))).toMatchObject({ code: "LimitExceeded" });
  });

  it.each(["(call $again)", "(call_indirect (i32.const 0))"])("end recursion by %s", (call) => {
    const fields = `(table funcref (elem $again)) (func $again (call $tick) ${call})`;
    // Each frame has a height of 3, and so has that of main.
    expect(twice(program("(call $again) (i64.const 0)", fields))).toMatchObject({
      code: "ExecutionError",
      message: expect.stringContaining("recursed too deeply"),
      ticks: 340,
    });
  });

  it.each(["", "return", "(br 0)", "(block (br_if 1 (i32.const 1)))", "(br_table 0 0 (i32.const 0))"])(
    "free the frame of a function that ends with '%s'",
    (exit) => {
      const fields = program(`${"(call $leaf)".repeat(1000)} (i64.const 0)`, `(func $leaf ${exit})`);
      expect(run(fields)).toMatchObject({ output: [] });
    },
  );

  it("refuse to enter a function whose frame alone is too high", () => {
    const body = `${"(i64.load (i32.const 0))".repeat(2000)} (call $tick) ${"i64.add ".repeat(1999)}`;
    expect(twice(program(body))).toMatchObject({ code: "ExecutionError", ticks: 0 });
  });

  it("leave room for eight nested calls with full stacks", () => {
    const down = `(func $down (param i32)
      (if (local.get 0) (then (call $down (i32.sub (local.get 0) (i32.const 1)))) (else (call $tick))))`;
    const fields = program("(call $down (i32.const 254)) (i64.const 0)", down);
    const outputs: unknown[] = [];
    const nest = (depth: number) => {
      outputs.push(run(fields, { onTick: () => void (depth < 8 && nest(depth + 1)) }).output);
    };
    nest(1);
    expect(outputs).toEqual(Array(8).fill([]));
    expect(run(fields.replace("254", "255"))).toMatchObject({ code: "ExecutionError" });
  });

  it("stop memory at 64 pages, all of which the host can read", () => {
    const body = `
      (loop (br_if 0 (i32.ne (memory.grow (i32.const 1)) (i32.const -1))))
      (i32.store8 (i32.const 0x3fffff) (memory.size))
      (i64.const 0x3fffff00000001)`;
    expect(twice(program(body))).toMatchObject({ output: [64] });
  });

  it("allow four unread buffers, counting the input", () => {
    const holding = (count: number) =>
      program(`${"(drop (call $echo (i32.const 0) (i32.const 0)))".repeat(count)} (i64.const 0)`);
    expect(twice(holding(3))).toMatchObject({ output: [] });
    expect(twice(holding(4))).toMatchObject({ code: "TooManyBuffers" });
  });
});
