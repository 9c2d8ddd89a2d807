/** A range of the source, in UTF-16 offsets; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface TextEdit {
  readonly span: Span;
  readonly text: string;
}

/** Another place that explains a diagnostic, such as the call that consumed a bucket. */
export interface Label {
  readonly span: Span;
  readonly message: string;
}

/** A repair that is certain to be what the author meant. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly TextEdit[];
}

export type Severity = "error" | "warning";

export interface Diagnostic {
  /** A stable name in kebab case, such as `bucket-already-used`. */
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly span: Span;
  readonly labels?: readonly Label[];
  readonly hint?: string;
  readonly fix?: Fix;
}

export function hasErrors(diagnostics: readonly Pick<Diagnostic, "severity">[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}

/** Returns the diagnostic's hint or, if it has none, the title of its fix. */
export function hintFor({ hint, fix }: Pick<Diagnostic, "hint" | "fix">): string | undefined {
  return hint ?? (fix && `${fix.title}.`);
}

/** Whether `inner` starts within `outer`. */
export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.start < outer.end;
}

/** Returns a key that is the same for two reports of one mistake. */
export function findingKey({ code, span }: Diagnostic): string {
  return `${code} ${span.start}`;
}

export type Details = Pick<Diagnostic, "labels" | "hint" | "fix">;
