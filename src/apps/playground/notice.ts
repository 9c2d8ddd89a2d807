import { button, byId, element, fill, prose } from "./dom.js";

/** Says what a command did, until the next edit. Lines after the first are its details. */
export function showNotice(message: string, undo?: () => void): void {
  const [headline, ...details] = message.split("\n");
  fill(
    byId("notice"),
    element("p", {}, headline),
    undo && button("Undo", undo, "small"),
    button("Dismiss", clearNotice, "small quiet"),
    details.length > 0 &&
      element("ul", { tabIndex: 0 }, ...details.map((line) => element("li", {}, ...prose(line)))),
  );
}

export function clearNotice(): void {
  fill(byId("notice"));
}
