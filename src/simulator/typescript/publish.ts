import { PACKAGE } from "../../native/package.js";
import { packageDefinition } from "../../native/packageDefinition.js";
import { fingerprint } from "../../sbor/equal.js";
import type { OwnerRole } from "../../sbor/wellKnownTypes.js";
import { hash, toHex, utf8 } from "../../values/bytes.js";
import { isEntity, type NodeId } from "../../values/entity.js";
import { quote } from "../../values/text.js";
import type { PackageSource } from "../builtins/package/load.js";
import { admit, createPackage } from "../builtins/package/publish.js";
import { type HostedCode, hostedKey, type LoadedCode } from "../engine/definition.js";
import type { Administration } from "../engine/execute.js";
import { fail, MissingCode } from "../engine/failure.js";
import { BLUEPRINT, type DeclaredBlueprint } from "./declared.js";
import { exportName, packageDefinitionOf } from "./definition.js";
import { runCall } from "./runtime/run.js";

// The rest of rtmkit puts blueprints on a ledger through these functions. Each throws a `Failure` on bad
// input.

/** Any `Blueprint`, whatever its types. */
export interface AnyBlueprint {
  readonly name: string;
}

/** Blueprints that are ready to be published, or to run a package that is published already. */
export interface HostedPackage extends PackageSource {
  readonly run: LoadedCode["run"];
}

export function isBlueprint(value: unknown): value is AnyBlueprint {
  return typeof value === "object" && value !== null && BLUEPRINT in value;
}

function declarationOf(blueprint: AnyBlueprint): DeclaredBlueprint {
  if (!isBlueprint(blueprint)) fail("InvalidBlueprint", "a package takes only what `blueprint` gives");
  return (blueprint as unknown as { readonly [BLUEPRINT]: DeclaredBlueprint })[BLUEPRINT];
}

/**
 * The ledger stores a hash of the definition and of `id`, by default the text of the calls' code. A package runs
 * only with code of the same hash.
 */
export function hostedPackage(blueprints: readonly AnyBlueprint[], id?: string): HostedPackage {
  const declared = [...new Set(blueprints)].map(declarationOf);
  const twice = declared.find(
    ({ name }, index) => declared.findIndex((other) => other.name === name) < index,
  );
  if (twice) fail("InvalidBlueprint", `two blueprints are named ${quote(twice.name)}`);
  const definition = packageDefinitionOf(declared);
  const exports = new Map(
    declared.flatMap((owner) =>
      Array.from(owner.calls, ([name, call]) => [exportName(owner.name, name), { owner, name, call }]),
    ),
  );
  const text = id ?? Array.from(exports.values(), ({ call }) => String(call.run)).join("\n");
  return {
    kind: "TypeScript",
    definition,
    code: hash(utf8(fingerprint(packageDefinition.encode(definition)) + text)),
    run(system, name, args) {
      const target = exports.get(name);
      if (!target) throw new TypeError(`the package has no export ${name}`);
      return runCall(system, target, args);
    },
  };
}

/** Lets this process run a package that is on the ledger already. `hosted` is that of the `LedgerCore`. */
export function handOver(hosted: HostedCode, address: NodeId, { code, run }: HostedPackage): void {
  hosted.set(hostedKey(address, toHex(code)), run);
}

function checkFree(system: Administration, address: NodeId): void {
  if (!isEntity(address, "GlobalPackage"))
    fail("InvalidAddress", (name) => `${name(address)} cannot be the address of a package`);
  try {
    system.info(address);
  } catch (error) {
    if (error instanceof MissingCode) return;
    throw error;
  }
  fail("AddressTaken", (name) => `the ledger has ${name(address)} already`);
}

export interface HostedPlacement {
  /** By default an address is allocated. */
  readonly address?: NodeId;
  readonly owner?: OwnerRole;
}

/** Publishes a package inside `administer`, and lets this process run its code. */
export function publishHosted(
  system: Administration,
  hosted: HostedCode,
  source: HostedPackage,
  { address, owner = { kind: "None" } }: HostedPlacement = {},
): NodeId {
  if (address) checkFree(system, address);
  const published = system.actAs(PACKAGE.id, (inner) =>
    createPackage(inner, admit(inner, source), {
      owner,
      metadata: { init: new Map() },
      reservation: inner.reserveAddress(PACKAGE.id, address).reservation,
    }),
  );
  handOver(hosted, published, source);
  return published;
}
