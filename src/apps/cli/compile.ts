import type { Command } from "commander";
import { defineCommand } from "./command.js";
import type { CompileFlags } from "./compileFile.js";
import type { DecompileFlags } from "./decompileFile.js";
import { addManifestOptions, dialectOption, networkOption } from "./options.js";

export function compileCommand(): Command {
  const command = defineCommand("compile", "turn a manifest into the bytes that rtmc writes", [
    "rtm compile transfer.rtm -o transfer.bin",
    "rtm compile publish.rtm --blob code.wasm --kind V2 -o publish.bin",
  ]);
  return addManifestOptions(command)
    .argument("<file>", "a manifest, or - for standard input")
    .addOption(dialectOption())
    .requiredOption("-o, --output <file>", "where the bytes go, or - for standard output")
    .option("--instructions", "write only the array of instructions, which needs no blobs")
    .action(async (path: string, flags: CompileFlags) =>
      (await import("./compileFile.js")).compileFile(path, flags),
    );
}

export function decompileCommand(): Command {
  const network = networkOption();
  network.description =
    "the network of a compiled manifest (default: simulator); a transaction names its own";
  return defineCommand("decompile", "print the manifest in a compiled manifest or a transaction", [
    "rtm decompile transaction.hex",
    "rtm decompile --network mainnet transfer.bin",
  ])
    .argument("<file>", "binary or hex, or - for standard input")
    .addOption(network)
    .action(async (path: string, flags: DecompileFlags) =>
      (await import("./decompileFile.js")).decompileFile(path, flags),
    );
}
