import {
  autocompletion,
  type CompletionContext,
  type CompletionResult,
  snippet,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { type EditorView, hoverTooltip, type Tooltip } from "@codemirror/view";
import { element, prose } from "../dom.js";
import { Toolchain } from "../toolchain.js";

const toolchain = new Toolchain();

async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  // Otherwise a list would open after every space, and take the Enter that was meant to end the line.
  if (!context.explicit && !context.matchBefore(/\w/)) return null;
  const reply = await toolchain.ask(
    "complete",
    { text: context.state.doc.toString(), variables: [] },
    context.pos,
  );
  if (!reply?.value) return null;
  const { span, items } = reply.value;
  const options = items.map(({ label, detail, text, snippet: template }) => ({
    label,
    detail,
    apply(view: EditorView, _: unknown, from: number, cursor: number): void {
      // What follows the cursor in the same word is replaced too.
      const to = cursor + span.end - context.pos;
      if (template) snippet(template)(view, null, from, to);
      else view.dispatch({ changes: { from, to, insert: text }, selection: { anchor: from + text.length } });
    },
  }));
  return { from: span.start, options };
}

async function hover(view: EditorView, offset: number): Promise<Tooltip | null> {
  const reply = await toolchain.ask("hover", { text: view.state.doc.toString(), variables: [] }, offset);
  if (!reply?.value) return null;
  const { span, sections } = reply.value;
  const paragraphs = sections.map((text) =>
    element("p", {}, ...text.split("\n").map((line) => element("span", {}, ...prose(line)))),
  );
  const dom = element("div", { className: "hover" }, ...paragraphs);
  return { pos: span.start, end: span.end, create: () => ({ dom }) };
}

/** Completion and hover, as the language server gives them. */
export const assistance: Extension = [
  autocompletion({ override: [complete], icons: false }),
  hoverTooltip(hover, { hideOnChange: true }),
];
