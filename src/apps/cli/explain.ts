import { type Command, Option } from "commander";
import { defineCommand } from "./command.js";
import type { ExplainFlags } from "./explainFile.js";
import { addManifestOptions, dialectOption } from "./options.js";

export function explainCommand(): Command {
  const command = defineCommand("explain", "show what a manifest moves, and who must sign it", [
    "rtm explain swap.rtm",
    "rtm explain swap.rtm --mermaid",
  ]);
  return addManifestOptions(command)
    .argument("<file>", "a manifest, or - for standard input")
    .addOption(dialectOption())
    .option("--wallet", "also report what the Radix Wallet refuses")
    .option(
      "--config <file>",
      "the settings that name your packages (default: the nearest rtmkit.config.json)",
    )
    .addOption(new Option("--mermaid", "print a Mermaid flowchart").conflicts("json"))
    .action(async (path: string, flags: ExplainFlags) =>
      (await import("./explainFile.js")).explainFile(path, flags),
    );
}
