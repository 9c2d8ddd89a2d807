import { compileText } from "../../manifest/check/compileText.js";
import type { JsonFlag } from "./command.js";
import { eachFile, type FileResult } from "./eachFile.js";
import { type SourceFile, STANDARD_INPUT } from "./files.js";
import { readManifestFlags, type DialectFlag, type ManifestFlags } from "./options.js";
import { UsageError } from "./outcome.js";
import { replaceFile } from "./replaceFile.js";
import { isSameFile, statOf } from "./sameFile.js";
import { warnOfUnusedVariables } from "./unusedVariables.js";

export interface CompileFlags extends JsonFlag, ManifestFlags, DialectFlag {
  readonly output: string;
  readonly instructions?: boolean;
}

export async function compileFile(path: string, flags: CompileFlags): Promise<void> {
  const { output, json = false, dialect, instructions } = flags;
  const toStandardOutput = output === "-" || output === "/dev/stdout";
  if (toStandardOutput && json) throw new UsageError("--json takes standard output, so -o needs a file.");
  if (toStandardOutput && process.stdout.isTTY)
    throw new UsageError(
      "The output is binary, and standard output is a terminal. Give -o a file, or use a pipe.",
    );
  if (output === "") throw new UsageError("-o needs the path of a file.");
  const inputs = [...(path === STANDARD_INPUT ? [] : [path]), ...(flags.blob ?? [])];
  for (const input of inputs) {
    const stats = statOf(input);
    if (stats?.isDirectory())
      throw new UsageError(`Cannot read ${input}: it is a folder.`, "unreadable-path");
    if (output !== "-" && stats?.isFile() && isSameFile(stats, statOf(output)))
      throw new UsageError(`-o would overwrite the input ${input}.`);
  }
  const settings = { ...readManifestFlags(flags), dialect, instructions };
  const work = ({ text }: SourceFile): FileResult => {
    const { bytes, diagnostics, ...fields } = compileText(text, settings);
    warnOfUnusedVariables(flags, [text]);
    if (bytes && output === "-") process.stdout.write(bytes);
    else if (bytes) replaceFile(output, bytes);
    return { diagnostics, fields: { ...fields, size: bytes?.length } };
  };
  await eachFile({ paths: [path], json, stream: process.stderr, work });
}
