import { NON_ZERO } from "../../../native/constraints.js";
import { formatDecimal, ONE } from "../../../values/decimal.js";
import { listed, printable, quote } from "../../../values/text.js";
import type { Contents } from "../../engine/containers.js";
import type { Namer } from "../../engine/failure.js";
import type { Answer, Returned, SubstitutedCall } from "./answer.js";

/** Returns text such as `"swap" on ${pool}` or `"new" of Pool in ${package}`. */
export function callText({ target, blueprint, name }: SubstitutedCall, namer: Namer): string {
  return blueprint === undefined
    ? `${quote(name)} on ${namer(target)}`
    : `${quote(name)} of ${printable(blueprint)} in ${namer(target)}`;
}

/** `qualifier` stands before an amount, as in "at least 3 XRD". */
export function contentsText(
  { resource, amount, ids = new Set() }: Contents,
  namer: Namer,
  qualifier: string = "",
): string {
  const others = amount - BigInt(ids.size) * ONE;
  if (ids.size === 0)
    return `${amount === NON_ZERO ? "some" : qualifier + formatDecimal(amount)} ${namer(resource)}`;
  return `${listed([...ids, ...(others > 0n ? [`${qualifier}${formatDecimal(others)} more`] : [])])} of ${namer(resource)}`;
}

export function returnedText(item: Returned, namer: Namer, qualifier?: string): string {
  if (item.kind === "value") return printable(item.text);
  return item.kind === "proof"
    ? `a proof of ${contentsText(item, namer)}`
    : contentsText(item, namer, qualifier);
}

/** Says what a call does with its arguments, in phrases that follow its name. */
export function takingText({ kept, created }: Answer, namer: Namer): string[] {
  const texts = kept.map((contents) =>
    contents.amount > 0n ? contentsText(contents, namer) : `whatever ${namer(contents.resource)} it is given`,
  );
  const article = kept[0]?.amount && kept[0].amount !== NON_ZERO && !kept[0].ids ? "the " : "";
  return [
    ...(texts.length > 0 ? [`keeps ${article}${listed(texts)}`] : []),
    ...(created.length > 0
      ? [`creates ${listed(created.map(namer))}, which anybody may use and change`]
      : []),
  ];
}

/** Joins what a call does, where a part may be a list itself. */
export function joined(parts: readonly string[]): string {
  const [start, last = ""] = [parts.slice(0, -1).join(", "), parts.at(-1)];
  return start === "" ? last : `${start}${/,| and /.test(start) ? "," : ""} and ${last}`;
}

export function mockedCallText(answer: Answer, namer: Namer): string {
  const returns = listed(answer.returned.map((item) => returnedText(item, namer))) || "nothing";
  return `${callText(answer, namer)} is mocked: it ${joined([...takingText(answer, namer), `returns ${returns}`])}`;
}
