import * as t from "../../../sbor/codec.js";
import { toHex } from "../../../values/bytes.js";
import type { BlueprintDefinition, CallDefinition, LoadedCode } from "../../engine/definition.js";

// A package in TypeScript. Its stored code is only an identity, under which the process must have the real code.

/** The method that answers for all that are missing. */
export const FALLBACK = "fallback";

export const fallbackInput = t.struct(undefined, { method: t.string, args: t.any });

export function loadHosted(identity: Uint8Array): LoadedCode {
  return {
    instrumentedSize: 0,
    run: (system, name, args) => system.hostedCode(toHex(identity))(system, name, args),
  };
}

/** Adds what a package definition cannot say: that views are pure, and that there is a fallback. */
export function withHostedTraits(definition: BlueprintDefinition): BlueprintDefinition {
  const calls = new Map<string, CallDefinition>(
    Array.from(definition.calls, ([name, call]) => [name, { ...call, isPure: call.receiver === "view" }]),
  );
  const call = calls.get(FALLBACK);
  const fallback =
    call &&
    ((method: string): CallDefinition => ({
      ...call,
      input: t.any.type,
      run: (system, args) => call.run(system, fallbackInput.encode({ method, args })),
    }));
  return { ...definition, calls, fallback };
}
