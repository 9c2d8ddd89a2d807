import type { IToken } from "chevrotain";
import { printable } from "../../values/text.js";
import { codePoint } from "./badTokens.js";
import { syntaxDiagnostic } from "./codes.js";
import type { Diagnostic, Span, TextEdit } from "./diagnostic.js";
import { replacement } from "./edits.js";
import { spanOf } from "./tokens.js";
import { asWindows1252, UNDECODED } from "./windows1252.js";

const BIDIRECTIONAL = /[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/g;
const SUSPECT = new RegExp(`${BIDIRECTIONAL.source}|[\\udc80-\\udcff]`);

export function hasSuspectCharacters(text: string): boolean {
  return SUSPECT.test(text);
}

/** Reports strings and comments whose meaning may differ from what an editor shows. */
export function suspectCharacters(passages: readonly IToken[]): Diagnostic[] {
  return passages.flatMap((token) => [...undecodedBytes(token), ...directionMarks(token)]);
}

function undecodedBytes({ image, startOffset }: IToken): Diagnostic[] {
  const index = image.startsWith('"') ? image.search(UNDECODED) : -1;
  if (index === -1) return [];
  const byte = (image.charCodeAt(index) & 0xff).toString(16).toUpperCase();
  const guess = printable(asWindows1252(image.charAt(index)));
  return [
    syntaxDiagnostic(characterAt(startOffset + index), {
      code: "ambiguous-encoding",
      message: `The file is not UTF-8, so the byte 0x${byte} in this string could mean several characters.`,
      hint: `Save the file as UTF-8. In Windows-1252 the byte is \`${guess}\`.`,
    }),
  ];
}

function directionMarks(token: IToken): Diagnostic[] {
  const { image, startOffset } = token;
  const index = image.search(BIDIRECTIONAL);
  if (index === -1) return [];
  // No fix is offered in text with a backslash, which could escape the new escape.
  const fix = image.includes("\\")
    ? undefined
    : replacement("Write it as an escape", spanOf(token), image.replace(BIDIRECTIONAL, printable));
  return [
    syntaxDiagnostic(characterAt(startOffset + index), {
      code: "bidirectional-control",
      message: `${codePoint(image.charAt(index))} changes the direction of text, so an editor may not show what runs.`,
      ...(fix && { fix }),
    }),
  ];
}

/** Gives one warning for the whole file, since text copied from a web page has such spaces on every line. */
export function oddSpaces(tokens: readonly IToken[], edits: readonly TextEdit[]): Diagnostic[] {
  const [first] = tokens;
  if (!first) return [];
  const others = tokens.length > 1 ? `, here and in ${tokens.length - 1} more of the gaps` : "";
  return [
    syntaxDiagnostic(spanOf(first), {
      code: "invisible-character",
      message: `${codePoint(first.image)} is read as a space${others}, but the official compiler refuses it.`,
      fix: { title: "Use plain spaces", edits },
    }),
  ];
}

/** Warns of a comment in a file whose lines end in CR, where the reference compiler would never end it. */
export function carriageReturnEnds(
  text: string,
  comments: readonly Span[],
  edits: readonly TextEdit[],
): Diagnostic[] {
  const [first] = comments;
  if (!first || text.slice(first.end).trim() === "") return [];
  return [
    syntaxDiagnostic(first, {
      code: "carriage-return-in-comment",
      message:
        "Lines end in CR, so the official compiler would take the rest of the file as part of this comment.",
      fix: { title: "End the lines with LF", edits },
    }),
  ];
}

/**
 * Returns a comment's span without its line end. In a file that has line feeds, a lone CR does not end a
 * comment, as in `radix-transactions/manifest/lexer.rs`.
 */
export function commentSpan({ image, startOffset: start }: IToken, diagnostics: Diagnostic[]): Span {
  let length = image.length;
  while (image[length - 1] === "\r") length--;
  const hidden = image.indexOf("\r");
  if (hidden !== -1 && hidden < length) {
    diagnostics.push(
      syntaxDiagnostic(
        { start, end: start + hidden },
        {
          code: "carriage-return-in-comment",
          message: "A lone carriage return does not end a comment, so what follows it is ignored too.",
          hint: "Save the file with LF or CRLF line ends.",
        },
      ),
    );
  }
  return { start, end: start + length };
}

function characterAt(start: number): Span {
  return { start, end: start + 1 };
}
