import { INSTRUCTIONS } from "../../src/manifest/language/instructions.js";
import { FEE } from "./compare.js";
import { BUILT_IN_OPERATIONS, whyUncallable } from "./generate/operations.js";
import { type Case, type EpisodeResult, type Group, noCounts } from "./results.js";

const sum = (counts: Readonly<Record<string, number>>): number =>
  Object.values(counts).reduce((a, b) => a + b, 0);
const number = (count: number): string => count.toLocaleString("en");

function listed(counts: Readonly<Record<string, number>>): string[] {
  return Object.entries(counts)
    .sort(([, a], [, b]) => b - a)
    .map(([name, count]) => `${number(count).padStart(9)}  ${name}`);
}

function feeRow(label: string, ratios: readonly number[]): string {
  const sorted = ratios.toSorted((a, b) => a - b);
  const within = (share: number): string =>
    `${(Math.floor((1000 * sorted.filter((ratio) => Math.abs(ratio - 1) <= share).length) / sorted.length) / 10).toFixed(1)}%`;
  const ends = [0, sorted.length >> 1, sorted.length - 1].map((at) => sorted[at]?.toFixed(4) ?? "");
  return row(label, [number(sorted.length), ...ends, within(0.01), within(0.03)]);
}

function row(label: string, cells: readonly string[]): string {
  return `  ${label.padEnd(28)}${cells.map((cell) => cell.padStart(10)).join("")}`;
}

/** The episodes' results, added up. */
export class Report {
  /** For each kind of difference, the case with the fewest steps, and the seed of its episode. */
  readonly cases = new Map<string, { readonly seed: number; readonly found: Case }>();
  readonly #counts = noCounts();
  readonly #feeRatios = new Map<string, number[]>();

  get transactions(): number {
    return sum(this.#counts.statuses);
  }

  get differences(): number {
    return sum(this.#counts.differences);
  }

  add({ seed, counts, feeRatios, cases }: EpisodeResult): void {
    for (const [group, added] of Object.entries(counts)) {
      const totals = this.#counts[group as Group];
      for (const [name, count] of Object.entries(added)) totals[name] = (totals[name] ?? 0) + count;
    }
    for (const [label, ratios] of Object.entries(feeRatios))
      this.#feeRatios.set(label, (this.#feeRatios.get(label) ?? []).concat(ratios));
    for (const found of cases) {
      const known = this.cases.get(found.difference.kind)?.found;
      if (!known || found.steps.length < known.steps.length)
        this.cases.set(found.difference.kind, { seed, found });
    }
  }

  /** The built-ins' calls that a user can make, the instructions, and any other call that was tried. */
  #neverSucceeded(): string[] {
    const uncallable = BUILT_IN_OPERATIONS.filter(whyUncallable).map(({ label }) => label);
    const all = [
      ...BUILT_IN_OPERATIONS.map(({ label }) => label),
      ...Object.keys({ ...INSTRUCTIONS, ...this.#counts.tried }),
    ];
    return [...new Set(all)].filter((name) => !this.#counts.succeeded[name] && !uncallable.includes(name));
  }

  lines(isVerbose: boolean): string[] {
    const { statuses, errors, notes, tried, succeeded, differences } = this.#counts;
    const { [FEE]: fees = 0, ...others } = differences;
    const uncallable = BUILT_IN_OPERATIONS.filter(whyUncallable);
    const never = this.#neverSucceeded();
    const details = [
      ...["", "Errors:", ...listed(errors)],
      ...["", "Successes of tries:"],
      ...Object.keys(tried)
        .sort()
        .map((name) => `  ${name}: ${succeeded[name] ?? 0} of ${tried[name]}`),
      ...["", "No user can call:", ...uncallable.map((call) => `  ${call.label}: ${whyUncallable(call)}`)],
    ];
    return [
      ...listed(statuses),
      ...listed({ ...notes, "names of errors met": Object.keys(errors).length }),
      ...(isVerbose ? details : []),
      "",
      row("Our fee over the reference's", ["count", "lowest", "median", "highest", "in 1%", "in 3%"]),
      ...[...this.#feeRatios].sort().map(([label, ratios]) => feeRow(label, ratios)),
      feeRow("all", [...this.#feeRatios.values()].flat()),
      "",
      `Never succeeded, besides the ${uncallable.length} calls that no user can make: ${never.join(", ") || "none"}.`,
      `Differences: ${number(sum(others))} in behaviour, and ${number(fees)} in fees.`,
      ...listed(others),
    ];
  }
}
