import type { Draft } from "../../../manifest/builder/draft.js";
import { valueText } from "../../../manifest/compile/text/value.js";
import { findMismatches } from "../../../manifest/language/mismatches.js";
import { readManifest } from "../../../manifest/language/read.js";
import { toProgram } from "../../../manifest/language/toProgram.js";
import { toValue } from "../../../manifest/language/walk.js";
import { withAddressesAs } from "../../../sbor/convertAddresses.js";
import { isGlobalId } from "../../../sbor/data/plain.js";
import { RULE_CLASSES, type Type } from "../../../sbor/type.js";
import { fullTypeText } from "../../../sbor/typeText.js";
import { type IntegerKind, INTEGERS, isIntegerKind, type Value } from "../../../sbor/value.js";
import { globalId } from "../../../sbor/wellKnownTypes.js";
import { formatAddress } from "../../../values/address.js";
import { DECIMAL, parseDecimal, PRECISE_DECIMAL } from "../../../values/decimal.js";
import type { NodeId } from "../../../values/entity.js";
import { parseLocalId } from "../../../values/nonFungibleId.js";
import { OptionError } from "../../../values/optionError.js";
import type { Parsed } from "../../../values/parsed.js";
import { excerpt, plural, printable } from "../../../values/text.js";
import { FAUCET, RESOURCE_PACKAGE } from "../../../values/wellKnown.js";
import { fillContainer } from "./accountCalls.js";
import { addCallOf, type Callee } from "./callee.js";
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
    printable(`${parameters.fieldNames?.[index] ?? `argument ${index + 1}`} (${fullTypeText(type)})`);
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
    const { value, problem } = bare ?? writtenValue(draft, word, type, account);
    if (value !== undefined) return value;
    throw new OptionError(
      `${title} cannot take ${excerpt(word)} for ${label(type, index)}: ${problem.replace(/\.?$/, ".")}`,
    );
  });
  addCallOf(draft, callee, args);
}

export function containerKind(type: Type): "Bucket" | "Proof" | undefined {
  const { is, blueprint, package: home } = (type.kind === "Own" && type.rule) || {};
  const name = home === RESOURCE_PACKAGE ? blueprint : is;
  return (["Bucket", "Proof"] as const).find((kind) => name?.endsWith(kind));
}

function leaf<Kind extends string, T>(
  kind: Kind,
  { value, problem }: Parsed<T>,
): Parsed<{ kind: Kind; value: T }> {
  return problem === undefined ? { value: { kind, value } } : { problem };
}

/** Reads a word in its type's short form, or returns undefined if the type has none. */
function bareValue(draft: Draft, word: string, type: Type, account: NodeId): Parsed<Value> | undefined {
  const { network } = draft;
  switch (type.kind) {
    case "String":
      return leaf(type.kind, { value: word });
    case "Bool":
      return leaf(
        type.kind,
        /^(true|false)$/.test(word) ? { value: word === "true" } : { problem: "write true or false" },
      );
    case "Decimal":
    case "PreciseDecimal":
      return leaf(type.kind, parseDecimal(word, type.kind === "Decimal" ? DECIMAL : PRECISE_DECIMAL));
    case "NonFungibleLocalId":
      return leaf(type.kind, parseLocalId(word));
    case "Reference":
      return leaf("Address", parseEntity(word, network, type.rule && RULE_CLASSES[type.rule.is]));
    case "Own": {
      const kind = containerKind(type);
      return kind && container(draft, kind, word, account);
    }
    case "Tuple": {
      if (!isGlobalId(type)) return undefined;
      const { value, problem } = parseNonFungible(word, network);
      return value ? { value: withAddressesAs("Address", globalId.encode(value)) } : { problem };
    }
    default:
      return isIntegerKind(type.kind) ? leaf(type.kind, integer(word, type.kind)) : undefined;
  }
}

function integer(word: string, kind: IntegerKind): Parsed<bigint> {
  const { min, max } = INTEGERS[kind];
  const value = /^[+-]?\d+$/.test(word) ? BigInt(word) : undefined;
  return value !== undefined && value >= min && value <= max
    ? { value }
    : { problem: `write a whole number from ${min} to ${max}` };
}

function container(draft: Draft, kind: "Bucket" | "Proof", word: string, account: NodeId): Parsed<Value> {
  const { value, problem } = parseHolding(word, draft.network);
  return value ? { value: fillContainer(draft, kind, account, value) } : { problem };
}

/** The word is compiled on its own, so nothing in it can reach beyond its place. */
function writtenValue(draft: Draft, word: string, type: Type, account: NodeId): Parsed<Value> {
  const problems: string[] = [];
  const text = word.replace(
    CONTAINER,
    (match: string, kind: "Bucket" | "Proof" | undefined, holding: string) => {
      if (!kind) return match;
      const { value, problem } = container(draft, kind, holding, account);
      if (problem) problems.push(problem);
      return value ? valueText(value, undefined, draft) : match;
    },
  );
  if (problems[0]) return { problem: problems[0] };

  // The draft comes first, since it defines the names of those buckets and proofs.
  const probe = `${draft.text}\nCALL_METHOD Address("${formatAddress(FAUCET, draft.network)}") "probe" ${text}\n;`;
  const { manifest, diagnostics } = readManifest(probe, { network: draft.network });
  const [call, another] = manifest.instructions.filter(({ span }) => span.start > draft.text.length);
  const [node, extra] = call?.kind === "CALL_METHOD" && !another ? call.args : [];
  if (!toProgram(manifest).program || !node || extra) {
    const error = diagnostics.find(({ severity }) => severity === "error");
    return { problem: `write one value in manifest syntax. ${error?.message ?? ""}`.trim() };
  }
  const mismatch = findMismatches({ node, type }, { contradict: () => undefined }).find(
    ({ severity }) => severity === "error",
  );
  return mismatch ? { problem: mismatch.message } : { value: toValue(node) };
}
