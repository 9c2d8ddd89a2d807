import type { Receipt } from "../../../simulator/receipt/receipt.js";
import { shortenAddresses } from "../../../values/address.js";
import { byId, type Child, fill, list } from "../dom.js";
import type { Editor } from "../editor/editor.js";
import type { Analysis } from "../worker/jobs.js";
import { balances } from "./balances.js";
import { type Outcome, outcomeOf, PENDING, showOutcome } from "./outcome.js";
import { section } from "./parts.js";
import { Picture } from "./picture.js";
import { problems } from "./problems.js";
import { showWorktop } from "./worktop.js";

/** The right half of the page. */
export class Report {
  private readonly picture: Picture;
  private receipt?: Receipt;

  constructor(private readonly editor: Editor) {
    this.picture = new Picture(editor);
  }

  /** The last details stay in place, faded and out of reach. */
  showPending(): void {
    this.receipt = undefined;
    this.setOutcome(PENDING);
  }

  showOnly(outcome: Outcome): void {
    this.render(outcome, undefined, []);
  }

  show(analysis: Analysis): void {
    const { diagnostics, receipt } = analysis;
    const hasFlow = receipt?.trace?.some(({ moves }) => moves.length > 0);
    this.render(outcomeOf(analysis), receipt, [
      diagnostics.length > 0 && problems(diagnostics, this.editor),
      receipt && receipt.status !== "rejected" && balances(receipt),
      hasFlow &&
        section(receipt?.status === "failure" ? "Flow, all of it undone" : "Flow", this.picture.frame),
      sentences("Needed from a parent", receipt?.parentNeeds),
      sentences("Assumptions", receipt?.assumptions),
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

function sentences(title: string, items: readonly { readonly message: string }[] = []): Child {
  return (
    items.length > 0 &&
    section(
      title,
      list("sentences", items, ({ message }) => [shortenAddresses(message)]),
    )
  );
}
