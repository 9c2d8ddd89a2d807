import { listed, plural } from "../../../values/text.js";
import type { InstructionSyntax, ValueSyntax } from "../../syntax/tree.js";
import { isSpread } from "../../syntax/values.js";
import { type Alias, ALIASES, type AliasName } from "../aliases.js";
import type { InstructionNode, UnreadableNode } from "../ast.js";
import { type HeaderName, type InstructionName, OPERANDS } from "../instructions.js";
import { correction } from "../suggest.js";
import type { Context } from "./context.js";
import { type FixedOperandType, looksLike, lowerOperand, OPERAND_FORMS } from "./operand.js";
import { findTooDeep, lowerValue } from "./value.js";

type Slot = readonly [name: string, type: FixedOperandType];

/** How an instruction or alias is written. */
interface Form {
  readonly kind: InstructionName | HeaderName;
  readonly alias: AliasName | undefined;
  readonly fixed: readonly (readonly [string, Alias["fixed"][string]])[];
  readonly slots: readonly Slot[];
  readonly takesArguments: boolean;
}

function formOf(kind: Form["kind"], alias?: AliasName): Form {
  const fixed: Alias["fixed"] = alias ? ALIASES[alias].fixed : {};
  const written = OPERANDS[kind].filter(([name]) => !(name in fixed));
  const slots = written.filter((operand): operand is Slot => operand[1] !== "arguments");
  return { kind, alias, fixed: Object.entries(fixed), slots, takesArguments: slots.length < written.length };
}

export const FORMS: ReadonlyMap<string, Form> = new Map([
  ...Object.keys(OPERANDS).map((name) => [name, formOf(name as Form["kind"])] as const),
  ...Object.entries(ALIASES).map(([name, { kind }]) => [name, formOf(kind, name as AliasName)] as const),
]);

/** Returns text such as `DROP_PROOF Proof("name");`. */
export function usageOf(name: string, { slots, takesArguments }: Form): string {
  const examples = slots.map(([, type]) => OPERAND_FORMS[type].example);
  return `${[name, ...examples, ...(takesArguments ? ["…"] : [])].join(" ")};`;
}

export function lowerInstruction(context: Context, syntax: InstructionSyntax): InstructionNode {
  if (syntax.placeholder !== undefined) {
    context.scope.skipUnknown();
    return { kind: "UNREADABLE", mentions: [], placeholder: syntax.placeholder, span: syntax.span };
  }
  if (syntax.damaged) return unreadable(context, syntax);
  const { name, span } = syntax;
  const form = FORMS.get(name.text);
  if (!form) {
    const details = correction(name.text, name.span, FORMS.keys());
    context.report("unknown-instruction", name.span, `There is no instruction ${name.text}`, details);
    return unreadable(context, syntax);
  }
  const operands = spreadPlaceholders(syntax.operands, form);
  if (!hasRightCount(context, syntax, operands, form) || !isShallow(context, operands))
    return unreadable(context, syntax);
  const node: Record<string, unknown> = { kind: form.kind, alias: form.alias, nameSpan: name.span, span };
  for (const [operand, value] of form.fixed) node[operand] = { ...value, span: name.span };
  form.slots.forEach(([operand, type], index) => {
    const value = operands[index];
    node[operand] = value && lowerOperand(context, value, type);
  });
  if (form.takesArguments)
    node.args = operands.slice(form.slots.length).map((value) => lowerValue(context, value));
  return node as unknown as InstructionNode;
}

/** The text is searched, and not the tree, since a damaged instruction has lost operands. */
function unreadable(context: Context, { span }: InstructionSyntax): UnreadableNode {
  const text = context.text.slice(span.start, span.end);
  const mentions = [...text.split('"'), ...text.split(/[^\p{L}\p{N}_$-]+/u)];
  context.scope.skip(mentions);
  return { kind: "UNREADABLE", mentions, span };
}

/** Lets an unbound `${name}` stand for as many operands as are lacking, or for none. */
function spreadPlaceholders(
  operands: readonly ValueSyntax[],
  { slots, takesArguments }: Form,
): readonly ValueSyntax[] {
  const at = operands.findIndex(isSpread);
  const spread = at >= 0 && operands[at];
  if (!spread) return operands;
  let surplus = takesArguments ? 0 : operands.length - slots.length;
  if (surplus > 0)
    return operands
      .toReversed()
      .filter((value) => !(isSpread(value) && surplus-- > 0))
      .reverse();
  // After its address, a call has only strings before its arguments.
  const firstArgument = takesArguments
    ? operands.findIndex((value, index) => index > at && !looksLike(value, "string"))
    : -1;
  const lacking = slots.length - (firstArgument < 0 ? operands.length : firstArgument);
  return lacking > 0 ? operands.toSpliced(at, 0, ...Array<ValueSyntax>(lacking).fill(spread)) : operands;
}

function hasRightCount(
  context: Context,
  { name }: InstructionSyntax,
  operands: readonly ValueSyntax[],
  form: Form,
): boolean {
  const { slots, takesArguments } = form;
  const extra = takesArguments ? undefined : operands[slots.length];
  if (!extra && operands.length >= slots.length) return true;
  const hint = `It is written ${usageOf(name.text, form)}`;
  if (extra) {
    const message = `${name.text} takes ${plural(slots.length, "operand")}, not ${operands.length}`;
    context.report("extra-operand", extra.span, message, { hint });
  } else {
    const message = `${name.text} lacks its ${listed(lackingOperands(operands, slots))}`;
    context.report("missing-operand", name.span, message, { hint });
  }
  return false;
}

/** Names the operands that are missing if each value fills the first one that it fits. */
function lackingOperands(operands: readonly ValueSyntax[], slots: readonly Slot[]): string[] {
  const lacking: string[] = [];
  let next = 0;
  for (const [name, type] of slots) {
    const value = operands[next];
    if (value && (looksLike(value, type) || lacking.length === slots.length - operands.length)) next++;
    else lacking.push(name.replace(/[A-Z]/, (letter) => ` ${letter.toLowerCase()}`));
  }
  return lacking;
}

function isShallow(context: Context, operands: readonly ValueSyntax[]): boolean {
  for (const operand of operands) {
    const deep = findTooDeep(operand);
    if (!deep) continue;
    context.report("nesting-too-deep", deep.span, "This value is nested more than 20 deep");
    return false;
  }
  return true;
}
