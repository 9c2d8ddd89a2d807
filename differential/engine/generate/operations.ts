import { INTERFACES } from "../../../src/native/catalog.js";
import {
  type Access,
  type BlueprintId,
  parametersOf,
  type Receiver,
  type RoleTable,
} from "../../../src/native/signature.js";
import type { Fields, Type } from "../../../src/sbor/type.js";
import type { ModuleId } from "../../../src/sbor/wellKnownTypes.js";
import type { NodeId } from "../../../src/values/entity.js";
import type { World } from "./world.js";

/** A function or a method, of a built-in or of a published package. */
export interface Operation {
  /** Such as `Account.withdraw`. */
  readonly label: string;
  readonly blueprint: BlueprintId;
  readonly module: ModuleId;
  readonly name: string;
  readonly receiver: Receiver;
  readonly access: Access;
  readonly parameters: Fields;
  readonly returnsObjects: boolean;
}

function ownsObjects(type: Type | number, depth: number = 0): boolean {
  if (typeof type === "number" || depth > 4) return false;
  const any = (types: readonly Type[]): boolean => types.some((part) => ownsObjects(part, depth + 1));
  if (type.kind === "Tuple") return any(type.fields);
  if (type.kind === "Array") return any([type.element]);
  if (type.kind === "Enum") return [...type.variants.values()].some(({ fields }) => any(fields));
  return type.kind === "Own";
}

export const BUILT_IN_OPERATIONS: readonly Operation[] = INTERFACES.flatMap(({ calls }) =>
  Object.values(calls).map((call) => ({
    label: `${call.blueprint.name}.${call.name}`,
    blueprint: call.blueprint,
    module: call.module,
    name: call.name,
    receiver: call.receiver,
    access: call.access,
    parameters: parametersOf(call),
    returnsObjects: ownsObjects(call.output.type),
  })),
);

export function publishedOperations({ engine }: World, home: NodeId): Operation[] {
  const blueprints = engine.core.read((reader) => reader.blueprints(home));
  return [...(blueprints?.values() ?? [])].flatMap(({ id, calls }) =>
    Array.from(calls, ([name, { receiver, access, input, output }]) => ({
      label: `${id.name}.${name}`,
      blueprint: id,
      module: "Main" as const,
      name,
      receiver,
      access,
      parameters: typeof input !== "number" && input.kind === "Tuple" ? input : { fields: [] },
      returnsObjects: ownsObjects(output),
    })),
  );
}

/** Each role that an entity has in one module, with the roles that may reassign it. */
export function rolesOf(world: World, node: NodeId, module: ModuleId): Exclude<RoleTable, "outer"> {
  const id = world.info(node)?.blueprint;
  const roles =
    module === "Main"
      ? id && world.engine.core.read((reader) => reader.definition(id)?.roles)
      : INTERFACES.find((blueprint) => blueprint.module === module)?.roles;
  return typeof roles === "object" ? roles : {};
}

const ONLY_NETWORK = "only the network's own transactions may call it";

const UNCALLABLE: Readonly<Record<string, string>> = {
  "ConsensusManager.create": ONLY_NETWORK,
  "ConsensusManager.start": ONLY_NETWORK,
  "ConsensusManager.next_round": ONLY_NETWORK,
  "Package.publish_native": ONLY_NETWORK,
};

const CLOSED_ACCESS: Readonly<Partial<Record<Access["kind"], string>>> = {
  ownPackage: "only the code of its own package may call it",
  outerObject: "only the consensus manager may call it",
};

/** Nothing if a user can call it. The others are still tried, since both engines must refuse them alike. */
export function whyUncallable({ label, access }: Operation): string | undefined {
  return UNCALLABLE[label] ?? CLOSED_ACCESS[access.kind];
}
