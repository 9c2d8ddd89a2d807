import { entityFacts } from "../../../values/entity.js";
import { quote } from "../../../values/text.js";
import type { Manifest, ValueNode } from "../../language/ast.js";
import { type Callee, calleesOf } from "../../language/callees.js";
import { placeholdersOf } from "../../language/placeholders.js";
import type { Rule } from "../rule.js";
import { LOCKS_FEE } from "./lateFeeLock.js";

interface Reservation extends Pick<Rule, "code"> {
  readonly matches: (callee: Callee, manifest: Manifest) => boolean;
  readonly reason: string;
  readonly hint: string;
}

/** A placeholder may be an account or a persona whatever its name, unless it is used as something else. */
function mayBePersonal(address: ValueNode, manifest: Manifest): boolean {
  if (address.kind === "Address") return /account|identity/i.test(entityFacts(address.value)?.noun ?? "");
  const role =
    address.kind === "Unknown" && (placeholdersOf(manifest).get(address.template)?.role ?? "component");
  return role === "account" || role === "identity" || role === "component";
}

function changesOwnerKeys({ instruction, name }: Callee, manifest: Manifest): boolean {
  if (instruction.kind !== "CALL_METADATA_METHOD" || !["set", "lock"].includes(name.value)) return false;
  const { address, args } = instruction;
  return args[0]?.kind === "String" && args[0].value === "owner_keys" && mayBePersonal(address, manifest);
}

const RESERVATIONS: readonly Reservation[] = [
  {
    code: "wallet-lock-fee",
    matches: ({ blueprint, name }) => blueprint.id.name === "Account" && LOCKS_FEE.test(name.value),
    reason: "it locks the fee itself",
    hint: 'Remove the call. If it also withdraws, call "withdraw" or "withdraw_non_fungibles" instead.',
  },
  {
    code: "wallet-securify",
    matches: ({ name }) => name.value === "securify",
    reason: "that hands control over to a badge",
    hint: "Leave it to the wallet, or sign with another tool.",
  },
  {
    code: "wallet-owner-keys",
    matches: changesOwnerKeys,
    reason: 'it manages "owner_keys" itself',
    hint: "Leave it to the wallet, or sign with another tool.",
  },
  {
    code: "wallet-access-controller",
    matches: ({ blueprint, instruction }) =>
      blueprint.id.name === "AccessController" && instruction.kind === "CALL_METHOD",
    reason: "only it may call an access controller",
    hint: "Remove the call: the wallet adds the proofs that its own accounts need.",
  },
];

/** Finds the calls that the Radix Wallet keeps for itself, and refuses from a dApp. */
export const walletReserved: readonly Rule[] = RESERVATIONS.map(({ matches, reason, hint, ...facts }) => ({
  ...facts,
  outcome: "suspect",
  walletOnly: true,
  find: ({ manifest }) =>
    [...calleesOf(manifest).values()]
      .filter((callee) => callee.callable && matches(callee, manifest))
      .map(({ name }) => ({
        span: name.span,
        message: `The Radix Wallet refuses ${quote(name.value)} here, since ${reason}.`,
        hint,
      })),
}));
