import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { type CheckedMigration, migrateAndCheck } from "../../manifest/check/old/checkedMigration.js";
import type { Dialect } from "../../manifest/language/dialect.js";
import { type AddressMap, mapProblem } from "../../manifest/migrate/addressMap.js";
import type { MigrateOptions } from "../../manifest/migrate/context.js";
import { feeProblem } from "../../manifest/migrate/fee.js";
import { prepareAddresses } from "../../manifest/migrate/prepareAddresses.js";
import type { Target } from "../../manifest/migrate/target.js";
import { AddressBook } from "../../manifest/migrate/values/addressBook.js";
import { decodeText, encodeText } from "../../manifest/syntax/decode.js";
import type { Network } from "../../values/network.js";
import { plural, printable } from "../../values/text.js";
import type { JsonFlag } from "./command.js";
import { candidates, eachFile, type FileOutcome, type FileResult } from "./eachFile.js";
import type { EmbeddedFlag } from "./embeddedOption.js";
import { displayPath, readBytes, readSource, type SourceFile, STANDARD_INPUT } from "./files.js";
import type { HostFile } from "./hostFiles.js";
import { UsageError } from "./outcome.js";
import { printLine, printSource } from "./output.js";
import { replaceFile } from "./replaceFile.js";
import { unifiedDiff } from "./unifiedDiff.js";

export interface MigrateFlags extends JsonFlag, EmbeddedFlag {
  readonly write?: boolean;
  readonly check?: boolean;
  readonly diff?: boolean;
  readonly from?: Dialect;
  readonly to: Target;
  readonly network?: Network;
  readonly map?: string;
  readonly writeMap?: string;
  /** `false` is `--no-fee`. */
  readonly fee?: string | false;
  readonly feePayer?: string;
}

export async function migrateFiles(paths: readonly string[], flags: MigrateFlags): Promise<void> {
  const map = flags.map === undefined ? {} : readAddressMap(flags.map, flags.to);
  if (flags.writeMap !== undefined) refuseOverwrite(flags.writeMap, flags.map);
  const addresses = new AddressBook(map);
  const options = { from: flags.from, to: flags.to, network: flags.network, fee: feeOf(flags), addresses };
  const problem = feeProblem(options);
  if (problem !== undefined) throw new UsageError(problem);
  prepareAddresses(await readAhead(paths, flags), options);
  const work = (file: SourceFile, fileCount: number): FileResult =>
    migrateFile(file, fileCount, flags, options);
  const finish = (): void => {
    if (flags.writeMap !== undefined) writeAddressMap(flags.writeMap, addresses.skeleton());
  };
  const workInHost = (file: HostFile, fileCount: number): Promise<FileResult> =>
    migrateHostFile(file, fileCount, flags, options);
  const { embedded, json = false } = flags;
  const outcomes = await eachFile({
    paths,
    embedded,
    json,
    stream: process.stderr,
    work,
    workInHost,
    finish,
  });
  const isBatch = outcomes.length > 1 || outcomes.some(({ path }) => !paths.includes(path));
  if (!flags.json && isBatch) printLine(summary(outcomes, flags), process.stderr);
}

async function readAhead(paths: readonly string[], { embedded }: MigrateFlags): Promise<string[]> {
  const texts: string[] = [];
  for await (const { path, error, hostFile } of candidates(paths, embedded)) {
    try {
      if (hostFile) texts.push(...hostFile.host.manifests.map(({ text }) => text));
      // A pipe can be read only once.
      else if (!error && path !== STANDARD_INPUT && statSync(path).isFile())
        texts.push((await readSource(path)).text);
    } catch {
      // The error is reported when the file is migrated.
    }
  }
  return texts;
}

function feeOf({ fee, feePayer }: MigrateFlags): MigrateOptions["fee"] {
  if (fee !== false) return { amount: fee, payer: feePayer };
  if (feePayer !== undefined) throw new UsageError("--no-fee cannot be used with --fee-payer.");
  return "wallet";
}

function migrateFile(
  file: SourceFile,
  fileCount: number,
  flags: MigrateFlags,
  options: MigrateOptions,
): FileResult {
  const migration = migrateAndCheck(file.text, options);
  return deliver(file, migration, { dialect: migration.detection.dialect }, { fileCount, flags });
}

async function migrateHostFile(
  file: HostFile,
  fileCount: number,
  flags: MigrateFlags,
  options: MigrateOptions,
): Promise<FileResult> {
  const { migrateHost } = await import("../../manifest/embedded/migrate.js");
  const { manifestEntries } = await import("./hostFiles.js");
  const migration = await migrateHost(file.host, options);
  const manifests = manifestEntries(
    file.host,
    migration.dialects.map((dialect) => ({ dialect })),
  );
  return deliver(file, migration, { manifests }, { fileCount, flags });
}

function deliver(
  file: SourceFile,
  migration: Omit<CheckedMigration, "detection">,
  fields: object,
  { fileCount, flags }: { readonly fileCount: number; readonly flags: MigrateFlags },
): FileResult {
  const { text, changed, diagnostics, status } = migration;
  const name = printable(displayPath(file.path));
  const writes = flags.write === true && file.path !== STANDARD_INPUT;
  const prints = !writes && !flags.check && !flags.diff;
  const diff = flags.diff && changed ? unifiedDiff(name, file.text, migration) : undefined;
  if (writes && changed) replaceFile(file.path, encodeText(text, file.encoding));
  if (!flags.json) {
    if (prints) printSource(fileCount > 1 ? `# ==> ${name} <==\n${text}\n` : text);
    else if (diff !== undefined) printSource(diff);
    else if (changed) printLine(`${writes ? "Migrated" : "Would migrate"} ${name}`);
  }
  return {
    diagnostics,
    fields: { ...fields, changed, status, text: prints ? text : undefined, diff },
    failed: flags.check && changed,
  };
}

/** A file that could not be read has no status, and counts as needing input. */
function summary(outcomes: readonly FileOutcome[], { write }: MigrateFlags): string {
  const count = (status: string): number =>
    outcomes.filter(({ fields }) => "status" in fields && fields.status === status).length;
  const [migrated, unchanged] = [count("migrated"), count("unchanged")];
  const open = outcomes.length - migrated - unchanged;
  const counts = `${migrated} migrated, ${open} ${open === 1 ? "needs" : "need"} input, ${unchanged} unchanged`;
  return `${plural(outcomes.length, "file")}: ${counts}.${write ? "" : " No manifest was written."}`;
}

function readAddressMap(path: string, target: Target): AddressMap {
  const { text } = decodeText(readBytes(path));
  let map: unknown;
  try {
    map = JSON.parse(text);
  } catch (error) {
    throw new UsageError(`${path} is not JSON: ${(error as SyntaxError).message}.`);
  }
  const problem = mapProblem(map, target);
  if (problem !== undefined) throw new UsageError(`${path}: ${problem}`);
  return map as AddressMap;
}

/** `--write-map` may replace only the map that it extends, so that no filled entry is lost. */
function refuseOverwrite(path: string, mapPath: string | undefined): void {
  if (existsSync(path) && (mapPath === undefined || resolve(mapPath) !== resolve(path)))
    throw new UsageError(`${path} exists. To add to it, give it as --map too.`);
}

function writeAddressMap(path: string, map: AddressMap): void {
  replaceFile(path, new TextEncoder().encode(`${JSON.stringify(map, null, 2)}\n`));
}
