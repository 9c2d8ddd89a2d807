import { ANY } from "../../../sbor/data/plain.js";
import { sameValue } from "../../../sbor/equal.js";
import { tupleValue, UNIT, type Value } from "../../../sbor/value.js";
import { fallbackInput } from "../../builtins/package/hosted.js";
import { self } from "../../engine/calls.js";
import { fail } from "../../engine/failure.js";
import type { System } from "../../engine/system.js";
import type { Declaration, FunctionContext } from "../context.js";
import type { DeclaredBlueprint, DeclaredCall } from "../declared.js";
import { buckets, treasuryField } from "../definition.js";
import { abilities } from "./abilities.js";
import { Batch } from "./batch.js";
import { CallSession } from "./callSession.js";
import { createComponent } from "./create.js";
import type { Session } from "./session.js";

export interface Target {
  readonly owner: DeclaredBlueprint;
  readonly name: string;
  readonly call: DeclaredCall;
}

function fieldsOf(value: Value | undefined): readonly Value[] {
  return value?.kind === "Tuple" ? value.fields : [];
}

/** The kernel has checked `input`, and checks the result and all that is written. */
export function runCall(system: System, target: Target, input: Value): Value {
  const { owner, name, call } = target;
  const session = new CallSession(system, `${name} of ${owner.name}`, call.kind === "view");
  return CallSession.run(session, () => {
    const [values, count] = [fieldsOf(input), call.params.fields.length];
    const batch = new Batch(session, call.allow, values.slice(count));
    const args =
      call.kind === "fallback"
        ? fallbackArguments(session, input)
        : session.decode(tupleValue(values.slice(0, count)), call.params);
    const run = (context: object): Value => {
      const result = session.guard(() => call.run(session.expose(context), args));
      return encodeResult(session, call, result);
    };
    return call.kind === "function"
      ? session.settle(run(functionContext(session, owner, batch)))
      : runMethod(session, target, batch, run);
  });
}

function fallbackArguments(session: Session, input: Value): object {
  const { method, args } = fallbackInput.decode(input);
  return { method, args: fieldsOf(args).map((value) => session.decode(value, ANY)) };
}

function encodeResult(session: Session, { returns }: DeclaredCall, result: unknown): Value {
  if (
    typeof result === "object" &&
    result !== null &&
    "then" in result &&
    typeof result.then === "function"
  ) {
    // The rest of the async function will throw, and that rejection must not end the process.
    Promise.resolve(result).catch(() => undefined);
    fail(
      "BlueprintPayloadValidationError",
      `${session.subject} returned a promise, and a blueprint cannot be async`,
    );
  }
  if (returns) return session.encode(result, returns, "its result");
  if (result === undefined) return UNIT;
  return fail(
    "BlueprintPayloadValidationError",
    `${session.subject} returned a value, and its signature has no "returns"`,
  );
}

function encodeState(session: Session, { state: type }: DeclaredBlueprint, state: unknown): Value {
  const declared = session.settle(session.encode(state, type, "state"));
  return tupleValue([...fieldsOf(declared), treasuryField.encode(session.treasury)]);
}

function functionContext(
  session: Session,
  owner: DeclaredBlueprint,
  batch: Batch,
): FunctionContext<Declaration> {
  const { system } = session;
  let next: ReturnType<System["reserveAddress"]> | undefined;
  const reserved = (): NonNullable<typeof next> => (next ??= system.reserveAddress(system.actor.blueprint));
  return {
    ...abilities(session, owner),
    actions: batch.actions,
    get address() {
      return session.address(reserved().address);
    },
    instantiate(state, options = {}) {
      batch.apply();
      const address = createComponent(
        session,
        owner,
        encodeState(session, owner, state),
        options,
        reserved().reservation,
      );
      next = undefined;
      session.treasury.clear();
      return session.address(address);
    },
  };
}

/** The state stays open for the whole call, as in Scrypto, so a component cannot be re-entered. */
function runMethod(
  session: Session,
  { owner, call }: Target,
  batch: Batch,
  run: (context: object) => Value,
): Value {
  const { system } = session;
  const slot = system.openField("self", 0, !session.isView);
  const stored = fieldsOf(slot.read());
  const layout = {
    ...owner.state,
    fields: [...owner.state.fields, treasuryField.type],
    fieldNames: undefined,
  };
  const problem = system.mismatch(tupleValue(stored), layout);
  if (problem)
    fail(
      "BlueprintPayloadValidationError",
      `the stored state of ${owner.name} is not as its code declares: ${problem}`,
    );
  for (const [resource, vault] of treasuryField.decode(stored.at(-1) ?? UNIT))
    session.treasury.set(resource, vault);
  const state = session.decode(tupleValue(stored.slice(0, -1)), owner.state);

  const result = run({
    ...abilities(session, owner),
    actions: batch.actions,
    address: session.address(self(system)),
    state,
  });

  const withdrawn = buckets.encode(batch.apply());
  session.settle(result);
  const after = encodeState(session, owner, state);
  if (!sameValue(after, slot.read())) slot.write(after);
  if (!call.allow?.includes("withdraw")) return result;
  return call.returns ? tupleValue([result, withdrawn]) : withdrawn;
}
