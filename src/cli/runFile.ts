import { LedgerCore } from "../ledger/ledger.js";
import type { Receipt } from "../ledger/receipt/receipt.js";
import type { NamedText } from "../ledger/receipt/render.js";
import { OptionError, type Request } from "../ledger/request.js";
import { run } from "../ledger/run.js";
import { isPayload } from "../ledger/signed/detect.js";
import { LedgerError } from "../ledger/store.js";
import { SIMULATOR } from "../values/network.js";
import { excerpt } from "../values/text.js";
import { decodeSource, displayPath, readInput, readSource } from "./files.js";
import { readManifestFlags } from "./options.js";
import { EXIT, UsageError } from "./outcome.js";
import { coloursFor, printJson, printLine, reportWidth } from "./output.js";
import type { RunFlags } from "./run.js";

export async function runFile(path: string, flags: RunFlags): Promise<void> {
  if (flags.commit && flags.ledger === undefined)
    throw new UsageError("--commit needs --ledger DIR, since a scratch ledger is thrown away.");
  if (flags.ledger === "") throw new UsageError("--ledger needs the path of a folder.");
  const settings = readManifestFlags(flags, process.env);
  const childSigners = pairs("--child-signer", "KEY", flags.childSigner).map(([id, key]) => ({ id, key }));
  const input = await readInput(path);
  const children: (NamedText & { id: string })[] = [];
  for (const [id, file] of pairs("--child", "FILE", flags.child))
    children.push({ id, ...(await readText(file)) });

  const options = {
    ...settings,
    dialect: flags.dialect,
    signers: flags.signer,
    children,
    childSigners,
    switches: flags,
    trace: flags.trace,
  };
  const request = await toRequest(path, input, options, flags).catch(blameUsage);
  const manifest = { path: displayPath(path) + (request.signed ? " (decompiled)" : ""), text: request.text };
  for (const { child, text } of request.signed?.sources ?? [])
    if (child !== undefined) children.push({ id: child, path: child, text });
  const receipt = await runOnLedger(request, flags).catch(blameUsage);
  process.exitCode = receipt.status === "success" ? EXIT.fine : EXIT.failed;
  if (flags.json) return printJson(receipt);
  const { renderReceipt } = await import("../ledger/receipt/render.js");
  printLine(
    renderReceipt(receipt, {
      manifest,
      children: new Map(children.map((child) => [child.id, child])),
      colours: coloursFor(process.stdout),
      width: reportWidth(),
    }),
  );
}

async function toRequest(
  path: string,
  input: Uint8Array,
  options: Omit<Request, "text">,
  flags: RunFlags,
): Promise<Request> {
  if (!isPayload(input)) return { ...options, text: decodeSource(path, input).text };
  const { signedRequest } = await import("../ledger/signed/request.js");
  return signedRequest(input, options, flags.ledger === undefined ? undefined : SIMULATOR);
}

async function readText(path: string): Promise<NamedText> {
  return { path: displayPath(path), text: (await readSource(path)).text };
}

function pairs(flag: string, what: string, values: readonly string[] = []): [id: string, value: string][] {
  return values.map((value) => {
    const equals = value.indexOf("=");
    if (equals > 0 && equals < value.length - 1) return [value.slice(0, equals), value.slice(equals + 1)];
    throw new UsageError(`${flag} takes ID=${what}, but got ${excerpt(value)}.`);
  });
}

async function runOnLedger(request: Request, { ledger, commit = false }: RunFlags): Promise<Receipt> {
  if (ledger === undefined) return run(request);
  const store = (await import("../ledger/disk/diskStore.js")).openDiskStore(ledger);
  try {
    return run(request, { core: new LedgerCore(store), commit });
  } finally {
    store.close();
  }
}

function blameUsage(error: unknown): never {
  if (error instanceof OptionError) throw new UsageError(error.message);
  if (error instanceof LedgerError) throw new UsageError(error.message, "unreadable-path");
  throw error;
}
