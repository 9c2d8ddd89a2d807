import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "../../src/sbor/decode.js";
import { MANIFEST } from "../../src/sbor/flavour.js";
import type { Value } from "../../src/sbor/value.js";
import { hash, toHex } from "../../src/values/bytes.js";
import { Names } from "./names.js";

export interface CompiledPackage {
  readonly code: Uint8Array;
  /** As a manifest passes it. */
  readonly definition: Value;
}

export type Packages = ReadonlyMap<string, CompiledPackage>;

/** Modules that export a package. They are imported by path, since the tests' assembler has no strict types. */
const OWN_PACKAGES = { probe: "test/reference/probe/package.ts", piggy_bank: "examples/wasm/package.ts" };

/** Each is a `.wasm` and an `.rpd` file in the folder of assets. */
const ASSETS = ["radiswap", "ociswap_v2_registry", "ociswap_v2_pool"];

function readAsset(folder: string, name: string): CompiledPackage {
  const read = (extension: string): Uint8Array =>
    new Uint8Array(readFileSync(join(folder, name + extension)));
  const { value: definition, problem } = decode(read(".rpd"), MANIFEST);
  if (!definition) throw new Error(`${join(folder, name)}.rpd is not a package definition: ${problem}`);
  return { code: read(".wasm"), definition };
}

export async function loadPackages(assets?: string): Promise<Packages> {
  const packages = new Map<string, CompiledPackage>();
  for (const [name, path] of Object.entries(OWN_PACKAGES)) {
    const { code, definition }: CompiledPackage = await import(
      new URL(`../../${path}`, import.meta.url).href
    );
    packages.set(name, { code, definition });
  }
  if (assets) for (const name of ASSETS) packages.set(name, readAsset(assets, name));
  return packages;
}

const written = new WeakMap<CompiledPackage, readonly (readonly [string, string])[]>();

/** Names that start with `${NAME_definition}` and `${NAME_code}` for each package. */
export function namesWith(packages: Packages): Names {
  return new Names(
    [...packages].flatMap(([name, compiled]) => {
      const constants = written.get(compiled) ?? [
        [`\${${name}_definition}`, new Names([]).write(compiled.definition)],
        [`\${${name}_code}`, `Blob("${toHex(hash(compiled.code))}")`],
      ];
      written.set(compiled, constants);
      return constants;
    }),
  );
}

export function blobsOf(names: readonly string[] = [], packages: Packages): Uint8Array[] {
  return names.flatMap((name) => packages.get(name)?.code ?? []);
}
