import { findEmbedded, type Host } from "../../manifest/embedded/find.js";
import type { HostLanguage } from "../../manifest/embedded/languages.js";
import { decodeText } from "../../manifest/syntax/decode.js";
import { hasTooManyTokens, MAX_TOKENS } from "../../manifest/syntax/limits.js";
import { Lines } from "../../manifest/syntax/lines.js";
import { placeOf } from "../../manifest/syntax/locate.js";
import { fileError, readBytes, type SourceFile } from "./files.js";

export interface HostFile extends SourceFile {
  readonly host: Host;
}

/** Reads a file of another language for the manifests inside it. Throws a `UsageError` if it cannot. */
export async function readHost(path: string, language: HostLanguage): Promise<HostFile> {
  const decoded = decodeText(readBytes(path));
  const host = await findEmbedded(decoded.text, language);
  if (host.manifests.some(({ text }) => hasTooManyTokens(text)))
    throw fileError("read", path, new Error(`a manifest in it has more than ${MAX_TOKENS} tokens`));
  return { path, ...decoded, host };
}

/** Returns, for `--json`, each manifest's place and the command's own fields about it. */
export function manifestEntries({ text, manifests }: Host, fields: readonly object[]): object[] {
  const lines = new Lines(text);
  return manifests.map((manifest, index) => ({ ...placeOf(manifest.span, lines), ...fields[index] }));
}
