import { calleesOf, type Callee } from "../../language/callees.js";
import { entityFacts } from "../../../values/entity.js";
import { quote } from "../../../values/text.js";
import type { Rule } from "../rule.js";

interface Reservation extends Pick<Rule, "code"> {
  readonly matches: (callee: Callee) => boolean;
  readonly reason: string;
  readonly hint: string;
}

const PERSONAL = /account|identity|persona/i;

function changesOwnerKeys({ instruction, name }: Callee): boolean {
  if (instruction.kind !== "CALL_METADATA_METHOD" || !["set", "lock"].includes(name.value)) return false;
  const { address, args } = instruction;
  const receiver =
    address.kind === "Address" ? entityFacts(address.value)?.noun : "template" in address && address.template;
  return args[0]?.kind === "String" && args[0].value === "owner_keys" && PERSONAL.test(receiver || "");
}

const RESERVATIONS: readonly Reservation[] = [
  {
    code: "wallet-lock-fee",
    matches: ({ blueprint, name }) =>
      blueprint.id.name === "Account" && /^lock_(?:contingent_)?fee/.test(name.value),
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
      .filter((callee) => callee.callable && matches(callee))
      .map(({ name }) => ({
        span: name.span,
        message: `The Radix Wallet refuses ${quote(name.value)} here, since ${reason}.`,
        hint,
      })),
}));
