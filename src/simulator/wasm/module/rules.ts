// Upstream defines these rules in `vm/wasm/prepare.rs`.

import type { ErrorCode } from "../../../native/errors/codes.js";
import { excerpt } from "../../../values/text.js";
import { fail } from "../../engine/failure.js";
import { HEADER, itemAt, KIND, SECTION } from "./binary.js";
import type { Body } from "./body.js";
import { LIMITS } from "./limits.js";
import type { Outline, Signature } from "./outline.js";
import { WebAssembly } from "./webAssembly.js";

/** The functions of `env`, by name. `buffer_consume` is always there. */
export type ImportSignatures = Readonly<Record<string, Signature>>;

const BUFFER_CONSUME: Signature = { params: ["i32", "i32"], results: [] };
const ENTRY_POINT = "(i64) -> (i64)";

const IDENTIFIER = /^(?:r#)?[_\p{XID_Start}]\p{XID_Continue}*$/u;
const RUST_KEYWORDS = `_ abstract as become box break const continue crate do else enum extern false final fn
  for if impl in let loop macro match mod move mut override priv pub ref return Self self static struct super
  trait true type typeof unsafe unsized use virtual where while yield`.split(/\s+/);

export function checkValid(code: Uint8Array): void {
  if (WebAssembly.validate(code)) return;
  if (HEADER.some((byte, index) => code[index] !== byte))
    fail("DeserializationError", "the code is not WebAssembly: it does not begin as a .wasm file does");
  const reason = whyInvalid(code);
  if (reason.includes("extends past end")) fail("DeserializationError", "the WebAssembly code is cut short");
  fail("ValidationError", `the code is not valid WebAssembly: ${excerpt(reason, 200)}`);
}

function whyInvalid(code: Uint8Array): string {
  try {
    new WebAssembly.Module(code);
  } catch (error) {
    if (error instanceof WebAssembly.CompileError) return error.message.replace("WebAssembly.Module(): ", "");
    throw error;
  }
  throw new Error("invalid WebAssembly compiled");
}

export function checkNoStart({ sections }: Outline): void {
  if (sections.has(SECTION.start))
    fail("StartFunctionNotAllowed", "the code has a start function, which the network does not allow");
}

export function checkImports({ imports }: Outline, known: ImportSignatures): void {
  const all = new Map(Object.entries(known)).set("buffer_consume", BUFFER_CONSUME);
  for (const { module, name, signature } of imports) {
    const expected = module === "env" ? all.get(name) : undefined;
    const subject = `the code imports ${excerpt(`${module}.${name}`)}`;
    if (!expected) fail("ImportNotAllowed", `${subject}, which the network does not provide`);
    if (written(signature) !== written(expected))
      fail("InvalidFunctionType", `${subject} as ${written(signature)}, but it is ${written(expected)}`);
  }
}

export function checkExportNames({ exports }: Outline): void {
  for (const { name } of exports)
    if (!IDENTIFIER.test(name) || RUST_KEYWORDS.includes(name))
      fail("InvalidExportName", `the code exports ${excerpt(name)}, which is not a Rust identifier`);
}

export function checkMemory({ sections, memory, exports }: Outline): void {
  if (!memory)
    fail(
      sections.has(SECTION.memory) ? "NoMemoryDefinition" : "MissingMemorySection",
      "the code has no memory",
    );
  atMost("MemorySizeLimitExceeded", memory.maximum ?? memory.initial, LIMITS.memoryPages, "pages of memory");
  if (!exports.some(({ name, kind }) => name === "memory" && kind === KIND.memory))
    fail("MemoryNotExported", 'the code does not export its memory as "memory"');
}

export function checkLimits({ table, functions, globals }: Outline, bodies: readonly Body[]): void {
  atMost("InitialTableSizeLimitExceeded", table?.initial ?? 0, LIMITS.tableEntries, "table entries");
  for (const body of bodies)
    atMost(
      "TooManyTargetsInBrTable",
      body.mostBranchTargets,
      LIMITS.branchTargets,
      "targets in one br_table",
    );
  atMost("TooManyFunctions", bodies.length, LIMITS.functions, "functions");
  // The network starts counting at the first import, so it skips one function at the end for each import.
  for (const { params } of functions.slice(0, bodies.length))
    atMost("TooManyFunctionParams", params.length, LIMITS.parameters, "parameters in one function");
  for (const { locals } of bodies)
    atMost("TooManyFunctionLocals", locals, LIMITS.locals, "locals in one function");
  atMost("TooManyGlobals", globals.length, LIMITS.globals, "globals");
}

export function checkExports({ exports, functions }: Outline, required: Iterable<string>): void {
  const byName = new Map(exports.map((entry) => [entry.name, entry]));
  for (const name of required) {
    const entry = byName.get(name);
    if (entry?.kind !== KIND.function)
      fail(
        "MissingExport",
        `the package definition needs the function ${excerpt(name)}, which the code does not export`,
      );
    const type = written(itemAt(functions, entry.index));
    if (type !== ENTRY_POINT)
      fail("MissingExport", `the code exports ${excerpt(name)} as ${type}, but it must be ${ENTRY_POINT}`);
  }
}

function atMost(code: ErrorCode, count: number, limit: number, things: string): void {
  if (count > limit) fail(code, `the code has ${count} ${things}, and the network allows ${limit}`);
}

function written({ params, results }: Signature): string {
  return `(${params.join(", ")}) -> (${results.join(", ")})`;
}
