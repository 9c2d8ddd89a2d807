import type { Instruction, Program } from "../../manifest/language/program.js";
import { interfaceAt } from "../../native/catalog.js";
import type { BlueprintId } from "../../native/signature.js";
import { entityTypeOf, type NodeId } from "../../values/entity.js";
import type { Network } from "../../values/network.js";
import { ALWAYS_VISIBLE } from "../../values/wellKnownSet.js";
import type { EmittedEvent } from "../engine/transaction.js";
import { plainData, readable } from "../store/inspect/readable.js";
import type { LedgerReader } from "../store/inspect/reader.js";
import type { Labels } from "./labels.js";
import type { ReceiptEvent } from "./receipt.js";

function isBuiltIn(node: NodeId): boolean {
  return (
    ALWAYS_VISIBLE.has(node) || (entityTypeOf(node) !== "GlobalPackage" && interfaceAt(node) !== undefined)
  );
}

export function describeEvent(event: EmittedEvent, labels: Labels, network: Network): ReceiptEvent {
  const { name, emitter, module, payload, type } = event;
  const address = labels.address(emitter);
  return module === "Main" && !isBuiltIn(emitter)
    ? { name, emitter: address, ...readable(payload, type, network) }
    : { name, emitter: address, data: plainData(payload, type, network) };
}

export function targetOf(
  instruction: Instruction,
  { instructions }: Program,
  reader: LedgerReader,
): { id: BlueprintId | undefined; name: string } | undefined {
  if (instruction.kind === "CALL_FUNCTION" && typeof instruction.package === "string")
    return { id: { package: instruction.package, name: instruction.blueprint }, name: instruction.function };
  if (instruction.kind !== "CALL_METHOD") return undefined;
  const { address, method: name } = instruction;
  if (typeof address === "number") {
    const made = instructions.filter((step) => step.kind === "ALLOCATE_GLOBAL_ADDRESS")[address];
    return made && { id: { package: made.package, name: made.blueprint }, name };
  }
  const builtIn = interfaceAt(address);
  const info = builtIn ? undefined : reader.info(address);
  return { id: info?.kind === "Object" ? info.blueprint : builtIn?.id, name };
}
