import { Option, type Command } from "commander";
import type { FormatResult } from "../../manifest/format/format.js";
import type { Dialect } from "../../manifest/language/dialect.js";
import { encodeText } from "../../manifest/syntax/decode.js";
import { hasErrors } from "../../manifest/syntax/diagnostic.js";
import { printable } from "../../values/text.js";
import { defineCommand, type JsonFlag } from "./command.js";
import { eachFile, type FileResult } from "./eachFile.js";
import { type EmbeddedFlag, embeddedOption } from "./embeddedOption.js";
import { displayPath, STANDARD_INPUT, type SourceFile } from "./files.js";
import type { HostFile } from "./hostFiles.js";
import { printLine, printSource } from "./output.js";

interface FmtFlags extends JsonFlag, EmbeddedFlag {
  readonly write?: boolean;
  readonly check?: boolean;
}

export function fmtCommand(): Command {
  return defineCommand("fmt", "lay out manifests of any dialect in the house style", [
    "rtm fmt transfer.rtm",
    "rtm fmt --write manifests/",
  ])
    .argument("<path...>", "files, folders, or - for standard input")
    .option("--write", "replace the files instead of printing them")
    .addOption(
      new Option("--check", "list the files that would change, and fail if any would").conflicts("write"),
    )
    .addOption(embeddedOption())
    .action(async (paths: string[], flags: FmtFlags) => {
      await eachFile({
        paths,
        embedded: flags.embedded,
        json: flags.json === true,
        stream: process.stderr,
        work: (file, fileCount) => formatFile(file, fileCount, flags),
        workInHost: (file, fileCount) => formatHostFile(file, fileCount, flags),
      });
    });
}

async function dialectOf(text: string): Promise<Dialect> {
  const { parse } = await import("../../manifest/syntax/parse.js");
  const { detectDialect, reportedDialect } = await import("../../manifest/dialect/detect.js");
  return reportedDialect(detectDialect(parse(text).tree));
}

async function formatFile(file: SourceFile, fileCount: number, flags: FmtFlags): Promise<FileResult> {
  const { format } = await import("../../manifest/format/format.js");
  const result = await deliver(file, format(file.text), fileCount, flags);
  return {
    ...result,
    fields: { dialect: flags.json ? await dialectOf(file.text) : undefined, ...result.fields },
  };
}

async function formatHostFile(file: HostFile, fileCount: number, flags: FmtFlags): Promise<FileResult> {
  const { formatHost } = await import("../../manifest/embedded/format.js");
  const { manifestEntries } = await import("./hostFiles.js");
  const { host, diagnostics } = await formatHost(file.host);
  const result = await deliver(file, { text: host.text, diagnostics }, fileCount, flags);
  const manifests = flags.json ? file.host.manifests : [];
  const dialects = await Promise.all(manifests.map(async ({ text }) => ({ dialect: await dialectOf(text) })));
  return { ...result, fields: { manifests: manifestEntries(file.host, dialects), ...result.fields } };
}

async function deliver(
  file: SourceFile,
  { text, diagnostics }: FormatResult,
  fileCount: number,
  flags: FmtFlags,
): Promise<FileResult> {
  const changed = text !== file.text;
  const name = printable(displayPath(file.path));
  // One manifest of a host may be broken while another is formatted.
  const hasResult = changed || !hasErrors(diagnostics);
  const prints = !flags.check && (!flags.write || file.path === STANDARD_INPUT) && hasResult;
  if (prints) {
    if (!flags.json) printSource(fileCount > 1 ? `# ==> ${name} <==\n${text}\n` : text);
  } else if (changed) {
    if (flags.write)
      (await import("./replaceFile.js")).replaceFile(file.path, encodeText(text, file.encoding));
    if (!flags.json) printLine(`${flags.write ? "Formatted" : "Would format"} ${name}`);
  }
  return {
    diagnostics,
    fields: { changed, text: prints ? text : undefined },
    failed: flags.check && changed,
  };
}
