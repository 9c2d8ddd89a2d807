import type { BlueprintId } from "../../native/signature.js";
import { placePackage } from "../../simulator/builtins/package/place.js";
import type { Transaction } from "../../simulator/engine/transaction.js";
import { findFunction } from "../../simulator/setup/calls/callee.js";
import { hintFor } from "../../simulator/setup/calls/hint.js";
import { builtPackage, definitionPath } from "../../simulator/setup/calls/publish.js";
import { hostedPackage, publishHosted } from "../../simulator/typescript/publish.js";
import { isEntity, type NodeId } from "../../values/entity.js";
import { OptionError } from "../../values/optionError.js";
import { excerpt, listed, printable, quote } from "../../values/text.js";
import { call } from "./calls.js";
import { pathOf, readFile, readIfThere } from "./files.js";
import type { CallOptions, PlaceOptions } from "./options.js";
import type { Result } from "./result.js";
import type { AnyBlueprint, Arguments } from "./typed.js";
import type { World } from "./world.js";

interface FunctionRequest {
  readonly blueprint: AnyBlueprint | string;
  readonly functionName: string;
  readonly args: Arguments;
  readonly options: CallOptions & PlaceOptions;
}

export function publish(
  world: World,
  name: string,
  code: AnyBlueprint | readonly AnyBlueprint[] | string | URL,
  options: PlaceOptions,
): NodeId {
  world.directory.checkFree(name);
  const address = options.address === undefined ? undefined : world.vacant(options.address, "package");
  const node =
    typeof code === "string" || code instanceof URL
      ? publishWasm(world, pathOf(code), address)
      : publishBlueprints(world, [code].flat(), address);
  world.directory.add(name, node);
  return node;
}

function publishWasm(world: World, path: string, address: NodeId | undefined): NodeId {
  if (!/\.wasm$/i.test(path))
    throw new OptionError(
      `${excerpt(path)} is not a .wasm file. Import a TypeScript blueprint, and pass that.`,
    );
  const { code, rpd } = builtPackage(path, readFile(path), readIfThere(definitionPath(path)));
  const node = world.setUp(`publish ${path}`, (system) =>
    placePackage(system, { code, definition: rpd.definition, address }),
  );
  world.directory.note([node]);
  return node;
}

function publishBlueprints(world: World, blueprints: readonly AnyBlueprint[], address?: NodeId): NodeId {
  // Closures with the same text may differ, and a restored ledger gives an address again.
  const id = `package ${world.publications++}`;
  const node = world.setUp("publish the package", (system) =>
    publishHosted(system, world.core.hosted, hostedPackage(blueprints, id), { address }),
  );
  world.directory.note([node]);
  world.blueprints = new Map(world.blueprints).set(node, blueprints);
  return node;
}

/** In the latest package that has it. */
function locate(world: World, blueprint: AnyBlueprint): BlueprintId {
  const [home] = [...world.blueprints].findLast(([, members]) => members.includes(blueprint)) ?? [];
  return { package: home ?? publishBlueprints(world, [blueprint]), name: blueprint.name };
}

function findBlueprint(world: World, blueprint: AnyBlueprint | string): BlueprintId {
  const { directory } = world;
  if (typeof blueprint !== "string") return locate(world, blueprint);
  const dot = blueprint.indexOf(".");
  const name = blueprint.slice(dot + 1);
  const homes = dot < 0 ? directory.created("package") : [world.existing(blueprint.slice(0, dot), "package")];
  const reader = world.reader();
  const known = homes.flatMap((home) =>
    Array.from(reader.blueprints(home)?.values() ?? [], (definition) => definition.id),
  );
  const exact = known.filter((id) => id.name === name);
  const found = exact.length > 0 ? exact : known.filter((id) => id.name.toLowerCase() === name.toLowerCase());
  const [id, twin] = found;
  if (id && !twin) return id;
  const names = known.map((other) => other.name);
  if (!id) throw new OptionError(`The bench has no blueprint ${excerpt(blueprint)}. ${hintFor(name, names)}`);
  const choices = found.map((other) =>
    quote(`${directory.nameOf(other.package) ?? world.address(other.package)}.${other.name}`),
  );
  throw new OptionError(`Several blueprints are named ${excerpt(name)}. Write ${listed(choices, "or")}.`);
}

function callAt(
  world: World,
  id: BlueprintId,
  { functionName, args, options }: FunctionRequest,
  placement?: Transaction["placement"],
): Result {
  return call(world, findFunction(world.reader(), id, functionName, world.network), args, options, placement);
}

export function callFunction(world: World, request: FunctionRequest): Result {
  return callAt(world, findBlueprint(world, request.blueprint), request);
}

export function instantiate(world: World, name: string, request: FunctionRequest): NodeId {
  const { directory } = world;
  directory.checkFree(name);
  const wanted = request.options.address;
  const address = wanted === undefined ? undefined : world.vacant(wanted, "component");
  if (address && !isEntity(address, "GlobalGenericComponent"))
    throw new OptionError(`${wanted} is for a built-in blueprint. Give an address that starts "component_".`);
  const blueprint = findBlueprint(world, request.blueprint);
  const undo = world.mark();
  const { receipt } = callAt(world, blueprint, request, address ? { blueprint, address } : undefined);
  const reader = world.reader();
  const component = receipt.newEntities
    .map((entity) => directory.parse(entity))
    .find((node) => {
      const info = reader.info(node);
      const id = info?.kind === "Object" ? info.blueprint : undefined;
      return id?.package === blueprint.package && id.name === blueprint.name && node === (address ?? node);
    });
  if (!component) {
    undo();
    const made = `${blueprint.name}.${request.functionName} creates no ${blueprint.name}`;
    throw new OptionError(printable(`${made}${wanted ? " at that address" : ""}. Use callFunction.`));
  }
  directory.add(name, component);
  return component;
}
