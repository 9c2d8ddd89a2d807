import { Command, Option } from "commander";
import packageJson from "../../../package.json" with { type: "json" };

/** It has no `--json`, since standard output belongs to the protocol. */
export function lspCommand(): Command {
  return (
    new Command("lsp")
      .description("run the language server for an editor, on standard input and output")
      .option("--stdio", "changes nothing; some editors add it")
      // The protocol's library reads this flag itself, and ends the server when that process ends.
      .addOption(new Option("--clientProcessId <pid>").hideHelp())
      .addHelpText("after", "\nExamples:\n  rtm lsp")
      .action(async () => (await import("../lsp/server.js")).serveLanguage(packageJson.version))
  );
}
