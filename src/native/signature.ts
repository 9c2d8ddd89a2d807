import * as t from "../sbor/codec.js";
import type { Codec, InferShape, Shape } from "../sbor/codec.js";
import type { Fields, Type } from "../sbor/type.js";
import type { AccessRule, ModuleId } from "../sbor/wellKnownTypes.js";
import type { NodeId } from "../values/entity.js";

export interface BlueprintId {
  readonly package: NodeId;
  readonly name: string;
}

/** Who may call a method or a function. */
export type Access =
  | { readonly kind: "public" }
  /** Any one of these roles. A role that was never assigned falls to the owner. */
  | { readonly kind: "roles"; readonly roles: readonly string[] }
  | { readonly kind: "rule"; readonly rule: AccessRule }
  | { readonly kind: "ownPackage" }
  | { readonly kind: "outerObject" }
  /** For role assignment: whoever may update the role named by the first two arguments, or the owner role. */
  | { readonly kind: "roleUpdater" }
  | { readonly kind: "ownerUpdater" };

export const OWNER_ROLE = "_owner_";
/** The component itself has this role. */
export const SELF_ROLE = "_self_";

export const PUBLIC: Access = { kind: "public" };
export const OWN_PACKAGE: Access = { kind: "ownPackage" };
export const OUTER_OBJECT: Access = { kind: "outerObject" };

export function roles(...names: string[]): Access {
  return { kind: "roles", roles: names };
}

export const OWNER: Access = roles(OWNER_ROLE);

/**
 * A function has no receiver, a view cannot write, and a direct method is called on a vault's own address.
 */
export type Receiver = "none" | "view" | "mutable" | "direct";

export interface Signature<Args = unknown, Result = unknown> {
  readonly receiver: Receiver;
  readonly access: Access;
  readonly input: Codec<Args>;
  readonly output: Codec<Result>;
}

type Declare<Kind extends Receiver> = <Params extends Shape, Result = undefined>(
  access: Access,
  params: Params,
  returns?: Codec<Result>,
) => Signature<InferShape<Params>, NoInfer<Result>> & { readonly receiver: Kind };

function declarer<Kind extends Receiver>(receiver: Kind): Declare<Kind> {
  return <Params extends Shape, Result>(access: Access, params: Params, returns?: Codec<Result>) => ({
    receiver,
    access,
    input: t.struct(undefined, params),
    output: returns ?? (t.unit as Codec<Result>),
  });
}

export const fn: Declare<"none"> = declarer("none");
export const method: Declare<"mutable"> = declarer("mutable");
export const view: Declare<"view"> = declarer("view");
export const direct: Declare<"direct"> = declarer("direct");

/** A signature that knows where it lives, so that it can be called. */
export interface Callable<Args = unknown, Result = unknown> extends Signature<Args, Result> {
  readonly blueprint: BlueprintId;
  readonly module: ModuleId;
  readonly name: string;
}

export function callNamed({ calls }: BlueprintInterface, name: string): Callable | undefined {
  return Object.hasOwn(calls, name) ? calls[name] : undefined;
}

/** Returns no parameters for an unknown call. */
export function parametersOf(callable: { readonly input: { readonly type: Type } } | undefined): Fields {
  return callable?.input.type.kind === "Tuple" ? callable.input.type : { fields: [] };
}

/** The address of a global object of one blueprint. */
export function addressOf({ package: home, name }: BlueprintId): Codec<t.Reference> {
  return t.reference(`Global${name}`, { is: "GlobalTyped", package: home, blueprint: name });
}

/** Makes one struct codec for each entry, named after its key. */
export function structs<Shapes extends Readonly<Record<string, Shape>>>(
  shapes: Shapes,
): { readonly [Name in keyof Shapes]: Codec<InferShape<Shapes[Name]>> } {
  const entries = Object.entries(shapes).map(([name, shape]) => [name, t.struct(name, shape)]);
  return Object.fromEntries(entries) as { [Name in keyof Shapes]: Codec<InferShape<Shapes[Name]>> };
}

export interface EventType<Payload = unknown> {
  readonly name: string;
  readonly payload: Codec<Payload>;
}

/** Each role with the roles that may reassign it, or "outer" to use those of the outer object. */
export type RoleTable = Readonly<Record<string, readonly string[]>> | "outer";

/** Declares each role together with its `_updater` role, which may reassign both. */
export function withUpdaters(...names: string[]): RoleTable {
  return Object.fromEntries(
    names.flatMap((role) => [role, `${role}_updater`].map((name) => [name, [`${role}_updater`]])),
  );
}

export type Signatures = Readonly<Record<string, Signature>>;

interface Declaration<Calls, Events> extends BlueprintId {
  /** Set on the blueprints that attach to other objects. */
  readonly module?: ModuleId;
  /** Left out where every method is open to all. */
  readonly roles?: RoleTable;
  readonly calls: Calls;
  readonly events?: Events;
}

/** All that a caller knows of a blueprint. The checker reads it, and the engine's built-ins implement it. */
export interface BlueprintInterface<Calls extends Signatures = Signatures, Events extends Shape = Shape> {
  readonly id: BlueprintId;
  readonly module: ModuleId;
  readonly roles?: RoleTable;
  readonly calls: {
    readonly [Name in keyof Calls]: Calls[Name] & Pick<Callable, "blueprint" | "module" | "name">;
  };
  readonly events: { readonly [Name in keyof Events]: EventType<t.Infer<Events[Name]>> };
}

export function blueprintInterface<Calls extends Signatures, Events extends Shape = Record<never, never>>(
  declaration: Declaration<Calls, Events>,
): BlueprintInterface<Calls, Events> {
  const { module = "Main", calls, events = {} } = declaration;
  const id: BlueprintId = { package: declaration.package, name: declaration.name };
  return {
    id,
    module,
    roles: declaration.roles,
    calls: Object.fromEntries(
      Object.entries(calls).map(([name, call]) => [name, { ...call, blueprint: id, module, name }]),
    ),
    events: Object.fromEntries(Object.entries(events).map(([name, payload]) => [name, { name, payload }])),
  } as BlueprintInterface<Calls, Events>;
}
