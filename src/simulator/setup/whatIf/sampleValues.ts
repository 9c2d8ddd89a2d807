import { valueText } from "../../../manifest/compile/text/value.js";
import type { UnknownNode } from "../../../manifest/language/ast.js";
import { blankValue } from "../../../sbor/blank.js";
import { withAddressesAs } from "../../../sbor/convertAddresses.js";
import type { Type } from "../../../sbor/type.js";
import { isIntegerKind } from "../../../sbor/value.js";
import { formatDecimal, ONE, parseDecimal } from "../../../values/decimal.js";
import type { Network } from "../../../values/network.js";
import { ID_TYPES, idTypeOf, type LocalId } from "../../../values/nonFungibleId.js";
import { quote } from "../../../values/text.js";
import { NTH_ID } from "../scratch/invent.js";

/** One place where a placeholder stands. */
export interface Place {
  readonly name: string;
  readonly node: UnknownNode;
  /** What a known call expects there. A bare placeholder may stand for several values. */
  readonly expected: readonly Type[] | undefined;
}

export interface Surroundings {
  readonly network: Network;
  /** An id that nothing else in the manifest has, in the type of those that it names. */
  readonly freshId: LocalId;
  readonly freshNumber: number;
  /** The ids that the manifest names, and those of other samples. */
  readonly ids: readonly LocalId[];
  /** The number of places where the placeholder stands. */
  readonly uses: number;
}

/**
 * Lists the values to try, the plainest first, given the one in use and the amounts by which a run was off.
 */
export type Candidates = (current: string | undefined, gaps: readonly bigint[]) => string[];

const SAMPLE_URL = "https://example.com";
const NO_NAMES = { bucket: [], proof: [], reservation: [], address: [], intent: [] };
const MAX_LISTED_IDS = 100n;

/** The sizes of a public key, a hash and a key's hash. */
const BYTE_COUNTS = [33, 32, 29];

function amounts({ uses }: Surroundings): Candidates {
  return (current, gaps) => {
    const now = parseDecimal(/[\d.]+/.exec(current ?? "")?.[0] ?? "").value;
    if (now === undefined) return ["1"];
    const steps = gaps.flatMap((gap) =>
      Array.from({ length: Math.min(uses, 4) }, (_, index) => gap / BigInt(index + 1)),
    );
    const values = [
      ...steps.flatMap((step) => [now + step, now - step]),
      now / 2n,
      now * 100n,
      now * 10_000n,
    ];
    // An amount of 0 would hide mistakes, such as resources that are never deposited.
    return values.filter((value) => value > 0n).map((value) => formatDecimal(value));
  };
}

function localIds({ freshId, freshNumber, ids }: Surroundings): LocalId[] {
  return [freshId, ...ids, ...ID_TYPES.map((type) => NTH_ID[type](freshNumber))];
}

/** The text inside the quotes of a value, or the digits of an integer. */
function contents(type: string, place: Place, around: Surroundings): Candidates | undefined {
  const { name, node, expected: [expected] = [] } = place;
  const fixed =
    (...values: string[]): Candidates =>
    () =>
      values;
  if (type === "Decimal" || type === "PreciseDecimal") return amounts(around);
  if (isIntegerKind(type)) return fixed("1", "0", "2", "100");
  switch (type) {
    case "NonFungibleLocalId": {
      const opener = node.template.charAt(0);
      if (node.template.startsWith("${")) return fixed(...localIds(around));
      if (!/^.\$\{[^}]*\}.$/.test(node.template)) return fixed(String(around.freshNumber), "01");
      return fixed(...localIds(around).flatMap((id) => (id.startsWith(opener) ? id.slice(1, -1) : [])));
    }
    case "String":
      if (expected?.name === "Url" || expected?.name === "Origin")
        return fixed(...(node.template.startsWith("${") ? [SAMPLE_URL] : []), "example.com");
      return fixed("sample", `sample_${name}`, SAMPLE_URL);
    case "Bytes": {
      const counts =
        expected?.kind === "Array" && expected.bounds?.min ? [Number(expected.bounds.min)] : BYTE_COUNTS;
      return fixed(...counts.map((count) => "02".repeat(count)));
    }
    case "Expression":
      return fixed("ENTIRE_WORKTOP");
    default:
      return undefined;
  }
}

function mapped(
  candidates: Candidates | undefined,
  write: (value: string) => string,
): Candidates | undefined {
  return candidates && ((current, gaps) => candidates(current, gaps).map(write));
}

/** A whole value in manifest syntax. */
function wholeValue(type: string, place: Place, around: Surroundings): Candidates | undefined {
  if (type === "Bool") return () => ["true", "false"];
  const inner = contents(type, place, around);
  if (isIntegerKind(type)) return mapped(inner, (digits) => digits + type.toLowerCase());
  return mapped(inner, (text) => (type === "String" ? quote(text) : `${type}(${quote(text)})`));
}

/** Adds lists with as many ids as a take by amount asks for. */
function idLists(single: Candidates, { freshId, freshNumber, ids }: Surroundings): Candidates {
  const listOf = (all: readonly LocalId[]): string =>
    all.map((id) => `NonFungibleLocalId(${quote(id)})`).join(", ");
  const fresh = (count: bigint): LocalId[] =>
    Array.from({ length: Number(count) }, (_, index) =>
      NTH_ID[idTypeOf(freshId)](freshNumber * 1000 + index),
    );
  return (current, gaps) => {
    const counts = gaps.map((gap) => BigInt((current ?? "").split(",").length) + gap / ONE);
    const lists = counts.filter((count) => count > 1n && count <= MAX_LISTED_IDS).map(fresh);
    return [...single(current, gaps), ...[...lists, ids].filter((list) => list.length > 1).map(listOf)];
  };
}

function values(place: Place, around: Surroundings): Candidates | undefined {
  const { node, expected } = place;
  if (expected?.length === 0) return () => [""];
  const [first, second] = expected ?? [];
  const isBytes = first?.kind === "Array" && first.element.kind === "U8";
  const type = node.type ?? (isBytes ? "Bytes" : expected ? first?.kind : "String");
  const single = type && !second ? wholeValue(type, place, around) : undefined;
  if (single) return type === "NonFungibleLocalId" ? idLists(single, around) : single;
  const blank = (part: Type): string =>
    valueText(withAddressesAs("Address", blankValue(part)), part, {
      network: around.network,
      names: NO_NAMES,
    });
  return () => [(expected ?? []).map(blank).join(", "), ""];
}

/** Returns undefined if no sample can stand there, as for an address or the hash of a blob. */
export function candidatesFor(place: Place, around: Surroundings): Candidates | undefined {
  const { binds, type = "String" } = place.node;
  if (binds === "values") return values(place, around);
  if (binds === "content") return contents(type, place, around);
  if (type === "Enum") return () => ["0", "1", "0u8", "1u8"];
  return mapped(contents(type, place, around), quote);
}
