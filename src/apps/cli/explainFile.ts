import { explain } from "../../manifest/explain/explain.js";
import { toMermaid } from "../../manifest/explain/mermaid.js";
import { renderExplanation, renderFindings } from "../../manifest/explain/render.js";
import { hasErrors } from "../../manifest/syntax/diagnostic.js";
import { Lines } from "../../manifest/syntax/lines.js";
import type { JsonFlag } from "./command.js";
import { projectCode } from "./config.js";
import { displayPath, readSource } from "./files.js";
import { readManifestFlags, type DialectFlag, type ManifestFlags } from "./options.js";
import { EXIT } from "./outcome.js";
import { coloursFor, printJson, printLine, reportWidth } from "./output.js";
import { warnOfUnusedVariables } from "./unusedVariables.js";

export interface ExplainFlags extends JsonFlag, ManifestFlags, DialectFlag {
  readonly wallet?: boolean;
  readonly config?: string;
  readonly mermaid?: boolean;
}

export async function explainFile(path: string, flags: ExplainFlags): Promise<void> {
  const options = { ...readManifestFlags(flags), dialect: flags.dialect, wallet: flags.wallet };
  const { text } = await readSource(path);
  const code = await projectCode(flags.config, path);
  const explanation = explain(text, { ...options, code });
  warnOfUnusedVariables(flags, [text]);
  const { readable, diagnostics } = explanation;
  process.exitCode = readable && !hasErrors(diagnostics) ? EXIT.fine : EXIT.failed;
  if (flags.json) return printJson(explanation);
  const source = { path: displayPath(path), lines: new Lines(text) };
  const colours = coloursFor(flags.mermaid ? process.stderr : process.stdout);
  const style = { source, colours, width: reportWidth() };
  if (!flags.mermaid) return printLine(renderExplanation(explanation, style));
  for (const finding of renderFindings(explanation, style)) printLine(`${finding}\n`, process.stderr);
  if (readable) printLine(toMermaid(explanation));
}
