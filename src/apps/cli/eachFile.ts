import { hostLanguageOf } from "../../manifest/embedded/languages.js";
import { type Diagnostic, hasErrors } from "../../manifest/syntax/diagnostic.js";
import { firstDiagnostics } from "../../manifest/syntax/limits.js";
import { Lines } from "../../manifest/syntax/lines.js";
import { locate } from "../../manifest/syntax/locate.js";
import { plural, printable } from "../../values/text.js";
import { displayPath, findManifests, type Found, readSource, type SourceFile } from "./files.js";
import type { HostFile } from "./hostFiles.js";
import { EXIT, type ExitStatus, explain } from "./outcome.js";
import { coloursFor, printError, printJson, printLine } from "./output.js";
import { clearProgress, startProgress } from "./progress.js";

export interface FileResult {
  readonly diagnostics: readonly Diagnostic[];
  /** The command's own fields in the file's JSON entry. */
  readonly fields: object;
  /** What the diagnostics point into, if the work changed the file. */
  readonly text?: string;
  /** It makes the exit status 1 even without an error. */
  readonly failed?: boolean;
}

export interface Batch {
  readonly paths: readonly string[];
  /** Folders are also searched for files of other languages that have manifests inside them. */
  readonly embedded?: boolean;
  readonly json: boolean;
  /** Where the diagnostics are printed, unless they go into JSON. */
  readonly stream: NodeJS.WriteStream;
  readonly work: (file: SourceFile, fileCount: number) => FileResult | Promise<FileResult>;
  /** Without it, a file of any name is read as a manifest. */
  readonly workInHost?: (file: HostFile, fileCount: number) => Promise<FileResult>;
  /** It runs before the JSON is printed, so that if it fails, its error is the only document. */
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

/**
 * Does a command's work on each manifest, reports on it and sets the exit status. A bad file does not stop
 * the rest.
 */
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

/** A file of another language is read here, so that it can be dropped if it holds no manifest. */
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

async function printDiagnostics(
  diagnostics: readonly Diagnostic[],
  { path, text }: SourceFile,
  stream: NodeJS.WriteStream,
): Promise<void> {
  if (diagnostics.length === 0) return;
  // Measuring wide characters is slow to load, and a correct file does not need it.
  const { renderDiagnostic } = await import("../../manifest/syntax/render.js");
  const source = { path: displayPath(path), lines: new Lines(text) };
  const colours = coloursFor(stream);
  const shown = firstDiagnostics(diagnostics);
  for (const diagnostic of shown) printLine(`${renderDiagnostic(diagnostic, source, colours)}\n`, stream);
  const omitted = diagnostics.length - shown.length;
  if (omitted > 0)
    printLine(`… and ${plural(omitted, "more problem")} in ${printable(source.path)}.`, stream);
}
