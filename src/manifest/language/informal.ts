import type { StringPlaceholder, StringSyntax } from "../syntax/tree.js";

/** Types whose text can never rightly look like a placeholder. `<name>` and `[ab]` are real non-fungible ids. */
const WHOLE =
  /^(?:(?:Package|Component|Resource|System)?Address|(?:Precise|Big)?Decimal|NonFungible(?:GlobalId|Address))$/;

const NAME = String.raw`[A-Za-z](?:[\w .-]*\w)?`;
const FORMS = new RegExp(
  String.raw`^(?:<+ *(${NAME}) *>+|\{+ *(${NAME}) *\}+|\[+ *(${NAME}) *\]+|_+([A-Za-z](?:\w*[A-Za-z\d])?)_+)$`,
);

/** Whether a text may hold an informal placeholder. It is quick, and never wrongly says no. */
export function mayHaveInformalPlaceholders(text: string): boolean {
  return /"[<{[_]/.test(text);
}

/**
 * The placeholder in the string of `type("…")`, if it is `<name>`, `{name}`, `[name]` or `_name_` and stands for an
 * address or an amount. In a global id, that is the part before the colon.
 */
export function informalPlaceholder(type: string, string: StringSyntax): StringPlaceholder | undefined {
  if (!/^[<{[_]/.test(string.value) || !WHOLE.test(type)) return undefined;
  const [written = ""] = type === "NonFungibleGlobalId" ? string.value.split(":") : [string.value];
  const name = FORMS.exec(written)?.slice(1).find(Boolean);
  if (name === undefined) return undefined;
  const start = string.span.start + 1;
  return { name, span: { start, end: start + written.length }, range: { start: 0, end: written.length } };
}
