import { decompilePayload } from "../../manifest/compile/decompile.js";
import { decodePayload } from "../../manifest/compile/payload.js";
import { hasErrors } from "../../manifest/syntax/diagnostic.js";
import type { Network } from "../../values/network.js";
import { printable } from "../../values/text.js";
import type { JsonFlag } from "./command.js";
import { displayPath, readInput } from "./files.js";
import { EXIT } from "./outcome.js";
import { coloursFor, printJson, printLine, printSource } from "./output.js";

export interface DecompileFlags extends JsonFlag {
  readonly network?: Network;
}

export async function decompileFile(path: string, { network, json }: DecompileFlags): Promise<void> {
  const payload = decodePayload(await readInput(path), network);
  const transaction = payload.value?.transaction;
  const signers =
    transaction && (await import("../../manifest/compile/transaction/signers.js")).findSigners(transaction);
  const result = decompilePayload(payload, signers, network);
  process.exitCode = hasErrors(result.diagnostics) ? EXIT.failed : EXIT.fine;
  if (json) return printJson(result);
  printSource(result.text ?? "");
  const { red, yellow } = coloursFor(process.stderr);
  for (const { severity, code, message } of result.diagnostics) {
    const label = (severity === "error" ? red : yellow)(`${severity}[${code}]`);
    printLine(`${label}: ${printable(`${displayPath(path)}: ${message}`)}`, process.stderr);
  }
}
