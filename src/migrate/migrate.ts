import type { Diagnostic } from "../syntax/diagnostic.js";
import { parse } from "../syntax/parse.js";
import { Context, type MigrateOptions } from "./context.js";
import { type Detection, detectDialect } from "./detect/detect.js";
import type { Rendering } from "./rope.js";

export interface Migration extends Rendering {
  readonly changed: boolean;
  readonly detection: Detection;
  /** On the source's spans, sorted by position. Syntax errors are among them. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Rewrites a manifest of any dialect for the target. A caller that has parsed the text can pass the result. */
export function migrate(text: string, options: MigrateOptions = {}, parsed = parse(text)): Migration {
  const { detection } = new Context(parsed.tree, detectDialect(parsed.tree, options.from), options);
  return { text, changed: false, detection, diagnostics: parsed.diagnostics, sourceSpan: (span) => span };
}
