import type { Context } from "hono";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import * as v from "valibot";
import { excerpt, printable } from "../../values/text.js";

/** Thrown by a route. The app answers in the form of the API that was called, with `details` as they are. */
export class ApiError extends Error {
  constructor(
    readonly status: ContentfulStatusCode,
    message: string,
    readonly details?: object,
  ) {
    super(message);
  }
}

/** A 400 that is about one field of the request. */
export class FieldError extends ApiError {
  constructor(
    readonly field: string,
    readonly problem: string,
  ) {
    super(400, `${field}: ${problem}`);
  }
}

/** Deep enough for any SBOR value in programmatic JSON, and too shallow to exhaust the stack. */
const MAX_DEPTH = 256;
const MAX_QUOTED = 200;

export function integer(least: number, most: number): v.GenericSchema<number> {
  return v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
}

export const stateVersion: v.GenericSchema<number> = integer(1, 1e14);

/** The JSON body, in the schema's shape. An empty body counts as `{}`. Anything else is a 400 that names the field. */
export async function readBody<S extends v.GenericSchema>(c: Context, schema: S): Promise<v.InferOutput<S>> {
  const result = v.safeParse(schema, await readJson(c), { abortEarly: true });
  if (result.success) return result.output;
  const [{ path = [], input, message }] = result.issues;
  const field = path.map(({ key }) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`)).join("");
  const problem = input === undefined ? "this is missing" : message;
  throw invalidField(
    field.replace(/^\./, "").slice(0, MAX_QUOTED) || "the body",
    problem.slice(0, MAX_QUOTED),
  );
}

/** Makes the error for a field whose shape is right and whose content is not. */
export function invalidField(field: string, problem: string): ApiError {
  return new FieldError(printable(field), printable(`${problem.replace(/\.$/, "")}.`));
}

async function readJson(c: Context): Promise<unknown> {
  const text = await c.req.text().catch(() => {
    throw new ApiError(400, "The body was cut short.");
  });
  if (text === "") return {};
  // A web page can post a form or plain text to any address without asking first. It cannot post JSON.
  const type = c.req.header("content-type") ?? "";
  if (!/^application\/json\s*(?:;|$)/i.test(type))
    throw new ApiError(415, `The Content-Type must be application/json, and is ${excerpt(type)}.`);
  const body = parseJson(text);
  if (!isContainer(body) || Array.isArray(body)) throw new ApiError(400, "The body must be a JSON object.");
  let level: object[] = [body];
  for (let depth = 0; level.length > 0; depth++) {
    if (depth === MAX_DEPTH) throw new ApiError(400, `The body is nested more than ${MAX_DEPTH} deep.`);
    level = level.flatMap((container) => Object.values(container).filter(isContainer));
  }
  return body;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new ApiError(400, printable(`The body is not JSON: ${(error as SyntaxError).message}.`));
  }
}

function isContainer(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}
