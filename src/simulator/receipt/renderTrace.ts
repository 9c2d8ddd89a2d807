import { listed, plural, printable, quote } from "../../values/text.js";
import { indent, wrap } from "../../values/wrapText.js";
import type { Style } from "./balances.js";
import type { TraceAmount, TraceHolder, TraceStep } from "./trace.js";
import { amountText } from "./wording.js";

/** Each instruction with its calls and moves, and whatever it changed of what its intent holds. */
export function traceLines(steps: readonly TraceStep[], style: Style): string[] {
  const { colours, name, width } = style;
  const shown = new Map<string | undefined, readonly string[]>();
  return steps.flatMap((step) => {
    const held = holdings(step, style);
    const before = shown.get(step.child) ?? held.map((line) => line.replace(/:.*/, ": empty"));
    shown.set(step.child, held);
    const place = `${step.child === undefined ? "" : `${childName(step.child)}, `}line ${step.line}`;
    const calls = step.calls.map(({ blueprint, name: call, address, depth }) => {
      const receiver = address ? ` on ${name(address)}` : "";
      return colours.dim(`${"  ".repeat(depth)}${printable(`${blueprint}.${call}`)}${receiver}`);
    });
    const moves = step.moves.map(
      (move) => `${amount(move, style)}: ${holder(move.from, style)} → ${holder(move.to, style)}`,
    );
    const facts = [...moves, ...held.filter((line, index) => line !== before[index])];
    return [
      `${place}: ${colours.cyan(step.instruction)}${step.completed ? "" : colours.red(" (did not complete)")}`,
      ...indent([...calls, ...facts.flatMap((fact) => wrap(fact, width - 2))]),
    ];
  });
}

export function childName(id: string): string {
  return printable(id.replace(/^(subtxid_\w+?1\w{3})\w{40,}(\w{6})$/, "$1…$2"));
}

function holdings({ worktop, buckets, proofs, authZone }: TraceStep, style: Style): string[] {
  const named = (items: TraceStep["buckets"]): string[] =>
    items.map((item) => `${quote(item.name)} with ${amount(item, style)}`);
  const { length: signatures } = authZone.signatures;
  return Object.entries({
    worktop: worktop.map((item) => amount(item, style)),
    buckets: named(buckets),
    proofs: named(proofs),
    "auth zone": [
      ...(signatures > 0 ? [plural(signatures, "signature")] : []),
      ...authZone.proofs.map((proof) => `a proof of ${amount(proof, style)}`),
    ],
  }).map(([title, items]) => `${title}: ${items.join(", ") || "empty"}`);
}

function amount({ resource, amount, ids }: TraceAmount, { name, isWhatIf }: Style): string {
  return `${ids?.length ? `${listed(ids)} of` : amountText(amount, isWhatIf)} ${name(resource)}`;
}

function holder(place: TraceHolder, { name }: Style): string {
  if (place.kind === "entity") return name(place.address);
  return "name" in place ? `${place.kind} ${quote(place.name)}` : place.kind;
}
