import { entityFacts, type NodeId } from "../../../values/entity.js";
import { excerpt, listed, plural, printable, quote } from "../../../values/text.js";
import type { Namer } from "../../engine/failure.js";
import type { Intent } from "../../engine/intent.js";
import type { Answer } from "../substitutes/answer.js";
import { aliasesOf } from "../substitutes/reservations.js";
import { callText, contentsText, joined, returnedText, takingText } from "../substitutes/wording.js";
import { canReturn, PARENT } from "./parent.js";
import type { Sample } from "./samples.js";
import type { Surplus } from "./surplus.js";

/** What a what-if took for granted. */
export interface Premises {
  /** The unknown calls that it reached. */
  readonly calls: readonly Answer[];
  /** The unknown entities whose metadata, roles or royalties it used. */
  readonly administered: readonly NodeId[];
  readonly samples: readonly Sample[];
  /** Only a successful what-if has one. */
  readonly surplus: Surplus | undefined;
  readonly anyBadge: NodeId;
  readonly hasParent: boolean;
}

/** How many things a summary names before it points to the assumptions. */
const MOST_NAMED = 3;

/** Says what one call must return, or gives undefined if any return will do. */
function returnsText(
  { calls, surplus, anyBadge }: Premises,
  index: number,
  namer: Namer,
): string | undefined {
  const { returned = [], capacity } = calls[index] ?? {};
  const aliases = aliasesOf(calls.flatMap(({ created }) => created));
  const allowed =
    surplus &&
    new Set(Array.from(surplus.allowed[index] ?? [], (resource) => aliases.get(resource) ?? resource));
  const needed = returned.map((item) => {
    if (item.kind !== "value" && item.resource === anyBadge) return "a proof";
    return returnedText(
      item,
      namer,
      item.kind === "bucket" && allowed?.has(item.resource) ? "at least " : "",
    );
  });
  // If the call's type allows no more buckets, "no other resource" is not a condition worth stating.
  const isFull = returned.filter(({ kind }) => kind === "bucket").length === capacity?.bucket;
  if (!allowed || allowed.has(anyBadge) || isFull) return listed(needed) || undefined;
  const optional = [...allowed].filter(
    (resource) => !returned.some((item) => "resource" in item && item.resource === resource),
  );
  const all = [...needed, ...optional.map((resource) => `any amount of ${namer(resource)}`)];
  return all.length > 0 ? `${listed(all)}, and no other resource` : "no resources";
}

export function callStatement(premises: Premises, index: number, namer: Namer): string {
  const answer = premises.calls[index] as Answer;
  const returns = returnsText(premises, index, namer);
  if (answer.target === PARENT) {
    if (canReturn(answer)) return `the parent sends ${returns ?? "nothing"}`;
    return `the parent takes ${listed(answer.kept.map((contents) => contentsText(contents, namer))) || "nothing"}`;
  }
  const taking = takingText(answer, namer);
  const ending = returns
    ? `returns ${returns}`
    : answer.capacity?.bucket === 0
      ? "by its type returns no resources"
      : premises.surplus
        ? "may return anything"
        : "returns nothing";
  return `${callText(answer, namer)} ${joined([...(taking.length > 0 ? taking : ["succeeds"]), ending])}`;
}

export function parentStatement({ signers }: Intent): string {
  return `a made-up parent runs this subintent${signers.length > 0 ? ", and is signed as its VERIFY_PARENT asks" : ""}`;
}

/** The parent's turns in which nothing moves are not worth a line. */
export function isWorthStating({ target, kept, returned }: Answer): boolean {
  return target !== PARENT || kept.length + returned.length > 0;
}

export function sampleStatement({ name, value }: Sample): string {
  return `\${${printable(name)}} has no value, so ${value === "" ? "it is left empty" : `${shown(value)} is used as a sample`}`;
}

export function administeredStatement(node: NodeId, namer: Namer): string {
  const what =
    entityFacts(node)?.class === "package" ? "metadata and royalties" : "metadata, roles and royalties";
  return `${namer(node)} lets anybody manage its ${what}, and has none set or locked; the real one may want a badge`;
}

function shown(value: string): string {
  return /^[\w.#<>-]{1,40}$/.test(value) || /^[A-Z"].{0,60}$/.test(value)
    ? printable(value)
    : excerpt(value, 40);
}

function gapsText({ calls, administered, samples, hasParent }: Premises, namer: Namer): string[] {
  const missing = [...new Set([...calls.map(({ target }) => target), ...administered])].filter(
    (node) => node !== PARENT && !calls.some(({ created }) => created.includes(node)),
  );
  const names = samples.map(({ name }) => `\${${printable(name)}}`);
  return [
    ...(hasParent ? ["This subintent has no parent."] : []),
    ...(missing.length > 0
      ? [
          `${listed(missing.map(namer), "and", MOST_NAMED)} ${missing.length > 1 ? "are" : "is"} not on this ledger.`,
        ]
      : []),
    ...(names.length > 0
      ? [`${listed(names, "and", MOST_NAMED)} ${names.length > 1 ? "have" : "has"} no value.`]
      : []),
  ];
}

function callConditions(premises: Premises, namer: Namer): string[] {
  const calls = premises.calls.flatMap((answer, index) =>
    canReturn(answer) ? [{ answer, returns: premises.surplus && returnsText(premises, index, namer) }] : [],
  );
  const unknown = calls.filter(({ answer }) => answer.target !== PARENT);
  const isOneEntity =
    !premises.hasParent &&
    premises.samples.length + premises.administered.length === 0 &&
    new Set(unknown.map(({ answer }) => answer.target)).size === 1;
  const subject = (answer: Answer): string =>
    isOneEntity ? `its ${quote(answer.name)}` : callText(answer, namer);
  const bound = calls.filter(({ returns }) => returns);
  const free = unknown.filter(({ returns }) => !returns);
  if (bound.length > MOST_NAMED)
    return [
      `${premises.hasParent ? "the parent and the calls" : `these ${plural(unknown.length, "call")}`} do as assumed below`,
    ];
  const [first, second] = free;
  const others = `the ${bound.some(({ answer }) => answer.target !== PARENT) ? "other " : ""}${plural(free.length, "unknown call")} succeed`;
  return [
    ...bound.map(({ answer, returns }) =>
      answer.target === PARENT ? `its parent sends ${returns}` : `${subject(answer)} returns ${returns}`,
    ),
    ...(first ? [second ? others : `${subject(first.answer)} succeeds`] : []),
  ];
}

function conditions(premises: Premises, namer: Namer): string {
  const { samples, administered, hasParent } = premises;
  const values = samples.map(
    ({ name, value }) => `\${${printable(name)}} is ${value === "" ? "empty" : shown(value)}`,
  );
  const all = [
    ...(values.length > 2 ? ["the placeholders have the sample values below"] : values),
    ...callConditions(premises, namer),
    ...(administered.length > 0
      ? [`the signer may manage ${listed(administered.map(namer), "and", MOST_NAMED)}`]
      : []),
  ];
  return all.length > 0 ? joined(all) : hasParent ? "a parent runs it" : "the gaps are filled";
}

/** `line` is where a what-if that did not succeed stopped. */
export function summary(premises: Premises, status: string, line: number | undefined, namer: Namer): string {
  const gaps = gapsText(premises, namer);
  if (status === "success") {
    const receivers = [...(premises.surplus?.receivers ?? [])].filter(
      (node) => entityFacts(node)?.prefix === "account",
    );
    const needsNothing = premises.calls.every(({ returned }) => returned.length === 0);
    const rest =
      receivers.length > 0 && needsNothing && !premises.hasParent
        ? `, and what is returned goes to ${listed(receivers.map(namer), "or")}`
        : "";
    return [...gaps, `If ${conditions(premises, namer)}, the transaction succeeds${rest}.`].join(" ");
  }
  const outcome = `${status === "failure" ? "fails" : "is rejected"}${line === undefined ? "" : ` at line ${line}`}`;
  return [
    ...gaps,
    `${premises.samples.length > 0 ? "If" : "Even if"} ${conditions(premises, namer)}, the transaction ${outcome}.`,
  ].join(" ");
}
