import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

const PLACEHOLDER = /^\$\{[^{}"]*\}/;
/** The first that matches wins. These only colour the text: the real parser runs in the worker. */
const TOKENS = [
  ["comment", /^#.*/],
  ["variableName", PLACEHOLDER],
  ["number", /^(?:-?\d[\w.]*|(?:true|false|None)\b)/],
  ["keyword", /^[A-Z][A-Z0-9]*_[A-Z0-9_]*\b/],
  ["typeName", /^[A-Za-z][\w:]*/],
  ["punctuation", /^(?:=>|[;,()<>{}])/],
] as const;

const language = StreamLanguage.define({
  startState: () => ({ inString: false }),
  languageData: { commentTokens: { line: "#" } },
  token(stream, state): string | null {
    if (stream.sol()) state.inString = false;
    if (stream.eat('"')) {
      state.inString = !state.inString;
      return "string";
    }
    if (state.inString) {
      if (stream.match(PLACEHOLDER)) return "variableName";
      stream.match(/^(?:[^"\\$]+|\\.?|\$)/);
      return "string";
    }
    const [name = null] = TOKENS.find(([, pattern]) => stream.match(pattern)) ?? [];
    if (!name && !stream.eatSpace()) stream.next();
    return name;
  },
});

const style = HighlightStyle.define(
  [...TOKENS.map(([name]) => name), "string" as const].map((name) => ({
    tag: tags[name],
    class: `token-${name}`,
  })),
);

export const highlighting: Extension = [language, syntaxHighlighting(style)];
