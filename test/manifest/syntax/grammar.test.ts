import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { generateGrammar, GRAMMAR_FILE } from "../../../scripts/grammar.js";

it("keeps grammar/rtm.ebnf in step with the parser (npm run grammar)", () => {
  expect(readFileSync(GRAMMAR_FILE, "utf8")).toBe(generateGrammar());
});
