import { drawFlow } from "../../../simulator/receipt/picture/draw.js";
import type { Receipt } from "../../../simulator/receipt/receipt.js";
import { element } from "../dom.js";
import type { Editor } from "../editor/editor.js";

/** The flow of resources, drawn for the width that it has. */
export class Picture {
  readonly frame: HTMLElement = element("div", { className: "card picture" });
  private receipt?: Receipt;
  private width: number = 0;
  private line?: number;

  constructor(editor: Editor) {
    this.frame.addEventListener("click", ({ target }) => {
      const line = target instanceof Element && target.closest("[data-line]")?.getAttribute("data-line");
      if (line) editor.goTo({ line: Number(line), column: 1 });
    });
    new ResizeObserver(() => requestAnimationFrame(() => this.fit())).observe(this.frame);
  }

  show(receipt: Receipt): void {
    this.receipt = receipt;
    this.draw();
  }

  highlight(line: number | undefined): void {
    this.line = line;
    for (const step of this.frame.querySelectorAll("[data-line]"))
      step.classList.toggle("rf-active", step.getAttribute("data-line") === String(line));
  }

  private fit(): void {
    if (this.frame.isConnected && this.frame.clientWidth !== this.width) this.draw();
  }

  private draw(): void {
    if (!this.receipt) return;
    this.width = this.frame.clientWidth;
    // `drawFlow` escapes all text, and its result is read as XML.
    const svg = drawFlow(this.receipt, { width: this.width, summary: false });
    const drawing = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    this.frame.replaceChildren(drawing);
    this.highlight(this.line);
  }
}
