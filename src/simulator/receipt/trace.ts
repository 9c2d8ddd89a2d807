import { Lines } from "../../manifest/syntax/lines.js";
import { type Place, placeOf } from "../../manifest/syntax/locate.js";
import { formatDecimal } from "../../values/decimal.js";
import type { Contents } from "../engine/containers.js";
import type { Holder, Step } from "../engine/trace.js";
import { type Source, writtenSpan } from "../run/assembly.js";
import { SUBSTITUTE } from "../setup/substitutes/component.js";
import type { Labels } from "./labels.js";

/** One instruction that began. The holdings are those after it, or those before it if it did not complete. */
export interface TraceStep extends Partial<Place> {
  readonly instruction: string;
  /** The id of the subintent that the instruction is in. */
  readonly child?: string;
  readonly completed: boolean;
  /** The calls in the order in which they began. The instruction's own call has depth 0. */
  readonly calls: readonly {
    readonly blueprint: string;
    readonly name: string;
    readonly address?: string;
    readonly depth: number;
  }[];
  readonly moves: readonly (TraceAmount & { readonly from: TraceHolder; readonly to: TraceHolder })[];
  readonly worktop: readonly TraceAmount[];
  readonly buckets: readonly (TraceAmount & { readonly name: string })[];
  readonly proofs: readonly (TraceAmount & { readonly name: string })[];
  readonly authZone: {
    readonly proofs: readonly TraceAmount[];
    /** The global ids of the signature badges. */
    readonly signatures: readonly string[];
  };
}

export interface TraceAmount {
  readonly resource: string;
  readonly amount: string;
  /** The ids of a non-fungible. A fungible has none. */
  readonly ids?: readonly string[];
}

export type TraceHolder =
  Exclude<Holder, { kind: "entity" }> | { readonly kind: "entity"; readonly address: string };

const SUBSTITUTE_HELPERS: ReadonlySet<string> = new Set(
  Object.values(SUBSTITUTE.calls).map(({ name }) => name),
);

/** A substitute mints what it returns and stores what it keeps, which says nothing of the real code. */
function withoutSubstituteWork(calls: Step["calls"]): Step["calls"] {
  let substituteDepth = Infinity;
  return calls.filter(({ blueprint, name, depth }) => {
    if (depth > substituteDepth) return false;
    const isSubstitute = blueprint.package === SUBSTITUTE.id.package;
    substituteDepth = isSubstitute ? depth : Infinity;
    return !isSubstitute || !SUBSTITUTE_HELPERS.has(name);
  });
}

export function traceAmount({ resource, amount, ids }: Contents, labels: Labels): TraceAmount {
  return { resource: labels.address(resource), amount: formatDecimal(amount), ...(ids && { ids: [...ids] }) };
}

export function describeTrace(
  steps: readonly Step[],
  sources: readonly Source[],
  labels: Labels,
): TraceStep[] {
  const texts = new Map(sources.map((source) => [source.program, { source, lines: new Lines(source.text) }]));
  const amountOf = (contents: Contents): TraceAmount => traceAmount(contents, labels);
  const holderOf = (holder: Holder): TraceHolder =>
    holder.kind === "entity" ? { kind: "entity", address: labels.address(holder.node) } : holder;
  const named = (held: ReadonlyMap<number, Contents>, names: readonly string[]): TraceStep["buckets"] =>
    Array.from(held, ([number, contents]) => ({
      name: names[number] ?? String(number),
      ...amountOf(contents),
    }));

  return steps.map(({ intent: { program }, instruction, completed, calls, moves, holdings }) => {
    const { source, lines } = texts.get(program) ?? {};
    const { kind = "", span } = program.instructions[instruction] ?? {};
    return {
      instruction: kind,
      ...(span && source && lines && placeOf(writtenSpan(source, span), lines)),
      ...(source?.child !== undefined && { child: source.child }),
      completed,
      calls: withoutSubstituteWork(calls).map(({ blueprint, name, object, depth }) => ({
        blueprint: blueprint.name,
        name,
        ...(object && { address: labels.address(object) }),
        depth,
      })),
      moves: moves.map(({ from, to, contents }) => ({
        from: holderOf(from),
        to: holderOf(to),
        ...amountOf(contents),
      })),
      worktop: holdings.worktop.map(amountOf),
      buckets: named(holdings.buckets, program.names.bucket),
      proofs: named(holdings.proofs, program.names.proof),
      authZone: {
        proofs: holdings.authZone.map(amountOf),
        signatures: holdings.signatures.badges.map(({ resource, id }) => `${labels.address(resource)}:${id}`),
      },
    };
  });
}
