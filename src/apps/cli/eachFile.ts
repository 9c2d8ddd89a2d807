import { hasErrors, type Diagnostic } from "../../manifest/syntax/diagnostic.js";
import { firstDiagnostics } from "../../manifest/syntax/limits.js";
import { locate } from "../../manifest/syntax/locate.js";
import { printDiagnostics } from "./diagnostics.js";
import { findManifests, readSource, type Found, type SourceFile } from "./files.js";
import { EXIT, explain, type ExitStatus } from "./outcome.js";
import { printError, printJson, printLine } from "./output.js";
import { clearProgress, startProgress } from "./progress.js";

export interface FileResult {
  readonly diagnostics: readonly Diagnostic[];
  /** The command's own fields in the file's JSON entry. */
  readonly fields: object;
  /** What the diagnostics point into, if the work changed the file. */
  readonly text?: string;
  /** Gives status 1 even without an error. */
  readonly failed?: boolean;
}

export interface Batch {
  readonly paths: readonly string[];
  readonly json: boolean;
  /** Where diagnostics go for people. */
  readonly stream: NodeJS.WriteStream;
  readonly work: (file: SourceFile, fileCount: number) => FileResult | Promise<FileResult>;
  /** Comes before the JSON is printed, so that its failure is the only document. */
  readonly finish?: () => void;
  /** The caller reports the outcomes in a form of its own. */
  readonly quiet?: boolean;
}

export interface FileOutcome extends FileResult {
  readonly path: string;
  readonly text: string;
  readonly status: ExitStatus;
  /** The work was not done, and the one diagnostic says why. */
  readonly aborted?: true;
}

/** Does a command's work on each manifest, reports on it and sets the exit status. No file stops the rest. */
export async function eachFile(batch: Batch): Promise<FileOutcome[]> {
  const files = findManifests(batch.paths);
  const outcomes: FileOutcome[] = [];
  const showProgress = batch.json || batch.quiet ? undefined : startProgress(files.length, "files");
  for (const file of files) {
    outcomes.push(await outcomeOf(file, files.length, batch));
    showProgress?.(outcomes.length);
  }
  clearProgress();
  batch.finish?.();
  if (batch.json) printJson({ files: outcomes.map(asJson) });
  else if (files.length === 0) printLine("No .rtm files were found.", process.stderr);
  process.exitCode = outcomes.reduce<number>((worst, { status }) => Math.max(worst, status), EXIT.fine);
  return outcomes;
}

async function outcomeOf({ path, error }: Found, fileCount: number, batch: Batch): Promise<FileOutcome> {
  const prints = !batch.json && !batch.quiet;
  try {
    if (error) throw error;
    const file = await readSource(path);
    const result = await batch.work(file, fileCount);
    const { text = file.text } = result;
    if (prints) await printDiagnostics(result.diagnostics, { ...file, text }, batch.stream);
    const status = result.failed || hasErrors(result.diagnostics) ? EXIT.failed : EXIT.fine;
    return { ...result, path, text, status };
  } catch (thrown) {
    const { code, message, status } = explain(thrown);
    if (prints) printError(status === EXIT.usage ? message : `${path}: ${message}`);
    const diagnostic: Diagnostic = { code, severity: "error", message, span: { start: 0, end: 0 } };
    return { diagnostics: [diagnostic], fields: {}, path, text: "", status, aborted: true };
  }
}

function asJson({ path, fields, diagnostics, text }: FileOutcome): object {
  const shown = firstDiagnostics(diagnostics);
  const omitted = diagnostics.length - shown.length || undefined;
  return { path, ...fields, diagnostics: locate(shown, text), omitted };
}
