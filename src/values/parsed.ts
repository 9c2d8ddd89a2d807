/** A value read from text, or the reason why the text is none, as a lower-case clause. */
export type Parsed<T> = { readonly value: T; readonly problem?: never } | Problem;

export interface Problem {
  readonly value?: never;
  readonly problem: string;
}
