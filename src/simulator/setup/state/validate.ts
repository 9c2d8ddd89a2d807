import * as v from "valibot";
import { didYouMean } from "../../../manifest/language/suggest.js";
import { OptionError } from "../../../values/optionError.js";
import { excerpt, listed, printable, quote } from "../../../values/text.js";
import { type StartingState, stateSchema } from "./format.js";

export type Path = readonly (string | number)[];

export function refuse(path: Path, problem: string, fix?: string): never {
  const place = path.map((key) => (/^[A-Za-z$]\w*$/.test(`${key}`) ? `.${key}` : `[${JSON.stringify(key)}]`));
  const where = place.join("").replace(/^\./, "") || "the state";
  throw new OptionError(printable(`${where}: ${problem}.${fix ? ` ${fix}` : ""}`));
}

/** Adds the path to any `OptionError` that `work` throws. */
export function atPath<T>(path: Path, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    const [, problem = "", hint] = /^(.*?)\.(?: (.*))?$/s.exec(error.message) ?? ["", error.message];
    return refuse(path, problem, hint);
  }
}

export function choices(word: string, known: readonly string[]): string {
  if (known.length === 0) return "Remove it.";
  return didYouMean(word, known, quote) ?? `Choose ${listed(known.map(quote), "or", 20)}.`;
}

/** Checks the shape. What the values mean is checked as the ledger is built. */
export function validateState(input: unknown): StartingState {
  if (Array.isArray(input)) refuse([], "expected an object, and found a list");
  const schema = stateSchema();
  const { issues, output } = v.safeParse(schema, input, { abortEarly: true });
  if (!issues) return output as StartingState;
  const [{ path: steps = [], type, message, expected, received }] = issues;
  const path = steps.map(({ key }) => key as string | number);
  const last = steps.at(-1);
  if (last?.origin === "key" && Array.isArray(last.input))
    refuse(path.slice(0, -1), "expected an object, and found a list");
  if (last?.origin === "key" && type === "strict_object" && received === "undefined")
    refuse(path, "this is missing");
  if (last?.origin === "key" && type === "strict_object")
    refuse(
      path,
      "there is no such setting",
      choices(String(last.key), settingsAt(schema, path.slice(0, -1))),
    );
  return refuse(
    path,
    `expected ${type === "picklist" ? expected : message}, and found ${received.slice(0, 80)}`,
  );
}

interface Nested {
  readonly entries?: Readonly<Record<string, Nested>>;
  readonly wrapped?: Nested;
  readonly value?: Nested;
}

function settingsAt(schema: object, path: Path): string[] {
  let place: Nested | undefined = schema;
  for (const key of path) place = place?.entries?.[key]?.wrapped ?? place?.value;
  return Object.keys(place?.entries ?? {});
}

/** Valibot silently drops these keys from an object. */
const RESERVED_KEYS: readonly string[] = ["__proto__", "constructor", "prototype"];

/** Also refuses what `JSON.parse` would quietly change: a repeated key, and a number that loses digits. */
export function parseStateText(text: string): unknown {
  const fail = (offset: number, problem: string): never => {
    throw new OptionError(`line ${text.slice(0, offset).split("\n").length}: ${problem}.`);
  };
  let input: unknown;
  try {
    input = JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const [, reason, offset] = /^(.*?)(?: in JSON)? at position (\d+)/s.exec(message) ?? [];
    const problem = `this is not JSON (${printable(reason ?? message)})`;
    if (offset !== undefined) fail(Number(offset), problem);
    throw new OptionError(`${problem}.`);
  }
  const objects: Set<string>[] = [];
  for (const { 0: token, 1: string, 2: colon, index } of text.matchAll(
    /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]|-?\d[\d.eE+-]*/g,
  )) {
    if (token === "{") objects.push(new Set());
    else if (token === "}") objects.pop();
    else if (string && colon) {
      const key = JSON.parse(string) as string;
      if (objects.at(-1)?.has(key)) fail(index, `${excerpt(key)} is given twice. Remove one`);
      if (RESERVED_KEYS.includes(key)) fail(index, `${excerpt(key)} cannot be a name. Choose another`);
      objects.at(-1)?.add(key);
    } else if (!string && !(/^-?\d+$/.test(token) && Number.isSafeInteger(Number(token))))
      fail(
        index,
        `JSON does not keep this number exact. Write it in quotes, with no exponent: ${excerpt(token)}`,
      );
  }
  return input;
}
