import type { Receipt } from "../../simulator/receipt/receipt.js";
import type { NamedText } from "../../simulator/receipt/render.js";
import type { Request } from "../../simulator/run/request.js";
import { runSeries } from "../../simulator/run/series.js";
import { isPayload } from "../../simulator/run/signed/detect.js";
import { type Mock, readMocks } from "../../simulator/setup/substitutes/mock.js";
import { type Network, SIMULATOR } from "../../values/network.js";
import { OptionError } from "../../values/optionError.js";
import { excerpt, printable } from "../../values/text.js";
import type { JsonFlag } from "./command.js";
import { withEnvironmentValues } from "./environmentValues.js";
import { decodeSource, displayPath, readInput, readSource, STANDARD_INPUT } from "./files.js";
import { openLedger, type LedgerFlags } from "./openLedger.js";
import { readManifestFlags, type DialectFlag, type ManifestFlags } from "./options.js";
import { EXIT, UsageError } from "./outcome.js";
import { coloursFor, printJson, printLine, reportWidth } from "./output.js";
import { clearProgress, startProgress } from "./progress.js";
import type { SwitchFlags } from "./runSwitches.js";
import { warnOfUnusedVariables } from "./unusedVariables.js";

export interface RunFlags extends JsonFlag, ManifestFlags, DialectFlag, SwitchFlags, LedgerFlags {
  readonly svg?: string;
  readonly mock?: readonly string[];
  readonly signer?: readonly string[];
  readonly child?: readonly string[];
  readonly childSigner?: readonly string[];
}

interface Input {
  readonly path: string;
  readonly bytes: Uint8Array;
}

type Child = NamedText & { readonly id: string };

export async function runFiles(paths: readonly string[], flags: RunFlags): Promise<void> {
  checkFlags(paths, flags);
  const settings = readManifestFlags(flags, process.env);
  const childSigners = pairs("--child-signer", "KEY", flags.childSigner).map(([id, key]) => ({ id, key }));
  const mocks = readMockFlags(flags);
  const inputs: Input[] = [];
  for (const path of paths) inputs.push({ path, bytes: await readInput(path) });
  const children: Child[] = [];
  for (const [id, file] of pairs("--child", "FILE", flags.child))
    children.push({ id, ...(await readText(file)) });

  const savePicture = await preparePicture(paths, flags);

  const ledger = await openLedger(flags).catch(blameUsage);
  // A simulator ledger on disk takes the addresses of any network.
  const isOpen = flags.state === undefined && ledger.network?.id === SIMULATOR.id;
  const options = {
    ...settings,
    network: settings.network ?? (isOpen ? undefined : ledger.network),
    dialect: flags.dialect,
    signers: flags.signer,
    mocks,
    children,
    childSigners,
    switches: { ...flags, tipPercent: flags.tip },
    trace: flags.trace === true || savePicture !== undefined,
  };
  const requests: Request[] = [];
  let receipts: Receipt[];
  try {
    for (const input of inputs) requests.push(await toRequest(input, options, ledger.network));
    receipts = runSeries(
      requests,
      ledger.target,
      flags.json ? undefined : startProgress(paths.length, "manifests"),
    );
  } catch (error) {
    blameUsage(error);
  } finally {
    clearProgress();
    ledger.close?.();
  }
  const texts = requests.map((request) => [request, ...children].map(({ text }) => text).join("\n"));
  warnOfUnusedVariables(flags, texts);
  receipts = withEnvironmentValues(receipts, flags, texts);
  savePicture?.(receipts);
  if (!flags.trace)
    receipts = receipts.map((receipt) => ({
      ...receipt,
      trace: undefined,
      whatIf: receipt.whatIf && { ...receipt.whatIf, trace: undefined },
    }));
  process.exitCode = receipts.every(({ status }) => status === "success") ? EXIT.fine : EXIT.failed;
  const names = paths.map(displayPath);
  if (flags.json) printJson(toJson(names, receipts));
  else await printReceipts(names, receipts, requests, children);
}

function readMockFlags({ mock, commit }: RunFlags): Mock[] {
  if (mock?.length && commit)
    throw new UsageError("--mock is for dry runs: a ledger on disk must not keep what a mock makes up.");
  try {
    return readMocks(mock);
  } catch (error) {
    blameUsage(error);
  }
}

function checkFlags(paths: readonly string[], { commit, ledger, state, child }: RunFlags): void {
  if (state !== undefined && (ledger !== undefined || commit))
    throw new UsageError(
      "--state starts a ledger that is thrown away, so it takes no --ledger and no --commit.",
    );
  if (commit && ledger === undefined)
    throw new UsageError("--commit needs --ledger DIR, since a scratch ledger is thrown away.");
  if (ledger === "") throw new UsageError("--ledger needs the path of a folder.");
  if (paths.length > 1 && child?.length)
    throw new UsageError("--child goes with one manifest, and there are several.");
  if (paths.filter((path) => path === STANDARD_INPUT).length > 1)
    throw new UsageError("Standard input can be read only once.");
}

async function preparePicture(
  paths: readonly string[],
  { svg, state, child, blob = [], envFile = [] }: RunFlags,
): Promise<((receipts: readonly Receipt[]) => void) | undefined> {
  if (svg === undefined) return undefined;
  const { checkPicturePath, writePicture } = await import("./runPicture.js");
  const children = pairs("--child", "FILE", child).map(([, file]) => file);
  checkPicturePath(svg, [...paths, ...children, ...blob, ...envFile, ...(state ? [state] : [])]);
  return (receipts) => writePicture(svg, receipts);
}

function toJson(paths: readonly string[], receipts: readonly Receipt[]): object {
  if (paths.length === 1 && receipts[0]) return receipts[0];
  return {
    status: receipts.at(-1)?.status,
    receipts: receipts.map((receipt, index) => ({ path: paths[index], ...receipt })),
    notRun: paths.slice(receipts.length),
  };
}

async function printReceipts(
  paths: readonly string[],
  receipts: readonly Receipt[],
  requests: readonly Request[],
  given: readonly Child[],
): Promise<void> {
  const { renderReceipt } = await import("../../simulator/receipt/render.js");
  const colours = coloursFor(process.stdout);
  const sections = receipts.map((receipt, index) => {
    const [path = "", { text = "", signed = undefined } = {}] = [paths[index], requests[index]];
    const children = new Map<string, NamedText>(given.map((child) => [child.id, child]));
    for (const { child, text } of signed?.sources ?? [])
      if (child) children.set(child, { path: child, text });
    const manifest = { path: path + (signed ? " (decompiled)" : ""), text };
    const heading = paths.length > 1 ? `${colours.bold(`${index + 1}. ${printable(path)}`)}\n` : "";
    return heading + renderReceipt(receipt, { manifest, children, colours, width: reportWidth() });
  });
  const notRun = paths.slice(receipts.length).map((path) => `Not run: ${printable(path)}`);
  printLine([...sections, ...notRun].join("\n\n"));
}

async function toRequest(
  { path, bytes }: Input,
  options: Omit<Request, "text">,
  network?: Network,
): Promise<Request> {
  if (!isPayload(bytes)) return { ...options, text: decodeSource(path, bytes).text };
  const { signedRequest } = await import("../../simulator/run/signed/request.js");
  return signedRequest(bytes, options, network);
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

function blameUsage(error: unknown): never {
  if (error instanceof OptionError) throw new UsageError(error.message);
  throw error;
}
