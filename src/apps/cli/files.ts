import { closeSync, openSync, readdirSync, readSync, statSync, type Dirent } from "node:fs";
import { join, resolve } from "node:path";
import { hostLanguageOf } from "../../manifest/embedded/languages.js";
import { decodeManifest, type DecodedText } from "../../manifest/syntax/decode.js";
import { hasTooManyTokens, MAX_FILE_BYTES, MAX_TOKENS } from "../../manifest/syntax/limits.js";
import { reasonFor } from "../../simulator/store/disk/systemErrors.js";
import { UsageError } from "./outcome.js";

export const STANDARD_INPUT = "-";

export interface SourceFile extends DecodedText {
  readonly path: string;
}

const SKIPPED_FOLDERS: ReadonlySet<string> = new Set(["node_modules", ".git"]);
/** Generated and installed files hold only copies of the project's manifests, or other people's. */
const GENERATED =
  /^(?:dist|build|out|target|coverage|vendor|\.?venv|site-packages|\.(?:next|nuxt|output|svelte-kit|docusaurus|turbo|vercel|yarn|cache))$|\.min\.[cm]?js$/;
const CHUNK_BYTES = 64 * 1024;

/** Reads a file, or standard input for `-`. Throws a `UsageError` if it cannot. */
export async function readSource(path: string): Promise<SourceFile> {
  return decodeSource(path, await readInput(path));
}

export function decodeSource(path: string, bytes: Uint8Array): SourceFile {
  const decoded = decodeManifest(bytes);
  if (hasTooManyTokens(decoded.text))
    throw fileError("read", path, new Error(`it has more than ${MAX_TOKENS} tokens`));
  return { path, ...decoded };
}

/** The bytes of a file, or of standard input for `-`. */
export async function readInput(path: string): Promise<Uint8Array> {
  if (path !== STANDARD_INPUT) return readBytes(path);
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
      size = withinLimit(size + chunk.length);
      chunks.push(chunk);
    }
  } catch (error) {
    throw fileError("read", displayPath(path), error);
  }
  return Buffer.concat(chunks);
}

/** The size is counted during the read, since a pipe or a device has no size to ask for. */
export function readBytes(path: string): Uint8Array {
  const chunks: Buffer[] = [];
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    for (let size = 0, count = readSync(file, buffer); count > 0; count = readSync(file, buffer)) {
      size = withinLimit(size + count);
      chunks.push(Buffer.from(buffer.subarray(0, count)));
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw fileError("read", path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function withinLimit(size: number): number {
  if (size <= MAX_FILE_BYTES) return size;
  throw new RangeError(`it is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`);
}

export function fileError(verb: "read" | "write", path: string, error: unknown): UsageError {
  const kind = verb === "read" ? "unreadable-path" : "unwritable-path";
  return new UsageError(`Cannot ${verb} ${path}: ${reasonFor(error as Error)}.`, kind);
}

export function displayPath(path: string): string {
  return path === STANDARD_INPUT ? "<stdin>" : path;
}

const STARTS_WITH_INSTRUCTION = /^(?:\s|#[^\n]*\n)*[A-Z]+(?:_[A-Z0-9]+)+\s/;

/** `--fix` treats everything but instructions as a mistake, so it would destroy any other kind of file. */
export function isManifestFile({ path, text }: SourceFile): boolean {
  if (path === STANDARD_INPUT || /\.rtm$/i.test(path)) return true;
  return STARTS_WITH_INSTRUCTION.test(text);
}

/** A path to read, or a folder that could not be listed. */
export interface Found {
  readonly path: string;
  readonly error?: Error;
  /** It is a file of another language that was found in a folder, and matters only if it holds manifests. */
  readonly isOptional?: boolean;
}

/** Replaces each folder with the manifests under it, in a fixed order. No file comes twice. */
export function findManifests(paths: readonly string[], embedded: boolean = false): Found[] {
  const found = paths.flatMap((path) =>
    path !== STANDARD_INPUT && isFolder(path) ? walk(path, embedded) : [{ path }],
  );
  return [
    ...new Map(found.map((file) => [file.path === STANDARD_INPUT ? "" : resolve(file.path), file])).values(),
  ];
}

/** Links to folders are not followed, since they can loop or lead out of the project. */
function walk(folder: string, embedded: boolean): Found[] {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    return [{ path: folder, error: fileError("read", folder, error) }];
  }
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      const searchesHosts = embedded && !GENERATED.test(entry.name);
      if (entry.isDirectory()) return SKIPPED_FOLDERS.has(entry.name) ? [] : walk(path, searchesHosts);
      const isFile = entry.isFile() || (entry.isSymbolicLink() && !isFolder(path));
      if (isFile && searchesHosts && hostLanguageOf(path)) return [{ path, isOptional: true }];
      return isFile && /\.rtm$/i.test(entry.name) ? [{ path }] : [];
    });
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Reading the path will say what is wrong with it.
    return false;
  }
}
