// Controls, invisible and bidirectional marks, line separators and lone surrogates.
const UNSAFE = /[\p{Cc}\p{Cs}\u061c\u200b\u200e\u200f\u2028-\u202e\u2060-\u2069\ufeff]/gu;

/** Writes as `\uXXXX` whatever could move a cursor, break a line or reorder what a reader sees. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A manifest string literal, which is also safe to show. */
export function quote(text: string): string {
  return printable(JSON.stringify(text));
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function withArticle(noun: string): string {
  return `${/^(?!one|U\d)(?:[aeiou]|I\d)/i.test(noun) ? "an" : "a"} ${noun}`;
}

/** Returns text such as "a, b and c", cut short after `limit` items. */
export function listed(
  items: readonly string[],
  conjunction: "and" | "or" = "and",
  limit: number = 8,
): string {
  const shown = items.length > limit ? [...items.slice(0, limit), `${items.length - limit} more`] : items;
  return shown.length < 2
    ? shown.join("")
    : `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}

/** `quote`, cut short if the text is too long for a message. */
export function excerpt(text: string, limit: number = 120): string {
  return quote(text.length > limit ? `${text.slice(0, limit)}…` : text);
}

/** This is longer than any address, id or path that a reader needs whole. */
const LONGEST_WORD = 1000;
const CLIPPED = { head: 100, tail: 20 };

/** Leaves out the middle of each word that is too long to read. A colour code ends a word. */
export function clipWords(text: string): string {
  if (text.length <= LONGEST_WORD) return text;
  // eslint-disable-next-line no-control-regex
  return text.replace(/[^\s\x1b]+/g, (word) => {
    if (word.length <= LONGEST_WORD) return word;
    const head = word.slice(0, CLIPPED.head).replace(/\p{Cs}$/u, "");
    return `${head}…${word.slice(-CLIPPED.tail).replace(/^\p{Cs}/u, "")}`;
  });
}

/** A decimal number with commas between its thousands. It is for reading: a manifest would refuse it. */
export function withSeparators(amount: string): string {
  return amount.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
