// The network's instrumentation is in `gas_metering/` and `stack_limiter/` of the crate
// radix-wasm-instrument.

import { HEADER, itemAt, KIND, signed, unsigned } from "./binary.js";
import type { Body, Site } from "./body.js";
import type { Outline } from "./outline.js";

// The bytes that the network's instrumentation adds, apart from the numbers in them.
const METERING_CALL_BYTES = 3;
const GUARDED_CALL = 22;
const WRAPPER = 5;

/** Estimates the code's size as the network instruments it, which is the size that it charges for. */
export function networkSize(outline: Outline, bodies: readonly Body[]): number {
  const bodyOf = (index: number): Body | undefined => bodies[index - outline.imports.length];
  const guard = (index: number): number => {
    const body = bodyOf(index);
    return body ? GUARDED_CALL + 2 * signed(body.frameHeight).length : 0;
  };
  const growth = (site: Site): number => {
    if (site.kind === "metered") return METERING_CALL_BYTES + signed(site.weight).length;
    // A linker may have padded the index, and the network writes it anew.
    return site.kind === "call"
      ? guard(site.callee) + 1 + unsigned(site.callee).length - (site.end - site.at)
      : 0;
  };
  const wrapped = new Set([
    ...outline.exports.filter(({ kind }) => kind === KIND.function).map(({ index }) => index),
    ...outline.elements.flatMap(({ functions }) => functions),
  ]);
  let size = HEADER.length;
  for (const { length } of outline.sections.values()) size += 1 + unsigned(length).length + length;
  for (const { sites } of bodies) for (const site of sites) size += growth(site);
  for (const index of [...wrapped].filter(bodyOf))
    size +=
      WRAPPER + unsigned(index).length + guard(index) + 2 * itemAt(outline.functions, index).params.length;
  return size;
}
