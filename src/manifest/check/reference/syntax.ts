import type { SyntaxCode } from "../../syntax/codes.js";
import { MAX_INTEGER_DIGITS, MAX_NESTING } from "../../syntax/limits.js";
import type { CodeFacts } from "./facts.js";

/** Some examples hold invisible characters, which a page must escape. */
export const SYNTAX_REFERENCE: Readonly<Record<SyntaxCode, CodeFacts>> = {
  "missing-semicolon": { summary: "An instruction does not end with `;`.", example: "DROP_ALL_PROOFS" },
  "extra-semicolon": { summary: "A `;` ends no instruction.", example: "DROP_ALL_PROOFS;;" },
  "expected-instruction": {
    summary: "Prose, or an operand, stands where an instruction should start.",
    example: "Then drop the proofs:\nDROP_ALL_PROOFS;",
  },
  "markdown-fence": {
    summary: "A Markdown fence was pasted with the manifest.",
    example: "~~~rtm\nDROP_ALL_PROOFS;\n~~~",
  },
  "missing-comma": {
    summary: "Two items have no `,` between them.",
    example: "YIELD_TO_PARENT Tuple(1u8 2u8);",
  },
  "extra-comma": {
    summary: "A `,` stands between operands, or after no item.",
    example: "YIELD_TO_PARENT 1u8, 2u8;",
  },
  "unclosed-bracket": { summary: "A bracket is never closed.", example: "YIELD_TO_PARENT Tuple(1u8;" },
  "unmatched-bracket": { summary: "A bracket closes nothing.", example: "YIELD_TO_PARENT Tuple());" },
  "missing-value": { summary: "No value follows `=>`.", example: "YIELD_TO_PARENT Map<U8, U8>(1u8 =>);" },
  "unexpected-token": {
    summary: "Punctuation is out of place.",
    example: "YIELD_TO_PARENT 1u8 => 2u8;",
  },
  "unexpected-character": {
    summary: "A character cannot stand outside a string or a comment.",
    example: "YIELD_TO_PARENT %;",
  },
  "nesting-too-deep": {
    summary: `Brackets are nested more than ${MAX_NESTING} deep.`,
    example: `YIELD_TO_PARENT ${"(".repeat(MAX_NESTING + 1)};`,
  },
  "unterminated-string": { summary: "A string is never closed.", example: 'YIELD_TO_PARENT "abc;' },
  "wrong-quotes": { summary: "A string has curly or single quotes.", example: "YIELD_TO_PARENT “abc”;" },
  "wrong-comment": {
    summary: "A comment starts with `//` or `/*`.",
    example: "// Tidy up.\nDROP_ALL_PROOFS;",
  },
  "invalid-escape": { summary: "A `\\` in a string starts no escape.", example: 'YIELD_TO_PARENT "\\x41";' },
  "unpaired-surrogate": {
    summary: "An escape is half of a surrogate pair.",
    example: 'YIELD_TO_PARENT "\\ud83d";',
  },
  "ambiguous-encoding": {
    summary: "A string holds a byte that is not UTF-8, whose meaning depends on a code page.",
    example: 'YIELD_TO_PARENT "caf\udce9";',
  },
  "missing-integer-suffix": { summary: "A number has no type.", example: "YIELD_TO_PARENT 5;" },
  "invalid-integer-suffix": {
    summary: "A number's suffix is no integer type.",
    example: "YIELD_TO_PARENT 5u9;",
  },
  "invalid-integer": {
    summary: `An integer is misspelt, or has more than ${MAX_INTEGER_DIGITS} digits.`,
    example: "YIELD_TO_PARENT 05u8;",
  },
  "invalid-placeholder": {
    summary: "A `$` starts no `${name}` or `$name`.",
    example: "YIELD_TO_PARENT ${account;",
  },
  "invisible-character": {
    summary:
      "A non-breaking or other special space is read as a space, but the official compiler refuses it.",
    example: "DROP_ALL_PROOFS\u00a0;",
  },
  "carriage-return-in-comment": {
    summary: "A comment holds or ends with a lone carriage return, which the official compiler reads past.",
    example: "# Tidy up.\rDROP_ALL_PROOFS;",
  },
  "bidirectional-control": {
    summary: "A character changes the direction of text, so the manifest may not read as it runs.",
    example: 'YIELD_TO_PARENT "\u202eabc";',
  },
};
