import { quote } from "../../values/text.js";
import { FALLBACK } from "../builtins/package/hosted.js";
import type { Action, FunctionContext, MethodContext, ViewContext } from "./context.js";
import {
  BLUEPRINT,
  checkedType,
  type DeclaredBlueprint,
  type DeclaredCall,
  OWNER,
  struct,
  TREASURY,
} from "./declared.js";
import type { Fields, Input, Outputs, Type } from "./types.js";

/** The parameters, result and access of one call. */
export interface Signature<
  Params extends Fields,
  Returns extends Type | undefined,
  Role extends string,
  Allow extends Action["kind"] = Action["kind"],
> {
  /** The parameters by name, in the order of the manifest's arguments. */
  readonly params?: Params;
  /** The type of the result. By default the call returns nothing. */
  readonly returns?: Returns;
  /** The caller must have one of these roles. Without this list, anybody may call. */
  readonly roles?: readonly (Role | "owner")[];
  /**
   * Makes the call take a batch of deposits and withdrawals, and lists the kinds of action that it accepts.
   */
  readonly allow?: readonly Allow[];
}

type None = Record<never, never>;

interface Declared<State, Events, Role> {
  readonly state: State;
  readonly events: Events;
  readonly roles: readonly Role[];
}

interface Call<Kind, Params, Returns, Allow> {
  readonly kind: Kind;
  readonly params: Params;
  readonly returns: Returns;
  readonly allow: Allow;
}

// Plain `void` would let a handler return a value that was not declared.
type Handler<Context, Args, Returns> = (
  context: Context,
  args: Args,
) => Returns extends Type ? Input<Returns> : ReturnType<() => void> | undefined;

/** An immutable blueprint. Each of its methods returns a new blueprint that has one more call. */
export interface Blueprint<
  State extends Fields = Fields,
  Events extends Readonly<Record<string, Fields>> = Readonly<Record<string, Fields>>,
  Role extends string = string,
  Calls = unknown,
> {
  /** The blueprint's name in manifests. */
  readonly name: string;
  /** The fields of each component. */
  readonly state: State;
  /** The fields of each event, by the event's name. */
  readonly events: Events;
  /** The roles that guard methods, beside `owner`. */
  readonly roles: readonly Role[];
  /**
   * Exists only in the type. It lists the calls so far by name, so that the compiler can check a test's
   * calls.
   */
  readonly signatures?: Calls;
  /** Adds a function, which has no component. One that calls `instantiate` is a constructor. */
  function<
    Name extends string,
    Params extends Fields = None,
    Returns extends Type | undefined = undefined,
    Allow extends "deposit" = never,
  >(
    name: Name,
    signature: Omit<Signature<Params, Returns, Role, Allow>, "roles">,
    run: NoInfer<Handler<FunctionContext<Declared<State, Events, Role>>, Outputs<Params>, Returns>>,
  ): NoInfer<Blueprint<State, Events, Role, Calls & Record<Name, Call<"function", Params, Returns, Allow>>>>;
  /** Adds a method, which may change the component. */
  method<
    Name extends string,
    Params extends Fields = None,
    Returns extends Type | undefined = undefined,
    Allow extends Action["kind"] = never,
  >(
    name: Name,
    signature: Signature<Params, Returns, Role, Allow>,
    run: NoInfer<Handler<MethodContext<Declared<State, Events, Role>>, Outputs<Params>, Returns>>,
  ): NoInfer<Blueprint<State, Events, Role, Calls & Record<Name, Call<"method", Params, Returns, Allow>>>>;
  /** Adds a method that can change nothing on the ledger, not even through the calls that it makes. */
  view<Name extends string, Params extends Fields = None, Returns extends Type | undefined = undefined>(
    name: Name,
    signature: Omit<Signature<Params, Returns, Role>, "allow">,
    run: NoInfer<Handler<ViewContext<Declared<State, Events, Role>>, Outputs<Params>, Returns>>,
  ): NoInfer<Blueprint<State, Events, Role, Calls & Record<Name, Call<"method", Params, Returns, never>>>>;
  /** Adds a handler for calls to methods that the blueprint does not have. */
  fallback<Returns extends Type | undefined = undefined>(
    signature: Pick<Signature<None, Returns, Role>, "returns" | "roles">,
    run: NoInfer<
      Handler<MethodContext<Declared<State, Events, Role>>, { method: string; args: unknown[] }, Returns>
    >,
  ): this;
}

type AnySignature = Signature<Fields, Type | undefined, string>;

const SETTINGS: Readonly<Record<DeclaredCall["kind"], readonly string[]>> = {
  function: ["params", "returns", "allow"],
  method: ["params", "returns", "roles", "allow"],
  view: ["params", "returns", "roles"],
  fallback: ["returns", "roles"],
};

/** Refuses unknown names, since a misspelt `roles` would leave a method open to all. */
function checkKnown(given: readonly string[], known: readonly string[], complaint: string): void {
  const stray = given.find((name) => !known.includes(name));
  if (stray !== undefined) throw new TypeError(`${complaint} ${quote(stray)}, only ${known.join(", ")}.`);
}

function declareCall(
  owner: DeclaredBlueprint,
  kind: DeclaredCall["kind"],
  name: string,
  signature: AnySignature,
  run: DeclaredCall["run"],
): DeclaredCall {
  const subject = `The ${kind} ${quote(name)} of ${owner.name}`;
  const { params, returns, roles, allow } = signature;
  if (owner.calls.has(name)) throw new TypeError(`${subject} is declared twice.`);
  if (name === FALLBACK && kind !== "fallback") throw new TypeError(`${subject} has a reserved name.`);
  if (typeof run !== "function") throw new TypeError(`${subject} needs a signature, and then its code.`);
  checkKnown(Object.keys(signature), SETTINGS[kind], `${subject} can have no setting`);
  checkKnown(roles ?? [], [OWNER, ...owner.roles], `${subject} can have no role`);
  checkKnown(
    allow ?? [],
    kind === "function" ? ["deposit"] : ["deposit", "withdraw"],
    `${subject} cannot allow`,
  );
  const output = "returns" in signature ? checkedType(returns, `What ${name} returns`) : undefined;
  return { kind, params: struct(undefined, params), returns: output, roles, allow, run };
}

function chain(declared: DeclaredBlueprint, shown: object): object {
  const adder =
    (kind: DeclaredCall["kind"]) =>
    (name: string, signature: AnySignature, run: DeclaredCall["run"]): object => {
      const calls = new Map(declared.calls).set(name, declareCall(declared, kind, name, signature, run));
      return chain({ ...declared, calls }, shown);
    };
  return Object.freeze({
    ...shown,
    [BLUEPRINT]: declared,
    function: adder("function"),
    method: adder("method"),
    view: adder("view"),
    fallback: adder("fallback").bind(undefined, FALLBACK),
  });
}

/**
 * Starts a blueprint from its state, events and roles. Add calls with `function`, `method` and `view`, and
 * export the last result.
 */
export function blueprint<
  State extends Fields = None,
  Events extends Readonly<Record<string, Fields>> = None,
  Role extends string = never,
>(
  name: string,
  declaration: { readonly state?: State; readonly events?: Events; readonly roles?: readonly Role[] } = {},
): Blueprint<State, Events, Role> {
  const { state = {}, events = {}, roles = [] } = declaration;
  checkKnown(Object.keys(declaration), ["state", "events", "roles"], `${name} can have no setting`);
  if (TREASURY in state)
    throw new TypeError(`${name} cannot declare "${TREASURY}": every component has that field.`);
  if (roles.some((role) => role === OWNER))
    throw new TypeError(`${name} cannot declare "${OWNER}": every component has that role.`);
  const payloads = Object.entries<Fields>(events).map(
    ([event, fields]) => [event, struct(event, fields)] as const,
  );
  const declared = { name, state: struct(name, state), events: new Map(payloads), roles, calls: new Map() };
  return chain(declared, { name, state, events, roles }) as Blueprint<State, Events, Role>;
}
