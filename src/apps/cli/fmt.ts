import { Option, type Command } from "commander";
import type { Dialect } from "../../manifest/language/dialect.js";
import { encodeText } from "../../manifest/syntax/decode.js";
import { hasErrors } from "../../manifest/syntax/diagnostic.js";
import { printable } from "../../values/text.js";
import { defineCommand, type JsonFlag } from "./command.js";
import { eachFile, type FileResult } from "./eachFile.js";
import { displayPath, STANDARD_INPUT, type SourceFile } from "./files.js";
import { printLine, printSource } from "./output.js";

interface FmtFlags extends JsonFlag {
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
    .action(async (paths: string[], flags: FmtFlags) => {
      const work = (file: SourceFile, fileCount: number): Promise<FileResult> =>
        formatFile(file, fileCount, flags);
      await eachFile({ paths, json: flags.json === true, stream: process.stderr, work });
    });
}

async function dialectOf(text: string): Promise<Dialect> {
  const { parse } = await import("../../manifest/syntax/parse.js");
  const { detectDialect, reportedDialect } = await import("../../manifest/dialect/detect.js");
  return reportedDialect(detectDialect(parse(text).tree));
}

async function formatFile(file: SourceFile, fileCount: number, flags: FmtFlags): Promise<FileResult> {
  const { format } = await import("../../manifest/format/format.js");
  const { text, diagnostics } = format(file.text);
  const changed = text !== file.text;
  const name = printable(displayPath(file.path));
  const prints = !flags.check && (!flags.write || file.path === STANDARD_INPUT) && !hasErrors(diagnostics);
  if (prints) {
    if (!flags.json) printSource(fileCount > 1 ? `# ==> ${name} <==\n${text}\n` : text);
  } else if (changed) {
    if (flags.write)
      (await import("./replaceFile.js")).replaceFile(file.path, encodeText(text, file.encoding));
    if (!flags.json) printLine(`${flags.write ? "Formatted" : "Would format"} ${name}`);
  }
  return {
    diagnostics,
    fields: {
      dialect: flags.json ? await dialectOf(file.text) : undefined,
      changed,
      text: prints ? text : undefined,
    },
    failed: flags.check && changed,
  };
}
