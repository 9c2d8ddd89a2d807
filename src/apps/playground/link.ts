import { base64urlnopad } from "@scure/base";

/** All that a link carries. */
export interface Draft {
  readonly text: string;
  readonly variables: readonly (readonly [name: string, value: string])[];
}

const PREFIX = "#m=";
/** The limit applies before compression, since a small fragment can unpack to gigabytes. */
const MAX_BYTES = 1024 * 1024;

/** Returns undefined if the draft is too large for a link. */
export async function toFragment(draft: Draft): Promise<string | undefined> {
  const json = new Blob([JSON.stringify(draft)]);
  if (json.size > MAX_BYTES) return undefined;
  // This format has a checksum, so a damaged link never opens as a different manifest.
  const packed = new Response(json.stream().pipeThrough(new CompressionStream("deflate")));
  return PREFIX + base64urlnopad.encode(new Uint8Array(await packed.arrayBuffer()));
}

export async function fromFragment(fragment: string): Promise<{ draft?: Draft; problem?: string }> {
  if (!fragment.startsWith(PREFIX)) return {};
  const damaged = { problem: "This link is damaged or cut short, so its manifest was not opened." };
  try {
    const json = fragment.length > 2 * MAX_BYTES ? undefined : await unpack(fragment.slice(PREFIX.length));
    if (json === undefined) return { problem: "This link holds more than 1 MiB, so it was not opened." };
    const draft: unknown = JSON.parse(json);
    return isDraft(draft) ? { draft } : damaged;
  } catch {
    return damaged;
  }
}

async function unpack(encoded: string): Promise<string | undefined> {
  const packed = new Blob([Uint8Array.from(base64urlnopad.decode(encoded))]);
  const reader = packed.stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks: BlobPart[] = [];
  let size = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    size += read.value.length;
    if (size > MAX_BYTES) return reader.cancel().then(() => undefined);
    chunks.push(read.value);
  }
  return new Blob(chunks).text();
}

function isDraft(value: unknown): value is Draft {
  const { text, variables }: { text?: unknown; variables?: unknown } = Object(value);
  const isPair = (pair: unknown): boolean =>
    Array.isArray(pair) && pair.length === 2 && pair.every((part) => typeof part === "string");
  return typeof text === "string" && Array.isArray(variables) && variables.every(isPair);
}
