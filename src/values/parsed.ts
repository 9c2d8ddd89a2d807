/** A value read from text, or else the reason why it could not be read, as a lower-case clause. */
export type Parsed<T> = { readonly value: T; readonly problem?: never } | Problem;

export interface Problem {
  readonly value?: never;
  readonly problem: string;
}
