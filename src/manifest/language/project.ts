import type { PublishedBlueprint, PublishedCall } from "../../native/packageInterfaces.js";
import { parseAddress } from "../../values/address.js";
import { entityTypeOf, type NodeId } from "../../values/entity.js";
import { FAUCET } from "../../values/wellKnown.js";
import { ALWAYS_VISIBLE } from "../../values/wellKnownSet.js";
import type { InstructionNode, Manifest, ValueNode } from "./ast.js";

export type Package = ReadonlyMap<string, PublishedBlueprint>;

/** What a project says of its own code. Each key is a `NodeId`, or a placeholder as `${name}`. */
export interface Declarations {
  readonly packages: ReadonlyMap<string, Package>;
  readonly components: ReadonlyMap<string, PublishedBlueprint>;
}

/** A manifest, with what its project says of the addresses in it. */
export interface ProjectManifest extends Manifest {
  readonly declarations?: Declarations;
  readonly targets?: ReadonlyMap<InstructionNode, DeclaredTarget>;
}

/** An instruction that is aimed at a project's package or component. */
export interface DeclaredTarget {
  /** It is absent for a method call. */
  readonly package?: Package;
  /** It is undefined if the package has no blueprint of that name. */
  readonly blueprint: PublishedBlueprint | undefined;
  /** It is absent if the blueprint has nothing of that name that this instruction can call. */
  readonly call?: PublishedCall;
}

/** Whether an address can be that of a package, or a component, whose code is not built in. */
export function mayBeDeclared(address: NodeId, kind: keyof Declarations): boolean {
  const type = kind === "packages" ? "GlobalPackage" : "GlobalGenericComponent";
  return entityTypeOf(address) === type && !ALWAYS_VISIBLE.has(address) && address !== FAUCET;
}

/** Outside quotes, a variable holds an address as `"…"` or `Address("…")`. */
export function addressInVariable(value: string): NodeId | undefined {
  return parseAddress(/^(?:Address\()?"(\w+)"\)?$/.exec(value)?.[1] ?? value).value?.node;
}

/** What is said of a placeholder also holds for the address that it is given, unless that has its own entry. */
export function withValues(declarations: Declarations, values: ReadonlyMap<string, string>): Declarations {
  const extend = <Code>(entries: ReadonlyMap<string, Code>, kind: keyof Declarations): Map<string, Code> => {
    const given = [...values].flatMap(([name, value]): [NodeId, Code][] => {
      const code = entries.get(`\${${name}}`);
      const address = code && addressInVariable(value);
      return code && address && mayBeDeclared(address, kind) ? [[address, code]] : [];
    });
    return new Map([...given, ...entries]);
  };
  return {
    packages: extend(declarations.packages, "packages"),
    components: extend(declarations.components, "components"),
  };
}

function keyOf(node: ValueNode): string {
  return node.kind === "Address" ? node.value : node.kind === "Unknown" ? node.template : "";
}

const NO_TARGETS: ReadonlyMap<InstructionNode, DeclaredTarget> = new Map();

/** The calls and allocations in a manifest that are for its project's code. */
export function declaredTargetsOf({
  targets,
}: ProjectManifest): ReadonlyMap<InstructionNode, DeclaredTarget> {
  return targets ?? NO_TARGETS;
}

export function withDeclarations(manifest: Manifest, declarations: Declarations): ProjectManifest {
  return { ...manifest, declarations, targets: findTargets(manifest, declarations) };
}

function findTargets(
  { instructions }: Manifest,
  declarations: Declarations,
): Map<InstructionNode, DeclaredTarget> {
  const targets = new Map<InstructionNode, DeclaredTarget>();
  const allocated = new Map<number, PublishedBlueprint | undefined>();
  for (const node of instructions) {
    if (node.kind === "CALL_METHOD") {
      const { address, method } = node;
      const blueprint =
        address.kind === "NamedAddress"
          ? allocated.get(address.value)
          : declarations.components.get(keyOf(address));
      if (blueprint) targets.set(node, { blueprint, call: callOf(blueprint, method, false) });
    } else if (node.kind === "CALL_FUNCTION" || node.kind === "ALLOCATE_GLOBAL_ADDRESS") {
      const home = declarations.packages.get(keyOf(node.package));
      if (!home || node.blueprint.kind !== "String") continue;
      const blueprint = home.get(node.blueprint.value);
      const call = "function" in node ? callOf(blueprint, node.function, true) : undefined;
      targets.set(node, { package: home, blueprint, call });
      if ("newAddress" in node && node.newAddress.kind === "NamedAddress")
        allocated.set(node.newAddress.value, blueprint);
    }
  }
  return targets;
}

function callOf(
  blueprint: PublishedBlueprint | undefined,
  name: ValueNode,
  isFunction: boolean,
): PublishedCall | undefined {
  const call = name.kind === "String" ? blueprint?.calls.get(name.value) : undefined;
  return (call?.receiver === "none") === isFunction ? call : undefined;
}
