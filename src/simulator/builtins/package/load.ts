import type { PackageDefinition } from "../../../native/packageDefinition.js";
import { packageInterfaces, type PublishedBlueprint } from "../../../native/packageInterfaces.js";
import type { NodeId } from "../../../values/entity.js";
import type { BlueprintDefinition, LoadedCode, PackageFields } from "../../engine/definition.js";
import { fail } from "../../engine/failure.js";
import { blueprintEntries } from "../../engine/fees/packageEntries.js";
import { loadWasm } from "../../wasm/load.js";
import { loadHosted, withHostedTraits } from "./hosted.js";
import { codeInfo, type CodeKind, state } from "./state.js";

/** Each checks its kind of code, which must have the given exports, and fails if it cannot run. */
const RUNTIMES: Readonly<Record<CodeKind, (code: Uint8Array, exports: readonly string[]) => LoadedCode>> = {
  Wasm: loadWasm,
  TypeScript: loadHosted,
};

export interface PackageSource {
  readonly kind: CodeKind;
  readonly definition: PackageDefinition;
  readonly code: Uint8Array;
}

export function checkedInterfaces(definition: PackageDefinition): PublishedBlueprint[] {
  const { blueprints, error } = packageInterfaces(definition);
  return blueprints ? [...blueprints.values()] : fail(error.code, error.message);
}

export function checkedCode(
  { kind, code }: PackageSource,
  blueprints: readonly PublishedBlueprint[],
): LoadedCode {
  const exports = blueprints.flatMap(({ calls }) => Array.from(calls.values(), (call) => call.export));
  return RUNTIMES[kind](code, exports);
}

function define(address: NodeId, blueprint: PublishedBlueprint, code: () => LoadedCode): BlueprintDefinition {
  const { name, fields, calls, ...declared } = blueprint;
  return {
    ...declared,
    id: { package: address, name },
    trusted: false,
    fields: fields.map((type) => ({ name: "state", type })),
    collections: [],
    calls: new Map(
      Array.from(calls, ([callName, call]) => [
        callName,
        { ...call, run: (system, args) => code().run(system, call.export, args) },
      ]),
    ),
  };
}

type Blueprints = ReadonlyMap<string, BlueprintDefinition>;

const MAX_LOADED = 256;

/** By address and digest: two ledgers may have different packages at one address. */
const loaded = new Map<string, Blueprints>();

function load(address: NodeId, source: PackageSource, instrumentedSize: number): Blueprints {
  const blueprints = checkedInterfaces(source.definition);
  // Reading a package's types should not cost a compilation.
  let prepared: LoadedCode | undefined;
  const code = (): LoadedCode => (prepared ??= checkedCode(source, blueprints));
  return new Map(
    blueprints.map((blueprint) => {
      const declared = source.definition.blueprints.get(blueprint.name);
      const entries = declared && blueprintEntries(declared, instrumentedSize);
      const definition = { ...define(address, blueprint, code), entries };
      return [blueprint.name, source.kind === "TypeScript" ? withHostedTraits(definition) : definition];
    }),
  );
}

/** The blueprints of a package whose code is in the ledger's state. */
export function publishedPackage(address: NodeId, fields: PackageFields): Blueprints | undefined {
  const stored = fields(state.code_info.index);
  if (!stored) return undefined;
  const { kind, digest } = codeInfo.decode(stored);
  const key = `${address} ${kind} ${digest}`;
  const known = loaded.get(key);
  if (known) return known;
  const all = Object.values(state).map(({ index }) => fields(index));
  const blueprints = load(
    address,
    { kind, definition: state.definition.of(all), code: state.code.of(all) },
    state.instrumented_size.of(all),
  );
  if (loaded.size >= MAX_LOADED) loaded.clear();
  loaded.set(key, blueprints);
  return blueprints;
}
