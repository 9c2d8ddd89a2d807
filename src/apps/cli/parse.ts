import type { Command } from "commander";
import { MANIFEST_KINDS } from "../../manifest/language/program.js";
import { defineCommand } from "./command.js";
import { choiceOption, dialectOption, networkOption } from "./options.js";
import type { ParseFlags } from "./parseFile.js";

export function parseCommand(): Command {
  return defineCommand("parse", "print a manifest's syntax tree as JSON", [
    "rtm parse swap.rtm",
    "rtm parse swap.rtm | jq '.instructions[].kind'",
  ])
    .argument("<file>", "a manifest, or - for standard input")
    .addOption(networkOption())
    .addOption(choiceOption("--kind <kind>", "the kind of manifest", MANIFEST_KINDS))
    .addOption(dialectOption())
    .action(async (path: string, flags: ParseFlags) =>
      (await import("./parseFile.js")).parseFile(path, flags),
    );
}
