import { Lexer } from "chevrotain";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Scanner } from "../../../src/manifest/syntax/scan.js";
import { defineVocabulary } from "../../../src/manifest/syntax/tokens.js";

const types = defineVocabulary();
const { Unterminated, SplitWord, BadNumber } = types;
const declared = Object.values(types);
const mistakes = declared.slice(declared.indexOf(BadNumber));
const lexer = new Lexer(
  declared.filter((type) => type !== Unterminated && type !== SplitWord),
  { positionTracking: "onlyOffset", skipValidations: true },
);

const piece = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(..." \t\r\n\xa0\u2003,;()<>{}") },
  { weight: 4, arbitrary: fc.constantFrom("CALL_METHOD", "A_b", "Some", "A::B", "true", "false", "x", "=>") },
  { weight: 3, arbitrary: fc.constantFrom('"a"', '"\\""', '"\\\\"', '""', "# c\n", "5u8 ", "-1i32", "${a}") },
  {
    weight: 1,
    arbitrary: fc.constantFrom('"', "\\", "#", "=", "0", "u8", "$", "_", ":", "\u200b", "é", "😀"),
  },
  { weight: 1, arbitrary: fc.string({ unit: "binary-ascii", maxLength: 1 }) },
);

test("the scanner gives the tokens of Chevrotain's lexer, or gives up where that finds a mistake", () => {
  const scanner = new Scanner(types);
  const plain = (tokens) => tokens.map((token) => ({ ...token, tokenType: token.tokenType.name }));
  const listed = ({ tokens, groups }) => [tokens, groups.comments, groups.spaces].map(plain);
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 12 }), (pieces) => {
      const text = pieces.join("");
      const [scanned, lexed] = [scanner.scan(text), lexer.tokenize(text)];
      const isBad =
        lexed.errors.length > 0 || lexed.tokens.some(({ tokenType }) => mistakes.includes(tokenType));
      expect(scanned && listed(scanned)).toEqual(isBad ? undefined : listed(lexed));
    }),
    { numRuns: 2000 },
  );
});
