// Small edits to a manifest, of the kinds that people make and of the kinds that they do not.
import fc from "fast-check";
import { ALIASES } from "../../src/manifest/language/aliases.js";
import { OPERANDS } from "../../src/manifest/language/instructions.js";
import { edgeValue, oneOf, type Text, typeName } from "./values.js";

export type Mutation = (text: string) => string;

const INSTRUCTION = /[^;]+;/g;
const TOKEN = /"(?:[^"\\]|\\.)*"|[\w:]+|=>|\S/g;
const CHARACTER = /[^]/gu;
const SIMPLE_VALUE = /\w+\("[^"]*"\)/g;
const NAME = /(?<=(?:Bucket|Proof|Reservation|NamedAddress|NamedIntent)\()"\w+"/g;

/** Replaces one match of the pattern. `edit` also gets another match, from anywhere in the text. */
function editing(
  pattern: RegExp,
  insertion: Text,
  edit: (found: string, other: string, inserted: string) => string,
): fc.Arbitrary<Mutation> {
  return fc.tuple(fc.nat(), fc.nat(), insertion).map(([first, second, inserted]) => (text) => {
    const matches = [...text.matchAll(pattern)];
    const [found, other] = [matches[first % matches.length], matches[second % matches.length]];
    if (!found || !other) return text;
    return (
      text.slice(0, found.index) +
      edit(found[0], other[0], inserted) +
      text.slice(found.index + found[0].length)
    );
  });
}

const nothing = oneOf("");
const replacing = (pattern: RegExp, by: Text): fc.Arbitrary<Mutation> =>
  editing(pattern, by, (_found, _other, inserted) => inserted);
const inserting = (pattern: RegExp, what: Text): fc.Arbitrary<Mutation> =>
  editing(pattern, what, (found, _other, inserted) => inserted + found);

const strayCharacter = oneOf(
  ..."()<>,;=\"#-+.:_\\{}[]&'0aZ \t\r\n\f\v\0\u00a0\u200b\u2028\ufeff",
  "# note\n",
  "# note\r",
);

export const mutation: fc.Arbitrary<Mutation> = fc.oneof(
  ...[INSTRUCTION, TOKEN, SIMPLE_VALUE].flatMap((pattern) => [
    replacing(pattern, nothing),
    editing(pattern, nothing, (_found, other) => other),
    editing(pattern, nothing, (found, other) => `${other} ${found}`),
  ]),
  editing(NAME, nothing, (_found, other) => other),
  replacing(NAME, oneOf("0u32", "0u32", "1u32", "2u32", '""')),
  replacing(SIMPLE_VALUE, edgeValue),
  replacing(/\b[A-Z][a-z]\w+/g, typeName),
  replacing(/\b[A-Z]+_[A-Z_]+/g, oneOf(...Object.keys({ ...OPERANDS, ...ALIASES }))),
  replacing(CHARACTER, nothing),
  replacing(/ /g, nothing),
  inserting(CHARACTER, strayCharacter),
  inserting(TOKEN, strayCharacter),
  inserting(/[)>]/g, oneOf(",")),
);
