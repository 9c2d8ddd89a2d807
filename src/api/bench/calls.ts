import { Draft } from "../../manifest/builder/draft.js";
import { manifestValue } from "../../manifest/builder/manifestValue.js";
import { format } from "../../manifest/format/format.js";
import { isRecord, optionOf, refuseData } from "../../sbor/data/plain.js";
import type { Conversion } from "../../sbor/data/toValue.js";
import type { Type } from "../../sbor/type.js";
import { fullTypeText } from "../../sbor/typeText.js";
import { arrayValue, type Value } from "../../sbor/value.js";
import type { Transaction } from "../../simulator/engine/transaction.js";
import { depositAll, fillContainer, prove, withdraw } from "../../simulator/setup/calls/accountCalls.js";
import { containerKind } from "../../simulator/setup/calls/arguments.js";
import { addCallOf, type Callee } from "../../simulator/setup/calls/callee.js";
import type { Holding } from "../../simulator/setup/calls/words.js";
import { batchArguments } from "../../simulator/typescript/definition.js";
import { type Amount, fromAmount } from "../../values/amount.js";
import { entityFacts, type NodeId } from "../../values/entity.js";
import { parseLocalId } from "../../values/nonFungibleId.js";
import { OptionError } from "../../values/optionError.js";
import { excerpt, plural, printable } from "../../values/text.js";
import type { CallOptions, Holdings } from "./options.js";
import type { Result } from "./result.js";
import { transact } from "./transact.js";
import type { Arguments } from "./typed.js";
import type { World } from "./world.js";

const BATCH: readonly string[] = Object.keys(batchArguments);

/** The current account supplies the buckets and proofs, and takes whatever comes back. */
export function call(
  world: World,
  callee: Callee,
  args: Arguments,
  { proofs = {} }: CallOptions,
  placement?: Transaction["placement"],
): Result {
  const written = write(world, (draft) => {
    for (const badge of readHoldings(world, proofs, "proofs")) prove(draft, world.current, badge);
    addCallOf(draft, callee, argumentValues(world, draft, callee, args));
    depositAll(draft, world.current, "deposit_batch");
  });
  const result = transact(world, { ...written, title: callee.title, placement });
  return { ...result, value: result.value.at(-2) };
}

export function transfer(world: World, recipient: string, holdings: Holdings): Result<undefined> {
  const written = write(world, (draft) => {
    for (const holding of readHoldings(world, holdings, "The transfer"))
      withdraw(draft, world.current, holding);
    depositAll(draft, world.directory.find(recipient, "account"), "try_deposit_batch_or_abort");
  });
  return { ...transact(world, { ...written, title: "transfer" }), value: undefined };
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

function argumentValues(world: World, draft: Draft, callee: Callee, args: Arguments): Value[] {
  const { network } = world;
  const { fieldNames } = callee.parameters;
  const special = shortForms(world, draft);
  return inOrder(callee, args).map(([data, type], index) =>
    manifestValue(data, type, `${callee.title}: ${fieldNames?.[index] ?? `argument ${index + 1}`}`, {
      network,
      special,
    }),
  );
}

/** Names for addresses, holdings for buckets and proofs, and the other forms that a blueprint may write. */
function shortForms(world: World, draft: Draft): Conversion["special"] {
  const fill = (kind: "Bucket" | "Proof", holding: Holding): Value =>
    fillContainer(draft, kind, world.current, holding);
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
    const all = fields.map((type, index) => `${fieldNames[index] ?? index + 1} (${fullTypeText(type)})`);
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

/** Gives the text that runs: formatted, and with a placeholder for every address. */
function write(
  world: World,
  addTo: (draft: Draft) => void,
): { text: string; variables: Record<string, string> } {
  const names = new Map<NodeId, string>();
  const draft = new Draft(world.network, (node) => {
    // No name on the bench starts with an underscore.
    const name =
      names.get(node) ??
      world.directory.placeholderOf(node) ??
      `_${entityFacts(node)?.prefix}${names.size + 1}`;
    names.set(node, name);
    return name;
  });
  addTo(draft);
  const variables = Object.fromEntries(Array.from(names, ([node, name]) => [name, world.address(node)]));
  return { text: format(draft.text).text, variables };
}
