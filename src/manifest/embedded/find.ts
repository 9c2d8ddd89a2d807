import type { Diagnostic, Span } from "../syntax/diagnostic.js";
import { type Character, type Interpolation, resolve, textOf } from "./characters.js";
import { READERS } from "./hosts/literals.js";
import type { HostLanguage } from "./languages.js";
import { HostSyntaxError, type Literal, mayHoldInstruction } from "./literal.js";
import { isManifest } from "./recognise.js";

export interface EmbeddedManifest extends Pick<Literal, "extent"> {
  /** The manifest, with the host's escapes resolved and a `${placeholder}` for each interpolation. */
  readonly text: string;
  /** For each offset in `text`, what it came from. */
  readonly origins: readonly Character[];
  /** The host's interpolations, by the placeholder that stands for each. */
  readonly interpolations: ReadonlyMap<string, Interpolation>;
  /** Its span in the host. */
  readonly span: Span;
}

export interface Host {
  readonly text: string;
  readonly language: HostLanguage;
  /** They are in source order. One may lie inside an interpolation of another. */
  readonly manifests: readonly EmbeddedManifest[];
  /** Why the file could not be searched. */
  readonly error?: Diagnostic;
}

const LONGEST_NAME = 60;
const SHORTENED_VALUE = /(?:\.{3,}|…)(?<=(?:Address|Intent|Bytes|Blob)\("\w*(?:\.+|…))/g;

/** Whether a file is worth parsing for manifests. */
function mayHoldManifests(text: string): boolean {
  return mayHoldInstruction(text) || /(?:```|~~~|\/[/*]|#|<<\W*) *rtm\b|\brtm`/i.test(text);
}

export async function findEmbedded(text: string, language: HostLanguage): Promise<Host> {
  try {
    const literals = mayHoldManifests(text) ? await READERS[language](text) : [];
    const manifests = literals.flatMap((literal) => {
      const manifest = withPlaceholders({
        ...literal,
        characters: withOmissions(text, literal.characters, language),
      });
      return isManifest(manifest.text, literal) ? manifest : [];
    });
    return { text, language, manifests: manifests.sort((a, b) => a.span.start - b.span.start) };
  } catch (thrown) {
    // The readers recurse, so only the stack limits how deep a host may nest.
    const error = thrown instanceof RangeError ? new HostSyntaxError("It is nested too deeply", 0) : thrown;
    if (!(error instanceof HostSyntaxError)) throw error;
    const message = `This file cannot be parsed, so no manifest in it is read or changed: ${error.message}.`;
    return {
      text,
      language,
      manifests: [],
      error: { code: "unparsable-host", severity: "error", message, span: error.span },
    };
  }
}

/**
 * Treats `...` as a placeholder for omitted text: anywhere in Markdown, and elsewhere only in a value such as
 * an address.
 */
function withOmissions(host: string, characters: readonly Character[], language: HostLanguage): Character[] {
  const dots = language === "markdown" || language === "mdx" ? /\.{3,}|…/g : SHORTENED_VALUE;
  let count = 0;
  return resolve(host, characters, dots, () => ({ expression: `omitted${++count}`, isPositional: true }));
}

/** Equal expressions get one name, and so count as one value. */
function withPlaceholders({ characters, extent }: Literal): EmbeddedManifest {
  const written = textOf(characters);
  const interpolations = new Map<string, Interpolation>();
  const placeholderFor = (interpolation: Interpolation): string => {
    // White space is left out, so that formatting a manifest inside the expression does not rename it.
    const bare = interpolation.expression.replace(/[\s{}"\\#;]/g, "").replace(/[\ud800-\udfff]/g, "");
    const name = bare.length > LONGEST_NAME ? `${bare.slice(0, LONGEST_NAME)}…` : bare || "_";
    for (let count = 1; ; count++) {
      const placeholder = `\${${name}${count > 1 ? `_${count}` : ""}}`;
      const holder = interpolations.get(placeholder);
      if (holder ? holder.expression !== interpolation.expression : written.includes(placeholder)) continue;
      if (!holder) interpolations.set(placeholder, interpolation);
      return placeholder;
    }
  };
  const texts = characters.map(({ text, interpolation }) =>
    interpolation ? placeholderFor(interpolation) : text,
  );
  return {
    text: texts.join(""),
    origins: characters.flatMap((character, index) =>
      Array<Character>(texts[index]?.length ?? 1).fill(character),
    ),
    interpolations,
    span: { start: characters[0]?.start ?? 0, end: characters.at(-1)?.end ?? 0 },
    extent,
  };
}

export function hostSpan({ origins, span }: EmbeddedManifest, { start, end }: Span): Span {
  const before = origins[end - 1]?.end ?? span.start;
  return start < end
    ? { start: origins[start]?.start ?? span.end, end: Math.max(before, origins[start]?.start ?? span.end) }
    : { start: before, end: before };
}

/** The innermost manifest at an offset of the host, and the offset in it. */
export function manifestAt({ manifests }: Host, offset: number): [EmbeddedManifest, number] | undefined {
  const manifest = manifests.findLast(({ span }) => span.start <= offset && offset <= span.end);
  if (!manifest) return undefined;
  const index = manifest.origins.findIndex(({ end }) => end > offset);
  const origin = manifest.origins[index];
  if (origin?.interpolation && origin.start < offset) return undefined;
  return [manifest, origin ? index : manifest.text.length];
}
