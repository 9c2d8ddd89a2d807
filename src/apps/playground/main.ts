import type { LocatedDiagnostic } from "../../manifest/syntax/locate.js";
import { byId, element } from "./dom.js";
import { Editor } from "./editor/editor.js";
import { EXAMPLES, FIRST_EXAMPLE } from "./examples.js";
import { Fields } from "./fields.js";
import { type Draft, fromFragment, toFragment } from "./link.js";
import { clearNotice, showNotice } from "./notice.js";
import { EMPTY } from "./report/outcome.js";
import { Report } from "./report/report.js";
import { connectThemeToggle } from "./theme.js";
import { Toolchain } from "./toolchain.js";
import type { Analysis } from "./worker/jobs.js";

const TYPING_PAUSE_MS = 150;

const editor: Editor = new Editor(byId("editor"), onEdit, () => report.followCursor());
const fields = new Fields(onEdit);
const report = new Report(editor);
// There are two workers, so that Format does not wait for a slow run.
const [runner, rewriter] = [new Toolchain(), new Toolchain()];
/** Counts edits. An answer about an earlier revision is dropped. */
let revision = 0;
/** The address bar is left alone until there is an edit after this one. */
let openedRevision = 0;
let pause: number | undefined;

function currentDraft(): Draft {
  return { text: editor.text, variables: fields.variables };
}

function onEdit(): void {
  revision++;
  clearNotice();
  report.showPending();
  clearTimeout(pause);
  pause = setTimeout(() => void analyse(), TYPING_PAUSE_MS);
}

async function analyse(): Promise<void> {
  const [asked, draft] = [revision, currentDraft()];
  const isEmpty = draft.text.trim() === "";
  const reply = await runner.ask("analyse", draft);
  if (!reply || asked !== revision) return;
  const { value: analysis, problem = "" } = reply;
  editor.mark(analysis && !isEmpty ? marksOf(analysis) : []);
  if (analysis) fields.show(analysis.placeholders, analysis.hasSyntaxErrors);
  if (analysis) fields.suggest(analysis.samples);
  if (isEmpty) report.showOnly(EMPTY);
  else if (analysis) report.show(analysis);
  else report.showOnly({ state: "unknown", title: "No result", detail: problem });
  byId("migrate").classList.toggle("primary", analysis?.oldDialect !== undefined);
  if (asked !== openedRevision) await updateAddress();
}

/** The diagnostics, and the name of the instruction at which the run stopped. */
function marksOf({ diagnostics, receipt }: Analysis): readonly LocatedDiagnostic[] {
  const { line, column = 1, code = "", message = "" } = (receipt?.whatIf ?? receipt)?.error ?? {};
  if (line === undefined) return diagnostics;
  const endColumn = editor.endOfWord({ line, column });
  const severity = receipt?.whatIf || receipt?.status === "incomplete" ? "warning" : "error";
  const text = receipt?.whatIf ? `In the what-if: ${message}` : message;
  return [...diagnostics, { line, column, endLine: line, endColumn, code, message: text, severity }];
}

/** Puts the draft in the address bar, and says whether it fitted. */
async function updateAddress(): Promise<boolean> {
  const fragment = await toFragment({ text: editor.text, variables: fields.visibleVariables });
  history.replaceState(null, "", fragment ?? "#");
  return fragment !== undefined;
}

async function copyLink(): Promise<void> {
  if (!(await updateAddress()))
    return showNotice("This manifest is over 1 MiB, which is too large for a link.");
  try {
    await navigator.clipboard.writeText(location.href);
    const reach = location.protocol === "file:" ? " It points to a file on this computer." : "";
    showNotice(`Link copied, with the manifest and the values of its placeholders.${reach}`);
  } catch {
    showNotice("The browser refused the clipboard. Copy the link from the address bar.");
  }
}

async function openLink(): Promise<void> {
  const { draft, problem } = await fromFragment(location.hash);
  if (draft || revision === 0) {
    fields.load(draft?.variables ?? []);
    editor.replace(draft?.text ?? FIRST_EXAMPLE);
    onEdit();
    openedRevision = revision;
  }
  if (problem) showNotice(problem);
}

async function rewrite(job: "format" | "migrate"): Promise<void> {
  const [asked, draft] = [revision, currentDraft()];
  const reply = await rewriter.ask(job, draft);
  if (!reply) return;
  if (asked !== revision) return showNotice("The text changed meanwhile, so it was left as it is.");
  const { text = draft.text, message = reply.problem ?? "" } = reply.value ?? {};
  if (text === draft.text) return showNotice(message);
  editor.replace(text);
  showNotice(message, () => editor.undo());
}

function connectExamples(menu: HTMLSelectElement): void {
  menu.append(...[...EXAMPLES.keys()].map((title) => element("option", {}, title)));
  menu.addEventListener("change", () => editor.replace(EXAMPLES.get(menu.value) ?? editor.text));
  // The menu is reset, so that the same example can be chosen again after an edit.
  menu.addEventListener("blur", () => (menu.selectedIndex = 0));
}

connectThemeToggle(byId("theme"));
connectExamples(byId("examples") as HTMLSelectElement);
for (const job of ["format", "migrate"] as const)
  byId(job).addEventListener("click", () => void rewrite(job));
byId("share").addEventListener("click", () => void copyLink());
addEventListener("hashchange", () => void openLink());
void openLink();
