import { parseDecimal } from "../../values/decimal.js";
import { excerpt, quote } from "../../values/text.js";
import type { InstructionSyntax } from "../syntax/tree.js";
import { addressProblem, isPlaceholder } from "./addressMap.js";
import type { Analysis } from "./analysis.js";
import type { Context, MigrateOptions } from "./context.js";
import { compose, indentAt } from "./reshape.js";
import { type RopeEdit, standingFor, textOf } from "./rope.js";
import { isWhollyBefore } from "./sourceDialect.js";
import { migrateValue } from "./values/value.js";

/** This is what the official guide locks. Whatever is not spent goes back. */
const DEFAULT_AMOUNT = "10";

/** Says, in a sentence, why these options cannot go into a manifest. */
export function feeProblem({ fee, to }: MigrateOptions): string | undefined {
  const { payer, amount } = typeof fee === "object" ? fee : {};
  const problem = payer === undefined ? undefined : addressProblem(payer, to);
  if (problem !== undefined) return `The fee payer ${excerpt(payer ?? "")} is not an address: ${problem}.`;
  if (amount === undefined || isPlaceholder(amount) || (parseDecimal(amount).value ?? 0n) > 0n)
    return undefined;
  return `The fee ${excerpt(amount)} is not an amount above zero.`;
}

/** Adds a `lock_fee` call to a manifest from before there were fees. */
export function addFeeLock(context: Context, analysis: Analysis): RopeEdit[] {
  const { text, tree, options } = context;
  const { fee = {} } = options;
  const first = tree.instructions[0];
  if (!first || fee === "wallet" || !isWhollyBefore(context, "0.5")) return [];
  // Unknown instructions may lock the fee, and a second lock would fail.
  if (tree.instructions.some(({ placeholder }) => placeholder !== undefined)) return [];
  if (analysis.uses.some(({ name }) => name.value.startsWith("lock_fee"))) return [];
  const amount = fee.amount ?? DEFAULT_AMOUNT;
  const operands = [payerOf(context, analysis, first, fee.payer), '"lock_fee"', `Decimal(${quote(amount)})`];
  const payer = fee.payer ?? (analysis.signer ? "the first account that signs" : "a placeholder");
  const message = `Fees came with 0.5, so a call is added in which ${payer} locks ${amount} XRD`;
  const hint = "--fee-payer and --fee change it. --no-fee leaves it to the wallet.";
  context.report("added-fee-lock", first.name.span, message, { hint });
  const model = tree.instructions.find(({ name }) => name.text === "CALL_METHOD") ?? first;
  const place = startWithComments(context, first);
  const indent = indentAt(text, place);
  // It goes at the start of the line, since the first instruction may be removed with its indent.
  const start = place - indent.length;
  const call = [indent, ...compose(text, model, "CALL_METHOD", operands), "\n\n"];
  return [{ span: { start, end: start }, rope: standingFor(first.name.span, call) }];
}

function payerOf(context: Context, { signer }: Analysis, first: InstructionSyntax, given?: string): string {
  if (given === undefined && signer) return textOf(context.text, migrateValue(context, signer));
  const payer = given ?? context.placeholder("fee_payer_account");
  if (given === undefined)
    context.report(
      "needs-value",
      first.name.span,
      `No account signs here, so ${payer} stands for who pays the fee`,
    );
  return `${context.target === "0.5" ? "ComponentAddress" : "Address"}(${quote(payer)})`;
}

/** The comments directly above an instruction are about it, and stay with it. */
function startWithComments({ text, tree }: Context, { span }: InstructionSyntax): number {
  let { start } = span;
  for (const comment of tree.comments.filter(({ end }) => end <= span.start).reverse()) {
    if (!/^\r?\n[ \t]*$/.test(text.slice(comment.end, start))) break;
    start = comment.start;
  }
  return start;
}
