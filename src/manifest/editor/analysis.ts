import { decodeBech32 } from "../../values/address.js";
import type { Network } from "../../values/network.js";
import { check } from "../check/check.js";
import type { Settings } from "../check/config/config.js";
import { readWithCode } from "../check/native/knownCode.js";
import { detectDialect, type Detection } from "../dialect/detect.js";
import type { Manifest } from "../language/ast.js";
import { isBefore } from "../language/dialect.js";
import { inferNetwork } from "../language/lower/network.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import { Lines } from "../syntax/lines.js";
import { parse } from "../syntax/parse.js";
import type { ParseResult } from "../syntax/tree.js";
import { allItems, parseLoosely, type Statement } from "./looseParser.js";
import { findNames, type Name } from "./names.js";

/** One version of a manifest. What is known of it is worked out when it is first asked for, and kept. */
export interface Analysis {
  readonly text: string;
  readonly config: Settings;
}

export function analyse(text: string, config: Settings = {}): Analysis {
  return { text, config };
}

export type Query<Answer> = (analysis: Analysis) => Answer;

export function cached<Answer extends object>(find: Query<Answer>): Query<Answer> {
  const answers = new WeakMap<Analysis, Answer>();
  return (analysis) => {
    const answer = answers.get(analysis) ?? find(analysis);
    answers.set(analysis, answer);
    return answer;
  };
}

/** This many addresses are enough to tell the network. */
const SAMPLED_ADDRESSES = 25;

export const parsedOf: Query<ParseResult> = cached(({ text }) => parse(text));

export const linesOf: Query<Lines> = cached(({ text }) => new Lines(text));

export const statementsOf: Query<readonly Statement[]> = cached((analysis) =>
  parseLoosely(parsedOf(analysis)),
);

export const detectionOf: Query<Detection> = cached((analysis) => detectDialect(parsedOf(analysis).tree));

export const diagnosticsOf: Query<readonly Diagnostic[]> = cached(
  ({ text, config }) => check(text, config).diagnostics,
);

/** The manifest as today's dialect reads it. */
export const manifestOf: Query<Manifest> = cached(
  (analysis) => readWithCode(analysis.text, analysis.config, parsedOf(analysis)).manifest,
);

export const namesOf: Query<readonly Name[]> = cached((analysis) => {
  const { verdict, dialect } = detectionOf(analysis);
  return findNames(statementsOf(analysis), verdict === "old" && isBefore(dialect, "0.10"));
});

/** Unlike the manifest's own network, this also counts the addresses in unfinished instructions. */
export const networkOf: Query<Network> = cached((analysis) => {
  if (analysis.config.network) return analysis.config.network;
  const uses = [];
  for (const { text, head } of allItems(statementsOf(analysis).flatMap(({ operands }) => operands))) {
    const network = /^[a-z_]+_\w{50,70}$/.test(text) ? decodeBech32(text).value?.network : undefined;
    if (network && uses.push({ network, span: head }) === SAMPLED_ADDRESSES) break;
  }
  return inferNetwork(uses);
});
