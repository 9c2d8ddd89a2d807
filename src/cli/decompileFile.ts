import { createReadStream } from "node:fs";
import { decompilePayload } from "../compile/decompile.js";
import { decodePayload, MAX_INPUT_BYTES } from "../compile/payload.js";
import { hasErrors } from "../syntax/diagnostic.js";
import { printable } from "../values/text.js";
import type { DecompileFlags } from "./compile.js";
import { displayPath, fileError, STANDARD_INPUT } from "./files.js";
import { EXIT } from "./outcome.js";
import { coloursFor, printJson, printLine } from "./output.js";

export async function decompileFile(path: string, { network, json }: DecompileFlags): Promise<void> {
  const payload = decodePayload(await readInput(path), network);
  const transaction = payload.value?.transaction;
  const signers = transaction && (await import("../compile/transaction/signers.js")).findSigners(transaction);
  const result = decompilePayload(payload, signers, network);
  process.exitCode = hasErrors(result.diagnostics) ? EXIT.failed : EXIT.fine;
  if (json) return printJson(result);
  process.stdout.write(result.text ?? "");
  const { red, yellow } = coloursFor(process.stderr);
  for (const { severity, code, message } of result.diagnostics) {
    const label = (severity === "error" ? red : yellow)(`${severity}[${code}]`);
    printLine(`${label}: ${printable(`${displayPath(path)}: ${message}`)}`, process.stderr);
  }
}

/** Stops just past the limit, which is enough for the decoder to refuse it. */
async function readInput(path: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    const stream: AsyncIterable<Uint8Array> =
      path === STANDARD_INPUT ? process.stdin : createReadStream(path);
    for await (const chunk of stream) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_INPUT_BYTES) break;
    }
  } catch (error) {
    throw fileError("read", path, error);
  }
  return Buffer.concat(chunks);
}
