import { type Fields, type Type, typesIn } from "../../../sbor/type.js";
import { listed, plural, withArticle } from "../../../values/text.js";
import type { ValueNode } from "../../language/ast.js";
import type { CallNode } from "../../language/callees.js";
import { type Entities, findMismatches, type Mismatch } from "../../language/mismatches.js";
import { fieldSlots, isSpreadNode, pathOf, type Slot } from "../../language/typedWalk.js";
import { typeName } from "../../language/typeNames.js";
import type { Span } from "../../syntax/diagnostic.js";
import type { Problem } from "./verdict.js";

/** A call, and the parameters of whatever it calls, built in or not. */
export interface TypedCall {
  readonly instruction: CallNode;
  /** How messages name it. */
  readonly title: string;
  readonly nameSpan: Span;
  readonly parameters: Fields;
  /** Writes a type out in full. Messages do so for a package's types, which no manual describes. */
  readonly fullType?: (type: Type) => string;
}

const ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth"];

/**
 * When these options are left out, the author means `None`. Any other might be a choice that was forgotten.
 */
const NONE_BY_DEFAULT = /^(authorized_depositor_badge|address_reservation|package_address)$/;

export function checkArguments(call: TypedCall, entities: Entities): Problem[] {
  const { args } = call.instruction;
  const slots = fieldSlots(args, call.parameters);
  const mismatches = slots.flatMap((slot) => findMismatches(slot, entities));
  const written = args.filter((node) => !isSpreadNode(node));
  const count = call.parameters.fields.length;
  // An argument with a mistake of its own may have been meant as several arguments, or as none.
  const isCounted = !args.some((node) => node.kind === "Invalid");
  if (written.length > count) return isCounted ? [tooMany(call, written, mismatches.length === 0)] : [];
  if (args.length < count && written.length === args.length) return isCounted ? [tooFew(call, entities)] : [];
  const swap = findSwap(call, slots, mismatches, entities);
  return swap ? [swap] : mismatches.map((mismatch) => describeMismatch(call, mismatch));
}

function nameOf({ fieldNames }: Fields, index: number): string {
  const name = fieldNames?.[index];
  return name ? `\`${name}\`` : `argument ${index + 1}`;
}

function describeType(type: Type): string {
  const fields = type.kind === "Tuple" && !type.name ? type.fields.map(describeType) : [];
  return withArticle(typeName(type)) + (fields.length > 0 ? ` of ${listed(fields)}` : "");
}

function signatureHint({ parameters, fullType: describe = describeType }: TypedCall): string | undefined {
  const all = parameters.fields.map((type, index) => `${nameOf(parameters, index)} (${describe(type)})`);
  return all.length > 0 ? `It takes ${listed(all, "and", all.length)}.` : undefined;
}

function tooMany(call: TypedCall, args: readonly ValueNode[], othersFit: boolean): Problem {
  const count = call.parameters.fields.length;
  return {
    span: (othersFit && args[count]?.span) || call.nameSpan,
    message: `${call.title} takes ${count === 0 ? "no arguments" : plural(count, "argument")}, not ${args.length}.`,
    hint: signatureHint(call),
  };
}

/**
 * Lists the parameters left empty if each argument fills the first that it fits. If one fits nowhere, it
 * lists none.
 */
function lackingParameters({ instruction: { args }, parameters }: TypedCall, entities: Entities): number[] {
  let next = 0;
  const lacking = parameters.fields.flatMap((type, index) => {
    const node = args[next];
    if (!node || findMismatches({ node, type }, entities).length > 0) return index;
    next++;
    return [];
  });
  return next === args.length ? lacking : [];
}

function tooFew(call: TypedCall, entities: Entities): Problem {
  const { title, nameSpan: span, parameters, instruction } = call;
  const { args } = instruction;
  const [index, ...others] = lackingParameters(call, entities);
  const hint = signatureHint(call);
  if (index === undefined)
    return {
      span,
      hint,
      message: `${title} takes ${plural(parameters.fields.length, "argument")}, not ${args.length}.`,
    };
  if (others.length > 0)
    return {
      span,
      hint,
      message: `${title} lacks ${listed([index, ...others].map((at) => nameOf(parameters, at)))}.`,
    };
  const needs = `${title} needs ${withArticle(ORDINALS[index] ?? "further")} argument, ${nameOf(parameters, index)}`;
  const isOptional = parameters.fields[index]?.name === "Option";
  if (!isOptional) return { span, hint, message: `${needs}.` };
  const end = args[index - 1]?.span.end;
  const isCertain = end !== undefined && NONE_BY_DEFAULT.test(parameters.fieldNames?.[index] ?? "");
  return isCertain
    ? {
        span,
        message: `${needs}; add \`None\`.`,
        fix: { title: "Add None", edits: [{ span: { start: end, end }, text: " None" }] },
      }
    : { span, hint, message: `${needs}; add \`None\` or \`Some(…)\`.` };
}

function rootOf(slot: Slot): Slot {
  return slot.parent ? rootOf(slot.parent) : slot;
}

function findSwap(
  call: TypedCall,
  slots: readonly Slot[],
  mismatches: readonly Mismatch[],
  entities: Entities,
): Problem | undefined {
  const [first, second, third] = new Set(mismatches.map(({ slot }) => rootOf(slot)));
  if (!first || !second || third) return undefined;
  const fitsIn = ({ node }: Slot, { type }: Slot): boolean =>
    findMismatches({ node, type }, entities).length === 0;
  if (!fitsIn(first, second) || !fitsIn(second, first)) return undefined;
  const [early, late] = [first, second].map((slot) => nameOf(call.parameters, slots.indexOf(slot)));
  return {
    span: first.node.span,
    message: `Two arguments of ${call.title} are swapped: ${early} comes before ${late}.`,
    labels: [{ span: second.node.span, message: `this is ${early}` }],
    doubtful: mismatches.every(({ severity }) => severity === "warning"),
  };
}

function describeMismatch(
  { title, fullType }: TypedCall,
  { slot, span, message, hint, labels, severity }: Mismatch,
): Problem {
  const path = pathOf(slot);
  const place = path ? `\`${path}\` of ${title}` : title;
  const hasParts = fullType && typesIn(slot.type).length > 1 && typeName(slot.type) !== "Bytes value";
  const typeHint = hasParts ? `Its type is ${fullType(slot.type)}.` : undefined;
  return {
    span,
    message: `In ${place}: ${message.replace(/^(Expected|The|This) /, (word) => word.toLowerCase())}`,
    hint: hint && typeHint && slot.type.kind !== "Tuple" ? `${hint} ${typeHint}` : (typeHint ?? hint),
    labels,
    doubtful: severity === "warning",
  };
}
