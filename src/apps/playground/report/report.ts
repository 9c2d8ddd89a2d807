import type { Receipt } from "../../../simulator/receipt/receipt.js";
import { forReading } from "../../../simulator/receipt/wording.js";
import { byId, type Child, fill, list, prose } from "../dom.js";
import type { Editor } from "../editor/editor.js";
import type { Analysis } from "../worker/jobs.js";
import { balances } from "./balances.js";
import { type Outcome, outcomeOf, PENDING, showOutcome } from "./outcome.js";
import { section } from "./parts.js";
import { Picture } from "./picture.js";
import { failure, problems } from "./problems.js";
import { showWorktop } from "./worktop.js";

/** The right half of the page. */
export class Report {
  private readonly picture: Picture;
  private receipt?: Receipt;

  constructor(private readonly editor: Editor) {
    this.picture = new Picture(editor);
  }

  /** The last details stay in place, faded and inert. */
  showPending(): void {
    this.receipt = undefined;
    this.setOutcome(PENDING);
  }

  showOnly(outcome: Outcome): void {
    this.render(outcome, undefined, []);
  }

  show(analysis: Analysis): void {
    const { diagnostics, receipt } = analysis;
    const { whatIf } = receipt ?? {};
    const shown = whatIf ?? receipt;
    const scope = whatIf ? " in the what-if" : "";
    const hasFlow = shown?.trace?.some(({ moves }) => moves.length > 0);
    const undone = shown?.status === "failure" ? ", all of it undone" : "";
    this.render(outcomeOf(analysis), receipt, [
      whatIf?.error && section(`Failure${scope}`, failure(whatIf.error, this.editor)),
      diagnostics.length > 0 && problems(diagnostics, this.editor),
      receipt && shown?.status !== "rejected" && balances(receipt),
      hasFlow && section(`Flow${scope}${undone}`, this.picture.frame),
      sentences("Needed from a parent", receipt?.parentNeeds),
      sentences(`Assumptions${scope}`, shown?.assumptions),
    ]);
    if (receipt && hasFlow) this.picture.show(receipt);
  }

  followCursor(): void {
    if (this.receipt) this.picture.highlight(showWorktop(this.receipt, this.editor.cursor));
  }

  private render(outcome: Outcome, receipt: Receipt | undefined, sections: readonly Child[]): void {
    this.receipt = receipt;
    this.setOutcome(outcome);
    fill(byId("details"), ...sections);
    this.picture.highlight(showWorktop(receipt, this.editor.cursor));
  }

  private setOutcome(outcome: Outcome): void {
    showOutcome(outcome);
    for (const id of ["details", "worktop"]) byId(id).inert = outcome === PENDING;
  }
}

function sentences(
  title: string,
  items: readonly { readonly message: string; readonly line?: number }[] = [],
): Child {
  return (
    items.length > 0 &&
    section(
      title,
      list("sentences", items, ({ message, line }) => [
        line !== undefined && `Line ${line}: `,
        ...prose(forReading(message)),
      ]),
    )
  );
}
