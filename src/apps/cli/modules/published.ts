import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { join } from "node:path";
import envPaths from "env-paths";
import * as v from "valibot";
import { hostedKey } from "../../../simulator/engine/definition.js";
import { Incomplete } from "../../../simulator/engine/failure.js";
import type { LedgerCore } from "../../../simulator/run/ledger.js";
import { storedCode } from "../../../simulator/setup/packages.js";
import type { HostedPackage } from "../../../simulator/typescript/publish.js";
import { formatAddress } from "../../../values/address.js";
import { hash, toHex, utf8 } from "../../../values/bytes.js";
import type { NodeId } from "../../../values/entity.js";
import { SIMULATOR } from "../../../values/network.js";
import { OptionError } from "../../../values/optionError.js";
import { fileError } from "../files.js";
import { UsageError } from "../outcome.js";
import { replaceFile } from "../replaceFile.js";
import { digestOf, type LoadedModule, loadModule } from "./load.js";

// Records what this user published on a ledger. A ledger may come from anybody, so it never decides what is
// loaded.

interface Publication extends Pick<LoadedModule, "path" | "files"> {
  readonly address: NodeId;
  /** What the ledger stores in place of code. */
  readonly identity: string;
}

function folderFor(ledger: string): string {
  const root = process.env["RTM_PUBLISHED_DIR"] || join(envPaths("rtmkit", { suffix: "" }).data, "published");
  return join(root, toHex(hash(utf8(realpathSync(ledger)))));
}

/** Earlier versions of the package keep their records, since `undo` brings them back. */
export function remember(ledger: string, address: NodeId, { source, path, files }: LoadedModule): void {
  const publication: Publication = { address, identity: toHex(source.code), path, files };
  const folder = folderFor(ledger);
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw fileError("write", folder, error);
  }
  const name = toHex(hash(utf8(hostedKey(address, publication.identity))));
  replaceFile(join(folder, `${name}.json`), utf8(JSON.stringify(publication)));
}

export function forgetPublished(ledger: string): void {
  if (existsSync(ledger)) rmSync(folderFor(ledger), { recursive: true, force: true });
}

function publications(ledger: string): Publication[] {
  const folder = folderFor(ledger);
  if (!existsSync(folder)) return [];
  const text = v.string();
  const schema = v.object({ address: text, identity: text, path: text, files: v.record(text, text) });
  const read = (name: string): Publication[] => {
    try {
      return [v.parse(schema, JSON.parse(readFileSync(join(folder, name), "utf8")))];
    } catch {
      // A damaged record allows nothing, and publishing again mends it.
      return [];
    }
  };
  try {
    return readdirSync(folder).flatMap((name) => (name.endsWith(".json") ? read(name) : []));
  } catch (error) {
    throw fileError("read", folder, error);
  }
}

function difference(path: string, digest: string): string | undefined {
  try {
    return digestOf(path) === digest ? undefined : `${path} has changed since it was published`;
  } catch {
    return `${path} is gone, or cannot be read`;
  }
}

/** Returns the code, or the reason why it cannot be loaded. No file is run unless all are unchanged. */
function reload({ path, files, identity }: Publication): HostedPackage | string {
  const [problem] = Object.entries(files).flatMap(([file, digest]) => difference(file, digest) ?? []);
  if (problem) return problem;
  try {
    const { source } = loadModule(path);
    return toHex(source.code) === identity ? source : `${path} no longer gives the blueprints that it gave`;
  } catch (error) {
    if (!(error instanceof OptionError || error instanceof UsageError)) throw error;
    return error.message.replace(/^C(.*)\.$/s, "c$1");
  }
}

function withAdvice(problem: string, { address }: Publication): string {
  const home = formatAddress(address, SIMULATOR);
  return `${problem}. Put it back as it was, or give ${home} today's code with "rtm sim publish FILE --package-address PACKAGE"`;
}

/**
 * Lets the ledger in a folder run the modules that this user published there, each loaded by its first call.
 * The function that is returned loads them all at once, and says which could not be loaded.
 */
export function attachPublished(core: LedgerCore, ledger: string): () => string[] {
  const all = publications(ledger).map((publication) => {
    let loaded: HostedPackage | string | undefined;
    return { ...publication, code: (): HostedPackage | string => (loaded ??= reload(publication)) };
  });
  for (const publication of all)
    core.hosted.set(hostedKey(publication.address, publication.identity), (...call) => {
      const code = publication.code();
      if (typeof code === "string") throw new Incomplete("MissingCode", withAdvice(code, publication));
      return code.run(...call);
    });
  return () =>
    all.flatMap((publication) => {
      const stored = storedCode(core, publication.address);
      if (!stored || toHex(stored) !== publication.identity) return [];
      const code = publication.code();
      return typeof code === "string" ? `${withAdvice(code, publication)}.` : [];
    });
}
