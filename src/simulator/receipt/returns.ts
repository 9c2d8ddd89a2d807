import type { Instruction } from "../../manifest/language/program.js";
import { Lines } from "../../manifest/syntax/lines.js";
import { placeOf } from "../../manifest/syntax/locate.js";
import { MODULE_CALLS } from "../../native/catalog.js";
import type { BlueprintId, BlueprintInterface } from "../../native/signature.js";
import { type Type, typesIn } from "../../sbor/type.js";
import type { Value } from "../../sbor/value.js";
import { formatAddress } from "../../values/address.js";
import type { Network } from "../../values/network.js";
import { describeContents } from "../engine/containers.js";
import type { CallDefinition } from "../engine/definition.js";
import type { Execution, Returned } from "../engine/transaction.js";
import { type Source, writtenSpan } from "../run/assembly.js";
import { type Plain, type Readable, readable } from "../store/inspect/readable.js";
import type { LedgerReader } from "../store/inspect/reader.js";
import type { Labels } from "./labels.js";
import type { ReceiptReturn } from "./receipt.js";
import { targetOf } from "./results.js";
import { traceAmount } from "./trace.js";

interface Context {
  readonly reader: LedgerReader;
  readonly labels: Labels;
  readonly network: Network;
}

/** What the root's calls to packages returned, and the answers of built-ins to questions. */
export function describeReturns(
  { outputs, returned }: Execution,
  source: Source,
  context: Context,
): ReceiptReturn[] {
  const { program, text } = source;
  const { reader } = context;
  let lines: Lines | undefined;
  const returns = outputs.map((output, index) => {
    const instruction = program?.instructions[index];
    if (!program || !instruction?.span || !output || (output.kind === "Tuple" && output.fields.length === 0))
      return undefined;
    const { id, name = "" } = moduleTarget(instruction) ?? targetOf(instruction, program, reader) ?? {};
    const definition = id && reader.definition(id);
    const call = definition?.calls.get(name);
    if (!definition || !call || (definition.trusted && !isQuestion(call))) return undefined;
    const { line } = placeOf(writtenSpan(source, instruction.span), (lines ??= new Lines(text)));
    const receiver = "address" in instruction && typeof call.output === "number" && instruction.address;
    const type = reader.typeOf(call.output, typeof receiver === "string" ? reader.info(receiver) : undefined);
    const containers = returned.filter((container) => container.instruction === index);
    return { line, blueprint: definition.id.name, name, ...withContents(output, type, containers, context) };
  });
  return returns.filter((entry) => entry !== undefined);
}

function moduleTarget(instruction: Instruction): { id: BlueprintId; name: string } | undefined {
  const modules: Partial<Record<Instruction["kind"], BlueprintInterface>> = MODULE_CALLS;
  const module = modules[instruction.kind];
  return module && "method" in instruction ? { id: module.id, name: instruction.method } : undefined;
}

/** What a built-in creates or hands over shows in the new entities and the balance changes. */
function isQuestion({ receiver, output }: CallDefinition): boolean {
  return receiver !== "none" && (typeof output === "number" || !holdsObjects(output));
}

function holdsObjects(type: Type): boolean {
  return typesIn(type).some(({ kind }) => kind === "Own");
}

/** The id of a bucket or a proof means nothing once the transaction is over, so what it held takes its place. */
function withContents(
  output: Value,
  type: Type | undefined,
  containers: readonly Returned[],
  { labels, network }: Context,
): Readable {
  if (containers.length === 0) return readable(output, type, network);
  const held = new Map(
    containers.map(({ kind, node, contents }) => [formatAddress(node, network), { kind, ...contents() }]),
  );
  const { data, text } = readable(ownedAsAddresses(output), type, network);
  const fill = (part: Plain): Plain => {
    const contents = typeof part === "string" && held.get(part);
    if (contents) return { ...traceAmount(contents, labels) };
    if (typeof part !== "object" || part === null) return part;
    if (Array.isArray(part)) return part.map(fill);
    return Object.fromEntries(Object.entries(part).map(([key, value]) => [key, fill(value)]));
  };
  return {
    data: fill(data),
    text: text.replace(/internal_\w+/g, (address) => {
      const contents = held.get(address);
      return contents ? `${contents.kind}(${describeContents(contents, labels.name)})` : address;
    }),
  };
}

function ownedAsAddresses(value: Value): Value {
  if (value.kind === "Own") return { kind: "Reference", value: value.value };
  if ("fields" in value) return { ...value, fields: value.fields.map(ownedAsAddresses) };
  if ("elements" in value) return { ...value, elements: value.elements.map(ownedAsAddresses) };
  if (!("entries" in value)) return value;
  return {
    ...value,
    entries: value.entries.map(([key, entry]) => [ownedAsAddresses(key), ownedAsAddresses(entry)]),
  };
}
