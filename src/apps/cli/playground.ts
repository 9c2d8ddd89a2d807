import type { Command } from "commander";
import { defineCommand } from "./command.js";
import type { PlaygroundFlags } from "./playgroundPage.js";

export function playgroundCommand(): Command {
  return defineCommand("playground", "edit and dry-run manifests in the browser", [
    "rtm playground",
    "rtm playground --out index.html",
  ])
    .option("--no-open", "only print where the page is")
    .option("--out <file>", "copy the page to this file, for any static host, and do not open it")
    .action(async (flags: PlaygroundFlags) => (await import("./playgroundPage.js")).offerPage(flags));
}
