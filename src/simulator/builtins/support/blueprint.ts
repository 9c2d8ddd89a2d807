import type { BlueprintInterface, Signature, Signatures } from "../../../native/signature.js";
import { type Codec, DuplicateKey, type Infer, type Shape } from "../../../sbor/codec.js";
import type { Value } from "../../../sbor/value.js";
import type { BlueprintDefinition, CallDefinition } from "../../engine/definition.js";
import { fail } from "../../engine/failure.js";
import type { System } from "../../engine/system.js";
import { Collection, Field, type State } from "./state.js";

// A call that returns nothing may be written as a plain `void` function.
type Returned<Result> = [Result] extends [undefined] ? unknown : Result;

export type Handler<S extends Signature> = (
  system: System,
  args: Infer<S["input"]>,
) => Returned<Infer<S["output"]>>;

export type Handlers<Calls extends Signatures> = { readonly [Name in keyof Calls]: Handler<Calls[Name]> };

interface Implementation<Calls extends Signatures> extends Pick<
  BlueprintDefinition,
  "outer" | "transient" | "entityType" | "virtualize"
> {
  readonly state: State;
  readonly calls: Handlers<Calls>;
}

function decodeArguments<T>(input: Codec<T>, args: Value): T {
  try {
    return input.decode(args);
  } catch (error) {
    if (error instanceof DuplicateKey) fail("DuplicateKey", "an argument lists the same id or map key twice");
    throw error;
  }
}

/** Joins a blueprint's declared interface with its state and code. Every call must have a handler. */
export function implement<Calls extends Signatures, Events extends Shape>(
  declared: BlueprintInterface<Calls, Events>,
  { state, calls: handlers, ...traits }: Implementation<NoInfer<Calls>>,
): BlueprintDefinition {
  const { id, roles, calls, events } = declared as BlueprintInterface;
  const parts = Object.entries(state);
  const define = (name: string, { receiver, access, input, output }: Signature): CallDefinition => {
    const handler = handlers[name] as Handler<Signature>;
    const run = (system: System, args: Value): Value =>
      output.encode(handler(system, decodeArguments(input, args)));
    return { receiver, access, input: input.type, output: output.type, run };
  };
  return {
    ...traits,
    id,
    roles,
    trusted: true,
    fields: parts.flatMap(([name, part]) => (part instanceof Field ? [part.define(name)] : [])),
    collections: parts.flatMap(([name, part]) => (part instanceof Collection ? [part.define(name)] : [])),
    calls: new Map(Object.entries(calls).map(([name, signature]) => [name, define(name, signature)])),
    events: new Map(Object.values(events).map(({ name, payload }) => [name, payload.type])),
  };
}
