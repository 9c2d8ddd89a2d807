import { listed } from "../../../values/text.js";
import { only } from "../../dialect/evidence.js";
import { INSTRUCTION_NAMES } from "../../dialect/names.js";
import { lettersOf } from "../../dialect/operands.js";
import type { Dialect } from "../../language/dialect.js";
import { OPERANDS } from "../../language/instructions.js";
import { FORMS } from "../../language/lower/instruction.js";
import { didYouMean } from "../../language/suggest.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import type { InstructionSyntax } from "../../syntax/tree.js";
import { isSpread } from "../../syntax/values.js";

const NOUNS: Readonly<Record<string, string>> = {
  a: "an address",
  b: "a bucket",
  c: "a collection of ids",
  d: "an amount",
  p: "a proof",
  s: "a method's name",
};

/** The operands of the instructions that are gone, in the letters of `lettersOf`. Today's rules judge the rest. */
const SIGNATURES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    TAKE_FROM_WORKTOP_BY_AMOUNT: "dab",
    TAKE_FROM_WORKTOP_BY_IDS: "cab",
    ASSERT_WORKTOP_CONTAINS_BY_AMOUNT: "da",
    ASSERT_WORKTOP_CONTAINS_BY_IDS: "ca",
    CREATE_PROOF_FROM_AUTH_ZONE: "ap",
    CREATE_PROOF_FROM_AUTH_ZONE_BY_AMOUNT: "dap",
    CREATE_PROOF_FROM_AUTH_ZONE_BY_IDS: "cap",
    CREATE_PROOF_FROM_BUCKET: "bp",
    CREATE_BUCKET_REF: "bp",
    CLONE_BUCKET_REF: "pp",
    DROP_BUCKET_REF: "p",
    CLEAR_AUTH_ZONE: "",
    CLEAR_SIGNATURE_PROOFS: "",
    CALL_METHOD_WITH_ALL_RESOURCES: "as",
    BURN_BUCKET: "b",
    CLAIM_PACKAGE_ROYALTY: "a",
    CLAIM_COMPONENT_ROYALTY: "a",
  }),
);

/** Checks that some dialect had the instruction, and that its operands are those that it took. */
export function checkInstruction(
  { name, operands, span }: InstructionSyntax,
  dialect: Dialect,
): Diagnostic[] {
  if (!INSTRUCTION_NAMES.has(name.text) && !FORMS.has(name.text)) {
    const message = `No dialect has an instruction ${name.text}.`;
    const hint = didYouMean(name.text, instructionsOf(dialect));
    return [{ code: "unknown-instruction", severity: "error", message, span: name.span, hint }];
  }
  const wanted = SIGNATURES.get(name.text);
  if (wanted === undefined || operands.some(isSpread)) return [];
  const written = lettersOf(operands);
  if (written === wanted) return [];
  const message = `${name.text} takes ${listed(Array.from(wanted, (letter) => NOUNS[letter] ?? "")) || "no operand"}.`;
  if (written.length < wanted.length) return [{ code: "missing-operand", severity: "error", message, span }];
  const culprit = operands.find((_, index) => written[index] !== wanted[index]);
  const code = written.length > wanted.length ? "extra-operand" : "wrong-type";
  return [{ code, severity: "error", message, span: culprit?.span ?? span }];
}

function instructionsOf(dialect: Dialect): string[] {
  return [...INSTRUCTION_NAMES.keys(), ...Object.keys(OPERANDS)].filter(
    (name) => (INSTRUCTION_NAMES.get(name)?.allows ?? only(dialect)) & only(dialect),
  );
}
