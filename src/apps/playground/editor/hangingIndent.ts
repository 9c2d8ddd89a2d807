import type { Extension, Range } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

const STEP = 4;
/** This is in characters. More would leave no room on a phone. */
const MAX_INDENT = 16;
const LONG_WORD = /\w{32,}/g;
const BREAKABLE = Decoration.mark({ class: "long-word" });

function indents({ state: { doc }, viewport }: EditorView): DecorationSet {
  const ranges: Range<Decoration>[] = [];
  for (let number = doc.lineAt(viewport.from).number; number <= doc.lineAt(viewport.to).number; number++) {
    const { from, text } = doc.line(number);
    const own = text.length - text.trimStart().length;
    const style = `--hang: ${Math.min(own + (text[own] === "#" ? 2 : STEP), MAX_INDENT)}ch`;
    ranges.push(Decoration.line({ attributes: { style } }).range(from));
    for (const { 0: word, index } of text.matchAll(LONG_WORD))
      ranges.push(BREAKABLE.range(from + index, from + index + word.length));
  }
  return Decoration.set(ranges);
}

/** A line that is too long continues further in than it began, so that it does not look like a new one. */
export const hangingIndent: Extension = [EditorView.lineWrapping, EditorView.decorations.of(indents)];
