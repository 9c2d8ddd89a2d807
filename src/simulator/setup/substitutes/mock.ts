import { readManifest } from "../../../manifest/language/read.js";
import { toProgram } from "../../../manifest/language/toProgram.js";
import { withAddressesAs } from "../../../sbor/convertAddresses.js";
import { forEachLeaf, type Value } from "../../../sbor/value.js";
import { ONE, parseDecimal } from "../../../values/decimal.js";
import { type LocalId, parseLocalId } from "../../../values/nonFungibleId.js";
import { OptionError } from "../../../values/optionError.js";
import { excerpt } from "../../../values/text.js";

/**
 * Returns what a call returns, in the same words as a mock in text, such as `"3 usd"`. It gets the call's
 * arguments in the form that a receipt gives data. A bucket or a proof is `{ resource, amount }`, with `ids`
 * for non-fungibles.
 */
export type MockFunction = (...args: never[]) => string | undefined;

/** Either `["pool.swap=3 usd"]` or `{ "pool.swap": "3 usd" }`. */
export type Mocks = readonly string[] | Readonly<Record<string, string | MockFunction>>;

/** One thing that a mock returns. `resource` is a name or an address, and `amount` counts the ids too. */
export type MockItem =
  | {
      readonly kind: "bucket" | "proof";
      readonly resource: string;
      readonly amount: bigint;
      readonly ids: ReadonlySet<LocalId>;
    }
  | { readonly kind: "value"; readonly value: Value; readonly text: string };

const KEY = /^([^.]+)(?:\.(\w+))?\.(\w+)$/;
const HOLDING = /^(proof\s+of\s+)?([\d.#<[{-].*?)\s+(?:of\s+)?(?:\$\{([^}]+)\}|(\w+))$/s;
const TOKEN = /"(?:[^"\\]|\\.)*"|[A-Z]\w*<[^>]*>|./gs;
const EXAMPLE = "such as pool.swap=3 usd, #7# ticket";

/** What the user says that one method or function returns. */
export class Mock {
  /** A placeholder's name or an address. */
  readonly target: string;
  /** Only a function has one. */
  readonly blueprint: string | undefined;
  readonly name: string;
  /** The resources that it is known to return, each with its ids. A function adds to them as it runs. */
  readonly resources = new Map<string, readonly LocalId[]>();
  wasCalled: boolean = false;
  private readonly answer: (args: unknown[]) => MockItem[];

  constructor(
    readonly key: string,
    returns: string | MockFunction,
  ) {
    const [, target, blueprint, name] = KEY.exec(key.trim()) ?? [];
    if (target === undefined || name === undefined)
      this.refuse(`does not start with TARGET.METHOD or PACKAGE.Blueprint.function, ${EXAMPLE}`);
    this.target = /^\$\{(.+)\}$/.exec(target)?.[1] ?? target;
    this.blueprint = blueprint;
    this.name = name;
    if (typeof returns === "function") this.answer = (args) => this.read(returns(...(args as never[])) ?? "");
    else {
      const items = this.read(returns);
      this.answer = () => items;
    }
  }

  call(args: unknown[]): MockItem[] {
    this.wasCalled = true;
    return this.answer(args);
  }

  refuse(problem: string): never {
    throw new OptionError(`The mock ${excerpt(this.key)} ${problem}.`);
  }

  private read(returns: unknown): MockItem[] {
    if (typeof returns !== "string") this.refuse('must give text, such as "3 usd", or nothing');
    if (/^\s*(nothing)?\s*$/.test(returns)) return [];
    return splitList(returns).map((text) => this.readHolding(text) ?? this.readValue(text));
  }

  private readHolding(text: string): MockItem | undefined {
    const [, proof, quantity, placeholder, word] = HOLDING.exec(text) ?? [];
    const resource = placeholder ?? word;
    if (quantity === undefined || resource === undefined) return undefined;
    const kind = proof ? "proof" : "bucket";
    if (!this.resources.has(resource)) this.resources.set(resource, []);
    if (/^[#<[{]/.test(quantity)) {
      const ids = new Set(quantity.split(/\s+/).map((id) => this.parsed(id, parseLocalId(id))));
      this.resources.set(resource, [...ids]);
      return { kind, resource, amount: BigInt(ids.size) * ONE, ids };
    }
    const amount = this.parsed(quantity, parseDecimal(quantity));
    if (amount < 0n) this.refuse(`returns ${excerpt(text)}, and an amount cannot be negative`);
    return { kind, resource, amount, ids: new Set() };
  }

  private parsed<T>(text: string, { value, problem }: { value?: T; problem?: string }): T {
    return value ?? this.refuse(`cannot return ${excerpt(text)}: ${problem}`);
  }

  private readValue(text: string): MockItem {
    const { manifest } = readManifest(`YIELD_TO_PARENT ${text}\n;`);
    const [call, another] = toProgram(manifest).program?.instructions ?? [];
    const [value, extra] = call?.kind === "YIELD_TO_PARENT" && !another ? call.args.fields : [];
    if (value && !extra && isPlainData(value))
      return { kind: "value", value: withAddressesAs("Reference", value), text };
    return this.refuse(
      `cannot return ${excerpt(text)}. Write an amount or ids and then a resource, as in 3 usd or #7# ticket, ` +
        'or a value, as in Decimal("1.5"), with commas only between them',
    );
  }
}

function isPlainData(value: Value): boolean {
  const kinds = new Set<string>();
  forEachLeaf(value, ({ kind }) => kinds.add(kind));
  return !kinds.has("Blob") && !kinds.has("Expression");
}

/**
 * Splits at the commas outside strings and brackets. A comma straight after a number may group its digits, so
 * it stays.
 */
function splitList(text: string): string[] {
  const items: string[] = [];
  let [start, depth] = [0, 0];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    depth += Number(token === "(") - Number(token === ")");
    if (token !== "," || depth > 0 || /(^|\s)[\d,.]+$/.test(text.slice(start, index))) continue;
    items.push(text.slice(start, index));
    start = index + 1;
  }
  return [...items, text.slice(start)].map((item) => item.trim());
}

/** Throws an `OptionError` if a mock is malformed, or if a call is mocked twice. */
export function readMocks(given: Mocks = []): Mock[] {
  if (typeof given !== "object" || given === null)
    throw new OptionError('Mocks are a list or an object, such as { "pool.swap": "3 usd" }.');
  const entries = Array.isArray(given) ? given.map(splitMock) : Object.entries(given);
  const mocks = entries.map(([key, returns]) => new Mock(key, returns));
  const seen = new Set<string>();
  for (const mock of mocks) {
    const call = [mock.target, mock.blueprint, mock.name].join(".");
    if (seen.has(call)) mock.refuse("is given twice");
    seen.add(call);
  }
  return mocks;
}

function splitMock(text: unknown): [key: string, returns: string] {
  const [key = "", ...rest] = String(text).split("=");
  return [key, rest.join("=")];
}
