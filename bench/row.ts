/** One line of the table. */
export interface Figure {
  readonly work: string;
  /** Absent where no other program does the work. */
  readonly peer?: string;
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

/** Times are in microseconds, and `factor` is how many times as fast as the peer we must be. */
export function compared(
  work: string,
  peer: number,
  ours: number,
  factor: number,
  name: string = "toolkit",
): Figure {
  const ratio = peer / ours;
  return {
    work,
    peer: `${name}: ${duration(peer)}`,
    ours: `${duration(ours)}, ${ratio.toFixed(1)} times as fast`,
    target: { text: factor === 1 ? "as fast" : `${factor} times as fast`, met: ratio >= factor },
  };
}

/** The line for work that needs compiled packages, if they are absent. */
export function withoutAssets(work: string): Figure | undefined {
  return process.env.SCRYPTO_ASSETS ? undefined : { work, ours: "not measured: SCRYPTO_ASSETS is not set" };
}
