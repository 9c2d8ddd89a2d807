import { EXECUTION } from "../engine/costs.js";
import type { LoadedCode } from "../engine/definition.js";
import { Failure } from "../engine/failure.js";
import type { System } from "../engine/system.js";
import { fromSbor, type HostCall, type HostImport, toSbor } from "./host/declare.js";
import { HOST_IMPORTS } from "./host/index.js";
import type { Signature } from "./module/outline.js";
import { prepareModule } from "./module/prepare.js";
import type { ImportSignatures } from "./module/rules.js";
import { type Guest, type Host, runExport } from "./module/run.js";

const RESULTS = { buffer: ["i64"], u32: ["i32"], nothing: [] } as const;

/**
 * Copying is free on the network. We charge a little, to end a loop that keeps passing the host its whole
 * memory.
 */
const COPIED_BYTES_PER_UNIT = 64;

function signatureOf({ params, returns }: HostImport): Signature {
  return {
    params: params.flatMap(({ passedAs }) =>
      passedAs === "slice" ? (["i32", "i32"] as const) : (["i32"] as const),
    ),
    results: RESULTS[returns],
  };
}

const IMPORT_SIGNATURES: ImportSignatures = Object.fromEntries(
  Object.entries(HOST_IMPORTS).map(([name, entry]) => [name, signatureOf(entry)]),
);

/** Every other import is charged for by what it does in the kernel. */
function priceOf(name: string): number {
  if (/^(actor_get|costing|sys_get|sys_generate|sys_bech32)_/.test(name)) return EXECUTION.query;
  return /^(field|kv)_entry_/.test(name) ? EXECUTION.handle : 0;
}

const IMPORTS = new Map(
  Object.entries(HOST_IMPORTS).map(([name, entry]) => [name, { ...entry, price: priceOf(name) }]),
);

/** The host of one call of a package's code. */
class CallHost implements Host, HostCall {
  readonly handles: HostCall["handles"] = [];

  constructor(readonly system: System) {}

  charge(units: number): void {
    this.system.fees.execute(units);
  }

  call(name: string, numbers: readonly number[], guest: Guest): unknown {
    const entry = IMPORTS.get(name);
    if (!entry) throw new Error(`the host has no function ${name}`);
    this.charge(entry.price);
    let copied = 0;
    let position = 0;
    const next = (): number => numbers[position++] ?? 0;
    const args = entry.params.map((param) => {
      if (param.passedAs === "u32") return param.read(next());
      const bytes = guest.read(next(), next());
      copied += bytes.length;
      return param.read(bytes);
    });
    const result = entry.run(this, ...args);
    this.charge(Math.floor(copied / COPIED_BYTES_PER_UNIT));
    return entry.returns === "buffer" ? guest.buffer(result as Uint8Array) : Number(result);
  }
}

/** Fails unless the network would publish this code with these exports. */
export function loadWasm(code: Uint8Array, exports: readonly string[]): LoadedCode {
  const { module, error } = prepareModule(code, IMPORT_SIGNATURES, exports);
  if (!module) throw new Failure(error?.code ?? "InvalidWasm", error?.message ?? "the code is not valid");
  return {
    instrumentedSize: module.networkSize,
    run(system, name, args) {
      // The network opens the code and reads it, as two charges, for each call; `runExport` charges for preparing it.
      system.fees.execute(EXECUTION.dataByte * module.networkSize);
      system.fees.execute(EXECUTION.dataByte * module.networkSize);
      const output = runExport(module, name, new CallHost(system), toSbor(args));
      return fromSbor(output, "OutputDecodeError", "its result");
    },
  };
}
