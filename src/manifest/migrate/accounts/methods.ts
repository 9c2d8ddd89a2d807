import type { InstructionSyntax, StringSyntax, ValueSyntax } from "../../syntax/tree.js";
import { type Form, matchShape, type Operands, type Role, shapeOf } from "../operands.js";
import type { Target } from "../target.js";

/** One method of the account, as each dialect writes it. */
export interface Method extends Readonly<Partial<Record<Target, Form>>> {
  readonly others?: readonly Form[];
  /** Anyone could call it before 0.10. */
  readonly open?: true;
}

export interface Call {
  readonly receiver: ValueSyntax;
  readonly name: StringSyntax;
  readonly args: readonly ValueSyntax[];
}

export interface Match {
  readonly method: Method;
  readonly form: Form;
  readonly operands: Operands;
}

const always = (...form: Form): Method => ({ "0.5": form, latest: form });

const tryDeposit = (name: string, what: Role): Method => ({
  latest: [name, what, "choice"],
  others: [[name, what]],
  open: true,
});

/** If only `latest` has an argument, the author must supply it. */
const METHODS: readonly Method[] = [
  always("lock_fee", "fee"),
  always("lock_contingent_fee", "fee"),
  { ...always("deposit", "bucket"), open: true },
  { ...always("deposit_batch", "buckets"), open: true },
  { ...always("balance", "resource"), open: true },
  {
    latest: ["withdraw", "resource", "amount"],
    "0.5": ["withdraw_by_amount", "amount", "resource"],
    others: [
      ["withdraw", "amount", "resource", "signature"],
      ["withdraw_with_auth", "amount", "resource", "proof", "signature"],
      ["withdraw_by_amount", "resource", "amount"],
    ],
  },
  { latest: ["withdraw", "resource", "amount"], "0.5": ["withdraw", "resource"] },
  {
    latest: ["withdraw", "resource", "amount"],
    "0.5": ["withdraw_by_amount", "amount", "resource"],
    others: [["withdraw", "amount", "resource"]],
  },
  {
    latest: ["withdraw_non_fungibles", "resource", "ids"],
    "0.5": ["withdraw_by_ids", "ids", "resource"],
    others: [
      ["withdraw_non_fungibles", "ids", "resource", "signature"],
      ["withdraw_non_fungibles_with_auth", "ids", "resource", "proof", "signature"],
      ["withdraw_by_ids", "resource", "ids"],
    ],
  },
  {
    latest: ["lock_fee_and_withdraw", "fee", "resource", "amount"],
    others: [
      ["lock_fee_and_withdraw", "fee", "resource"],
      ["lock_fee_and_withdraw_by_amount", "fee", "amount", "resource"],
    ],
  },
  {
    latest: ["lock_fee_and_withdraw_non_fungibles", "fee", "resource", "ids"],
    others: [["lock_fee_and_withdraw_by_ids", "fee", "ids", "resource"]],
  },
  {
    latest: ["create_proof_of_amount", "resource", "amount"],
    "0.5": ["create_proof_by_amount", "amount", "resource"],
    others: [["create_proof_by_amount", "resource", "amount"]],
  },
  { latest: ["create_proof_of_amount", "resource", "amount"], "0.5": ["create_proof", "resource"] },
  {
    latest: ["create_proof_of_non_fungibles", "resource", "ids"],
    "0.5": ["create_proof_by_ids", "ids", "resource"],
    others: [["create_proof_by_ids", "resource", "ids"]],
  },
  tryDeposit("try_deposit_or_abort", "bucket"),
  tryDeposit("try_deposit_or_refund", "bucket"),
  tryDeposit("try_deposit_batch_or_abort", "buckets"),
  tryDeposit("try_deposit_batch_or_refund", "buckets"),
  {
    latest: ["set_default_deposit_rule", "choice"],
    others: [["change_account_default_deposit_rule", "choice"]],
  },
  {
    latest: ["set_resource_preference", "resource", "choice"],
    others: [["configure_resource_deposit_rule", "resource", "choice"]],
  },
  { latest: ["remove_resource_preference", "resource"] },
  { latest: ["burn", "resource", "amount"] },
  { latest: ["burn_non_fungibles", "resource", "ids"] },
  { latest: ["securify"] },
];

/** What an account method of an old dialect is called today. */
export function successorOf(name: string): string | undefined {
  return METHODS.find((method) =>
    [method["0.5"], ...(method.others ?? [])].some((form) => form?.[0] === name),
  )?.latest?.[0];
}

export const ALL_RESOURCES = "CALL_METHOD_WITH_ALL_RESOURCES";

export function callOf({ name, operands, damaged }: InstructionSyntax): Call | undefined {
  const [receiver, method, ...args] = operands;
  if (damaged || (name.text !== "CALL_METHOD" && name.text !== ALL_RESOURCES)) return undefined;
  return receiver && method?.kind === "string" ? { receiver, name: method, args } : undefined;
}

/** The account's method that has this name and these arguments in some dialect. */
export function matchMethod({ name, args }: Call, target: Target): Match | undefined {
  for (const method of METHODS) {
    for (const form of [method[target], method.latest, method["0.5"], ...(method.others ?? [])]) {
      const operands = form?.[0] === name.value && matchShape(args, shapeOf(form));
      if (operands) return { method, form, operands };
    }
  }
  return undefined;
}
