import type { InstructionSyntax } from "../syntax/tree.js";
import type { Context } from "./context.js";
import { type Form, matchShape, type Operands, type Role, shapeOf } from "./operands.js";
import { reshape } from "./reshape.js";
import type { Rope } from "./rope.js";
import { isWhollyBefore } from "./sourceDialect.js";
import type { Target } from "./target.js";
import { migrateValue } from "./values/value.js";

/** One operation, as each dialect writes it. The form of 0.5 holds from 0.4 to 0.9. */
interface FormsByDialect extends Readonly<Record<Target, Form>> {
  readonly "0.3"?: Form;
  /** The form of 0.5 is also today's form of another operation, with the amount forgotten. */
  readonly lookalike?: true;
}

const OPERATIONS: readonly FormsByDialect[] = [
  {
    "0.3": ["TAKE_ALL_FROM_WORKTOP", "resource", "bucket"],
    "0.5": ["TAKE_FROM_WORKTOP", "resource", "bucket"],
    latest: ["TAKE_ALL_FROM_WORKTOP", "resource", "bucket"],
    lookalike: true,
  },
  {
    "0.3": ["TAKE_FROM_WORKTOP", "amount", "resource", "bucket"],
    "0.5": ["TAKE_FROM_WORKTOP_BY_AMOUNT", "amount", "resource", "bucket"],
    latest: ["TAKE_FROM_WORKTOP", "resource", "amount", "bucket"],
  },
  {
    "0.3": ["TAKE_NON_FUNGIBLES_FROM_WORKTOP", "ids", "resource", "bucket"],
    "0.5": ["TAKE_FROM_WORKTOP_BY_IDS", "ids", "resource", "bucket"],
    latest: ["TAKE_NON_FUNGIBLES_FROM_WORKTOP", "resource", "ids", "bucket"],
  },
  {
    "0.5": ["ASSERT_WORKTOP_CONTAINS", "resource"],
    latest: ["ASSERT_WORKTOP_CONTAINS_ANY", "resource"],
    lookalike: true,
  },
  {
    "0.3": ["ASSERT_WORKTOP_CONTAINS", "amount", "resource"],
    "0.5": ["ASSERT_WORKTOP_CONTAINS_BY_AMOUNT", "amount", "resource"],
    latest: ["ASSERT_WORKTOP_CONTAINS", "resource", "amount"],
  },
  {
    "0.5": ["ASSERT_WORKTOP_CONTAINS_BY_IDS", "ids", "resource"],
    latest: ["ASSERT_WORKTOP_CONTAINS_NON_FUNGIBLES", "resource", "ids"],
  },
  {
    "0.5": ["CREATE_PROOF_FROM_AUTH_ZONE", "resource", "proof"],
    latest: ["CREATE_PROOF_FROM_AUTH_ZONE_OF_ALL", "resource", "proof"],
  },
  {
    "0.5": ["CREATE_PROOF_FROM_AUTH_ZONE_BY_AMOUNT", "amount", "resource", "proof"],
    latest: ["CREATE_PROOF_FROM_AUTH_ZONE_OF_AMOUNT", "resource", "amount", "proof"],
  },
  {
    "0.5": ["CREATE_PROOF_FROM_AUTH_ZONE_BY_IDS", "ids", "resource", "proof"],
    latest: ["CREATE_PROOF_FROM_AUTH_ZONE_OF_NON_FUNGIBLES", "resource", "ids", "proof"],
  },
  {
    "0.3": ["CREATE_BUCKET_REF", "bucket", "proof"],
    "0.5": ["CREATE_PROOF_FROM_BUCKET", "bucket", "proof"],
    latest: ["CREATE_PROOF_FROM_BUCKET_OF_ALL", "bucket", "proof"],
  },
  {
    "0.3": ["CLONE_BUCKET_REF", "original", "proof"],
    "0.5": ["CLONE_PROOF", "original", "proof"],
    latest: ["CLONE_PROOF", "original", "proof"],
  },
  { "0.3": ["DROP_BUCKET_REF", "proof"], "0.5": ["DROP_PROOF", "proof"], latest: ["DROP_PROOF", "proof"] },
];

/** Rewrites an instruction that takes from the worktop, asserts about it, or makes a proof. */
export function migrateWorktop(context: Context, instruction: InstructionSyntax): Rope | undefined {
  const { name, operands, span } = instruction;
  for (const forms of OPERATIONS) {
    const wanted = forms[context.target];
    // The target's form goes first, since placeholders can fit several.
    for (const form of [wanted, forms["0.5"], forms["0.3"], forms.latest]) {
      const found = form?.[0] === name.text && matchShape(operands, shapeOf(form));
      if (!found) continue;
      if (form === wanted) return undefined;
      if (forms.lookalike && context.target === "latest" && !isWhollyBefore(context, "0.10")) {
        const message = `This is either ${wanted[0]} in a dialect before 0.10, or today's ${name.text} with its amount forgotten`;
        const hint = "Add the amount, or name the old dialect with --from.";
        context.report("ambiguous-instruction", span, message, { hint });
      }
      return reshape(context.text, instruction, wanted[0], inOrder(context, found, shapeOf(wanted)));
    }
  }
  if (!/_BY_(AMOUNT|IDS)$|_BUCKET_REF$|^CREATE_PROOF_FROM_(AUTH_ZONE|BUCKET)$/.test(name.text))
    return undefined;
  context.report("cannot-migrate", span, `These operands fit ${name.text} in no dialect`);
  return [span];
}

function inOrder(context: Context, operands: Operands, shape: readonly Role[]): Rope[] {
  return shape.flatMap((role) => (operands[role] ? [migrateValue(context, operands[role])] : []));
}
