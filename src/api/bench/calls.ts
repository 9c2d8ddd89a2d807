import { valueText } from "../../manifest/compile/text/value.js";
import type { Transaction } from "../../simulator/engine/transaction.js";
import { format } from "../../manifest/format/format.js";
import { readManifest } from "../../manifest/language/read.js";
import { toProgram } from "../../manifest/language/toProgram.js";
import { containerKind } from "../../simulator/setup/calls/arguments.js";
import type { Callee } from "../../simulator/setup/calls/callee.js";
import { Draft } from "../../simulator/setup/calls/draft.js";
import type { Holding } from "../../simulator/setup/calls/words.js";
import { describeType, type Type } from "../../sbor/type.js";
import { arrayValue, type Value } from "../../sbor/value.js";
import { batchArguments } from "../../simulator/typescript/definition.js";
import { type Amount, fromAmount } from "../../values/amount.js";
import { entityFacts } from "../../values/entity.js";
import { parseLocalId } from "../../values/nonFungibleId.js";
import { OptionError } from "../../values/optionError.js";
import { excerpt, plural, printable } from "../../values/text.js";
import type { CallOptions, Holdings } from "./options.js";
import type { Result } from "./result.js";
import { transact } from "./transact.js";
import type { Arguments } from "./typed.js";
import type { World } from "./world.js";
import { manifestValue } from "../../manifest/builder/manifestValue.js";
import { isRecord, optionOf, refuseData } from "../../sbor/data/plain.js";
import type { Conversion } from "../../sbor/data/toValue.js";

const BATCH: readonly string[] = Object.keys(batchArguments);
const WORKTOP = 'Expression("ENTIRE_WORKTOP")';
/** Inside a string the quote would be escaped, so a user's text never matches. */
const ADDRESS_OPERAND = /\b((?:Address|NonFungibleGlobalId)\(")([a-z0-9_]{50,})/g;

/** The current account supplies the buckets and proofs, and takes whatever comes back. */
export function call(
  world: World,
  callee: Callee,
  args: Arguments,
  { proofs = {} }: CallOptions,
  placement?: Transaction["placement"],
): Result {
  const draft = new Draft(world.network);
  for (const badge of readHoldings(world, proofs, "proofs")) draft.prove(world.current, badge);
  callee.addTo(draft, argumentTexts(world, draft, callee, args));
  draft.callMethod(world.current, "deposit_batch", WORKTOP);
  const result = transact(world, { ...generic(world, draft), title: callee.title, placement });
  return { ...result, value: result.value.at(-2) };
}

export function transfer(world: World, recipient: string, holdings: Holdings): Result<undefined> {
  const draft = new Draft(world.network);
  for (const holding of readHoldings(world, holdings, "The transfer")) draft.withdraw(world.current, holding);
  draft.callMethod(world.directory.find(recipient, "account"), "try_deposit_batch_or_abort", WORKTOP, "None");
  return { ...transact(world, { ...generic(world, draft), title: "transfer" }), value: undefined };
}

function readHoldings(world: World, data: unknown, path: string): Holding[] {
  if (!isRecord(data)) return refuseData(path, data, 'expected { token: amount } or { nft: ["#1#"] }');
  return Object.entries(data).map(([name, quantity]) => {
    const resource = world.directory.find(name, "resource");
    if (!Array.isArray(quantity)) return { resource, amount: fromAmount(quantity as Amount) };
    const ids = quantity.map((text: unknown) => {
      const { value, problem = "" } = parseLocalId(String(text));
      return value ?? refuseData(`An id of ${name}`, text, problem);
    });
    return { resource, ids };
  });
}

function argumentTexts(world: World, draft: Draft, callee: Callee, args: Arguments): string[] {
  const { network } = world;
  const { fields, fieldNames } = callee.parameters;
  const special = shortForms(world, draft);
  const values = inOrder(callee, args).map(([data, type], index) =>
    manifestValue(data, type, `${callee.title}: ${fieldNames?.[index] ?? `argument ${index + 1}`}`, {
      network,
      special,
    }),
  );
  // The program only names the buckets and proofs, but an empty one would not compile.
  const { program } = toProgram(readManifest(`${draft.text}\nDROP_ALL_PROOFS;`, { network }).manifest);
  if (!program) throw new TypeError("a built manifest does not compile");
  return values.map((value, index) => valueText(value, fields[index], program));
}

/** Names for addresses, holdings for buckets and proofs, and the other forms that a blueprint may write. */
function shortForms(world: World, draft: Draft): Conversion["special"] {
  const counts = { Bucket: 0, Proof: 0 };
  const fill = (kind: "Bucket" | "Proof", holding: Holding): Value => {
    draft.container(kind, world.current, holding);
    return { kind, value: counts[kind]++ };
  };
  return (data, type, path): Value | undefined => {
    if (type.kind === "Reference" && typeof data === "string")
      return manifestValue(world.address(world.directory.find(data)), type, path);
    const each = type.kind === "Array" && isRecord(data) && containerKind(type.element);
    if (each)
      return arrayValue(
        each,
        readHoldings(world, data, path).map((holding) => fill(each, holding)),
      );
    const kind = containerKind(type);
    if (!kind) return undefined;
    const [holding, extra] = readHoldings(world, data, path);
    return holding && !extra
      ? fill(kind, holding)
      : refuseData(path, data, `a ${kind.toLowerCase()} holds one resource`);
  };
}

/** Options may be left out, and so may either half of a batch. */
function inOrder(
  { title, parameters: { fields, fieldNames = [] } }: Callee,
  args: Arguments,
): [unknown, Type][] {
  const refuse = (problem: string): never => {
    const all = fields.map((type, index) => `${fieldNames[index] ?? index + 1} (${describeType(type)})`);
    throw new OptionError(printable(`${title} ${problem}. It takes ${all.join(", ") || "nothing"}.`));
  };
  if (!Array.isArray(args) && !isRecord(args)) refuse("needs its arguments in an object or an array");
  const keys = fields.map(
    (_, index) => (Array.isArray(args) ? undefined : fieldNames[index]) ?? String(index),
  );
  const stray = Object.keys(args).find((key) => !keys.includes(key));
  if (stray !== undefined)
    refuse(
      Array.isArray(args) ? `got ${plural(args.length, "argument")}` : `has no parameter ${excerpt(stray)}`,
    );
  const given = new Map<string | undefined, unknown>(Object.entries(args));
  const isBatch = fieldNames.slice(-BATCH.length).join() === BATCH.join();
  return fields.map((type, index) => {
    const data = given.get(keys[index]);
    if (data !== undefined || optionOf(type)) return [data, type];
    if (isBatch && index >= fields.length - BATCH.length) return [{}, type];
    return refuse(`is missing ${fieldNames[index] ?? `argument ${index + 1}`}`);
  });
}

/** The draft, formatted and with a placeholder for every address. This is the text that runs. */
function generic(world: World, draft: Draft): { text: string; variables: Record<string, string> } {
  const { directory } = world;
  const names = new Map<string, string>();
  const invent = (address: string): string => {
    const node = directory.parse(address);
    // No name on the bench starts with an underscore.
    return directory.placeholderOf(node) ?? `_${entityFacts(node)?.prefix}${names.size + 1}`;
  };
  const text = draft.text.replace(ADDRESS_OPERAND, (_, opening: string, address: string) => {
    const name = names.get(address) ?? invent(address);
    names.set(address, name);
    return `${opening}\${${name}}`;
  });
  const variables = Object.fromEntries(Array.from(names, ([address, name]) => [name, address]));
  return { text: format(text).text, variables };
}
