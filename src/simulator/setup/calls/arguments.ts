import { stringText, valueText } from "../../../manifest/compile/text/value.js";
import { findMisfits } from "../../../manifest/language/misfits.js";
import { readManifest } from "../../../manifest/language/read.js";
import { toProgram } from "../../../manifest/language/toProgram.js";
import { toValue } from "../../../manifest/language/walk.js";
import { describeType, RULE_CLASSES, type Type } from "../../../sbor/type.js";
import { INTEGERS, type IntegerKind, isIntegerKind } from "../../../sbor/value.js";
import { DECIMAL, parseDecimal, PRECISE_DECIMAL } from "../../../values/decimal.js";
import type { NodeId } from "../../../values/entity.js";
import { parseLocalId } from "../../../values/nonFungibleId.js";
import { OptionError } from "../../../values/optionError.js";
import type { Parsed } from "../../../values/parsed.js";
import { excerpt, plural, printable } from "../../../values/text.js";
import { FAUCET, RESOURCE_PACKAGE } from "../../../values/wellKnown.js";
import type { Callee } from "./callee.js";
import { Draft } from "./draft.js";
import { parseEntity, parseHolding, parseNonFungible } from "./words.js";

/** How a value in manifest syntax starts, unlike any bare number, address or id. */
const MANIFEST_SYNTAX = /^\s*(?:[A-Z]\w*\s*[(<]|-?\d+[iu]\d+\s*$)/;
/** Strings are matched too, so that nothing inside one is taken for a bucket. */
const CONTAINER = /"(?:[^"\\]|\\.)*"|\b(Bucket|Proof)\s*\(\s*"([^"]*)"\s*\)/g;

/**
 * Adds a call whose arguments are words, each read by its parameter's type. Buckets and proofs come from the
 * account. A word that does not fit throws an `OptionError`.
 */
export function addCall(draft: Draft, callee: Callee, words: readonly string[], account: NodeId): void {
  const { title, parameters } = callee;
  const label = (type: Type, index: number): string =>
    printable(`${parameters.fieldNames?.[index] ?? `argument ${index + 1}`} (${describeType(type)})`);
  if (words.length !== parameters.fields.length) {
    const names = parameters.fields.map(label).join(", ");
    const count = plural(parameters.fields.length, "argument");
    throw new OptionError(
      `${title} takes ${count}, but got ${words.length}${names && `: it needs ${names}`}.`,
    );
  }
  const args = parameters.fields.map((type, index) => {
    const word = words[index] ?? "";
    const bare =
      type.kind === "String" || !MANIFEST_SYNTAX.test(word)
        ? bareValue(draft, word, type, account)
        : undefined;
    const { value, problem } = bare ?? manifestValue(draft, word, type, account);
    if (value !== undefined) return value;
    throw new OptionError(
      `${title} cannot take ${excerpt(word)} for ${label(type, index)}: ${problem.replace(/\.?$/, ".")}`,
    );
  });
  callee.addTo(draft, args);
}

export function containerKind(type: Type): "Bucket" | "Proof" | undefined {
  const { is, blueprint, package: home } = (type.kind === "Own" && type.rule) || {};
  const name = home === RESOURCE_PACKAGE ? blueprint : is;
  return (["Bucket", "Proof"] as const).find((kind) => name?.endsWith(kind));
}

function spelled<T>(parsed: Parsed<T>, spell: (value: T) => string): Parsed<string> {
  return parsed.problem === undefined ? { value: spell(parsed.value) } : { problem: parsed.problem };
}

/** Nothing if the type has no short form. */
function bareValue(draft: Draft, word: string, type: Type, account: NodeId): Parsed<string> | undefined {
  const { network } = draft;
  switch (type.kind) {
    case "String":
      return { value: stringText(word) };
    case "Bool":
      return word === "true" || word === "false" ? { value: word } : { problem: "write true or false" };
    case "Decimal":
    case "PreciseDecimal":
      return spelled(
        parseDecimal(word, type.kind === "Decimal" ? DECIMAL : PRECISE_DECIMAL),
        () => `${type.kind}("${word}")`,
      );
    case "NonFungibleLocalId":
      return spelled(parseLocalId(word), (id) => `NonFungibleLocalId("${id}")`);
    case "Reference":
      return spelled(parseEntity(word, network, type.rule && RULE_CLASSES[type.rule.is]), (node) =>
        draft.address(node),
      );
    case "Own": {
      const kind = containerKind(type);
      return kind ? container(draft, kind, word, account) : undefined;
    }
    case "Tuple":
      if (type.name !== "NonFungibleGlobalId") return undefined;
      return spelled(parseNonFungible(word, network), (id) => draft.globalId(id));
    default:
      return isIntegerKind(type.kind) ? integer(word, type.kind) : undefined;
  }
}

function integer(word: string, kind: IntegerKind): Parsed<string> {
  const { min, max } = INTEGERS[kind];
  const value = /^[+-]?\d+$/.test(word) ? BigInt(word) : undefined;
  if (value !== undefined && value >= min && value <= max) return { value: `${value}${kind.toLowerCase()}` };
  return { problem: `write a whole number from ${min} to ${max}` };
}

function container(draft: Draft, kind: string, word: string, account: NodeId): Parsed<string> {
  return spelled(parseHolding(word, draft.network), (holding) =>
    draft.container(kind === "Proof" ? "Proof" : "Bucket", account, holding),
  );
}

/** The value is compiled and printed anew, so nothing in the word can reach beyond its place. */
function manifestValue(draft: Draft, word: string, type: Type, account: NodeId): Parsed<string> {
  const problems: string[] = [];
  const text = word.replace(CONTAINER, (match: string, kind: string | undefined, holding: string) => {
    if (!kind) return match;
    const { value, problem } = container(draft, kind, holding, account);
    if (problem) problems.push(problem);
    return value ?? match;
  });
  if (problems[0]) return { problem: problems[0] };

  const probe = new Draft(draft.network).callMethod(FAUCET, "probe", `${text}\n`);
  const { manifest, diagnostics } = readManifest(`${draft.text}\n${probe.text}`, { network: draft.network });
  const { program } = toProgram(manifest);
  const [call, another] = manifest.instructions.slice(draft.lines.length);
  const [node, extra] = call?.kind === "CALL_METHOD" && !another ? call.args : [];
  if (!program || !node || extra) {
    const error = diagnostics.find(({ severity }) => severity === "error");
    return { problem: `write one value in manifest syntax. ${error?.message ?? ""}`.trim() };
  }
  const misfit = findMisfits({ node, type }, { contradict: () => undefined }).find(
    ({ severity }) => severity === "error",
  );
  return misfit ? { problem: misfit.message } : { value: valueText(toValue(node), type, program) };
}
