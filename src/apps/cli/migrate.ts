import { Option, type Command } from "commander";
import { TARGETS } from "../../manifest/migrate/target.js";
import { defineCommand } from "./command.js";
import { embeddedOption } from "./embeddedOption.js";
import type { MigrateFlags } from "./migrateFiles.js";
import { dialectOption, networkOption } from "./options.js";

export function migrateCommand(): Command {
  return defineCommand("migrate", "rewrite manifests of an old dialect so that they mean the same today", [
    "rtm migrate --diff old.rtm",
    "rtm migrate --check --write-map addresses.json manifests/",
    "rtm migrate --write --map addresses.json manifests/",
  ])
    .argument("<path...>", "files, folders, or - for standard input")
    .option("--write", "replace the files instead of printing them")
    .addOption(
      new Option("--check", "list the files that would change, and fail if any would").conflicts("write"),
    )
    .option("--diff", "print a unified diff instead of the manifests")
    .addOption(embeddedOption())
    .addOption(dialectOption("--from <version>"))
    .addOption(new Option("--to <version>", "the dialect to write").choices(TARGETS).default("latest"))
    .addOption(networkOption())
    .option("--map <file>", "a JSON object that gives the new address for each old one")
    .option(
      "--write-map <file>",
      "write such an object, with a placeholder for each address that is not known",
    )
    .option("--fee <amount>", "the XRD that a manifest from before 0.5 locks (default: 10)")
    .option("--fee-payer <address>", "who locks it (default: the first account that signs)")
    .option("--no-fee", "leave the fee to the wallet")
    .action(async (paths: string[], flags: MigrateFlags) => {
      await (await import("./migrateFiles.js")).migrateFiles(paths, flags);
    });
}
