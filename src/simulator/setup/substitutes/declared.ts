import type { Declarations } from "../../../manifest/language/project.js";
import { didYouMean } from "../../../manifest/language/suggest.js";
import type { PublishedBlueprint } from "../../../native/packageInterfaces.js";
import { mostHeld } from "../../../sbor/containers.js";
import { type NodeRule, RULE_CLASSES } from "../../../sbor/type.js";
import { validate } from "../../../sbor/validate.js";
import type { Value } from "../../../sbor/value.js";
import { entityFacts, type NodeId } from "../../../values/entity.js";
import { printable, quote } from "../../../values/text.js";
import { objectInfo } from "../../engine/calls.js";
import { isBucket, isProof } from "../../engine/containers.js";
import { fail } from "../../engine/failure.js";
import type { System } from "../../engine/system.js";
import type { Capacity, SubstitutedCall } from "./answer.js";

/**
 * Fails a call that the project's own code would refuse for its name or its arguments, with the codes of
 * `findCall` and `checkArguments` in the kernel. It returns what the result can hold, or undefined if the
 * call is not declared.
 */
export function admitDeclared(
  system: System,
  { target, blueprint: named, name }: SubstitutedCall,
  args: Value,
  declarations: Declarations,
): Capacity | undefined {
  const isFunction = named !== undefined;
  const blueprint = isFunction
    ? inPackage(target, named, declarations)
    : componentAt(system, target, declarations);
  if (!blueprint) return undefined;
  const call = blueprint.calls.get(name);
  if (!call || (call.receiver === "none") !== isFunction) refuseName(blueprint, name, isFunction);
  const mismatch = validate(args, call.input, (node, rule) => mayMeet(system, node, rule));
  if (mismatch) fail("BlueprintPayloadValidationError", `the arguments of ${name} are wrong: ${mismatch}`);
  return { bucket: mostHeld(call.output, "Bucket"), proof: mostHeld(call.output, "Proof") };
}

function inPackage(home: NodeId, name: string, { packages }: Declarations): PublishedBlueprint | undefined {
  const blueprints = packages.get(home);
  if (!blueprints) return undefined;
  return (
    blueprints.get(name) ??
    fail("BlueprintDoesNotExist", (namer) => `${namer(home)} has no blueprint ${quote(name)}`)
  );
}

/** A component that the manifest itself created has the blueprint that its address was allocated for. */
function componentAt(
  system: System,
  node: NodeId,
  declarations: Declarations,
): PublishedBlueprint | undefined {
  const { package: home, name } = objectInfo(system, node).blueprint;
  return declarations.components.get(node) ?? declarations.packages.get(home)?.get(name);
}

function refuseName(
  { name: owner, calls, roles }: PublishedBlueprint,
  name: string,
  isFunction: boolean,
): never {
  const isGuarded = isFunction
    ? [...calls.values()].some(({ receiver, access }) => receiver === "none" && access.kind === "rule")
    : roles !== undefined;
  const unguarded = calls.has(name) ? "ReceiverNotMatch" : "BlueprintPayloadDoesNotExist";
  const guess = calls.has(name) ? undefined : didYouMean(name, calls.keys(), quote);
  return fail(
    isGuarded ? (isFunction ? "NoFunction" : "NoMethodMapping") : unguarded,
    `${printable(owner)} has no ${isFunction ? "function" : "method"} ${quote(name)}${guess ? `. ${guess}` : ""}`,
  );
}

/** A made-up component has no blueprint of its own, so an address is judged by its class alone. */
function mayMeet(system: System, node: NodeId, { is, blueprint = "" }: NodeRule): boolean {
  const classes = RULE_CLASSES[is];
  if (classes) return classes.some((wanted) => wanted === entityFacts(node)?.class);
  const info = system.info(node);
  if (is === "TypedObject") return "blueprint" in info && info.blueprint.name === blueprint;
  if (is === "GlobalAddressReservation") return info.kind === "Reservation";
  return is === "Bucket" ? isBucket(info) : is === "Proof" && isProof(info);
}
