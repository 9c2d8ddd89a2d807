import { hostLanguageOf } from "../../manifest/embedded/languages.js";
import { hasErrors, type Diagnostic } from "../../manifest/syntax/diagnostic.js";
import { firstDiagnostics } from "../../manifest/syntax/limits.js";
import { locate } from "../../manifest/syntax/locate.js";
import { printable } from "../../values/text.js";
import { printDiagnostics } from "./diagnostics.js";
import { findManifests, readSource, type Found, type SourceFile } from "./files.js";
import type { HostFile } from "./hostFiles.js";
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
  /** Folders also stand for the files of other languages that have manifests inside them. */
  readonly embedded?: boolean;
  readonly json: boolean;
  /** Where diagnostics go for people. */
  readonly stream: NodeJS.WriteStream;
  readonly work: (file: SourceFile, fileCount: number) => FileResult | Promise<FileResult>;
  /** Without it, a file of any name is read as a manifest. */
  readonly workInHost?: (file: HostFile, fileCount: number) => Promise<FileResult>;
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
  const files: Candidate[] = [];
  const found = batch.workInHost ? candidates(batch.paths, batch.embedded) : findManifests(batch.paths);
  for await (const file of found) files.push(file);
  const outcomes: FileOutcome[] = [];
  const showProgress = batch.json || batch.quiet ? undefined : startProgress(files.length, "files");
  for (const file of files) {
    outcomes.push(await outcomeOf(file, files.length, batch));
    showProgress?.(outcomes.length);
  }
  clearProgress();
  batch.finish?.();
  if (batch.json) printJson({ files: outcomes.map(asJson) });
  else if (files.length === 0) printLine(await nothingFound(batch), process.stderr);
  process.exitCode = outcomes.reduce<number>((worst, { status }) => Math.max(worst, status), EXIT.fine);
  return outcomes;
}

interface Candidate extends Found {
  readonly hostFile?: HostFile;
}

/** A file of another language is read here, since it may turn out to be of no interest. */
export async function* candidates(paths: readonly string[], embedded?: boolean): AsyncGenerator<Candidate> {
  for (const found of findManifests(paths, embedded)) {
    const { path, error, isOptional } = found;
    const language = error ? undefined : hostLanguageOf(path);
    try {
      const hostFile = language && (await (await import("./hostFiles.js")).readHost(path, language));
      if (!isOptional || hostFile?.host.error || hostFile?.host.manifests.length)
        yield { path, error, hostFile };
    } catch (thrown) {
      yield { path, error: thrown as Error };
    }
  }
}

async function nothingFound({ paths, embedded, workInHost }: Batch): Promise<string> {
  if (embedded) return "No manifests were found.";
  for await (const { path, hostFile } of workInHost ? candidates(paths, true) : []) {
    if (hostFile?.host.manifests.length)
      return `No .rtm files were found. Add --embedded for the manifests inside files such as ${printable(path)}.`;
  }
  return "No .rtm files were found.";
}

async function outcomeOf(
  { path, error, hostFile }: Candidate,
  fileCount: number,
  batch: Batch,
): Promise<FileOutcome> {
  const prints = !batch.json && !batch.quiet;
  try {
    if (error) throw error;
    const file = hostFile ?? (await readSource(path));
    const result = await (hostFile && batch.workInHost
      ? batch.workInHost(hostFile, fileCount)
      : batch.work(file, fileCount));
    if (prints && hostFile?.host.manifests.length === 0 && !hostFile.host.error)
      printLine(`No manifests were found in ${printable(path)}.`, process.stderr);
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
