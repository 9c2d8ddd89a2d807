import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import {
  Alternation,
  NonTerminal,
  Option,
  Repetition,
  Terminal,
  Alternative,
  type IProduction,
  type TokenType,
} from "chevrotain";
import { ManifestParser } from "../src/manifest/syntax/grammar.js";
import { MAX_NESTING } from "../src/manifest/syntax/limits.js";
import { defineVocabulary } from "../src/manifest/syntax/tokens.js";

export const GRAMMAR_FILE: string = fileURLToPath(new URL("../grammar/rtm.ebnf", import.meta.url));

const HEADER = `(* Radix transaction manifests, Scrypto 0.3 to 1.3, in EBNF. Tokens are JavaScript regular expressions.
   Generated from the parser by "npm run grammar"; do not edit.

   A file is a manifest. A binding is the text of a variable that stands for whole values.
   Space and Comment may stand between any two tokens. Lists nest at most ${MAX_NESTING} deep.
   An UpperSnakeName also counts as a Name before ",", "=>", "<" or a closing bracket. *)`;

// The lexer finds the end of a string with code, so there is no pattern to print.
const STRING = String.raw`/"(?:[^"\\]|\\["\\\/bfnrt]|\\u[0-9a-fA-F]{4})*"/`;

export function generateGrammar(): string {
  const vocabulary = defineVocabulary();
  const used = new Set<TokenType>([vocabulary.Space, vocabulary.Comment]);
  const parser = new ManifestParser(vocabulary, { validate: true });
  const rules = Object.values(parser.getGAstProductions()).map(
    ({ name, definition }) => `${name} = ${sequence(definition, used)} ;`,
  );
  const tokens = Object.values(vocabulary)
    .filter((token) => used.has(token))
    .map((token) => `${token.name} = ${token === vocabulary.String ? STRING : String(token.PATTERN)} ;`);
  return `${[HEADER, rules.join("\n"), tokens.join("\n")].join("\n\n")}\n`;
}

function sequence(productions: readonly IProduction[], used: Set<TokenType>): string {
  return productions.map((production) => term(production, used)).join(", ");
}

function term(production: IProduction, used: Set<TokenType>): string {
  if (production instanceof NonTerminal) return production.nonTerminalName;
  if (production instanceof Option) return `[ ${sequence(production.definition, used)} ]`;
  if (production instanceof Repetition) return `{ ${sequence(production.definition, used)} }`;
  if (production instanceof Alternative) return sequence(production.definition, used);
  if (production instanceof Alternation)
    return `( ${production.definition.map((choice) => term(choice, used)).join(" | ")} )`;
  if (!(production instanceof Terminal)) throw new Error(`No EBNF for ${production.constructor.name}.`);
  const token = production.terminalType;
  if (typeof token.PATTERN === "string") return `"${token.PATTERN}"`;
  used.add(token);
  return token.name;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(GRAMMAR_FILE, generateGrammar());
