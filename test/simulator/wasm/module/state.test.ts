import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { fail } from "../../../../src/simulator/engine/failure.js";
import { WebAssembly } from "../../../../src/simulator/wasm/module/webAssembly.js";
import { CONSUME, ECHO, main, MEMORY, prepare, run, TICK, wasm } from "./modules.js";

const PAGE = 65536;
const GROW = "(drop (memory.grow (i32.const 1)))";

/** Code that runs `spoil` when it is given any input, and otherwise `look`, from the same instance. */
function program(spoil: string, look: string, fields = "") {
  const body = `(if (i32.wrap_i64 (local.get $input)) (then ${spoil} (return (i64.const 0)))) ${look}`;
  return TICK + ECHO + CONSUME + MEMORY + fields + main(body);
}

/** What `look` finds, which must be the same before and after `spoil` has run. */
function unspoilt(fields: string, onTick = () => {}) {
  const fresh = run(fields);
  run(fields, { input: Uint8Array.of(9, 9, 9, 9), onTick });
  expect(run(fields)).toEqual(fresh);
  return fresh;
}

const bytesAt = (pointer: number, length: number) =>
  `(i64.const ${(BigInt(pointer) << 32n) | BigInt(length)})`;

/** Each load and store, with its width. */
const ACCESSES = ["i32", "i64"].flatMap((type) => {
  const full = type === "i32" ? 4 : 8;
  return [1, 2, 4, 8]
    .filter((width) => width <= full)
    .flatMap((width) => {
      const bits = width === full ? "" : 8 * width;
      const loads = width === full ? ["load"] : [`load${bits}_s`, `load${bits}_u`];
      return [...loads, `store${bits}`].map((name) => ({ name: `${type}.${name}`, type, width }));
    });
});

function access({ name, type }: (typeof ACCESSES)[number], address: number, offset: number) {
  const start = `${name} offset=${offset} (i32.const ${address})`;
  return name.includes("load") ? `(drop (${start}))` : `(${start} (${type}.const -1))`;
}

describe("an instance that is used again", () => {
  it("is the only one for calls in a row", () => {
    const fields = program("", "(i64.const 0)", "(global i32 (i32.const 77))");
    run(fields);
    const made = vi.spyOn(WebAssembly, "Instance");
    expect([run(fields).output, run(fields).output]).toEqual([[], []]);
    expect(made).not.toHaveBeenCalled();
    made.mockRestore();
  });

  it.each([
    ["a return", ""],
    ["a trap", "unreachable"],
    ["a failure in the host", "(call $tick)"],
    ["the cost limit", `(loop (drop (memory.grow (i32.const 0))) (br 0))`],
    ["too deep a recursion", "(call $again)"],
  ])("has its data, globals, stack and meter as they were, after %s", (_, end) => {
    const fields = `(data (i32.const 500) "\\01\\02") (func $again (call $again))
      (global $a (mut i32) (i32.const 3)) (global i32 (i32.const 0)) (global $b (mut i64) (i64.const 4))`;
    const spoil = `(i64.store (i32.const 498) (i64.const -1))
      (global.set $a (i32.const 9)) (global.set $b (i64.const 9)) ${end}`;
    const look = `(i32.store8 (i32.const 502) (global.get $a)) (i64.store8 (i32.const 503) (global.get $b))
      ${bytesAt(498, 8)}`;
    const found = unspoilt(program(spoil, look, fields), () => fail("Refused", "no"));
    expect(found.output).toEqual([0, 0, 1, 2, 3, 4, 0, 0]);
  });

  it("forgets what the host wrote, and the buffers that were left", () => {
    const spoil = `(call $consume (i32.const 0) (i32.const 40))
      ${"(drop (call $echo (i32.const 0) (i32.const 1)))".repeat(4)}`;
    expect(unspoilt(program(spoil, bytesAt(40, 4))).output).toEqual([0, 0, 0, 0]);
    const fetch = "(call $consume (i32.const 1) (i32.const 0)) (i64.const 0)";
    expect(unspoilt(program(spoil, fetch)).code).toBe("BufferNotFound");
  });

  it("has its first size again, and grows into zeros", () => {
    const spoil = `${GROW} ${GROW} (i32.store8 (i32.const ${PAGE + 2}) (i32.const 9))`;
    const look = `(i32.store8 (i32.const ${PAGE - 1}) (memory.size))
      (i32.store8 (i32.const ${PAGE - 2}) (memory.grow (i32.const 1)))
      (i32.store8 (i32.const ${PAGE}) (memory.size))
      (i32.store8 (i32.const ${PAGE + 1}) (memory.grow (i32.const -1)))
      ${bytesAt(PAGE - 2, 5)}`;
    expect(unspoilt(program(spoil, look)).output).toEqual([1, 1, 2, 255, 0]);
  });

  it.each(ACCESSES)("lets $name reach its last byte and no further, though it once grew", (instruction) => {
    const ending = (end: number) =>
      unspoilt(program(GROW, `${access(instruction, end - instruction.width - 300, 300)} (i64.const 0)`));
    expect(ending(PAGE).output).toEqual([]);
    expect(ending(PAGE + 1).message).toBe("the package's code trapped: memory access out of bounds");
  });

  it.each([bytesAt(PAGE, 1), `(call $consume (i32.const 0) (i32.const ${PAGE + 1})) (i64.const 0)`])(
    "hides from the host the pages that it once grew: %s",
    (look) => expect(unspoilt(program(GROW, look)).code).toBe("MemoryAccessError"),
  );

  it("is not shared with a call that it makes", () => {
    const body = `(i32.store8 (i32.const 0) (i32.add (i32.load8_u (i32.const 0)) (i32.const 1)))
      (call $tick) ${bytesAt(0, 1)}`;
    const outputs: unknown[] = [];
    const nest = (depth: number) => {
      outputs.push(run(program("", body), { onTick: () => void (depth < 3 && nest(depth + 1)) }).output);
    };
    nest(1);
    nest(1);
    expect(outputs).toEqual(Array(6).fill([1]));
  });

  it.each([
    "(table.set (i32.const 0) (ref.null func))",
    "(drop (table.grow (ref.null func) (i32.const 1)))",
    "(table.copy (i32.const 0) (i32.const 0) (i32.const 0))",
    "(memory.fill (i32.const 0) (i32.const 0) (i32.const 0))",
  ])("needs no restoring after %s, which is refused", (change) => {
    const { error } = prepare(`${MEMORY} (table 1 funcref) (func ${change})`);
    expect(error?.message).toContain("which the network does not allow");
  });

  it("behaves as a new instance of the code as it was written", () => {
    const address = fc.constantFrom(0, 5, 1000, PAGE - 9, PAGE - 3, PAGE, 2 * PAGE - 4, -1);
    const step = fc.oneof(
      fc.constant(GROW),
      fc
        .tuple(fc.constantFrom(...ACCESSES), address, fc.constantFrom(0, 1, 4, PAGE))
        .map((args) => access(...args)),
    );
    const steps = fc.array(step, { maxLength: 4 }).map((all) => all.join(" "));
    fc.assert(
      fc.property(steps, steps, (spoil, look) => {
        const whole = "(i64.extend_i32_u (i32.mul (memory.size) (i32.const 65536)))";
        const fields = program(`${GROW} ${spoil}`, `${look} ${whole}`);
        run(fields, { input: Uint8Array.of(1) });
        const { output } = run(fields);
        expect(output && Buffer.from(output).toString("hex")).toBe(memoryAfter(fields));
      }),
      { numRuns: 40 },
    );
  });
});

/** Runs `main` with no instrumentation, and gives nothing if it traps. */
function memoryAfter(fields: string) {
  const env = { tick() {}, echo() {}, buffer_consume() {} };
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(wasm(fields)), { env });
  const instance = exports as { main(input: bigint): bigint; memory: { buffer: ArrayBuffer } };
  try {
    instance.main(0n);
  } catch {
    return undefined;
  }
  return Buffer.from(instance.memory.buffer).toString("hex");
}
