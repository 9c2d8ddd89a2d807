import type { Receipt } from "../../simulator/receipt/receipt.js";
import type { NamedText } from "../../simulator/receipt/render.js";
import type { Request } from "../../simulator/run/request.js";
import { runSeries } from "../../simulator/run/series.js";
import { isPayload } from "../../simulator/run/signed/detect.js";
import { type Mock, readMocks } from "../../simulator/setup/substitutes/mock.js";
import { type Network, SIMULATOR } from "../../values/network.js";
import { OptionError } from "../../values/optionError.js";
import { excerpt } from "../../values/text.js";
import type { JsonFlag } from "./command.js";
import { commitSeries } from "./commitSeries.js";
import { projectCode } from "./config.js";
import { environmentLister } from "./environmentValues.js";
import { decodeSource, displayPath, readInput, readSource, STANDARD_INPUT } from "./files.js";
import { openLedger, type LedgerFlags } from "./openLedger.js";
import { readManifestFlags, wantsFork, type DialectFlag, type ManifestFlags } from "./options.js";
import { EXIT, explain, UsageError } from "./outcome.js";
import { withOwnerKeys } from "./ownerKeys.js";
import { clearProgress, startProgress } from "./progress.js";
import { type Child, type RunReport, startReport } from "./runReport.js";
import type { SwitchFlags } from "./runSwitches.js";
import { warnOfUnusedVariables } from "./unusedVariables.js";

export interface RunFlags extends JsonFlag, ManifestFlags, DialectFlag, SwitchFlags, LedgerFlags {
  readonly config?: string;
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

  const project = await projectCode(flags.config, paths[0] ?? STANDARD_INPUT);
  const savePicture = await preparePicture(paths, flags);

  const ledger = await openLedger(flags).catch(blameUsage);
  // A simulator ledger on disk takes the addresses of any network.
  const isOpen = flags.ledger !== undefined && ledger.network?.id === SIMULATOR.id;
  const options = {
    ...settings,
    network: settings.network ?? (isOpen ? undefined : ledger.network),
    dialect: flags.dialect,
    signers: flags.signer,
    mocks,
    declarations: project?.declarations,
    children,
    childSigners,
    switches: { ...flags, tipPercent: flags.tip },
    trace: flags.trace === true || savePicture !== undefined,
  };
  const requests: Request[] = [];
  const receipts: Receipt[] = [];
  let report: RunReport | undefined;
  try {
    for (const input of inputs) requests.push(await toRequest(input, options, ledger.network));
    const texts = requests.map((request) => [request, ...children].map(({ text }) => text).join("\n"));
    const withEnvironmentValues = environmentLister(flags, texts);
    const started = await startReport(paths.map(displayPath), requests, children, flags);
    report = started;
    const keep = (receipt: Receipt): Receipt => {
      const listed = withEnvironmentValues(receipt, receipts.length);
      receipts.push(listed);
      return listed;
    };
    const signers = [...(flags.signer ?? []), ...childSigners.map(({ key }) => key)];
    const target = ledger.target && withOwnerKeys(ledger.target, signers, settings.variables);
    const showProgress = flags.json ? undefined : startProgress(paths.length, "manifests");
    let interrupted: number | undefined;
    if (target?.commit)
      interrupted = await commitSeries(requests, target, (receipt) => {
        started.add(keep(receipt));
        showProgress?.(receipts.length);
      });
    else if (ledger.load) (await ledger.load(() => runSeries(requests, target))).forEach(keep);
    else runSeries(requests, target, showProgress).forEach(keep);
    warnOfUnusedVariables(flags, texts);
    savePicture?.(receipts);
    // A dry run that ends in an error has no effect to report, so its receipts wait until here.
    if (!target?.commit) for (const receipt of receipts) report.add(receipt);
    const succeeded = receipts.every(({ status }) => status === "success");
    process.exitCode = interrupted ?? (succeeded ? EXIT.fine : EXIT.failed);
    report.end(interrupted === undefined ? undefined : { interrupted: true });
  } catch (error) {
    if (!report || !flags.commit || receipts.length === 0) blameUsage(error);
    const { code, message, status } = explain(asUsage(error));
    process.exitCode = status;
    report.end({ error: { code, message } });
  } finally {
    clearProgress();
    ledger.close?.();
  }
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

function checkFlags(paths: readonly string[], flags: RunFlags): void {
  const { commit, ledger, state, child } = flags;
  if (commit && wantsFork(flags))
    throw new UsageError(
      "A fork is thrown away, so it takes no --commit. To keep commits on one, use rtm serve --fork.",
    );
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
  { svg, state, snapshot, child, blob = [], envFile = [] }: RunFlags,
): Promise<((receipts: readonly Receipt[]) => void) | undefined> {
  if (svg === undefined) return undefined;
  const { checkPicturePath, writePicture } = await import("./runPicture.js");
  const children = pairs("--child", "FILE", child).map(([, file]) => file);
  checkPicturePath(svg, [
    ...paths,
    ...children,
    ...blob,
    ...envFile,
    ...[state, snapshot].filter((path) => path !== undefined),
  ]);
  return (receipts) => writePicture(svg, receipts);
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

function asUsage(error: unknown): unknown {
  return error instanceof OptionError ? new UsageError(error.message) : error;
}

function blameUsage(error: unknown): never {
  throw asUsage(error);
}
