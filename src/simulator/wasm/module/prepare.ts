import { excerpt } from "../../../values/text.js";
import { fail, Failure } from "../../engine/failure.js";
import { readBodies } from "./body.js";
import { instrument } from "./instrument.js";
import { networkSize } from "./networkSize.js";
import { type Outline, readOutline } from "./outline.js";
import {
  checkExportNames,
  checkExports,
  checkImports,
  checkLimits,
  checkMemory,
  checkNoStart,
  checkValid,
  type ImportSignatures,
} from "./rules.js";
import { type CompiledModule, WebAssembly } from "./webAssembly.js";

export interface PreparedModule {
  readonly compiled: CompiledModule;
  readonly outline: Outline;
  /** An estimate of the code's size as the network instruments, stores and loads it. */
  readonly networkSize: number;
}

export interface Preparation {
  readonly module?: PreparedModule;
  readonly error?: { readonly code: Failure["code"]; readonly message: string };
}

const CACHE_SIZE = 64;
const byIdentity = new WeakMap<Uint8Array, PreparedModule>();
/** Maps each module to a copy of its code, the least recently used first. */
const byContent = new Map<PreparedModule, Uint8Array>();

/**
 * Applies the network's rules for a package's code in the order of `vm/wasm/wasm_validator.rs`, and compiles
 * it. `code` must not change afterwards.
 */
export function prepareModule(
  code: Uint8Array,
  imports: ImportSignatures,
  requiredExports: Iterable<string>,
): Preparation {
  try {
    const known = byIdentity.get(code) ?? findByContent(code);
    if (known) checkImports(known.outline, imports);
    const module = known ?? compile(new Uint8Array(code), imports);
    byIdentity.set(code, module);
    checkExports(module.outline, requiredExports);
    return { module };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { error: { code: error.code, message: error.explain(String) } };
  }
}

function findByContent(code: Uint8Array): PreparedModule | undefined {
  for (const [module, other] of byContent)
    if (other.length === code.length && other.every((byte, index) => byte === code[index]))
      return remember(module, other);
  return undefined;
}

function remember(module: PreparedModule, code: Uint8Array): PreparedModule {
  byContent.delete(module);
  byContent.set(module, code);
  const [oldest] = byContent.keys();
  if (oldest && byContent.size > CACHE_SIZE) byContent.delete(oldest);
  return module;
}

function compile(code: Uint8Array, imports: ImportSignatures): PreparedModule {
  checkValid(code);
  const outline = readOutline(code);
  const bodies = readBodies(outline);
  checkNoStart(outline);
  checkImports(outline, imports);
  checkExportNames(outline);
  checkMemory(outline);
  checkLimits(outline, bodies);
  const compiled = compileInstrumented(instrument(outline, bodies));
  return remember({ compiled, outline, networkSize: networkSize(outline, bodies) }, code);
}

function compileInstrumented(code: Uint8Array): CompiledModule {
  try {
    const compiled = new WebAssembly.Module(code);
    // The code has no start function, so instantiating it calls none of these imports.
    const anything = new Proxy({}, { get: () => (): void => undefined });
    new WebAssembly.Instance(compiled, { env: anything, meter: anything });
    return compiled;
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError)
      fail("NotInstantiatable", "the code's initial data does not fit in its memory or its table");
    // Instrumentation can take a huge function past the JavaScript engine's own limits.
    if (error instanceof WebAssembly.CompileError)
      fail("NotCompilable", `the simulator cannot compile the code: ${excerpt(error.message, 200)}`);
    throw error;
  }
}
