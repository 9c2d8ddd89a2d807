import type { Command } from "commander";
import { defineCommand, type JsonFlag } from "./command.js";
import type { InspectFlags } from "./inspectPackage.js";
import { networkOption } from "./options.js";

export function inspectCommand(): Command {
  const network = Object.assign(networkOption(), {
    description: "the network of the addresses that a file has built in (default: mainnet)",
  });
  return defineCommand(
    "inspect",
    "show a package's functions, methods, events, roles and built-in addresses",
    ["rtm inspect target/wasm32-unknown-unknown/release/hello.rpd", "rtm inspect $package --ledger .ledger"],
  )
    .argument("<package>", "an .rpd, a .wasm beside one, or with --ledger an address")
    .option("--ledger <dir>", "look the address up on this ledger, which is only read")
    .addOption(network)
    .action(async (given: string, flags: InspectFlags) =>
      (await import("./inspectPackage.js")).inspectPackage(given, flags),
    );
}

export function typegenCommand(): Command {
  return defineCommand(
    "typegen",
    "print a typed TypeScript client of a package, for the builder and the bench",
    ["rtm typegen target/wasm32-unknown-unknown/release/hello.rpd > hello.ts"],
  )
    .argument("<file>", "an .rpd, or a .wasm beside one")
    .action(async (path: string, flags: JsonFlag) =>
      (await import("./typegenFile.js")).typegenFile(path, flags),
    );
}
