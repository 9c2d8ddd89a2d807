import { isIdentifier } from "../../../sbor/schema.js";
import { printable } from "../../../values/text.js";
import { type BlueprintErrorName, Failure } from "../../engine/failure.js";
import { FAILURE_NAME } from "../declared.js";

const MAX_MESSAGE = 2000;

/** The innermost line of the user's own code. */
function placeOf({ stack }: Error): string | undefined {
  return String(stack)
    .split("\n")
    .map((line) => /^\s+at (?:[^(]*\()?(?:file:\/\/)?(.+:\d+:\d+)\)?$/.exec(line)?.[1])
    .find((place) => place && !/^node:|[\\/]node_modules[\\/]/.test(place));
}

function shown(text: unknown): string {
  return printable(String(text).slice(0, MAX_MESSAGE));
}

function isError(thrown: unknown): thrown is Error & { readonly [FAILURE_NAME]?: unknown } {
  // `instanceof` would not do, since a test runner may give user code its own `Error`.
  return typeof thrown === "object" && thrown !== null && "message" in thrown;
}

/** Turns whatever user code threw into the failure that ends the transaction. */
export function toFailure(thrown: unknown, subject: string): Failure {
  if (!isError(thrown))
    return new Failure(
      "PanicMessage",
      `${subject} threw ${typeof thrown === "object" ? "something that is no Error" : shown(thrown)}`,
    );
  const name = thrown[FAILURE_NAME];
  if (typeof name === "string" && isIdentifier(name))
    return new Failure(name as BlueprintErrorName, shown(thrown.message) || `${subject} failed`);
  const place = name === undefined ? placeOf(thrown) : undefined;
  return new Failure(
    "PanicMessage",
    `${subject} threw ${shown(thrown.name)}: ${shown(thrown.message)}${place ? ` (at ${shown(place)})` : ""}`,
  );
}
