import type { Dialect } from "../../language/dialect.js";
import type { ManifestKind } from "../../language/program.js";

/** The flags with which an example gives its diagnostic. */
interface ExampleFlags {
  /** It is set if the command is not the usual one for the example's table. */
  readonly command?: "run";
  readonly kind?: ManifestKind;
  readonly network?: string;
  readonly dialect?: Dialect;
  readonly variables?: Readonly<Record<string, string>>;
  /** The text of a file that is passed as a blob. */
  readonly blob?: string;
}

/** What the reference says about a diagnostic code. It is kept apart to keep the `check` bundle small. */
export interface CodeFacts {
  readonly summary: string;
  /** A short manifest that gives the diagnostic. `${placeholders}` may stand for addresses. */
  readonly example: string;
  readonly exampleFlags?: ExampleFlags;
}
