import { encodedSize } from "../../sbor/measure.js";
import { utf8 } from "../../values/bytes.js";
import { excerpt } from "../../values/text.js";
import { type MetadataValue, metadataValue } from "../modules.js";
import { firstRefusal, type Refusal, refusedIf } from "./refusal.js";

// These follow `object_modules/metadata/package.rs`, and
// `radix-engine-interface/object_modules/metadata/models/url.rs` for links.

const MAX_KEY_BYTES = 100;
const MAX_VALUE_BYTES = 4096;
/** The network measures a value inside the enum that gives its version. */
const VERSION_BYTES = 3;
const MAX_LINK_LENGTH = 1024;

const LINK = /^https?:\/\/([^:/?#]*)(?::([1-9]\d*))?([/?#].*)?$/;
const HOST_LABEL = /^(?!-)[a-z0-9-]+(?<!-)$/i;
/** What the network allows in a path, a query and a fragment alike. */
const SEGMENT = String.raw`[-+\w()[\]@:%.~&=/]*`;
const AFTER_HOST = new RegExp(`^${SEGMENT}(\\?${SEGMENT})?(#${SEGMENT})?$`);

function linkProblem(link: string, isOrigin: boolean): string | undefined {
  if (link.length > MAX_LINK_LENGTH)
    return `it has ${link.length} characters, and the limit is ${MAX_LINK_LENGTH}`;
  const [, host, port = "1", rest] = LINK.exec(link) ?? [];
  if (host === undefined) return "it must be http:// or https://, a host, and a port number if any";
  if (!host.split(".").every((label) => HOST_LABEL.test(label)))
    return "its host must be letters, digits and inner hyphens, joined by dots";
  if (Number(port) > 65535) return "its port is above 65535";
  if (rest === undefined) return undefined;
  if (isOrigin) return "an origin ends with the host or the port, without even a slash";
  return AFTER_HOST.test(rest) ? undefined : "it has a character that must be percent-encoded";
}

function linksRefusal(key: string, links: readonly string[], kind: "URL" | "Origin"): Refusal | undefined {
  return firstRefusal(links, (link) => {
    const problem = linkProblem(link, kind === "Origin");
    return refusedIf(
      problem !== undefined,
      `Invalid${kind}`,
      () => `${excerpt(link)} in the metadata ${excerpt(key)} is not a valid ${kind}: ${problem}`,
    );
  });
}

function lengthRefusal(subject: string, key: string, bytes: number, limit: number): Refusal | undefined {
  return refusedIf(
    bytes > limit,
    "InvalidLength",
    () => `${subject} ${excerpt(key)} takes ${bytes} bytes, and the limit is ${limit}`,
  );
}

export function metadataKeyRefusal(key: string): Refusal | undefined {
  return lengthRefusal("the metadata key", key, utf8(key).length, MAX_KEY_BYTES);
}

export function metadataValueRefusal(key: string, entry: MetadataValue): Refusal | undefined {
  const bytes = encodedSize(metadataValue.encode(entry)) + VERSION_BYTES;
  const tooLong = lengthRefusal("the value of the metadata", key, bytes, MAX_VALUE_BYTES);
  if (tooLong) return tooLong;
  if (entry.kind === "Url" || entry.kind === "UrlArray")
    return linksRefusal(key, [entry.value].flat(), "URL");
  if (entry.kind === "Origin" || entry.kind === "OriginArray")
    return linksRefusal(key, [entry.value].flat(), "Origin");
  return undefined;
}
