import { addressesIn } from "../language/addresses.js";
import { encodedSize } from "../sbor/measure.js";
import { isGlobal, isVault } from "../values/entity.js";
import { keyHashOf } from "../values/keys.js";
import { ALWAYS_VISIBLE } from "../values/wellKnownSet.js";
import { EXECUTION } from "./costs.js";
import { Failure } from "./failure.js";
import { storedInfo } from "./partitions.js";
import type { StateReader } from "./store.js";
import type { Intent, Stop, Transaction } from "./transaction.js";

// What the network does with a transaction before its first instruction.

export function allIntents(intent: Intent): Intent[] {
  return [intent, ...(intent.children ?? []).flatMap(allIntents)];
}

/** Every address must exist, even in an instruction that would never run. */
export function findMissingReference(state: StateReader, transaction: Transaction): Stop | undefined {
  for (const intent of allIntents(transaction)) {
    for (const [instruction, operands] of intent.program.instructions.entries()) {
      for (const node of addressesIn(operands)) {
        if (ALWAYS_VISIBLE.has(node) || keyHashOf(node)) continue;
        const exists = storedInfo(state, node) !== undefined;
        if (exists && (isGlobal(node) || isVault(node))) continue;
        const failure = exists
          ? new Failure(
              "ReferencedNodeDoesNotAllowDirectAccess",
              (name) => `${name(node)} belongs to a component, and a manifest cannot refer to it`,
            )
          : new Failure(
              "ReferencedNodeDoesNotExist",
              (name) => `${name(node)} does not exist on this ledger`,
            );
        return { failure, intent, instruction, calls: [] };
      }
    }
  }
  return undefined;
}

const HEADER_BYTES = 140;
const SIGNATURE_BYTES = 70;
const INSTRUCTION_BYTES = 50;

/** The cost units and the archived bytes of the signed transaction. */
export function admissionCost(transaction: Transaction): { units: number; bytes: number } {
  let bytes = 0;
  let units = 0;
  for (const blob of transaction.blobs?.values() ?? []) bytes += blob.length;
  for (const { program, signers } of allIntents(transaction)) {
    bytes += HEADER_BYTES + signers.length * SIGNATURE_BYTES;
    for (const instruction of program.instructions)
      bytes += INSTRUCTION_BYTES + ("args" in instruction ? encodedSize(instruction.args) : 0);
    units += EXECUTION.intent + (signers.length + 1) * EXECUTION.signature;
  }
  return { units: units + bytes * EXECUTION.payloadByte, bytes };
}
