import type { Command } from "commander";
import type { Severity } from "../syntax/diagnostic.js";
import { listed, plural } from "../values/text.js";
import { defineCommand, type JsonFlag } from "./command.js";
import { eachFile, type FileOutcome, type FileResult } from "./eachFile.js";
import type { SourceFile } from "./files.js";
import {
  addManifestOptions,
  type DialectFlag,
  dialectOption,
  readManifestFlags,
  type ManifestFlags,
} from "./options.js";
import { printLine } from "./output.js";

type CheckFlags = JsonFlag & ManifestFlags & DialectFlag;

export function checkCommand(): Command {
  const command = defineCommand("check", "find the mistakes in manifests without running them", [
    "rtm check transfer.rtm",
    "rtm check --network stokenet --var amount=10 manifests/",
  ]);
  return addManifestOptions(command)
    .addOption(dialectOption())
    .argument("<path...>", "files, folders, or - for standard input")
    .action(checkFiles);
}

async function checkFiles(paths: readonly string[], flags: CheckFlags): Promise<void> {
  const options = { ...readManifestFlags(flags), dialect: flags.dialect };
  const { check } = await import("../check/check.js");
  const { locateDetection } = await import("../migrate/detect/located.js");
  const work = ({ text }: SourceFile): FileResult => {
    const { diagnostics, dialect, detection, kind, network } = check(text, options);
    return {
      diagnostics,
      fields: { dialect, detection: locateDetection(detection, text), kind, network: network.name },
    };
  };
  const outcomes = await eachFile({ paths, json: flags.json === true, stream: process.stdout, work });
  if (!flags.json && outcomes.length > 0) printLine(summary(outcomes));
}

function summary(outcomes: readonly FileOutcome[]): string {
  const diagnostics = outcomes.flatMap((outcome) => outcome.diagnostics);
  const counts = (["error", "warning"] satisfies Severity[]).flatMap((wanted) => {
    const count = diagnostics.filter(({ severity }) => severity === wanted).length;
    return count === 0 ? [] : [plural(count, wanted)];
  });
  return `${listed(counts) || "No problems"} in ${plural(outcomes.length, "file")}.`;
}
