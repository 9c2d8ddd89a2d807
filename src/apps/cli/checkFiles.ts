import { check, type CheckOptions, type CheckResult } from "../../manifest/check/check.js";
import { type AppliedFix, fix } from "../../manifest/check/fix.js";
import { locateDetection } from "../../manifest/dialect/located.js";
import { encodeText } from "../../manifest/syntax/decode.js";
import type { Severity } from "../../manifest/syntax/diagnostic.js";
import { listed, plural, printable } from "../../values/text.js";
import type { CodeFlags, GivenCode } from "./checkLedger.js";
import { annotations, workflowCommand } from "./ci/github.js";
import type { JsonFlag } from "./command.js";
import { configLoader } from "./config.js";
import { eachFile, type FileOutcome, type FileResult } from "./eachFile.js";
import type { EmbeddedFlag } from "./embeddedOption.js";
import { displayPath, isManifestFile, type SourceFile, STANDARD_INPUT } from "./files.js";
import type { HostFile } from "./hostFiles.js";
import { readManifestFlags, wantsFork, type DialectFlag, type ManifestFlags } from "./options.js";
import { explain, UsageError } from "./outcome.js";
import { coloursFor, printJson, printLine, printSource } from "./output.js";
import { warnOfUnusedVariables } from "./unusedVariables.js";

export interface CheckFlags extends JsonFlag, ManifestFlags, DialectFlag, CodeFlags, EmbeddedFlag {
  readonly wallet?: boolean;
  readonly config?: string;
  readonly fix?: boolean;
  readonly format?: "github" | "sarif";
}

export async function checkFiles(paths: readonly string[], flags: CheckFlags): Promise<void> {
  if (flags.format && flags.fix && paths.includes(STANDARD_INPUT))
    throw new UsageError("--format cannot go with --fix on standard input: both need standard output.");
  try {
    await checkWithCode(paths, flags);
  } catch (thrown) {
    if (flags.format !== "github") throw thrown;
    // The runner obeys `##[command]` anywhere in a plain line, and the message may quote a file.
    const { code, message, status } = explain(thrown);
    printLine(workflowCommand("error", { title: code }, [message]));
    process.exitCode = status;
  }
}

async function checkWithCode(paths: readonly string[], flags: CheckFlags): Promise<void> {
  const settings = readManifestFlags(flags);
  const hasCode = (flags.package ?? flags.ledger ?? flags.state) !== undefined || wantsFork(flags);
  const code = hasCode ? await (await import("./checkCode.js")).openCode(flags) : undefined;
  try {
    await checkWith({ ...settings, ...code?.options }, paths, flags, code?.fetchFor);
  } finally {
    code?.close?.();
  }
}

async function checkWith(
  given: CheckOptions,
  paths: readonly string[],
  flags: CheckFlags,
  fetchFor: GivenCode["fetchFor"],
): Promise<void> {
  const configOf = configLoader(flags.config, given.code);
  const json = flags.json === true;
  const quiet = flags.format !== undefined;
  // When standard input is repaired, standard output must hold only the repaired text.
  const stream = flags.fix && paths.includes(STANDARD_INPUT) ? process.stderr : process.stdout;
  const tally = { fixed: 0 };

  const manifestTexts: string[] = [];

  const save = async (file: SourceFile, text: string, fixed: readonly AppliedFix[]): Promise<void> => {
    const prints = file.path === STANDARD_INPUT;
    if (prints && !json) printSource(text);
    if (!prints && text !== file.text)
      (await import("./replaceFile.js")).replaceFile(file.path, encodeText(text, file.encoding));
    tally.fixed += fixed.length;
    const { bold, green } = coloursFor(stream);
    const lines = fixed.map(
      ({ code, title, line }) =>
        `${bold(green(`fixed[${code}]`))}: ${printable(`${displayPath(file.path)}:${line}: ${title}.`)}\n`,
    );
    if (!json && !quiet && lines.length > 0) printLine(lines.join(""), stream);
  };

  const optionsFor = async (file: SourceFile): Promise<CheckOptions> => {
    const { rules, wallet, network, code } = await configOf(file.path);
    return {
      ...given,
      rules,
      code,
      dialect: flags.dialect,
      wallet: flags.wallet ?? wallet,
      network: given.network ?? network,
    };
  };

  const work = async (file: SourceFile): Promise<FileResult> => {
    const options = await optionsFor(file);
    manifestTexts.push(file.text);
    await fetchFor?.(file.text, () => (flags.fix ? fix : check)(file.text, options));
    if (!flags.fix) return asFileResult(check(file.text, options), file.text);
    if (!isManifestFile(file))
      throw new UsageError(
        `--fix repairs only manifests, and ${displayPath(file.path)} does not look like one. It was left as it is.`,
      );
    const result = fix(file.text, options);
    const { text, fixed } = result;
    await save(file, text, fixed);
    return asFileResult(result, text, { fixed, text: file.path === STANDARD_INPUT ? text : undefined });
  };

  const workInHost = async (file: HostFile): Promise<FileResult> => {
    const { checkHost, fixHost } = await import("../../manifest/embedded/check.js");
    const { manifestEntries } = await import("./hostFiles.js");
    const options = await optionsFor(file);
    manifestTexts.push(...file.host.manifests.map(({ text }) => text));
    await fetchFor?.(file.text, () => checkHost(file.host, options));
    const repaired = flags.fix ? await fixHost(file.host, options) : undefined;
    if (repaired) await save(file, repaired.host.text, repaired.fixed);
    const { host } = repaired ?? file;
    const { diagnostics, results } = repaired ?? checkHost(host, options);
    const readings = results.map(({ dialect, kind, network }) => ({ dialect, kind, network: network.name }));
    return {
      diagnostics,
      text: host.text,
      fields: { manifests: manifestEntries(host, readings), fixed: repaired?.fixed },
    };
  };

  const outcomes = await eachFile({ paths, embedded: flags.embedded, json, quiet, stream, work, workInHost });
  // A file that could not be read may hold any placeholder.
  if (!outcomes.some(({ aborted }) => aborted)) warnOfUnusedVariables(flags, manifestTexts);
  if (flags.format === "sarif") return printJson((await import("./ci/sarif.js")).sarifLog(outcomes));
  if (flags.format === "github") for (const line of outcomes.flatMap(annotations)) printLine(line);
  if (!json && outcomes.length > 0) printLine(summary(outcomes, flags.fix ? tally.fixed : undefined), stream);
}

function asFileResult(result: CheckResult, text: string, more?: object): FileResult {
  const { diagnostics, dialect, detection, kind, network } = result;
  const fields = { dialect, detection: locateDetection(detection, text), kind, network: network.name };
  return { diagnostics, text, fields: { ...fields, ...more } };
}

/** `fixed` is undefined if no repair was tried. */
function summary(outcomes: readonly FileOutcome[], fixed: number | undefined): string {
  const diagnostics = outcomes.flatMap((outcome) => outcome.diagnostics);
  const counts = (["error", "warning"] satisfies Severity[]).flatMap((wanted) => {
    const count = diagnostics.filter(({ severity }) => severity === wanted).length;
    return count === 0 ? [] : [plural(count, wanted)];
  });
  const [found, files] = [listed(counts) || "No problems", plural(outcomes.length, "file")];
  if (fixed) return `Fixed ${plural(fixed, "problem")}. ${found} left in ${files}.`;
  const fixable = fixed === undefined ? diagnostics.filter((diagnostic) => diagnostic.fix).length : 0;
  return `${found} in ${files}.${fixable > 0 ? ` --fix repairs ${fixable}.` : ""}`;
}
