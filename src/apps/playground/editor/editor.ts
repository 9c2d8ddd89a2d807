import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory, undo } from "@codemirror/commands";
import { bracketMatching, indentUnit } from "@codemirror/language";
import { type Diagnostic, nextDiagnostic, setDiagnostics } from "@codemirror/lint";
import { type Text, Transaction } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";
import type { Position } from "../../../manifest/syntax/lines.js";
import type { LocatedDiagnostic, Place } from "../../../manifest/syntax/locate.js";
import { printable } from "../../../values/text.js";
import { element, prose } from "../dom.js";
import { assistance } from "./assist.js";
import { hangingIndent } from "./hangingIndent.js";
import { highlighting } from "./highlight.js";

type Fix = NonNullable<LocatedDiagnostic["fix"]>;

/**
 * Wraps CodeMirror in the toolchain's lines and columns. Outside a completion's fields, Tab leaves the
 * editor.
 */
export class Editor {
  private readonly view: EditorView;
  /** The text that the last diagnostics are about. */
  private checked?: Text;

  constructor(parent: HTMLElement, onEdit: () => void, onMove: () => void) {
    this.view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        history(),
        highlighting,
        assistance,
        highlightSpecialChars(),
        highlightActiveLine(),
        highlightActiveLineGutter(),
        bracketMatching(),
        closeBrackets(),
        indentUnit.of("    "),
        placeholder("Type or paste a manifest."),
        keymap.of([
          ...closeBracketsKeymap,
          ...defaultKeymap,
          ...historyKeymap,
          { key: "F8", run: nextDiagnostic },
        ]),
        hangingIndent,
        EditorView.contentAttributes.of({ "aria-label": "Manifest" }),
        EditorView.updateListener.of(({ docChanged, selectionSet }) => {
          if (docChanged) onEdit();
          else if (selectionSet) onMove();
        }),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get cursor(): Position {
    const { doc, selection } = this.view.state;
    const { number, from } = doc.lineAt(selection.main.head);
    return { line: number, column: selection.main.head - from + 1 };
  }

  /** Returns the column at which the word ends. */
  endOfWord({ line, column }: Position): number {
    const start = this.offsetOf(line, column);
    return column + (this.view.state.wordAt(start)?.to ?? start) - start;
  }

  /** The replacement is one step of the undo history, unless the editor was empty. */
  replace(text: string): void {
    const { length } = this.view.state.doc;
    this.view.dispatch({
      changes: { from: 0, to: length, insert: text },
      selection: { anchor: 0 },
      scrollIntoView: length > 0,
      annotations: [isolateHistory.of("full"), Transaction.addToHistory.of(length > 0)],
    });
  }

  undo(): void {
    undo(this.view);
    this.view.focus();
  }

  goTo({ line, column }: Position): void {
    const anchor = this.offsetOf(line, column);
    this.view.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: "center" }),
    });
    this.view.focus();
  }

  mark(diagnostics: readonly LocatedDiagnostic[]): void {
    this.checked = this.view.state.doc;
    const marks = diagnostics.map(({ severity, code, message, hint, fix, ...place }): Diagnostic => {
      const text = hint && !fix ? `${message} ${hint}` : message;
      return {
        ...this.rangeOf(place),
        severity,
        source: code,
        message: printable(text),
        renderMessage: () => element("span", {}, ...prose(text)),
        actions: fix && [
          {
            name: element("span", {}, ...prose(fix.title)).textContent,
            apply: (): void => this.applyFix(fix),
          },
        ],
      };
    });
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  applyFix({ edits }: Fix): void {
    // After an edit, the places of a fix are wrong until the next check.
    if (this.checked !== this.view.state.doc) return;
    this.view.dispatch({
      changes: edits.map((edit) => ({ ...this.rangeOf(edit), insert: edit.text })),
      annotations: isolateHistory.of("full"),
    });
    this.view.focus();
  }

  private rangeOf({ line, column, endLine, endColumn }: Place): { from: number; to: number } {
    return { from: this.offsetOf(line, column), to: this.offsetOf(endLine, endColumn) };
  }

  private offsetOf(line: number, column: number): number {
    const { doc } = this.view.state;
    return Math.min(doc.line(Math.min(line, doc.lines)).from + column - 1, doc.length);
  }
}
