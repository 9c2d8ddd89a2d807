import type { Dialect } from "../../language/dialect.js";
import type { ManifestKind } from "../../language/program.js";

/** The flags of the command under which an example draws its code. */
interface ExampleFlags {
  /** If not the one that its table belongs to. */
  readonly command?: "run";
  readonly kind?: ManifestKind;
  readonly network?: string;
  readonly dialect?: Dialect;
  readonly variables?: Readonly<Record<string, string>>;
  /** The text of a file that is passed as a blob. */
  readonly blob?: string;
}

/** What the reference says about a diagnostic code. It is kept apart, so that a bundle of `check` goes without. */
export interface CodeFacts {
  readonly summary: string;
  /** A short manifest that draws it. `${placeholders}` may stand for addresses. */
  readonly example: string;
  readonly exampleFlags?: ExampleFlags;
}
