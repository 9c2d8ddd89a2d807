import { parseLocalId } from "../../values/nonFungibleId.js";
import type { StringPlaceholder, StringSyntax } from "../syntax/tree.js";

// Only text that would otherwise be an error is read as a placeholder, so no valid manifest changes its meaning.

/** Valid text of these types never looks like a placeholder. */
const NEVER_BRACKETED =
  /^(?:(?:Package|Component|Resource|System)?Address|(?:Precise|Big)?Decimal|NonFungibleAddress|Bytes|Blob|Intent)$/;

const NAME = String.raw`[A-Za-z](?:[\w .-]{0,200}\w)?`;
const FORMS = new RegExp(
  [
    String.raw`<{1,9} *(${NAME}) *>+`,
    String.raw`\{{1,9} *([A-Za-z_][^{}\r\n]{0,200}?) *\}+`,
    // Hex in square brackets is a misplaced bytes id, not a placeholder.
    String.raw`\[{1,9}(?!(?:[\da-f]{2})+\]) *(${NAME}) *\]+`,
    String.raw`\$([A-Za-z_]\w*)`,
    String.raw`^_+([A-Za-z](?:\w*[A-Za-z\d])?)_+$`,
  ].join("|"),
  "g",
);

const ID_BRACKETS = /^(?:#.+#|<.+>|\[.+\]|\{[^{].*\})$/;
/** An id in its own brackets with a mistake inside, such as `<a-b>` or a RUID that is too short. */
const MISTAKEN_ID = /^(?:<[^<]*>|\[[^[]*\]|\{[\da-f-]*\})$/i;

/** Whether a text may hold a placeholder of any form. It is quick, and never wrongly says no. */
export function mayHavePlaceholders(text: string): boolean {
  return /[$[{]|"_|[#:]_|(?<!Array|Enum|Map)</.test(text);
}

/** Finds `<name>`, `{expression}`, `[name]`, `$NAME` and `_name_` in the string of `type("…")`. */
export function nonstandardPlaceholders(type: string, string: StringSyntax): StringPlaceholder[] {
  const { value, span, placeholders } = string;
  const hasEscapes = span.end - span.start !== value.length + 2;
  if (hasEscapes || !/[<{[$]|(?:^|[#:])_/.test(value)) return [];
  const text = placeholders.reduce(
    (masked, { range }) =>
      masked.slice(0, range.start) + "\n".repeat(range.end - range.start) + masked.slice(range.end),
    value,
  );
  return formsByType(type, text).map(({ name, range }) => ({
    name,
    range,
    span: { start: span.start + 1 + range.start, end: span.start + 1 + range.end },
  }));
}

type Form = Omit<StringPlaceholder, "span">;

function formsByType(type: string, text: string): Form[] {
  if (NEVER_BRACKETED.test(type)) return formsIn(text, 0);
  if (type === "NonFungibleLocalId") return formsInId(text, 0);
  if (type !== "NonFungibleGlobalId") return [];
  const [address = ""] = /^(?:\{[^{}]*\}|[^:])*/.exec(text) ?? [];
  if (address === text) return formsFilling(text, 0);
  return [...formsIn(address, 0), ...formsInId(text.slice(address.length + 1), address.length + 1)];
}

function formsIn(text: string, offset: number): Form[] {
  return Array.from(text.matchAll(FORMS), (match) => ({
    name: match.slice(1).find(Boolean) ?? "",
    range: { start: offset + match.index, end: offset + match.index + match[0].length },
  }));
}

/** Where an id lacks its brackets or its colon, other text beside a form shows a mistake, and no placeholder. */
function formsFilling(text: string, offset: number): Form[] {
  return text.replace(FORMS, "").trim() === "" ? formsIn(text, offset) : [];
}

/** The outer brackets are the id's own if a placeholder stands inside them, as in `#<n>#` or `<{name}>`. */
function formsInId(text: string, offset: number): Form[] {
  if (parseLocalId(text).value !== undefined) return [];
  const inner = ID_BRACKETS.test(text) ? formsIn(text.slice(1, -1), offset + 1) : [];
  return inner.length > 0 || MISTAKEN_ID.test(text) ? inner : formsFilling(text, offset);
}
