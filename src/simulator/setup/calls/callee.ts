import type { Draft } from "../../../manifest/builder/draft.js";
import { fieldTexts } from "../../../manifest/compile/text/value.js";
import { interfaceAt } from "../../../native/catalog.js";
import type { BlueprintId } from "../../../native/signature.js";
import type { Fields } from "../../../sbor/type.js";
import type { Value } from "../../../sbor/value.js";
import { formatAddress } from "../../../values/address.js";
import type { NodeId } from "../../../values/entity.js";
import { keyHashOf } from "../../../values/keys.js";
import type { Network } from "../../../values/network.js";
import { OptionError } from "../../../values/optionError.js";
import { excerpt, printable } from "../../../values/text.js";
import type { NodeInfo } from "../../engine/nodeInfo.js";
import type { LedgerReader } from "../../store/inspect/reader.js";
import { hintFor } from "./hint.js";

type CallHead =
  | { readonly address: NodeId; readonly method: string }
  | { readonly blueprint: BlueprintId; readonly function: string };

/** A function or method on the ledger. */
export interface Callee {
  /** `Blueprint.name`, for messages. */
  readonly title: string;
  readonly parameters: Fields;
  /** The instruction that calls it, without its arguments. */
  readonly head: CallHead;
}

/** Throws an `OptionError` if there is no such function. */
export function findFunction(reader: LedgerReader, id: BlueprintId, name: string, network: Network): Callee {
  return {
    ...signature(reader, id, name, network),
    head: { blueprint: id, function: name },
  };
}

/** Throws an `OptionError` if there is no such method. Given an `arity`, a fallback may answer in its place. */
export function findMethod(
  reader: LedgerReader,
  node: NodeId,
  name: string,
  network: Network,
  arity?: number,
): Callee {
  const info = reader.info(node);
  // A key-derived account or identity can be called before it is stored.
  const id = info?.kind === "Object" ? info.blueprint : keyHashOf(node) && interfaceAt(node)?.id;
  if (!id)
    throw new OptionError(
      `The ledger ${info ? "lacks the code of" : "has no"} ${formatAddress(node, network)}.`,
    );
  return {
    ...signature(reader, id, name, network, { info, arity }),
    head: { address: node, method: name },
  };
}

/** The values need not fit the parameters, whose types only give enums their names. */
export function addCallOf(draft: Draft, { head, parameters }: Callee, args: readonly Value[]): void {
  const text = (value: string): Value => ({ kind: "String", value });
  const [name, operands]: [string, Value[]] =
    "method" in head
      ? ["CALL_METHOD", [{ kind: "Address", value: head.address }, text(head.method)]]
      : [
          "CALL_FUNCTION",
          [
            { kind: "Address", value: head.blueprint.package },
            text(head.blueprint.name),
            text(head.function),
          ],
        ];
  draft.append(() => [
    name,
    ...fieldTexts(operands, undefined, draft),
    ...fieldTexts(args, parameters, draft),
  ]);
}

function signature(
  reader: LedgerReader,
  id: BlueprintId,
  name: string,
  network: Network,
  receiver?: { readonly info?: NodeInfo; readonly arity?: number },
): Omit<Callee, "head"> {
  const home = formatAddress(id.package, network);
  const blueprints = reader.blueprints(id.package);
  if (!blueprints)
    throw new OptionError(`The ledger ${reader.info(id.package) ? "lacks the code of" : "has no"} ${home}.`);
  const { calls, fallback } =
    blueprints.get(id.name) ?? refuse(home, "blueprint", id.name, [...blueprints.keys()]);
  const title = printable(`${id.name}.${name}`);
  if (fallback && receiver?.arity !== undefined && !calls.has(name))
    return { title, parameters: { fields: Array.from({ length: receiver.arity }, () => ({ kind: "Any" })) } };
  const candidates = new Map([...calls].filter(([, call]) => (call.receiver === "none") === !receiver));
  const { input } =
    candidates.get(name) ??
    refuse(printable(id.name), receiver ? "method" : "function", name, [...candidates.keys()]);
  const parameters = reader.typeOf(input, receiver?.info);
  if (parameters?.kind === "Tuple") return { title, parameters };
  throw new OptionError(`The schema of ${title} does not list its parameters. Call it from a manifest.`);
}

function refuse(owner: string, noun: string, name: string, known: readonly string[]): never {
  throw new OptionError(`${owner} has no ${noun} ${excerpt(name)}. ${hintFor(name, known)}`);
}
