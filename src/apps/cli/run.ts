import type { Command } from "commander";
import { defineCommand, repeatableOption } from "./command.js";
import { addForkOptions, addManifestOptions, dialectOption } from "./options.js";
import type { RunFlags } from "./runFile.js";
import { addSwitchOptions } from "./runSwitches.js";

export function runCommand(): Command {
  const command = defineCommand("run", "dry-run a manifest, and show who gains and loses what", [
    "rtm run transfer.rtm",
    "rtm run transfer.rtm --var amount=10",
    "rtm run mint.rtm transfer.rtm --state state.json",
    "rtm run transfer.rtm --env-file .env --ledger .ledger --signer alice --commit",
    "rtm run swap.rtm --fork $GATEWAY --snapshot swap.fork.json",
  ]);
  addSwitchOptions(addManifestOptions(command))
    .argument("<file...>", "manifests or notarized transactions, which run in order; - is standard input")
    .addOption(dialectOption())
    .option("--state <file>", "start from the accounts, resources and balances in this JSON file")
    .option("--ledger <dir>", "run on the ledger in this folder (made on first use), and assume nothing")
    .option(
      "--config <file>",
      "the settings that name your packages (default: the nearest rtmkit.config.json)",
    )
    .option("--commit", "keep the outcome in that ledger")
    .option("--svg <file>", "also write a picture of what moved where")
    .addOption(repeatableOption("--mock <CALL=RETURNS>", "what a call returns, such as 'pool.swap=3 usd'"))
    .addOption(repeatableOption("--signer <key>", "a public key in hex, or an account's address or variable"))
    .addOption(repeatableOption("--child <ID=FILE>", "a subintent, by its subtxid or NamedIntent name"))
    .addOption(repeatableOption("--child-signer <ID=KEY>", "a signer of that subintent"));
  return addForkOptions(command).action(async (paths: string[], flags: RunFlags) =>
    (await import("./runFile.js")).runFiles(paths, flags),
  );
}
