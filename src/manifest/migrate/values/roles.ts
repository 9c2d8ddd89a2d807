import type { InstructionSyntax } from "../../syntax/tree.js";
import { nameOf } from "../../syntax/values.js";
import { classifyReceivers, type Receiver, useOf } from "../accounts/receivers.js";
import type { Context } from "../context.js";
import { itemsOf, LISTS, snakeCase, stringOf, wrappedString } from "./shapes.js";

/** What a manifest shows about an address by using it. */
export interface Role {
  readonly kind: "account" | "component" | "package" | "resource";
  /** Words for the front of a placeholder's name. */
  readonly words?: string;
}

const SIGNED_METHOD =
  /^(withdraw(_by_(amount|ids)|_non_fungibles)?(_with_auth)?|lock_(contingent_)?fee\w*|create_proof(_by_(amount|ids))?)$/;
/** The dry run would read these in a name as saying what the thing is. */
const MISLEADING = /^(xrd|radix|faucet|account|acc|acct|wallet|resource|package|component|bucket|proof|\d+)$/;

/** Returns the role of each address, by its text. */
export function analyseRoles(context: Context): ReadonlyMap<string, Role> {
  const { instructions } = context.tree;
  const receivers = classifyReceivers(
    context,
    instructions.flatMap((instruction) => useOf(context, instruction) ?? []),
  );
  const hasSigner = [...receivers.values()].some(({ signs }) => signs);
  const roles = new Map<string, Role>();
  for (const instruction of instructions) {
    for (const [place, operand] of instruction.operands.entries()) {
      const address = nameOf(operand).endsWith("Address") ? wrappedString(operand) : undefined;
      if (address === undefined) continue;
      const isCallee = place === 0 && instruction.name.text.startsWith("CALL_");
      const role = isCallee
        ? calleeRole(instruction, receivers.get(address), hasSigner)
        : operandRole(instruction);
      if (role && weight(role) > weight(roles.get(address))) roles.set(address, role);
    }
  }
  return roles;
}

function weight(role: Role | undefined): number {
  return role ? 1 + Number(role.words !== undefined) + 2 * Number(role.kind === "account") : 0;
}

/** Whether a call has the form of one in which an account withdraws or proves a resource. */
function isAccountStyle({ name, operands: [, method, ...args] }: InstructionSyntax): boolean {
  const called = stringOf(method) ?? "";
  if (name.text !== "CALL_METHOD" || !SIGNED_METHOD.test(called)) return false;
  if (args.some((arg) => ["Bucket", "Proof"].includes(nameOf(arg)))) return false;
  return called.startsWith("lock_") || args.some((arg) => /^(Resource)?Address$/.test(nameOf(arg)));
}

function calleeRole(
  { name, operands }: InstructionSyntax,
  receiver: Receiver | undefined,
  hasSigner: boolean,
): Role {
  const called = stringOf(operands[1]) ?? "";
  if (name.text === "CALL_FUNCTION") return { kind: "package", words: wordsOf(called) };
  if (receiver?.kind !== "account") return { kind: "component", words: wordsOf(called) };
  return { kind: "account", words: hasSigner && !receiver.signs ? "recipient" : undefined };
}

function operandRole(instruction: InstructionSyntax): Role | undefined {
  const { name, operands } = instruction;
  const isCall = name.text.startsWith("CALL_");
  if (isCall ? !isAccountStyle(instruction) : !/WORKTOP|AUTH_ZONE|MINT/.test(name.text)) return undefined;
  const action = isCall ? (stringOf(operands[1]) ?? "") : name.text;
  const label = ["Bucket", "Proof"].includes(nameOf(operands.at(-1)))
    ? wrappedString(operands.at(-1))
    : undefined;
  const byIds = operands.some((operand) => itemsOf(operand, ...LISTS));
  const words = /proof/i.test(action) ? "badge" : (wordsOf(label ?? "") ?? (byIds ? "nft" : undefined));
  return { kind: "resource", words };
}

function wordsOf(text: string): string | undefined {
  const words = snakeCase(text).split("_");
  const kept = words.filter((word) => !MISLEADING.test(word.replace(/(?<=\D)\d+$/, ""))).slice(0, 3);
  return /^[a-z]/.test(kept.join("")) ? kept.join("_") : undefined;
}
