import { type Command, InvalidArgumentError, Option } from "commander";
import { defineCommand, repeatableOption } from "./command.js";
import { addForkOptions, networkOption } from "./options.js";
import type { ServeFlags } from "./serveNode.js";

/** That of a node's Core API. */
const DEFAULT_PORT = 3333;

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError("Choose a number from 0 to 65535.");
}

export function serveCommand(): Command {
  const command = defineCommand("serve", "serve the simulator as a local node, with funded accounts", [
    "rtm serve",
    "rtm serve --state state.json --port 0 --json",
    "rtm serve --ledger .ledger --allow-origin http://localhost:5173",
  ]);
  command
    .option("--ledger <dir>", "keep the ledger in this folder (made on first use), and not in memory")
    .addOption(
      new Option("--state <file>", "start from the accounts and resources in this JSON file").conflicts(
        "ledger",
      ),
    )
    .option("--port <number>", "the port to listen on; 0 is any free one", parsePort, DEFAULT_PORT)
    .option("--host <address>", "the address to listen on", "127.0.0.1")
    .addOption(networkOption())
    .addOption(repeatableOption("--allow-host <name>", "also answer to this Host header, or * for any"))
    .addOption(
      repeatableOption("--allow-origin <origin>", "let web pages of this origin call, or * for any"),
    );
  return addForkOptions(command).action(async (flags: ServeFlags) =>
    (await import("./serveNode.js")).serve(flags),
  );
}
