import { type Command, Option } from "commander";
import type { CheckFlags } from "./checkFiles.js";
import { defineCommand, repeatableOption } from "./command.js";
import { embeddedOption } from "./embeddedOption.js";
import { addForkOptions, addManifestOptions, dialectOption } from "./options.js";

const FORMATS: readonly NonNullable<CheckFlags["format"]>[] = ["github", "sarif"];

export function checkCommand(): Command {
  const command = defineCommand("check", "find the mistakes in manifests without running them", [
    "rtm check transfer.rtm",
    "rtm check --network stokenet --var amount=10 manifests/",
    "rtm check --wallet --fix manifests/",
  ]);
  addManifestOptions(command)
    .addOption(dialectOption())
    .addOption(repeatableOption("--package <file.rpd>", "also check calls to this package's blueprints"))
    .option("--ledger <dir>", "also check calls to the packages on this ledger, which is only read")
    .option("--state <file>", "also check calls to the packages of this starting state, and bind its names")
    .option("--run-modules", "let that state load its .ts and .js modules, which runs their code")
    .option("--wallet", "also report what the Radix Wallet refuses")
    .option("--config <file>", "the settings (default: the nearest rtmkit.config.json)")
    .addOption(embeddedOption())
    .option("--fix", "apply the repairs that are certain, and report what remains")
    .addOption(new Option("--format <format>", "report for a CI service").choices(FORMATS).conflicts("json"))
    .argument("<path...>", "files, folders, or - for standard input");
  return addForkOptions(command).action(async (paths: string[], flags: CheckFlags) =>
    (await import("./checkFiles.js")).checkFiles(paths, flags),
  );
}
