/** One line of the table. */
export interface Figure {
  readonly work: string;
  /** Absent where the toolkit cannot do the work. */
  readonly toolkit?: string;
  readonly ours: string;
  /** Absent for a figure that is only reported. */
  readonly target?: { readonly text: string; readonly met: boolean };
}

/** The default export of each file in `rows/`. It throws if the work gave a wrong result. */
export type Row = () => Figure[] | Promise<Figure[]>;

export function duration(microseconds: number): string {
  if (microseconds < 999.5) return `${microseconds.toPrecision(3)} µs`;
  if (microseconds < 999_500) return `${(microseconds / 1e3).toPrecision(3)} ms`;
  return `${(microseconds / 1e6).toFixed(2)} s`;
}

/** Times are in microseconds, and `factor` is how many times as fast as the toolkit we must be. */
export function compared(work: string, toolkit: number, ours: number, factor: number): Figure {
  const ratio = toolkit / ours;
  return {
    work,
    toolkit: duration(toolkit),
    ours: `${duration(ours)}, ${ratio.toFixed(1)} times as fast`,
    target: { text: factor === 1 ? "as fast" : `${factor} times as fast`, met: ratio >= factor },
  };
}
