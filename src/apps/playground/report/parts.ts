import type { Receipt } from "../../../simulator/receipt/receipt.js";
import { shortenAddresses } from "../../../values/address.js";
import { type Child, element, prose } from "../dom.js";

export function section(title: string, ...content: readonly Child[]): HTMLElement {
  return element("section", { ariaLabel: title }, element("h2", {}, title), ...content);
}

export function note(text: string): HTMLElement {
  return element("p", { className: "muted" }, ...prose(text));
}

/** An entity's label or short address, with the full address as its tooltip. */
export function entity(address: string, { labels }: Receipt): HTMLElement {
  return element(
    "bdi",
    { className: "entity", title: address },
    labels[address] ?? shortenAddresses(address),
  );
}
