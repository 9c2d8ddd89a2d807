// The lines of a receipt that scripts read, laid out as in `transaction/transaction_receipt.rs`.

import { PRICES } from "../../../simulator/engine/costs.js";
import type { EmittedEvent, Execution, VaultChange } from "../../../simulator/engine/transaction.js";
import type { Receipt, ReceiptFee } from "../../../simulator/receipt/receipt.js";
import { formatAddress } from "../../../values/address.js";
import { decimal, formatDecimal } from "../../../values/decimal.js";
import { entityFacts, type NodeId } from "../../../values/entity.js";
import { SIMULATOR } from "../../../values/network.js";
import { printable } from "../../../values/text.js";
import { XRD } from "../../../values/wellKnown.js";
import { branches } from "./action.js";
import { resimValue } from "./resimValue.js";

const STATUSES: Readonly<Record<Receipt["status"], string>> = {
  success: "COMMITTED SUCCESS",
  failure: "COMMITTED FAILURE",
  rejected: "REJECTED",
  incomplete: "INCOMPLETE",
};

/** These are in resim's order. */
const ENTITY_TITLES = { package: "Package", component: "Component", resource: "Resource" };

/** `committed` is undefined if nothing was committed. */
export function resimReceipt(receipt: Receipt, committed: Execution | undefined): string[] {
  const { status, error, fee } = receipt;
  const head = `Transaction Status: ${STATUSES[status]}${error ? `: ${printable(error.code)}` : ""}`;
  // What an incomplete transaction would cost is not known.
  if (!committed) return status === "incomplete" ? [head] : [head, ...costLines(fee)];
  const logs = committed.logs.map(
    ({ level, message }) => `[${level.toUpperCase().padEnd(5)}] ${printable(message)}`,
  );
  const outputs = committed.outputs.map((output) => (output ? resimValue(output) : "None"));
  return [
    head,
    ...costLines(fee),
    ...section("Logs", logs),
    ...section("Events", committed.events.map(eventText)),
    ...(status === "success" ? section("Outputs", outputs) : []),
    ...section("Balance Changes", changesWithFee(committed).map(changeText)),
    ...entityLines(status === "success" ? committed.newEntities : []),
  ];
}

function address(node: NodeId): string {
  return formatAddress(node, SIMULATOR);
}

function section(title: string, items: readonly string[]): string[] {
  return [`${title}: ${items.length}`, ...branches(items).map((item) => item.replaceAll("\n", "\n   "))];
}

function costLines({ total, execution, finalization, tip, storage, royalties }: ReceiptFee): string[] {
  const units = (cost: string): bigint => decimal(cost) / PRICES.unit;
  return [
    `Transaction Cost: ${total} XRD`,
    ...branches([
      `Network execution: ${execution} XRD, ${units(execution)} execution cost units`,
      `Network finalization: ${finalization} XRD, ${units(finalization)} finalization cost units`,
      `Tip: ${tip} XRD`,
      `Network Storage: ${storage} XRD`,
      `Royalties: ${royalties} XRD`,
    ]),
  ];
}

function eventText({ emitter, blueprint, module, name, payload, type }: EmittedEvent): string {
  const source =
    blueprint === undefined
      ? `Method { node: ${address(emitter)}, module_id: ${module} }`
      : `Function { blueprint_id: ${address(emitter)}:<${printable(blueprint)}> }`;
  return `Emitter: ${source}\nEvent: ${resimValue(payload, { ...type, name: type.name ?? name })}`;
}

/** resim counts the fee and the royalties among the changes. */
function changesWithFee({ vaultChanges, fee }: Execution): VaultChange[] {
  const byVault = new Map<NodeId, VaultChange>();
  const all = [
    ...fee.payments.map((payment) => ({ ...payment, resource: XRD, amount: -payment.amount })),
    ...vaultChanges,
    ...fee.recipients.map((payment) => ({ ...payment, resource: XRD })),
  ];
  for (const change of all) {
    const earlier = byVault.get(change.vault);
    const adds = earlier && "amount" in earlier && "amount" in change;
    byVault.set(change.vault, adds ? { ...change, amount: earlier.amount + change.amount } : change);
  }
  return [...byVault.values()].filter((change) => !("amount" in change) || change.amount !== 0n);
}

function changeText(change: VaultChange): string {
  const difference =
    "amount" in change
      ? formatDecimal(change.amount)
      : `+{${change.added.join(", ")}}, -{${change.removed.join(", ")}}`;
  return `Vault: ${address(change.vault)}\nResAddr: ${address(change.resource)}\nChange: ${difference}`;
}

function entityLines(created: readonly NodeId[]): string[] {
  const lines = Object.entries(ENTITY_TITLES).flatMap(([kind, title]) =>
    branches(
      created.filter((node) => entityFacts(node)?.class === kind).map((node) => `${title}: ${address(node)}`),
    ),
  );
  return [`New Entities: ${lines.length}`, ...lines];
}
