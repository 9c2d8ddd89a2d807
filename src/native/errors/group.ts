/** The error codes of one area of the engine. */
export interface ErrorGroup {
  readonly title: string;
  /** What to do about a code that has no advice of its own. */
  readonly advice: string;
  readonly codes: Readonly<Record<string, string | readonly [meaning: string, advice: string]>>;
}
