import type { InstructionSyntax } from "../../syntax/tree.js";
import type { Context } from "../context.js";
import { compose, indentAt, reshape, sequence } from "../reshape.js";
import { join, type Rope, rope, standingFor, toRope } from "../rope.js";
import { variant } from "../values/oldEnums.js";
import { type Operand, refuse } from "../values/shapes.js";
import { migrateValue } from "../values/value.js";

export type Part = Rope | string;

/** One old instruction, or the call that stood for it. */
export interface Site {
  readonly context: Context;
  readonly instruction: InstructionSyntax;
  /** The operands, without those that only name what is called. */
  readonly args: InstructionSyntax["operands"];
}

/** Returns undefined if the instruction already has today's shape. */
export type Rewrite = (site: Site) => Rope | undefined;

const INDENT = "    ";

function indented(part: Part, indent: string): Rope {
  return toRope(part).map((piece) =>
    typeof piece === "string" ? piece.replaceAll("\n", `\n${indent}`) : piece,
  );
}

/** Writes `head(…)` with one item on each line. */
export function block(head: string, items: readonly Part[]): Rope {
  if (items.length === 0) return [`${head}()`];
  return rope`${head}(${indented(["\n", ...join(items, ",\n")], INDENT)}\n)`;
}

/**
 * Writes one operand on each line, for an instruction that has too little in common with the old one to keep
 * its layout.
 */
export function writeTall({ context, instruction }: Site, name: string, operands: readonly Part[]): Rope {
  const tall = rope`${indented(join([name, ...operands], "\n"), INDENT)}\n;`;
  return standingFor(instruction.span, indented(tall, indentAt(context.text, instruction.span.start)));
}

export function write({ context, instruction }: Site, name: string, operands: readonly Part[]): Rope {
  return reshape(context.text, instruction, name, operands);
}

/** Several instructions in the place of one, each given as its name and operands. */
export function several(
  { context: { text }, instruction }: Site,
  rows: readonly (readonly [string, ...Part[]])[],
): Rope {
  const instructions = rows.map(([name, ...operands]) => compose(text, instruction, name, operands));
  return standingFor(instruction.span, sequence(text, instruction, instructions));
}

export function renameTo(name: string): (site: Site) => Rope {
  return (site) =>
    write(
      site,
      name,
      site.args.map((arg) => migrateValue(site.context, arg)),
    );
}

export function unexpected({ context, instruction }: Site, operand: Operand, expected: string): Rope {
  refuse(context, operand ?? instruction.name, `This cannot be migrated without ${expected}, written out`);
  return [instruction.span];
}

export function gone(message: string, hint?: string): (site: Site) => Rope {
  return ({ context, instruction }) => {
    refuse(context, instruction.name, message, hint);
    return [instruction.span];
  };
}

/** The access rule that one requirement makes. */
export function requiring(context: Context, requirement: Part): Rope {
  return variant(
    context,
    "AccessRule::Protected",
    variant(context, "AccessRuleNode::ProofRule", requirement),
  );
}

export function badgeRule(context: Context, globalId: Part): Rope {
  const badge = variant(context, "SoftResourceOrNonFungible::StaticNonFungible", globalId);
  return requiring(context, variant(context, "ProofRule::Require", badge));
}

export const NO_OWNER = "Enum<OwnerRole::None>()";

/** Before 0.10, no rule that stood for an owner could be changed. */
export function fixedOwner(rule: Part): Rope {
  return rope`Enum<OwnerRole::Fixed>(${rule})`;
}
