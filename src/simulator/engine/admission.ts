import { addressesIn } from "../../manifest/language/addresses.js";
import { isEntity, isGlobal, isVault, type NodeId } from "../../values/entity.js";
import { keyHashOf } from "../../values/keys.js";
import { quote } from "../../values/text.js";
import { ALWAYS_VISIBLE } from "../../values/wellKnownSet.js";
import { Failure } from "./failure.js";
import type { Intent } from "./intent.js";
import type { Kernel } from "./kernel/kernel.js";
import { globalType } from "./kernel/objects.js";
import { storedInfo } from "./partitions.js";
import type { StateReader } from "./store.js";
import type { Stop, Transaction } from "./transaction.js";

// The checks that come before a transaction's first instruction. Upstream checks references in
// `system/system_callback.rs`.

export function allIntents(intent: Intent): Intent[] {
  return intent.children?.length ? [intent, ...intent.children.flatMap(allIntents)] : [intent];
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
        return { failure, intent, stage: "validation", instruction, calls: [] };
      }
    }
  }
  return undefined;
}

/**
 * The network does not check the preallocated addresses of a system transaction. We do, since users write
 * ours.
 */
export function findBadPreallocation(kernel: Kernel, intent: Intent): Stop | undefined {
  const { preallocated } = intent.program;
  if (preallocated.length === 0) return undefined;
  const seen = new Set<NodeId>();
  for (const { package: home, blueprint, address } of preallocated) {
    const isTaken =
      seen.has(address) || ALWAYS_VISIBLE.has(address) || storedInfo(kernel.environment.state, address);
    seen.add(address);
    if (!isTaken && isEntity(address, globalType(kernel, { package: home, name: blueprint }))) continue;
    const failure = isTaken
      ? new Failure(
          "AddressTaken",
          (name) => `${name(address)} is already in use, so it cannot be preallocated`,
        )
      : new Failure(
          "InvalidAddress",
          (name) => `${name(address)} cannot be the address of a new ${quote(blueprint)}`,
        );
    return { failure, intent, stage: "validation", calls: [] };
  }
  return undefined;
}
