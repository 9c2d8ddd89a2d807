import type { ManifestBuilder } from "../manifest/builder/builder.js";
import type { ManifestText } from "../manifest/builder/tag/manifestText.js";
import { decodeManifest } from "../manifest/syntax/decode.js";
import { isA, refuseData } from "../sbor/data/plain.js";

/** A manifest's text, the bytes of its file in UTF-8 or UTF-16, a builder, or what the tag `rtm` gives. */
export type ManifestInput = string | Uint8Array | ManifestBuilder | ManifestText;

/** By its members, so that a bundle that only reads manifests goes without the builder. */
function isBuilt(input: unknown): input is ManifestBuilder | ManifestText {
  if (Object.prototype.toString.call(input) === "[object ManifestText]") return true;
  return isA("Object", input) && Array.isArray(input.blobs) && typeof input.callMethod === "function";
}

export function textOf(input: ManifestInput): string {
  if (typeof input === "string") return input;
  if (isA("Uint8Array", input)) return decodeManifest(input).text;
  return isBuilt(input)
    ? input.toString()
    : refuseData("The manifest", input, "expected its text, the bytes of its file, or a ManifestBuilder");
}

/** The options, with the blobs that a builder or the tag has gathered. */
export function withBlobsOf<Options extends { readonly blobs?: readonly Uint8Array[] }>(
  input: ManifestInput,
  options: Options,
): Options {
  const own = isBuilt(input) ? input.blobs : [];
  return own.length > 0 ? { ...options, blobs: [...(options.blobs ?? []), ...own] } : options;
}
