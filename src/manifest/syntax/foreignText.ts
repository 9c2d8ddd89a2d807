import type { IToken } from "chevrotain";
import { explainToken } from "./badTokens.js";
import { syntaxDiagnostic } from "./codes.js";
import type { Diagnostic, Span } from "./diagnostic.js";
import { replacement } from "./edits.js";
import { MAX_SYNTAX_ERRORS } from "./limits.js";
import { lineEndOf } from "./lines.js";
import { endOf, spanOf, type Vocabulary } from "./tokens.js";

const SHORT_LINE = /(?:[^;\r\n]|; (?=[a-z]+ )){1,2000}(?![^\r\n])/y;
/**
 * Matches a sentence, a title or a horizontal rule. No instruction or operand, however misspelt, looks like
 * these.
 */
const PROSE = /^(?:[-*>\d.) ]*\p{Lu}\p{Ll}*,? \p{Ll}|[-*>\d.) ]*\p{L}[^"(]*[.:!?]\**\s*$|[-=*_]{3,}\s*$)/u;
/**
 * Matches two or more words with no sign of a value or an instruction, such as `Tx ID` or `step_two =>
 * anybody`.
 */
const NOTE =
  /^(?!(?:None|true|false)\b)(?=.*\p{Ll})(?!\w+_\w+ +\w)\p{L}[^\s"'()<;${}]*(?: +[^\s"'()<;${}]+)+\s*$/u;

/**
 * Reports text that belongs to no instruction, such as prose, Markdown fences and `//` comments, and returns
 * the other tokens.
 */
export function dropForeignText(
  types: Vocabulary,
  tokens: readonly IToken[],
  text: string,
  diagnostics: Diagnostic[],
): IToken[] {
  const kept: IToken[] = [];
  const lineEnd = lineEndOf(text);
  let proseEnd = 0;
  for (const token of tokens) {
    if (diagnostics.length >= MAX_SYNTAX_ERRORS) break;
    if (token.startOffset < proseEnd) continue;
    const type = token.tokenType;
    const isBetween = (kept.at(-1)?.tokenType ?? types.Semicolon) === types.Semicolon;
    const prose = isBetween && proseAt(text, token.startOffset);
    if (prose) {
      const fix = replacement(
        "Make it a comment",
        prose,
        asComment(text.slice(prose.start, prose.end), prose),
      );
      const message = "This is prose, which can stand between instructions only in a comment.";
      diagnostics.push(syntaxDiagnostic(prose, { code: "expected-instruction", message, fix }));
      proseEnd = prose.end;
    } else if (type === types.BadComment) {
      const span = spanOf(token);
      const body = /^\/\/(.*)$|^\/\*(.*)\*\/$/s.exec(token.image);
      const fix = body && replacement("Start it with `#`", span, asComment(body[1] ?? body[2] ?? "", span));
      const message = "Comments start with `#` and run to the end of the line.";
      diagnostics.push(syntaxDiagnostic(span, { code: "wrong-comment", message, ...(fix && { fix }) }));
    } else if (type === types.Fence || type === types.ZeroWidth) diagnostics.push(explainToken(token));
    else {
      if (type === types.Unterminated) dropUnquotedText(kept, token);
      kept.push(token);
    }
  }
  return kept;

  /** Code that followed on the same line moves to the next, or the comment would swallow it. */
  function asComment(body: string, { end }: Span): string {
    let next = end;
    while (text[next] === " " || text[next] === "\t") next++;
    const endsLine = next === text.length || text[next] === "\n" || text.startsWith(lineEnd, next);
    const lines = body.trimEnd().split(/\r\n?|\n/);
    return lines.map((line) => `# ${line.trim()}`.trimEnd()).join(lineEnd) + (endsLine ? "" : lineEnd);
  }
}

function proseAt(text: string, start: number): Span | undefined {
  SHORT_LINE.lastIndex = start;
  const line = SHORT_LINE.exec(text)?.[0];
  if (line === undefined || /^[A-Z]+_/.test(line)) return undefined;
  const end = start + line.length;
  // A trailing comment is cut off, so that its full stop does not make the code look like prose.
  const words = line.replace(/(?:#|(?<!:)\/[/*]).*/s, "");
  return PROSE.test(words) || (NOTE.test(words) && precedesInstruction(text, end))
    ? { start, end }
    : undefined;
}

/** Operands or a `;` on the following lines would show that the words are a misspelt instruction. */
function precedesInstruction(text: string, from: number): boolean {
  const following = text.slice(from, from + 2000).split(/[\r\n]+/);
  const next = following.find((line) => /["(;#]|^\s*[A-Z]+_/.test(line));
  return next === undefined || /^\s*(?:[A-Z]+_[A-Z]|#)/.test(next);
}

/** If the opening quote is the missing one, the string's text was read as tokens. This drops them. */
function dropUnquotedText(tokens: IToken[], quote: IToken): void {
  let start = quote.startOffset;
  for (let last = tokens.at(-1); last && endOf(last) === start; last = tokens.at(-1)) {
    if (/^[(),;"]/.test(last.image)) return;
    start = last.startOffset;
    tokens.pop();
  }
}
